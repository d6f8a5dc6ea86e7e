/* Between the flattened netlist's instances and the source that they were made of. */
#include <string.h>

#include "core/base/foreign_text.h"
#include "core/vhdl/explain/inspector.h"

static void free_gates(void *gates)
{
    g_ptr_array_unref(gates);
}

inspector_t *inspector_new(design_t *design)
{
    fast_design_t *fast = fast_design_of(design);
    if (!fast)
        return NULL;
    inspector_t *inspector = g_new(inspector_t, 1);
    *inspector = (inspector_t){fast, vhdl_source_of(design)->project,
                               g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                               g_hash_table_new_full(NULL, NULL, NULL, free_gates)};
    for (uint32_t i = design->signal_count; i-- > 0;)
        g_hash_table_insert(inspector->signals, g_ascii_strdown(design->signals[i].name, -1),
                            GUINT_TO_POINTER(i + 1));
    return inspector;
}

void inspector_free(inspector_t *inspector)
{
    if (!inspector)
        return;
    g_hash_table_unref(inspector->signals);
    g_hash_table_unref(inspector->gates);
    g_free(inspector);
}

/* GHDL names a module after its entity, and adds "_" and a mark for each generic. */
instance_scope_t scope_of_instance(inspector_t *inspector, const struct instance *instance)
{
    instance_scope_t scope = {.inspector = inspector, .instance = instance};
    g_autofree char *name = g_strdup(instance->module);
    for (char *mark = name + strlen(name); mark && !scope.unit; mark = strrchr(name, '_')) {
        *mark = '\0';
        scope.unit = units_find(inspector->project->units, UNIT_ARCHITECTURE, text_key(name));
    }
    return scope;
}

instance_location_t scope_location(const instance_scope_t *scope, int token)
{
    const source_file_t *source = scope->unit->source;
    const char *unpacked = scope->inspector->project->inventory->unpacked;
    const bool is_the_users = !source->is_ours && !source->is_derived &&
                              !(unpacked && g_str_has_prefix(source->path, unpacked));
    return (instance_location_t){
        .at = location_at(source->name, unit_token(scope->unit, token)->line, NULL),
        .path = is_the_users ? source->path : NULL,
        .lines = (const char *const *)source->lines,
        .instance = scope->instance};
}

static int find_with_prefix(const instance_scope_t *scope, const char *prefix, const char *name)
{
    g_autofree char *path = g_strconcat(prefix, name, NULL);
    g_autofree char *key = g_ascii_strdown(path, -1);
    return (int)GPOINTER_TO_UINT(g_hash_table_lookup(scope->inspector->signals, key)) - 1;
}

/* Seen from outside a block, with no copy of it to prefer: so it must have only one. */
static int find_in_block(const instance_scope_t *scope, int token, const char *name)
{
    const node_t *block = NULL;
    for (const node_t *node = outline_node_at(scope->unit, token); node; node = node->parent)
        block = node->kind == NODE_BLOCK || node->is_generate ? node : block;
    if (!block)
        return -1;
    const design_t *design = &scope->inspector->fast->design;
    g_autofree char *start =
        g_strconcat(scope->instance->path, unit_key(scope->unit, block->span.from), ".", NULL);
    g_autofree char *end = g_strconcat(".", name, NULL);
    int found = -1;
    for (uint32_t i = design->port_count; i < design->signal_count; i++) {
        const char *path = design->signals[i].name;
        if (!g_str_has_prefix(path, start) || !foreign_path_has_suffix(path, end))
            continue;
        if (found >= 0)
            return -1;
        found = (int)i;
    }
    return found;
}

/* Two processes with no label may each have a variable of one name. */
static int prefer_own(const instance_scope_t *scope, const node_t *process, int signal)
{
    const fast_design_t *fast = scope->inspector->fast;
    const design_t *design = &fast->design;
    for (uint32_t i = (uint32_t)signal;
         process && i >= design->port_count && i < design->signal_count; i++) {
        if (g_ascii_strcasecmp(design->signals[i].name, design->signals[signal].name) != 0)
            continue;
        const int line =
            g_array_index(fast->circuit->probes, probe_t, g_array_index(fast->probes, uint32_t, i))
                .gate->location.line;
        if (line >= unit_token(scope->unit, process->span.from)->line &&
            line <= unit_token(scope->unit, process->span.to - 1)->line)
            return (int)i;
    }
    return signal;
}

int scope_find_signal(const instance_scope_t *scope, int token, const char *name)
{
    /* A variable stands under its process's label. */
    const node_t *process = outline_enclosing(outline_node_at(scope->unit, token), NODE_PROCESS);
    g_autofree char *labelled =
        process && process->keyword > process->span.from
            ? g_strconcat(unit_key(scope->unit, process->span.from), ".", name, NULL)
            : NULL;
    g_autoptr(GString) prefix = g_string_new(scope->prefix ? scope->prefix : scope->instance->path);
    for (;;) {
        int signal = labelled ? find_with_prefix(scope, prefix->str, labelled) : -1;
        signal = signal >= 0 ? signal : find_with_prefix(scope, prefix->str, name);
        if (signal >= 0)
            return labelled ? signal : prefer_own(scope, process, signal);
        if (prefix->len <= strlen(scope->instance->path))
            return find_in_block(scope, token, name);
        const char *dot = g_strrstr_len(prefix->str, (gssize)prefix->len - 1, ".");
        g_string_truncate(prefix, dot ? (gsize)(dot + 1 - prefix->str) : 0);
    }
}

bool scope_find_maker(const instance_scope_t *scope, instance_scope_t *parent,
                      instance_t *statement)
{
    const struct instance *instance = scope->instance;
    if (!instance->parent)
        return false;
    *parent = scope_of_instance(scope->inspector, instance->parent);
    parent->prefix = instance->path;
    g_auto(GStrv) parts = g_strsplit(instance->path, ".", -1);
    const char *label = text_key(parts[g_strv_length(parts) - 2]);
    for (guint i = 0; parent->unit && i < parent->unit->nodes->len; i++) {
        const node_t *node = parent->unit->nodes->pdata[i];
        if (unit_key(parent->unit, node->span.from) == label &&
            instance_read(parent->unit, node, statement))
            return true;
    }
    return false;
}

span_t scope_find_actual(const instance_scope_t *scope, const instance_scope_t *parent,
                         const instance_t *statement, const object_t *formal)
{
    const GPtrArray *units = scope->inspector->project->units;
    const unit_t *holder = NULL;
    const node_t *component =
        statement->is_direct ? NULL : instance_component(units, parent->unit, statement, &holder);
    g_autoptr(GPtrArray) formals = component
                                       ? objects_of(holder, component, formal->kind)
                                       : objects_of(formal->unit, formal->scope, formal->kind);
    g_autoptr(GArray) associations = instance_associations(
        parent->unit, formal->kind == OBJECT_PORT ? statement->port_map : statement->generic_map,
        formals);
    /* A port that is mapped in parts has all of them, with what stands between. */
    span_t whole = {0, 0};
    for (guint i = 0; i < associations->len; i++) {
        const association_t *it = &g_array_index(associations, association_t, i);
        if (it->name == formal->name)
            whole = (span_t){whole.to ? whole.from : it->actual.from, it->actual.to};
    }
    return whole;
}

bool why_find_location(inspector_t *inspector, const char *file, int line,
                       instance_location_t *location)
{
    const GPtrArray *instances = inspector->fast->netlist->instances;
    bool is_found = false;
    for (guint i = 0; file && i < instances->len; i++) {
        const instance_scope_t scope = scope_of_instance(inspector, instances->pdata[i]);
        if (!scope.unit || !g_str_equal(scope.unit->source->name, file))
            continue;
        const instance_location_t first = scope_location(&scope, 0);
        const bool holds_line = first.at.line <= line &&
                                line <= scope_location(&scope, unit_all(scope.unit).to - 1).at.line;
        if (!is_found || holds_line)
            *location = first;
        location->at.line = line;
        is_found = true;
        if (holds_line)
            break;
    }
    return is_found;
}
