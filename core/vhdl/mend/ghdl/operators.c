/* Gap: GHDL's synthesis has its own version of each standard operator. Some are wrong: an integer
 * is cut to the vector's width before they are compared, integer - signed is worked backwards.
 * Others are missing, above all for constants. An alias in the unit hides each such operator
 * behind a function of ours that does what the package's own text says. */
#include <string.h>

#include "core/vhdl/mend/mend_table.h"
#include "core/vhdl/syntax/types.h"

typedef struct {
    const char *package; /* that must be in use; NULL for what is always there */
    const char *names;
    const char *profiles; /* for each, the letters of its operands' types and then its result's */
    const char *value;    /* $l and $r are the operands, @ is the name */
    bool is_wrong;        /* and not just missing */
} operator_t;

static const struct {
    char letter;
    const char *mark;
    type_kind_t kind;
    const char *number; /* the numeric_std type that such an operand is worked in, if any */
} types[] = {
    {'u', "ieee.numeric_std.unsigned", TYPE_ARRAY, ""},
    {'s', "ieee.numeric_std.signed", TYPE_ARRAY, ""},
    {'U', "ieee.std_logic_arith.unsigned", TYPE_ARRAY, "unsigned"},
    {'S', "ieee.std_logic_arith.signed", TYPE_ARRAY, "signed"},
    {'v', "ieee.std_logic_1164.std_logic_vector", TYPE_ARRAY, ""},
    {'V', "ieee.std_logic_1164.std_logic_vector", TYPE_ARRAY, "unsigned"},
    {'W', "ieee.std_logic_1164.std_logic_vector", TYPE_ARRAY, "signed"},
    {'l', "ieee.std_logic_1164.std_ulogic", TYPE_ENUMERATION, ""},
    {'i', "std.standard.integer", TYPE_INTEGER, ""},
    {'n', "std.standard.natural", TYPE_INTEGER, ""},
    {'b', "std.standard.boolean", TYPE_ENUMERATION, ""},
    {'t', "std.standard.bit", TYPE_ENUMERATION, ""},
    {'B', "std.standard.bit_vector", TYPE_ARRAY, ""},
};

#define WORD_OPERATORS "abs mod rem not and or xor nand nor xnor sll srl sla sra rol ror"
#define RELATIONS "= /= < <= > >="
#define WIDER "larger(bits($l), bits($r))"
#define IN_WIDTH(width) "fit($l, " width ") @ fit($r, " width ")"
#define UNSIGNED_PRODUCT "fit($l * $r, l'length + r'length)"
#define SIGNED_PRODUCT "fit($l, bits($l)) * fit($r, bits($r))"

static const operator_t operators[] = {
    {"numeric_std", RELATIONS, "unb nub sib isb", IN_WIDTH("larger(32, " WIDER ")"), true},
    {"numeric_std", "-", "iss", IN_WIDTH(WIDER), true},
    {"numeric_std", "*", "unu", "l * unsigned(fit(r, l'length))", true},
    {"numeric_std", "*", "nuu", "unsigned(fit(l, r'length)) * r", true},
    {"numeric_std", "*", "sis iss", IN_WIDTH(WIDER), true},
    {"numeric_std", "resize", "sns", "fit_with_sign(l, r)", true},
    {"numeric_std", "mod rem", "sis iss",
     "fit_with_sign(" IN_WIDTH("larger(32, " WIDER ")") ", " WIDER ")", true},
    {"numeric_std", "?=", "uul ssl", "alike(l, r)", true},
    {"numeric_std", "?/=", "uul ssl", "not alike(l, r)", true},
    {"numeric_std", "/=", "uub ssb", IN_WIDTH(WIDER), false},
    {"numeric_std", "+", "iss", IN_WIDTH(WIDER), false},
    {"numeric_std", "+ -", "nuu", IN_WIDTH("r'length"), false},
    {"numeric_std", "/", "unu", "resize(l / to_unsigned(r, 31), l'length)", false},
    {"numeric_std", "/", "sis iss", "fit(" IN_WIDTH("larger(32, " WIDER ")") ", " WIDER ")", false},
    {"numeric_std", "abs", "ss", "magnitude(l)", false},
    {"numeric_std", "and or xor", "ulu", "l @ unsigned'(l'range => r)", false},
    {"numeric_std", "and or xor", "luu", "r @ unsigned'(r'range => l)", false},
    {"numeric_std", "and or xor", "sls", "l @ signed'(l'range => r)", false},
    {"numeric_std", "to_x01 to_x01z to_ux01", "uu ss", "l", false},
    {"numeric_std", "+ -", "luu", IN_WIDTH("r'length"), false},
    {"numeric_std", "std_match", "uub ssb vvb",
     "l'length = r'length and alike(unsigned(l), unsigned(r)) = '1'", false},
    {"numeric_std", "std_match", "llb", "alike(l, r) = '1'", false},
    {"numeric_std", "rol", "uiu", "rotated(l, r)", false},
    {"numeric_std", "ror", "uiu", "rotated(l, -r)", false},
    {"numeric_std", "rol", "sis", "signed(rotated(unsigned(l), r))", false},
    {"numeric_std", "ror", "sis", "signed(rotated(unsigned(l), -r))", false},
    {"numeric_std", "rotate_left", "unu", "rotated(l, r)", false},
    {"numeric_std", "rotate_right", "unu", "rotated(l, -r)", false},
    {"numeric_std", "rotate_left", "sns", "signed(rotated(unsigned(l), r))", false},
    {"numeric_std", "rotate_right", "sns", "signed(rotated(unsigned(l), -r))", false},
    {"numeric_std", "sla", "uiu sis", "shifted(l, r)", false},
    {"numeric_std", "sra", "uiu sis", "shifted(l, -r)", false},

    {"numeric_std_unsigned", RELATIONS, "Vnb nVb", IN_WIDTH("larger(32, " WIDER ")"), true},
    {"numeric_std_unsigned", "*", "Vnv", "$l * unsigned(fit(r, l'length))", true},
    {"numeric_std_unsigned", "*", "nVv", "unsigned(fit(l, r'length)) * $r", true},

    {"std_logic_unsigned", RELATIONS, "Vib iVb", IN_WIDTH(WIDER), true},
    {"std_logic_unsigned", RELATIONS, "VVb", IN_WIDTH(WIDER), false},
    {"std_logic_unsigned", "+ -", "VVv Viv iVv Vlv lVv", IN_WIDTH(WIDER " - 1"), false},
    {"std_logic_unsigned", "*", "VVv", UNSIGNED_PRODUCT, false},
    {"std_logic_unsigned", "conv_integer", "Vi", "to_integer($l)", false},

    {"std_logic_signed", "-", "iWv", IN_WIDTH(WIDER), true},
    {"std_logic_signed", "-", "WWv Wiv Wlv lWv", IN_WIDTH(WIDER), false},
    {"std_logic_signed", "+", "WWv Wiv iWv Wlv lWv", IN_WIDTH(WIDER), false},
    {"std_logic_signed", RELATIONS, "WWb Wib iWb", IN_WIDTH(WIDER), false},
    {"std_logic_signed", "*", "WWv", SIGNED_PRODUCT, false},
    {"std_logic_signed", "-", "Wv", "-$l", false},
    {"std_logic_signed", "abs", "Wv", "magnitude($l)", false},
    {"std_logic_signed", "conv_integer", "Wi", "to_integer($l)", false},

    {"std_logic_arith", "-", "iSS iSv", IN_WIDTH(WIDER), true},
    {"std_logic_arith", "+", "iSS iSv", IN_WIDTH(WIDER), false},
    {"std_logic_arith", "+ -", "SSS USS SUS SiS SlS lSS SSv USv SUv Siv Slv lSv", IN_WIDTH(WIDER),
     false},
    {"std_logic_arith", "+ -", "UUU UiU iUU UlU lUU UUv Uiv iUv Ulv lUv", IN_WIDTH(WIDER " - 1"),
     false},
    {"std_logic_arith", RELATIONS, "UUb SSb USb SUb Uib iUb Sib iSb", IN_WIDTH(WIDER), false},
    {"std_logic_arith", "*", "UUU UUv", UNSIGNED_PRODUCT, false},
    {"std_logic_arith", "*", "SSS USS SUS SSv USv SUv", SIGNED_PRODUCT, false},
    {"std_logic_arith", "-", "SS Sv", "-$l", false},
    {"std_logic_arith", "abs", "SS Sv", "magnitude($l)", false},
    {"std_logic_arith", "conv_integer", "Si", "to_integer($l)", false},
    {"std_logic_arith", "conv_integer", "ii", "l", false},
    {"std_logic_arith", "conv_integer", "li", "to_integer(fit(l, 2))", false},
    {"std_logic_arith", "conv_signed", "iiS UiS SiS liS", "fit($l, r)", false},
    {"std_logic_arith", "conv_unsigned", "iiU UiU SiU liU", "fit($l, r)", false},
    {"std_logic_arith", "conv_std_logic_vector", "Uiv Siv liv", "fit($l, r)", false},
    {"std_logic_arith", "ext", "Viv", "fit($l, r)", false},

    {"std_logic_misc", "xor_reduce", "vl", "parity(l)", false},
    {"std_logic_misc", "xnor_reduce", "vl", "not parity(l)", false},
    {"std_logic_misc", "or_reduce", "vl", "any_set(l)", false},
    {"std_logic_misc", "nor_reduce", "vl", "not any_set(l)", false},
    {"std_logic_misc", "and_reduce", "vl", "not any_set(not l)", false},
    {"std_logic_misc", "nand_reduce", "vl", "any_set(not l)", false},

    {"std_logic_1164", "?=", "lll", "alike(l, r)", true},
    {"std_logic_1164", "?/=", "lll", "not alike(l, r)", true},
    {"std_logic_1164", "sll", "viv", "shifted(unsigned(l), r)", false},
    {"std_logic_1164", "srl", "viv", "shifted(unsigned(l), -r)", false},
    {"std_logic_1164", "rol", "viv", "rotated(unsigned(l), r)", false},
    {"std_logic_1164", "ror", "viv", "rotated(unsigned(l), -r)", false},
    {"std_logic_1164", "<", "vvb", "precedes(l, r)", false},
    {"std_logic_1164", ">", "vvb", "precedes(r, l)", false},
    {"std_logic_1164", "<=", "vvb", "not precedes(r, l)", false},
    {"std_logic_1164", ">=", "vvb", "not precedes(l, r)", false},
    {"std_logic_1164", "to_stdlogicvector", "Bv", "as_logic(l)", false},
    {"std_logic_1164", "to_stdulogicvector", "vv", "l", false},
    {"std_logic_1164", "to_x01z to_ux01", "ll vv", "to_x01(l)", false},
    {"std_logic_1164", "to_x01 to_x01z to_ux01", "Bv", "as_logic(l)", false},
    {"std_logic_1164", "to_x01 to_x01z to_ux01", "tl", "to_stdulogic(l)", false},
    {"std_logic_1164", "nand", "lll vvv", "not (l and r)", false},
    {"std_logic_1164", "nor", "lll vvv", "not (l or r)", false},
    {"std_logic_1164", "xnor", "lll vvv", "not (l xor r)", false},
    {"std_logic_1164", "&", "llv", "std_logic_vector'(0 => l, 1 => r)", false},

    {NULL, "nand", "bbb", "not (l and r)", false},
    {NULL, "nor", "bbb", "not (l or r)", false},
    {NULL, "sll", "BiB", "shifted(l, r)", false},
    {NULL, "srl", "BiB", "shifted(l, -r)", false},
    {NULL, "sla", "BiB", "shifted_with_end(l, r)", false},
    {NULL, "sra", "BiB", "shifted_with_end(l, -r)", false},
    {NULL, "rol", "BiB", "rotated(l, r)", false},
    {NULL, "ror", "BiB", "rotated(l, -r)", false},
    {NULL, "and or xor", "BBB", "to_bitvector(as_logic(l) @ as_logic(r))", false},
    {NULL, "nand", "BBB", "to_bitvector(not (as_logic(l) and as_logic(r)))", false},
    {NULL, "nor", "BBB", "to_bitvector(not (as_logic(l) or as_logic(r)))", false},
    {NULL, "xnor", "BBB", "to_bitvector(not (as_logic(l) xor as_logic(r)))", false},
    {NULL, "not", "BB", "to_bitvector(not as_logic(l))", false},
    {NULL, "abs", "ii", "magnitude(l)", false},
};

/* These declare operators on std_logic_vector, and no types. */
static const char typeless[] = "std_logic_unsigned std_logic_signed";

typedef struct {
    GString *declarations, *bodies, *aliases;
    char *package;
    int count;
} writer_t;

static size_t type_lettered(char letter)
{
    size_t index = 0;
    while (types[index].letter != letter)
        index++;
    return index;
}

static void write_value(GString *text, const char *value, const char *name, const char *profile)
{
    /* GHDL has no /= for constant vectors. */
    const bool negated = strcmp(name, "/=") == 0;
    g_string_append(text, negated ? "not (" : "(");
    for (; *value; value++) {
        if (*value == '@') {
            g_string_append(text, negated ? "=" : name);
        } else if (*value == '$') {
            value++;
            g_string_append_printf(text, "%s(%c)",
                                   types[type_lettered(profile[*value == 'r'])].number, *value);
        } else {
            g_string_append_c(text, *value);
        }
    }
    g_string_append(text, ")");
}

static void write_function(writer_t *writer, const operator_t *row, const char *name,
                           const char *profile)
{
    const bool is_dyadic = strlen(profile) == 3;
    const char *left = types[type_lettered(profile[0])].mark,
               *right = types[type_lettered(profile[1])].mark;
    const char *result = types[type_lettered(profile[1 + is_dyadic])].mark;
    const int number = writer->count++;
    g_autofree char *head =
        g_strdup_printf("function f%d(l : %s%s%s) return %s", number, left,
                        is_dyadic ? "; r : " : "", is_dyadic ? right : "", result);
    g_string_append_printf(writer->declarations, "%s;\n", head);
    g_string_append_printf(writer->bodies, "%s is begin return %s(", head,
                           strchr("uUSv", profile[1 + is_dyadic]) ? result : "");
    write_value(writer->bodies, row->value, name, profile);
    g_string_append(writer->bodies, "); end;\n");
    const bool is_function = g_ascii_isalpha(*name) && !text_among(name, WORD_OPERATORS);
    const char *quote = is_function ? "" : "\"";
    g_string_append_printf(writer->aliases, "alias %s%s%s is work.%s.f%d[%s%s%s return %s]; ",
                           quote, name, quote, writer->package, number, left, is_dyadic ? ", " : "",
                           is_dyadic ? right : "", result);
}

/* Whether the function that is declared from `at` on has the profile's types, in that order. */
static bool has_profile(const unit_t *unit, int at, const char *profile)
{
    const span_t rest = {at, unit_all(unit).to};
    const int end = unit_find(unit, rest, "is ;");
    for (; *profile; profile++) {
        const char *mark = strrchr(types[type_lettered(*profile)].mark, '.') + 1;
        const char *marks = *profile == 'l' ? "std_logic std_ulogic" : mark;
        if (*profile == 'i' || *profile == 'n')
            marks = "integer natural positive";
        while (at < end && !unit_is(unit, at, marks))
            at++;
    }
    return at < end;
}

/* The design's own function of that name must not be hidden. */
static bool is_taken(const draft_t *draft, const unit_t *user, const char *name,
                     const char *profile)
{
    g_autofree char *quoted = g_strdup_printf("\"%s\"", name);
    for (guint i = 0; i < draft->units->len; i++) {
        const unit_t *unit = draft->units->pdata[i];
        if (!unit->source || (unit->name != user->name &&
                              (unit->kind != UNIT_PACKAGE || !draft_uses(draft, user, unit->name))))
            continue;
        for (guint j = 0; j < unit->nodes->len; j++) {
            int at = ((const node_t *)unit->nodes->pdata[j])->keyword;
            at += unit_is(unit, at, "pure impure");
            if (unit_is(unit, at, "function") &&
                (unit_is(unit, at + 1, name) ||
                 g_ascii_strcasecmp(unit_key(unit, at + 1), quoted) == 0) &&
                has_profile(unit, at, profile))
                return true;
        }
    }
    return objects_find(draft->units, user, G_MAXINT, text_key(name)) != NULL;
}

static bool is_in_use(const draft_t *draft, const unit_t *unit, const operator_t *row)
{
    if (!row->package)
        return true;
    if (!draft_uses(draft, unit, row->package))
        return false;
    if (!text_among(row->package, typeless) && strcmp(row->profiles, "vvb") != 0)
        return true;
    /* Each of these declares the same operators on std_logic_vector. */
    static const char *const rivals[] = {"std_logic_unsigned", "std_logic_signed",
                                         "numeric_std_unsigned"};
    for (size_t i = 0; i < G_N_ELEMENTS(rivals); i++)
        if (strcmp(rivals[i], row->package) != 0 && draft_uses(draft, unit, rivals[i]))
            return false;
    return true;
}

static bool mentions(const draft_t *draft, const unit_t *unit, const char *name)
{
    const unit_t *body =
        unit->kind == UNIT_PACKAGE ? units_find(draft->units, UNIT_PACKAGE_BODY, unit->name) : NULL;
    return unit_holds(unit, unit_all(unit), name) || (body && mentions(draft, body, name));
}

/* One place where an operator or a function is used. `right` is NULL when it has one operand. */
typedef struct {
    const expression_t *expression, *left, *right;
} use_t;

static GArray *find_uses(const unit_t *unit, const char *name)
{
    GArray *uses = ARRAY_NEW(use_t);
    const GPtrArray *all = expressions_of(unit);
    for (guint i = 0; i < all->len; i++) {
        const expression_t *it = all->pdata[i];
        use_t use = {.expression = it};
        if (expression_is(it, EXPRESSION_BINARY, name))
            use = (use_t){it, it->left, it->right};
        else if (expression_is(it, EXPRESSION_UNARY, name))
            use.left = it->right;
        else if (expression_calls(it, name))
            use = (use_t){it, expression_item(it, 0), expression_item(it, 1)};
        if (use.left)
            g_array_append_val(uses, use);
    }
    return uses;
}

/* Only an object's mark counts: the type of a result may depend on where it is used. */
static bool may_be(const draft_t *draft, const expression_t *operand, char letter)
{
    const type_t type = type_of(draft->units, operand);
    const char *wanted = strrchr(types[type_lettered(letter)].mark, '.') + 1;
    if (type.kind != types[type_lettered(letter)].kind)
        return type.kind == TYPE_UNKNOWN;
    if (type.kind != TYPE_ARRAY || !name_root(draft->units, operand))
        return true;
    return strcmp(type.mark, wanted) == 0 ||
           (text_among(type.mark, "std_ulogic_vector") && text_among(wanted, "std_logic_vector"));
}

/* Notes each use that may have the profile, and gives whether there is one. */
static bool note_uses(draft_t *draft, const GArray *uses, const char *profile)
{
    const bool is_dyadic = strlen(profile) == 3;
    bool any = false;
    for (guint i = 0; i < uses->len; i++) {
        const use_t *use = &g_array_index(uses, use_t, i);
        if (is_dyadic != (use->right != NULL) || !may_be(draft, use->left, profile[0]) ||
            (is_dyadic && !may_be(draft, use->right, profile[1])))
            continue;
        draft_note(draft, use->expression->unit, use->expression->at);
        any = true;
    }
    return any;
}

/* An alias in a package's declaration would be seen by its users too. So its constants get our
 * operators by a use clause, which works only for a package that we can replace whole. */
static void replace_use_clause(draft_t *draft, unit_t *unit, const char *package,
                               const char *aliases)
{
    g_autofree char *text =
        g_strdup_printf("library ieee; package %s_named is %s end;", package, aliases);
    draft_add(draft, text);
    for (int at = 2; at < unit->root->keyword; at++)
        if (unit_is(unit, at, typeless) && unit_is(unit, at + 2, "all"))
            unit_replace(unit, span_of(at + 2), "shl, ieee.%s.shr, work.%s_named.all",
                         unit_key(unit, at), package);
}

static void write_row(writer_t *writer, draft_t *draft, const unit_t *unit, const operator_t *row)
{
    g_auto(GStrv) names = g_strsplit(row->names, " ", -1);
    g_auto(GStrv) profiles = g_strsplit(row->profiles, " ", -1);
    for (char **name = names; *name; name++) {
        g_autoptr(GArray) uses = mentions(draft, unit, *name) ? find_uses(unit, *name) : NULL;
        for (char **profile = profiles; uses && *profile; profile++)
            if (!is_taken(draft, unit, *name, *profile) &&
                (note_uses(draft, uses, *profile) || unit->kind == UNIT_PACKAGE))
                write_function(writer, row, *name, *profile);
    }
}

static bool is_wanted(const unit_t *unit, const operator_t *row, bool wrong_ones)
{
    if (unit->kind == UNIT_PACKAGE)
        return !wrong_ones && row->package && text_among(row->package, typeless);
    return (unit->kind == UNIT_ARCHITECTURE || unit->kind == UNIT_PACKAGE_BODY) &&
           row->is_wrong == wrong_ones;
}

static bool replace_operators(draft_t *draft, unit_t *unit, bool wrong_ones, problem_t **problem)
{
    if (unit->source->is_ours)
        return true;
    g_autoptr(GString) declarations = g_string_new(NULL);
    g_autoptr(GString) bodies = g_string_new(NULL);
    g_autoptr(GString) aliases = g_string_new(NULL);
    g_autofree char *package = g_strdup_printf("cursorlab_operators_%u", draft->units->len);
    writer_t writer = {declarations, bodies, aliases, package, 0};
    for (size_t i = 0; i < G_N_ELEMENTS(operators); i++)
        if (is_wanted(unit, &operators[i], wrong_ones) && is_in_use(draft, unit, &operators[i]))
            write_row(&writer, draft, unit, &operators[i]);
    if (!writer.count)
        return true;
    if (!draft_need(draft, "cursorlab_numbers", problem))
        return false;
    g_autofree char *text = g_strdup_printf(
        "library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;\n"
        "use work.cursorlab_numbers.all;\npackage %s is\n%send;\npackage body %s is\n%send;",
        package, declarations->str, package, bodies->str);
    draft_add(draft, text);
    if (unit->kind == UNIT_PACKAGE)
        replace_use_clause(draft, unit, package, aliases->str);
    else
        unit_append(unit, unit->root->body - 1, "%s", aliases->str);
    return true;
}

void mend_wrong_operators(draft_t *draft, unit_t *unit)
{
    replace_operators(draft, unit, true, &draft->refusal);
}

void mend_missing_operators(draft_t *draft, unit_t *unit)
{
    replace_operators(draft, unit, false, &draft->refusal);
}
