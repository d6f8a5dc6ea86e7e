#include "core/vhdl/ghdl/dump_parser.h"

#include <string.h>

typedef struct {
    dump_t *dump;
    dump_module_t *module;     /* NULL inside the description of one of GHDL's own gates */
    dump_instance_t *instance; /* the one being read */
    const char *file;          /* from the comment before the next instance */
    uint32_t line, column;
} parser_t;

static void instance_free(void *data)
{
    dump_instance_t *instance = data;
    g_array_unref(instance->parameters);
    g_array_unref(instance->inputs);
    g_array_unref(instance->outputs);
    g_free(instance);
}

static void module_free(void *data)
{
    dump_module_t *module = data;
    g_ptr_array_unref(module->input_names);
    g_ptr_array_unref(module->output_names);
    g_ptr_array_unref(module->instances);
    g_free(module);
}

void dump_free(dump_t *dump)
{
    if (!dump)
        return;
    g_hash_table_unref(dump->modules);
    g_string_chunk_free(dump->strings);
    g_free(dump);
}

static char *keep(parser_t *parser, const char *text)
{
    return g_string_chunk_insert_const(parser->dump->strings, text);
}

static bool take_number(char **text, uint32_t *number)
{
    if (!g_ascii_isdigit(**text))
        return false;
    const guint64 value = g_ascii_strtoull(*text, text, 10);
    *number = (uint32_t)value;
    return value <= UINT32_MAX;
}

/* The next "{n12w8}". What stands before it is a name, which we do not need. */
static bool take_net(char **text, dump_net_t *net)
{
    for (char *at = strstr(*text, "{n"); at; at = strstr(at, "{n")) {
        at += 2;
        if (take_number(&at, &net->id) && *at++ == 'w' && take_number(&at, &net->width) &&
            *at == '}') {
            *text = at;
            return true;
        }
        at--;
    }
    return false;
}

/* "{m100} \name" */
static bool read_module(parser_t *parser, char *text)
{
    const char *name = strstr(text, "} ");
    parser->module = NULL;
    parser->instance = NULL;
    if (!name)
        return false;
    name += 2;
    if (name[0] == '$')
        return true;
    if (g_hash_table_contains(parser->dump->modules, name)) {
        /* Each use of an unbound component may declare it again. */
        const dump_module_t *first = g_hash_table_lookup(parser->dump->modules, name);
        return first->instances->len == 0;
    }
    parser->module = g_new(dump_module_t, 1);
    *parser->module = (dump_module_t){keep(parser, name), g_ptr_array_new(), g_ptr_array_new(),
                                      g_ptr_array_new_with_free_func(instance_free)};
    g_hash_table_insert(parser->dump->modules, (char *)parser->module->name, parser->module);
    if (!parser->dump->top)
        parser->dump->top = parser->module;
    return true;
}

/* "\name[7:0];" */
static bool read_port(parser_t *parser, char *text, GPtrArray *names)
{
    if (!g_str_has_suffix(text, ";"))
        return false;
    char *end = g_str_has_suffix(text, "];") ? strrchr(text, '[') : strrchr(text, ';');
    if (!end)
        return false;
    *end = '\0';
    g_ptr_array_add(names, keep(parser, text));
    return true;
}

/* A module's "\name;", or an instance's "%3.$a{p7} <- %2.$o{n5w1}". */
static bool read_input(parser_t *parser, char *text)
{
    if (!parser->instance)
        return read_port(parser, text, parser->module->input_names);
    dump_net_t net = {0};
    if (!g_str_has_suffix(text, "<-") && !take_net(&text, &net))
        return false;
    g_array_append_val(parser->instance->inputs, net);
    return true;
}

static bool read_output(parser_t *parser, char *text)
{
    return read_port(parser, text, parser->module->output_names);
}

static bool read_outputs(parser_t *parser, char *text)
{
    for (dump_net_t net; parser->instance && take_net(&text, &net);)
        g_array_append_val(parser->instance->outputs, net);
    return parser->instance;
}

/* "file:line:column" */
static bool read_location(parser_t *parser, char *text)
{
    char *colon = strrchr(text, ':');
    if (colon) {
        *colon++ = '\0';
        take_number(&colon, &parser->column);
        colon = strrchr(text, ':');
    }
    if (!colon)
        return false;
    *colon++ = '\0';
    parser->file = keep(parser, text);
    return take_number(&colon, &parser->line);
}

/* "\u{i20}: \pad" */
static bool read_instance(parser_t *parser, char *text)
{
    char *module = g_strrstr(text, "}: ");
    char *id = module ? g_strrstr_len(text, module - text, "{i") : NULL;
    if (!id)
        return false;
    *id = '\0';
    g_strchomp(text);                /* GHDL 1.0 has a space there */
    if (strcmp(text, "$top") == 0) { /* the dump's own root, after the last module */
        parser->module = NULL;
        return true;
    }
    parser->instance = g_new(dump_instance_t, 1);
    *parser->instance = (dump_instance_t){
        .name = keep(parser, text),
        .module = keep(parser, module + 3),
        .file = g_steal_pointer(&parser->file),
        .line = parser->line,
        .column = parser->column,
        .parameters = ARRAY_NEW(uint32_t),
        .inputs = ARRAY_NEW(dump_net_t),
        .outputs = ARRAY_NEW(dump_net_t),
    };
    g_ptr_array_add(parser->module->instances, parser->instance);
    return true;
}

/* "$val=3 $xz=0", or bare numbers. An entity's generics have already done their work. */
static bool read_parameters(parser_t *parser, char *text)
{
    if (!parser->instance || parser->instance->module[0] != '$')
        return parser->instance;
    while (*text) {
        if (*text == '$')
            text += strcspn(text, "=");
        text += *text == '=';
        uint32_t value = 0;
        if (!take_number(&text, &value))
            return false;
        g_array_append_val(parser->instance->parameters, value);
        text += strspn(text, " ");
    }
    return true;
}

static bool read_line(parser_t *parser, char *line)
{
    static const struct {
        const char *keyword;
        bool (*read)(parser_t *parser, char *text); /* NULL: nothing in it that we need */
    } kinds[] = {
        {"connect ", NULL},           {"input ", read_input},  {"outputs", read_outputs},
        {"instance ", read_instance}, {"# ", read_location},   {"parameters ", read_parameters},
        {"output ", read_output},     {"inout ", read_output}, {"parameter ", NULL},
        {"attribute ", NULL},
    };
    if (g_str_has_prefix(line, "module "))
        return read_module(parser, line);
    if (!parser->module || !*line)
        return true;
    for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++)
        if (g_str_has_prefix(line, kinds[i].keyword))
            return !kinds[i].read || kinds[i].read(parser, line + strlen(kinds[i].keyword));
    return false;
}

dump_t *dump_parse(const char *text, problem_t **problem)
{
    g_autoptr(dump_t) dump = g_new0(dump_t, 1);
    dump->strings = g_string_chunk_new(1 << 14);
    dump->modules = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, module_free);
    parser_t parser = {.dump = dump};

    g_autofree char *copy = g_strdup(text);
    char *rest = copy;
    for (size_t number = 1; rest; number++) {
        if (!read_line(&parser, g_strstrip(strsep(&rest, "\n")))) {
            problem_set(problem, PROBLEM_TOOL_CRASH,
                        "Line %zu of GHDL's netlist is in a form that cursorlab does not know.",
                        number);
            return NULL;
        }
    }
    if (!dump->top || dump->top->instances->len == 0) {
        problem_set(problem, PROBLEM_TOOL_CRASH, "GHDL's netlist holds no design.");
        return NULL;
    }
    return g_steal_pointer(&dump);
}
