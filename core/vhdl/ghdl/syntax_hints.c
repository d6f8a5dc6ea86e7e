/* Mistakes that the tokens show better than GHDL's message does, which may come lines later. */
#include "core/vhdl/ghdl/refusal.h"

#include <string.h>

#include "core/vhdl/syntax/declared_objects.h"
#include "core/vhdl/syntax/outline.h"

static bool explain_spelling(const unit_t *unit, int at, problem_t **problem)
{
    static const struct {
        const char *first, *second; /* the second follows with no space, or is NULL */
        const char *message, *advice;
    } slips[] = {
        {"endif", NULL, "VHDL has no \"endif\".", "Write \"end if;\", in two words."},
        {"endcase", NULL, "VHDL has no \"endcase\".", "Write \"end case;\", in two words."},
        {"elseif elif", NULL, "That word is spelt \"elsif\" in VHDL.", "It has only one e."},
        {"/", "/", "VHDL has no \"//\".", "A comment starts with \"--\"."},
        {"&", "&", "VHDL has no \"&&\".", "Write \"and\"."},
        {"|", "|", "VHDL has no \"||\".", "Write \"or\"."},
        {"\u2018 \u2019 \u201c \u201d \u2013 \u2014", NULL,
         "This is a printer's quote or dash, as comes of copying from a PDF.",
         "Type it again on the keyboard."},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(slips); i++) {
        const char *second = slips[i].second;
        if (!unit_is(unit, at, slips[i].first) ||
            (second && (!unit_is(unit, at + 1, second) || unit_token(unit, at + 1)->spaced)))
            continue;
        problem_set(problem, PROBLEM_COMPILE, "%s", slips[i].message);
        problem_advise(problem, "%s", slips[i].advice);
        unit_blame(unit, at, problem);
        return true;
    }
    return false;
}

/* These have some use in VHDL too, so they count only on the line that GHDL refuses. */
static bool explain_c_habit(const unit_t *unit, int at, problem_t **problem)
{
    static const struct {
        const char *first, *second; /* the second may be NULL */
        const char *message, *advice;
    } habits[] = {
        {"<< >>", NULL, "VHDL has no shift of this spelling.",
         "Use a slice and \"&\", or shift_left(v, 1) or shift_right(v, 1) on an unsigned."},
        {"[", NULL, "VHDL takes an index in round brackets.", "Write v(7), or v(7 downto 4)."},
        {"+", "+", "VHDL has no \"++\".", "Write the whole assignment: count <= count + 1;"},
        {"+ - * & |", "=", "VHDL has no assignment such as \"+=\".",
         "Write the whole assignment: count <= count + 1;"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(habits); i++) {
        if (!unit_is(unit, at, habits[i].first) ||
            (habits[i].second && !unit_is(unit, at + 1, habits[i].second)))
            continue;
        problem_set(problem, PROBLEM_COMPILE, "%s", habits[i].message);
        problem_advise(problem, "%s", habits[i].advice);
        return !unit_blame(unit, at, problem);
    }
    const bool is_cast = unit_is(unit, at, "(") && unit_is(unit, at + 2, ")") &&
                         unit_is_name(unit, at + 3) &&
                         unit_is(unit, at + 1, "unsigned signed integer std_logic_vector");
    if (!is_cast)
        return false;
    problem_set(problem, PROBLEM_COMPILE, "VHDL has no cast in front of a value.");
    problem_advise(problem, "A conversion looks like a call: unsigned(v), or to_integer(n).");
    return !unit_blame(unit, at, problem);
}

/* Of the ifs within a statement, the first whose "end" is indented less than it is: that "end" was
 * meant for the one around it. */
static const node_t *likeliest_unclosed(const unit_t *unit, const node_t *node)
{
    for (const node_t *child = node->first; child; child = child->next) {
        const node_t *found = likeliest_unclosed(unit, child);
        if (found)
            return found;
    }
    const token_t *start = unit_token(unit, node->span.from), *end = unit_token(unit, node->end);
    return node->kind == NODE_IF && end->line != start->line && end->column < start->column ? node
                                                                                            : NULL;
}

/* "end process" where an "end if" was due, and the like. */
static bool explain_wrong_end(const unit_t *unit, int at, problem_t **problem)
{
    for (guint i = unit->nodes->len; unit_is(unit, at - 1, "end") && i-- > 0;) {
        const node_t *node = unit->nodes->pdata[i];
        if (node->end != at - 1 || node->kind == NODE_ARM || node->kind == NODE_UNIT ||
            node->kind == NODE_SUBPROGRAM)
            continue;
        const char *word = node->kind == NODE_LOOP ? "loop" : unit_key(unit, node->keyword);
        if (node->is_generate)
            word = "generate";
        if (unit_is(unit, at, word))
            continue;
        const node_t *inner = node->kind == NODE_IF ? likeliest_unclosed(unit, node) : NULL;
        const int start = (inner ? inner : node)->keyword;
        problem_set(problem, PROBLEM_COMPILE, "This \"%s\" has no \"end %s;\".",
                    unit_key(unit, start), word);
        if (unit_is(unit, start - 1, "else"))
            problem_advise(problem, "\"else if\" opens a second \"if\". Did you mean \"elsif\"?");
        else
            problem_advise(problem, "It is still open at the \"end\" on line %d.",
                           unit_token(unit, at)->line);
        unit_blame(unit, start, problem);
        return true;
    }
    return false;
}

bool syntax_hints_explain_syntax(const unit_t *unit, int at, problem_t **problem)
{
    /* GHDL asks for a semicolon at the last token that it understood. */
    for (int before = 0; before <= at + 1; before++)
        if (explain_spelling(unit, before, problem))
            return true;
    for (int other = 0; other < unit_all(unit).to; other++)
        if (unit_token(unit, other)->line == unit_token(unit, at)->line &&
            explain_c_habit(unit, other, problem))
            return true;
    if (unit_is(unit, at, ":") && unit_is_name(unit, at - 1) &&
        unit_is(unit, outline_node_at(unit, at)->keyword, "port generic")) {
        while (unit_is(unit, at - 2, ","))
            at -= 2;
        problem_set(problem, PROBLEM_COMPILE, "A semicolon is missing.");
        problem_advise(problem, "Each port or generic but the last ends in \";\".");
        unit_blame(unit, at - 2, problem);
        return true;
    }
    return explain_wrong_end(unit, at, problem);
}

bool syntax_hints_explain_joined_assignments(const unit_t *unit, int at, problem_t **problem)
{
    const node_t *statement = outline_node_at(unit, at);
    const span_t target = outline_target(unit, statement);
    span_t value = {target.to + 1, statement->span.to};
    value.to = unit_find(unit, value, "when");
    const int joint = unit_find(unit, value, "and");
    if (!span_length(target) || !unit_is(unit, at, "and") ||
        unit_find(unit, value, "= /= < > <= >=") < joint ||
        unit_find(unit, (span_t){joint, value.to}, "<=") == value.to)
        return false;
    problem_set(problem, PROBLEM_COMPILE, "\"and\" cannot join two assignments.");
    problem_advise(problem,
                   "End each assignment with \";\" instead. They all take effect together.");
    unit_blame(unit, joint, problem);
    return true;
}

/* Whether one added, dropped, changed or swapped letter turns one into the other. */
static bool is_near(const char *a, const char *b)
{
    while (*a && *a == *b) {
        a++;
        b++;
    }
    return (*a && strcmp(a + 1, b) == 0) || (*b && strcmp(a, b + 1) == 0) ||
           (*a && *b && strcmp(a + 1, b + 1) == 0) ||
           (*a && *b && a[0] == b[1] && a[1] == b[0] && strcmp(a + 2, b + 2) == 0);
}

static bool has_suffix_more(const char *name, const char *declared)
{
    return g_str_has_prefix(declared, name) &&
           text_among(declared + strlen(name), "_i _o _g _c _t");
}

static const char *similar_name(const unit_t *unit, const char *name)
{
    for (guint i = 0; unit && i < unit->objects->len; i++) {
        const object_t *object = &g_array_index(unit->objects, object_t, i);
        if (object->scope->kind != NODE_COMPONENT &&
            (has_suffix_more(name, object->name) ||
             (strlen(name) > 2 && is_near(name, object->name))))
            return unit_token(unit, object->at)->text;
    }
    return NULL;
}

/* "port map (a <= b" reads as a comparison, in which only the port's name is unknown. */
static bool is_reversed_arrow(const unit_t *unit, int at)
{
    if (!unit_is(unit, at + 1, "<="))
        return false;
    int before = at - 1;
    while (before > 0 && !unit_is(unit, before, "( ;"))
        before = (unit_is(unit, before, ")") ? unit_opening(unit, before) : before) - 1;
    return unit_is(unit, before - 1, "map");
}

void syntax_hints_advise_on_name(const GPtrArray *units, const unit_t *unit, int at,
                                 problem_t **problem)
{
    static const struct {
        const char *names, *package;
    } homes[] = {
        {"std_logic std_ulogic std_logic_vector rising_edge falling_edge to_x01", "std_logic_1164"},
        {"unsigned signed to_unsigned to_signed to_integer resize shift_left shift_right",
         "numeric_std"},
        {"conv_std_logic_vector conv_unsigned conv_signed", "std_logic_arith"},
        {"conv_integer", "std_logic_unsigned"},
        {"ceil floor log2 round", "math_real"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(homes); i++)
        if (unit_is(unit, at, homes[i].names)) {
            problem_advise(problem,
                           "Put \"library ieee; use ieee.%s.all;\" above the entity. Each entity "
                           "needs its own, even in one file.",
                           homes[i].package);
            return;
        }
    const char *meant = similar_name(unit, unit_key(unit, at));
    if (!meant)
        meant = similar_name(units_primary(units, unit), unit_key(unit, at));
    if (unit_is(unit, at - 1, "0") && strchr("xb", unit_key(unit, at)[0]))
        problem_advise(problem, "VHDL has no \"0x\" or \"0b\". Write a vector as x\"F4\" or "
                                "\"1010\", and an integer as 16#F4#.");
    else if (is_reversed_arrow(unit, at))
        problem_advise(problem, "In a map the arrow is \"=>\", for inputs and outputs alike.");
    else if (unit_is(unit, at - 1, "entity"))
        problem_advise(problem, "Name its library too: \"entity work.%s\".",
                       unit_token(unit, at)->text);
    else if (meant)
        problem_advise(problem, "Did you mean \"%s\"?", meant);
    else if (unit_is(unit, at - 1, ":") && unit_is(unit, at + 1, "port generic"))
        problem_advise(problem, "Declare it as a component, or write \"entity work.%s\".",
                       unit_token(unit, at)->text);
    else
        problem_advise(problem, "Check its spelling. A signal is declared between "
                                "\"architecture ... is\" and \"begin\".");
}
