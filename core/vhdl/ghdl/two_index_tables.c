/* GHDL makes a memory of an array with two indexes by putting the indexes side by side, which is
 * right only where the inner length is a power of two. A netlist from a run that makes no memories
 * at all has the true offsets, so each entity at risk is taken from that one. */
#include "core/vhdl/ghdl/dump_guards.h"

#include <string.h>

#include "core/vhdl/ghdl/dump_parser.h"

typedef bool is_risky_t(const dump_instance_t *reader, const dump_instance_t *driver);

/* Looks at each gate together with the one that drives its second input. */
static bool has_pair(const dump_module_t *module, is_risky_t *is_risky)
{
    g_autoptr(GHashTable) drivers = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < module->instances->len; i++) {
        dump_instance_t *gate = module->instances->pdata[i];
        if (gate->outputs->len)
            g_hash_table_insert(
                drivers, GUINT_TO_POINTER(g_array_index(gate->outputs, dump_net_t, 0).id), gate);
    }
    for (guint i = 0; i < module->instances->len; i++) {
        const dump_instance_t *gate = module->instances->pdata[i];
        const guint net = gate->inputs->len > 1 ? g_array_index(gate->inputs, dump_net_t, 1).id : 0;
        const dump_instance_t *driver = g_hash_table_lookup(drivers, GUINT_TO_POINTER(net));
        if (driver && is_risky(gate, driver))
            return true;
    }
    return false;
}

static bool is_joined_address(const dump_instance_t *reader, const dump_instance_t *driver)
{
    return g_str_has_prefix(reader->module, "$mem_") && g_str_has_prefix(driver->module, "$concat");
}

static bool is_odd_inner_index(const dump_instance_t *reader, const dump_instance_t *driver)
{
    if (strcmp(reader->module, "$addidx") != 0)
        return false;
    if (strcmp(driver->module, "$memidx") != 0 || driver->parameters->len < 2)
        return true;
    const uint32_t highest = g_array_index(driver->parameters, uint32_t, 1);
    return (highest & (highest + 1)) != 0;
}

bool tables_are_suspect(const char *text)
{
    g_autoptr(dump_t) dump = strstr(text, ": $mem_") ? dump_parse(text, NULL) : NULL;
    g_autoptr(GList) modules = dump ? g_hash_table_get_values(dump->modules) : NULL;
    for (const GList *module = modules; module; module = module->next)
        if (has_pair(module->data, is_joined_address))
            return true;
    return false;
}

/* The lines from "module {m100} NAME" to the next that is no deeper. */
static const char *find_module(const char *text, const char *name, size_t *length)
{
    g_autofree char *ending = g_strdup_printf("} %s\n", name);
    const char *start = strstr(text, ending);
    if (!start)
        return NULL;
    const char *next = strstr(start, "\n  module "), *root = strstr(start, "\n  instance ");
    const char *end = next ? next : root;
    *length = end ? (size_t)(end - start) : strlen(start);
    return start;
}

char *tables_correct(const char *text, const char *plain_text)
{
    g_autoptr(dump_t) dump = dump_parse(text, NULL);
    g_autoptr(dump_t) plain = dump_parse(plain_text, NULL);
    g_autoptr(GList) modules = dump && plain ? g_hash_table_get_values(dump->modules) : NULL;
    g_autoptr(GString) result = g_string_new(modules ? text : plain_text);
    for (const GList *link = modules; link; link = link->next) {
        const dump_module_t *module = link->data;
        const dump_module_t *twin = g_hash_table_lookup(plain->modules, module->name);
        if (!has_pair(module, is_joined_address) || (twin && !has_pair(twin, is_odd_inner_index)))
            continue;
        size_t old_length = 0, new_length = 0;
        const char *old = find_module(result->str, module->name, &old_length);
        const char *new = find_module(plain_text, module->name, &new_length);
        if (!old || !new)
            return g_strdup(plain_text);
        const gssize place = old - result->str;
        g_string_erase(result, place, (gssize)old_length);
        g_string_insert_len(result, place, new, (gssize)new_length);
    }
    return g_string_free(g_steal_pointer(&result), FALSE);
}
