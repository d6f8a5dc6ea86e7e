#include "core/engine/model/instrument/c_source.h"

#include <stdlib.h>
#include <string.h>

static GHashTable *types;

const c_token_t *c_token(const c_file_t *file, int at)
{
    const int last = (int)file->tokens->len - 1;
    return &g_array_index(file->tokens, c_token_t, at < 0 || at > last ? last : at);
}

bool c_is(const c_file_t *file, int at, const char *texts)
{
    g_auto(GStrv) choices = g_strsplit(texts, " ", -1);
    return g_strv_contains((const char *const *)choices, c_token(file, at)->text);
}

bool c_is_name(const c_file_t *file, int at)
{
    const char first = c_token(file, at)->text[0];
    return g_ascii_isalpha(first) || first == '_';
}

int c_find(const c_file_t *file, int from, const char *texts)
{
    int at = from;
    while (*c_token(file, at)->text && !c_is(file, at, texts) && !c_is(file, at, ") ] }"))
        at = c_is(file, at, "( [ {") ? c_closing(file, at) + 1 : at + 1;
    return at;
}

int c_closing(const c_file_t *file, int opening)
{
    return c_find(file, opening + 1, ")");
}

static c_type_t *add_type(const char *name)
{
    c_type_t *type = g_new0(c_type_t, 1);
    type->name = name;
    g_hash_table_insert(types, (void *)name, type);
    return type;
}

static void add_standard_types(void)
{
    static const char *const names[] = {"bool",    "char",     "int",      "unsigned",
                                        "int8_t",  "int16_t",  "int32_t",  "int64_t",
                                        "uint8_t", "uint16_t", "uint32_t", "uint64_t"};
    types = g_hash_table_new(g_str_hash, g_str_equal);
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        add_type(names[i])->is_signed = g_str_has_prefix(names[i], "int");
}

/* Moves past any qualifiers and the type. */
static const c_type_t *read_type(const c_file_t *file, int *at)
{
    int name = *at;
    while (c_is(file, name, "static const"))
        name++;
    const c_type_t *type = g_hash_table_lookup(types, c_token(file, name)->text);
    if (type)
        *at = name + 1;
    return type;
}

bool c_declaration(const c_file_t *file, int at, GPtrArray *variables)
{
    const c_type_t *type = read_type(file, &at);
    const bool is_known = type != NULL;
    while (type) {
        c_variable_t *variable = g_new0(c_variable_t, 1);
        for (; c_is(file, at, "* const"); at++)
            variable->is_pointer |= c_is(file, at, "*");
        variable->type = type;
        variable->at = at;
        variable->name = c_token(file, at++)->text;
        variable->length = (int)g_ascii_strtoll(c_token(file, at + 1)->text, NULL, 10);
        for (; c_is(file, at, "["); at = c_closing(file, at) + 1)
            variable->dimensions++;
        g_ptr_array_add(variables, variable);
        at = c_find(file, at, ", ; {");
        if (!c_is(file, at++, ","))
            break;
        const c_type_t *next = read_type(file, &at); /* each parameter has its own */
        type = next ? next : type;
    }
    return is_known;
}

const c_variable_t *c_named(const GPtrArray *variables, const char *name)
{
    for (guint i = variables ? variables->len : 0; i-- > 0;)
        if (g_str_equal(((const c_variable_t *)variables->pdata[i])->name, name))
            return variables->pdata[i];
    return NULL;
}

static void read_typedef(const c_file_t *file, int opening)
{
    const int closing = c_closing(file, opening);
    c_type_t *type = add_type(c_token(file, closing + 1)->text);
    if (c_is(file, opening - 1, "struct")) {
        type->members = g_ptr_array_new();
        for (int at = opening + 1; at < closing; at = c_find(file, at, ";") + 1)
            c_declaration(file, at, type->members);
    } else if (c_find(file, opening + 1, "=") == closing) {
        type->literals = g_ptr_array_new();
        for (int at = opening + 1; at < closing; at += 2)
            g_ptr_array_add(type->literals, (void *)c_token(file, at)->text);
    }
}

static void scan(c_file_t *file)
{
    g_autoptr(GRegex) pattern =
        g_regex_new("(/\\*.*?\\*/|//[^\\n]*|#include \"([^\"]*)\"|#(?:\\\\\\n|[^\\n])*)|\\w+|"
                    "\"(?:\\\\.|[^\"])*\"|'(?:\\\\.|[^'])*'|->|\\+\\+|--|&&|\\|\\||(?:<<|>>|[-+*/"
                    "%&|^<>=!])=?|\\S",
                    G_REGEX_DOTALL | G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    c_token_t token = {.line = 1, .column = 1};
    for (g_regex_match(pattern, file->text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        int start = 0;
        g_match_info_fetch_pos(match, 0, &start, NULL);
        for (; token.offset < start; token.offset++) {
            const bool breaks = file->text[token.offset] == '\n';
            token.line += breaks;
            token.column = breaks ? 1 : token.column + 1;
        }
        token.text = g_match_info_fetch(match, 0);
        const int groups = g_match_info_get_match_count(match) - 1;
        if (groups == 0)
            g_array_append_val(file->tokens, token);
        else if (groups == 2)
            c_read(g_match_info_fetch(match, 2));
    }
    token.text = "";
    g_array_append_val(file->tokens, token);
}

c_file_t c_read(const char *path)
{
    if (!types)
        add_standard_types();
    c_file_t file = {.tokens = g_array_new(FALSE, FALSE, sizeof(c_token_t))};
    g_autoptr(GError) error = NULL;
    if (!g_file_get_contents(path, &file.text, NULL, &error)) {
        g_printerr("%s\n", error->message);
        exit(EXIT_FAILURE);
    }
    scan(&file);
    for (int at = 0; at < (int)file.tokens->len; at++)
        if (c_is(&file, at, "typedef") && c_is(&file, at + 2, "{"))
            read_typedef(&file, at + 2);
    return file;
}
