/* Before GHDL 3, a zero of 64, 96, 128... bits in the netlist may be a constant that GHDL has lost
 * (see mend/ghdl2/sparse.h). Only the statements that use it can tell. */
#include "core/vhdl/ghdl/dump_guards.h"

#include <string.h>

#include "core/vhdl/ghdl/dump_parser.h"
#include "core/vhdl/ghdl/private_copy.h"
#include "core/vhdl/mend/ghdl2/sparse.h"

/* Where one of the zeros is used. */
typedef struct {
    const unit_t *unit;
    span_t statements;
    uint32_t width;
    bool is_indexed;
    bool is_operand; /* otherwise it is stored, or passed on */
} use_t;

static bool is_wide_zero(const dump_instance_t *gate)
{
    if (strcmp(gate->module, "$const_UB32") != 0 || !gate->parameters->len || !gate->outputs->len)
        return false;
    const uint32_t width = g_array_index(gate->outputs, dump_net_t, 0).width;
    return g_array_index(gate->parameters, uint32_t, 0) == 0 && width > SPARSE_WORD &&
           width % SPARSE_WORD == 0;
}

static bool is_kind(const dump_instance_t *gate, const char *kinds)
{
    return text_among(text_key(gate->module), kinds);
}

/* A memory does not have the place where it is indexed; its first read port does. */
static const dump_instance_t *reader_of(const dump_module_t *module, const dump_instance_t *memory)
{
    for (guint i = 0; i < module->instances->len; i++) {
        const dump_instance_t *gate = module->instances->pdata[i];
        if (g_str_has_prefix(gate->module, "$mem_rd") && gate->inputs->len &&
            memory->outputs->len &&
            g_array_index(gate->inputs, dump_net_t, 0).id ==
                g_array_index(memory->outputs, dump_net_t, 0).id)
            return gate;
    }
    return NULL;
}

static void add_use(const draft_t *draft, const dump_module_t *module, const dump_instance_t *gate,
                    uint32_t width, GArray *uses)
{
    const dump_instance_t *reader = is_kind(gate, "$memory_init") ? reader_of(module, gate) : NULL;
    const dump_instance_t *placed = reader ? reader : gate;
    int at = 0;
    const unit_t *unit =
        placed->file ? copy_locate(draft, placed->file, (int)placed->line, (int)placed->column, &at)
                     : NULL;
    const node_t *node = unit_is_users(unit) ? outline_node_at(unit, at) : NULL;
    const bool is_moved = is_kind(gate, "$mux2 $mux4 $pmux $dff $idff $adff $iadff $mdff $midff "
                                        "$signal $isignal $output $ioutput $port $memory_init "
                                        "$dyn_insert $dyn_insert_en $extract $concat2 $concat3 "
                                        "$concat4 $concatn");
    use_t use = {.unit = unit,
                 .width = width,
                 .is_indexed = reader || is_kind(gate, "$dyn_extract"),
                 .is_operand = !is_moved};
    if (node && (use.is_indexed || use.is_operand)) {
        use.statements = span_covers(node->head, at) ? node->head : node->span;
        g_array_append_val(uses, use);
        if (!outline_enclosing(node, NODE_SUBPROGRAM) && !reader && gate->module[0] == '$')
            return;
    }
    /* It may have come from afar: as an argument, or through other statements. */
    use.unit = copy_architecture(draft, module->name);
    use.is_indexed = false;
    use.is_operand &= gate != module->instances->pdata[0];
    if (!unit_is_users(use.unit))
        return;
    use.statements = use.unit->root->span;
    for (guint i = 0; i < uses->len; i++) {
        const use_t *known = &g_array_index(uses, use_t, i);
        if (known->unit == use.unit && known->width == width &&
            known->is_operand == use.is_operand &&
            span_length(known->statements) == span_length(use.statements))
            return;
    }
    g_array_append_val(uses, use);
}

static void add_uses(const draft_t *draft, const dump_module_t *module, GArray *uses)
{
    g_autoptr(GHashTable) zeros = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < module->instances->len; i++) {
        const dump_instance_t *gate = module->instances->pdata[i];
        if (is_wide_zero(gate))
            g_hash_table_add(zeros,
                             GUINT_TO_POINTER(g_array_index(gate->outputs, dump_net_t, 0).id));
    }
    for (guint i = 0; g_hash_table_size(zeros) && i < module->instances->len; i++) {
        const dump_instance_t *gate = module->instances->pdata[i];
        for (guint j = 0; j < gate->inputs->len; j++) {
            const dump_net_t *net = &g_array_index(gate->inputs, dump_net_t, j);
            if (g_hash_table_contains(zeros, GUINT_TO_POINTER(net->id)))
                add_use(draft, module, gate, net->width, uses);
        }
    }
}

static GArray *find_uses(const draft_t *draft, const char *text)
{
    GArray *uses = ARRAY_NEW(use_t);
    g_autoptr(dump_t) dump = dump_parse(text, NULL);
    g_autoptr(GList) modules = dump ? g_hash_table_get_values(dump->modules) : NULL;
    for (const GList *module = modules; module; module = module->next)
        add_uses(draft, module->data, uses);
    return uses;
}

bool lost_constants_mend_tables(draft_t *draft, const char *text)
{
    g_autoptr(GArray) uses = find_uses(draft, text);
    g_autoptr(GHashTable) tables = g_hash_table_new(NULL, NULL);
    for (guint i = 0; draft_takes(draft, "sparse-table") && i < uses->len; i++) {
        const use_t *use = &g_array_index(uses, use_t, i);
        const unit_t *unit = use->unit;
        for (int at = use->statements.from; use->is_indexed && at < use->statements.to; at++) {
            const object_t *table = unit_is(unit, at + 1, "(")
                                        ? objects_find(draft->units, unit, at, unit_key(unit, at))
                                        : NULL;
            if (table && table->kind == OBJECT_CONSTANT && span_length(table->value) &&
                g_hash_table_add(tables, (void *)table))
                mend_sparse_table(draft, table);
        }
    }
    return draft_commit(draft, "sparse-table");
}

bool lost_constants_mend_operands(draft_t *draft, const char *text)
{
    g_autoptr(GArray) uses = find_uses(draft, text);
    for (guint i = 0; draft_takes(draft, "sparse-operand") && i < draft->units->len; i++) {
        unit_t *unit = draft->units->pdata[i];
        g_autoptr(GHashTable) widths = g_hash_table_new(NULL, NULL);
        for (guint j = 0; j < uses->len; j++)
            if (g_array_index(uses, use_t, j).unit == unit)
                g_hash_table_add(widths, GUINT_TO_POINTER(g_array_index(uses, use_t, j).width));
        if (unit->kind == UNIT_ARCHITECTURE && g_hash_table_size(widths))
            mend_sparse_operands(draft, unit, widths);
    }
    return draft_commit(draft, "sparse-operand");
}

bool lost_constants_check(const draft_t *draft, const char *text, problem_t **problem)
{
    g_autoptr(GArray) uses = find_uses(draft, text);
    for (guint i = 0; i < uses->len; i++) {
        const use_t *use = &g_array_index(uses, use_t, i);
        const int at =
            sparse_find_doubt(draft, use->unit, use->statements, use->width, use->is_operand);
        if (at < 0)
            continue;
        problem_set(problem, PROBLEM_UNSUPPORTED,
                    "This line may hold a constant of %u bits with ones only in its top 32, which "
                    "GHDL's synthesis takes for 0.",
                    use->width);
        problem_advise(problem, "That is a fault in GHDL, not in your VHDL. GHDL 3 or later does "
                                "not have it.");
        return unit_blame(use->unit, at, problem);
    }
    return true;
}
