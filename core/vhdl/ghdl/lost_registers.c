/* A signal that is X in the netlist may be a register that GHDL has lost (see
 * mend/ghdl/idle_registers.c). Only the netlist can tell, since generics may decide it. */
#include "core/vhdl/ghdl/dump_guards.h"

#include <string.h>

#include "core/vhdl/ghdl/dump_parser.h"
#include "core/vhdl/ghdl/private_copy.h"

static void *first_net(const GArray *nets)
{
    return nets->len ? GUINT_TO_POINTER(g_array_index(nets, dump_net_t, 0).id) : NULL;
}

/* The gate's place is not always the declaration's, but its name ends in the signal's. */
static void add_signal(const unit_t *unit, const dump_instance_t *gate, GHashTable *signals)
{
    const char *mark = strrchr(gate->name, '\\');
    if (!mark || !text_among(text_key(gate->module), "$signal $isignal"))
        return;
    for (guint i = 0; i < unit->objects->len; i++) {
        object_t *object = &g_array_index(unit->objects, object_t, i);
        if (object->kind == OBJECT_SIGNAL && object->name == text_key(mark + 1))
            g_hash_table_add(signals, object);
    }
}

static void add_unknown_signals(const draft_t *draft, const dump_module_t *module,
                                GHashTable *signals)
{
    const unit_t *unit = copy_architecture(draft, module->name);
    if (!unit)
        return;
    g_autoptr(GHashTable) unknown_nets = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < module->instances->len; i++) {
        const dump_instance_t *gate = module->instances->pdata[i];
        if (strcmp(gate->module, "$const_X") == 0)
            g_hash_table_add(unknown_nets, first_net(gate->outputs));
    }
    for (guint i = 0; i < module->instances->len; i++) {
        const dump_instance_t *gate = module->instances->pdata[i];
        if (g_hash_table_contains(unknown_nets, first_net(gate->inputs)))
            add_signal(unit, gate, signals);
    }
}

bool lost_registers_mend(draft_t *draft, const char *text)
{
    if (!draft_takes(draft, "idle-register") || !strstr(text, ": $const_X"))
        return false;
    g_autoptr(GHashTable) signals = g_hash_table_new(NULL, NULL);
    g_autoptr(dump_t) dump = dump_parse(text, NULL);
    g_autoptr(GList) modules = dump ? g_hash_table_get_values(dump->modules) : NULL;
    for (const GList *module = modules; module; module = module->next)
        add_unknown_signals(draft, module->data, signals);
    for (guint i = 0; i < draft->units->len; i++) {
        unit_t *unit = draft->units->pdata[i];
        for (guint j = 0; j < unit->objects->len; j++) {
            const object_t *object = &g_array_index(unit->objects, object_t, j);
            if (g_hash_table_contains(signals, object))
                mend_idle_register(draft, unit, object);
        }
    }
    return draft_commit(draft, "idle-register");
}
