#include "core/engine/model/instrument/probed_copy.h"

#include <string.h>

enum { MAX_ELEMENTS = 8 };

#define emit(copy, ...) g_string_append_printf((copy)->code, __VA_ARGS__)

const char *copy_text(const copy_t *copy, int from, int to)
{
    const c_token_t *first = c_token(&copy->file, from), *last = c_token(&copy->file, to - 1);
    g_autofree char *text = g_strndup(copy->file.text + first->offset,
                                      (gsize)(last->offset - first->offset) + strlen(last->text));
    return g_intern_string(text);
}

static const char *span_text(const copy_t *copy, int from, int to)
{
    const c_token_t *first = c_token(&copy->file, from), *last = c_token(&copy->file, to - 1);
    g_autofree char *text =
        g_strdup_printf("{&%s, %d, %d, %d, %d}", SOURCE_NAME, first->line, first->column,
                        last->line, last->column + (int)strlen(last->text));
    return g_intern_string(text);
}

static void emit_begin(copy_t *copy, const char *kind, int from, int to)
{
    g_string_append_printf(copy->tables, "static const code_step_t table_%d = {%s, %s, 0};\n",
                           copy->table_count, span_text(copy, from, to), kind);
    emit(copy, "probe_begin(&table_%d)", copy->table_count++);
}

/* One mention of a variable. */
typedef struct {
    const c_type_t *type;
    const char *use;
    bool is_new;
    int at;
    GString *entries;
    int count;
} mention_t;

static char *literals_of(copy_t *copy, const c_type_t *type)
{
    if (!type->literals)
        return "NULL";
    if (g_hash_table_add(copy->literals, (void *)type->name)) {
        g_string_append_printf(copy->tables, "static const char *const %s_names[] = {", type->name);
        for (guint i = 0; i < type->literals->len; i++)
            g_string_append_printf(copy->tables, "\"%s\", ", (char *)type->literals->pdata[i]);
        g_string_append(copy->tables, "NULL};\n");
    }
    return g_strconcat(type->name, "_names", NULL);
}

/* A member's value stands beside its ".member =", where the statement has one. */
static int line_of(const copy_t *copy, const mention_t *mention, const char *member)
{
    const c_file_t *file = &copy->file;
    for (int at = mention->at; member && *c_token(file, at)->text && !c_is(file, at, ";"); at++)
        if (c_is(file, at, member) && c_is(file, at - 1, ".") && c_is(file, at - 2, "{ ,"))
            return c_token(file, at)->line;
    return c_token(file, mention->at)->line;
}

/* `member` leads from the mentioned type to this one, and is NULL where they are the same. */
static void add_entries(copy_t *copy, mention_t *mention, const c_type_t *type, const char *name,
                        const char *member)
{
    for (guint i = 0; type->members && i < type->members->len; i++) {
        const c_variable_t *inner = type->members->pdata[i];
        const int count = inner->dimensions ? inner->length : 1;
        if (inner->is_pointer || inner->dimensions > 1 || count > MAX_ELEMENTS)
            continue;
        for (int index = 0; index < count; index++) {
            const char *part =
                inner->dimensions ? g_strdup_printf("%s[%d]", inner->name, index) : inner->name;
            add_entries(copy, mention, inner->type, g_strjoin(*name ? "." : "", name, part, NULL),
                        member ? g_strjoin(".", member, part, NULL) : part);
        }
    }
    if (type->members)
        return;
    g_string_append_printf(mention->entries, "    {\"%s\", %d, %s, %d, %s, sizeof(%s), %d, %s},\n",
                           name, line_of(copy, mention, member), mention->use, mention->is_new,
                           member ? g_strdup_printf("offsetof(%s, %s)", mention->type->name, member)
                                  : "0",
                           type->name, type->is_signed, literals_of(copy, type));
    mention->count++;
}

/* The address and a closing bracket are to follow. */
static void emit_probe(copy_t *copy, mention_t mention, const char *name)
{
    mention.entries = g_string_new(NULL);
    add_entries(copy, &mention, mention.type, name, NULL);
    if (mention.count == 0) {
        emit(copy, "probe_variables(NULL, 0, &");
        return;
    }
    g_string_append_printf(copy->tables, "static const model_variable_t table_%d[] = {\n%s};\n",
                           copy->table_count, mention.entries->str);
    emit(copy, "probe_variables(table_%d, %d, &", copy->table_count++, mention.count);
}

static void emit_new_variables(copy_t *copy, guint first, const char *use)
{
    for (guint i = first; i < copy->in_scope->len; i++) {
        const c_variable_t *variable = copy->in_scope->pdata[i];
        if (variable->is_pointer || variable->dimensions)
            continue;
        emit_probe(copy, (mention_t){variable->type, use, true, variable->at, NULL, 0},
                   variable->name);
        emit(copy, "%s);\n", variable->name);
    }
}

static void copy_expression(copy_t *copy, int from, int to);

/* A variable with its members and indexes. Returns the token after it. */
static int copy_variable(copy_t *copy, int from, c_variable_t variable)
{
    const c_file_t *file = &copy->file;
    GString *name = g_string_new(variable.name);
    int to = from + 1;
    for (const c_variable_t *member;;) {
        if (c_is(file, to, "[") && variable.dimensions > 0) {
            const bool is_fixed = c_is(file, to + 2, "]") && !c_is_name(file, to + 1);
            g_string_append_printf(name, "[%s]", is_fixed ? c_token(file, to + 1)->text : "");
            variable.dimensions--;
            to = c_closing(file, to) + 1;
        } else if (c_is(file, to, ". ->") &&
                   (member = c_named(variable.type->members, c_token(file, to + 1)->text))) {
            /* There is little room beside a line, so "sync->x" is called "x". */
            g_string_append(c_is(file, to, "->") ? g_string_truncate(name, 0) : name,
                            c_is(file, to, "->") ? "" : ".");
            g_string_append(name, member->name);
            variable = *member;
            to += 2;
        } else {
            break;
        }
    }
    const bool is_address = c_is(file, from - 1, "&") && c_is(file, from - 2, "( , =");
    const bool is_probed = !variable.is_pointer && !variable.dimensions && !is_address;
    const bool is_set =
        c_is(file, to, "= += -= *= /= %= &= |= ^= <<= >>= ++ --") || c_is(file, from - 1, "++ --");
    if (is_probed) {
        emit(copy, "(*(%s *)", variable.type->name);
        emit_probe(
            copy,
            (mention_t){variable.type, is_set ? "CODE_SET" : "CODE_READ", false, from, NULL, 0},
            name->str);
    }
    emit(copy, "%s ", c_token(file, from)->text);
    copy_expression(copy, from + 1, to);
    emit(copy, "%s", is_probed ? ")) " : "");
    return to;
}

static int find_colon(const c_file_t *file, int question)
{
    int at = question;
    while (c_is(file, at = c_find(file, at + 1, "? :"), "?"))
        at = find_colon(file, at);
    return at;
}

static void copy_branch(copy_t *copy, int from, int to, int other_from, int other_to)
{
    g_string_append_printf(copy->tables, "static const code_span_t table_%d = %s;\n",
                           copy->table_count, span_text(copy, other_from, other_to));
    emit(copy, "(probe_skip(&table_%d), ", copy->table_count++);
    copy_expression(copy, from, to);
    emit(copy, ") ");
}

/* From the "?" of a conditional expression. Returns the token after it. */
static int copy_branches(copy_t *copy, int question)
{
    const int colon = find_colon(&copy->file, question);
    int end = colon;
    while (c_is(&copy->file, end = c_find(&copy->file, end + 1, "? : , ;"), "?"))
        end = find_colon(&copy->file, end);
    emit(copy, "? ");
    copy_branch(copy, question + 1, colon, colon + 1, end);
    emit(copy, ": ");
    copy_branch(copy, colon + 1, end, question + 1, colon);
    return end;
}

static void copy_expression(copy_t *copy, int from, int to)
{
    const c_file_t *file = &copy->file;
    for (int at = from; at < to;) {
        const char *text = c_token(file, at)->text;
        const bool is_member = c_is(file, at - 1, ". ->");
        const c_variable_t *variable = is_member ? NULL : c_named(copy->in_scope, text);
        if (variable && variable->at != at) {
            at = copy_variable(copy, at, *variable);
        } else if (c_is(file, at, "?")) {
            at = copy_branches(copy, at);
        } else {
            const bool is_own = c_is(file, ++at, "(") && g_hash_table_contains(copy->statics, text);
            emit(copy, "%s%s ", is_own ? PROBED_PREFIX : "", text);
        }
    }
}

static void copy_test(copy_t *copy, int keyword, int from, int to)
{
    const bool chooses = c_is(&copy->file, keyword, "switch");
    emit(copy, "%s((", chooses ? "probe_selector" : "probe_condition");
    emit_begin(copy, chooses ? "CODE_SELECTOR" : "CODE_TRUE", keyword,
               c_closing(&copy->file, keyword + 1) + 1);
    emit(copy, ", ");
    copy_expression(copy, from, to);
    emit(copy, "%s))", from == to ? "true" : "");
}

static int copy_statement(copy_t *copy, int at);

static int copy_block(copy_t *copy, int at)
{
    const guint outer = copy->in_scope->len;
    emit(copy, "{\n");
    if (c_is(&copy->file, at, "{")) {
        for (const int closing = c_closing(&copy->file, at++); at < closing;)
            at = copy_statement(copy, at);
        at++;
    } else {
        at = copy_statement(copy, at);
    }
    emit(copy, "}\n");
    g_ptr_array_set_size(copy->in_scope, (int)outer);
    return at;
}

/* An if, a switch or a while. */
static int copy_tested(copy_t *copy, int keyword)
{
    const int closing = c_closing(&copy->file, keyword + 1);
    emit(copy, "%s (", c_token(&copy->file, keyword)->text);
    copy_test(copy, keyword, keyword + 2, closing);
    emit(copy, ") ");
    if (c_is(&copy->file, closing + 1, ";")) { /* the end of a do */
        emit(copy, ";\n");
        return closing + 2;
    }
    const int end = copy_block(copy, closing + 1);
    if (!c_is(&copy->file, keyword, "if") || !c_is(&copy->file, end, "else"))
        return end;
    emit(copy, "else ");
    return copy_block(copy, end + 1);
}

static int copy_for(copy_t *copy, int keyword)
{
    const c_file_t *file = &copy->file;
    const guint outer = copy->in_scope->len;
    const int first = c_find(file, keyword + 2, ";"), second = c_find(file, first + 1, ";");
    const int closing = c_closing(file, keyword + 1);
    c_declaration(file, keyword + 2, copy->in_scope);
    emit(copy, "%s ", copy_text(copy, keyword, first + 1));
    copy_test(copy, keyword, first + 1, second);
    emit(copy, "%s ", copy_text(copy, second, closing + 1));
    const int end = copy_block(copy, closing + 1);
    g_ptr_array_set_size(copy->in_scope, (int)outer);
    return end;
}

static void copy_return(copy_t *copy, int keyword, int end)
{
    const c_type_t *type = copy->result->type;
    emit(copy, "{\nconst %s probed_result = ", type->name);
    copy_expression(copy, keyword + 1, end);
    emit(copy, ";\n");
    if (end > keyword + 2) { /* a lone name or number says it all */
        emit_probe(copy, (mention_t){type, "CODE_RESULT", true, keyword, NULL, 0}, "");
        emit(copy, "probed_result);\n");
    }
    emit(copy, "probe_end();\nreturn probed_result;\n}\n");
}

/* Returns the token after it. */
static int copy_statement(copy_t *copy, int at)
{
    const c_file_t *file = &copy->file;
    if (c_is(file, at, "{"))
        return copy_block(copy, at);
    if (c_is(file, at, "if switch while"))
        return copy_tested(copy, at);
    if (c_is(file, at, "for"))
        return copy_for(copy, at);
    if (c_is(file, at, "do")) {
        emit(copy, "do ");
        return copy_tested(copy, copy_block(copy, at + 1));
    }
    const bool is_label = c_is(file, at, "case default");
    const int end = c_find(file, at, is_label ? ":" : ";");
    const guint known = copy->in_scope->len;
    c_declaration(file, at, copy->in_scope);
    if (is_label || c_is(file, at, "static enum"))
        emit(copy, "%s\n", copy_text(copy, at, end + 1));
    if (c_is(file, at, "static enum") || (is_label && c_is(file, end + 1, "case default")))
        return end + 1;

    const char *kind = c_is(file, at, "return") ? "CODE_RETURN" : "CODE_STATEMENT";
    emit_begin(copy, is_label ? "CODE_CHOICE" : kind, at, end + 1);
    emit(copy, ";\n");
    if (c_is(file, at, "return") && copy->result) {
        copy_return(copy, at, end);
    } else if (is_label || c_is(file, at, "return break continue goto")) {
        emit(copy, "probe_end();\n%s\n", is_label ? "" : copy_text(copy, at, end + 1));
    } else {
        copy_expression(copy, at, end + 1);
        if (c_find(file, at, "= ;") < end)
            emit_new_variables(copy, known, "CODE_SET");
        emit(copy, "probe_end();\n");
    }
    return end + 1;
}

void copy_function(copy_t *copy, int start, int opening)
{
    const c_file_t *file = &copy->file;
    const int closing = c_closing(file, opening);
    const guint outer = copy->in_scope->len;
    GPtrArray *heads = g_ptr_array_new();
    copy->result = c_declaration(file, start, heads) ? heads->pdata[0] : NULL;
    if (copy->result && copy->result->is_pointer)
        copy->result = NULL;
    emit(copy, "\nstatic %s " PROBED_PREFIX "%s\n{\n",
         copy_text(copy, start + c_is(file, start, "static"), opening - 1),
         copy_text(copy, opening - 1, closing + 1));
    c_declaration(file, opening + 1, copy->in_scope);
    emit_begin(copy, "CODE_ENTRY", start, closing + 1);
    emit(copy, ";\n");
    emit_new_variables(copy, outer, "CODE_READ");
    emit(copy, "probe_end();\n");
    copy_block(copy, closing + 1);
    emit(copy, "}\n");
    g_ptr_array_set_size(copy->in_scope, (int)outer);
}
