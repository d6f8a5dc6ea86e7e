
#include "core/base/text.h"
#include "core/vhdl/power_up/start_rules.h"
#include "core/vhdl/simulator/simulator_design.h"

static power_up_t *power_up_of(const fast_design_t *fast)
{
    return vhdl_source_of(&fast->design)->power_up;
}

static const declared_register_t *register_at(const power_up_t *power_up, guint number)
{
    return &g_array_index(power_up->registers, declared_register_t, number);
}

static chip_t chip_of(const board_t *board)
{
    return board->flow == FLOW_QUARTUS ? CHIP_ALTERA : CHIP_OTHER;
}

static void set_variables(const fast_design_t *fast)
{
    const power_up_t *power_up = power_up_of(fast);
    for (guint i = 0; i < power_up->registers->len; i++) {
        const declared_register_t *declared = register_at(power_up, i);
        const bool takes_other = g_hash_table_contains(power_up->chosen, declared->scalar.name);
        const uint64_t value = takes_other ? power_up->starts[i].other : power_up->starts[i].value;
        uint64_t *word = &circuit_variable(fast->circuit, declared->variable)->power_up;
        *word = (*word & ~(bit_mask(declared->width) << declared->shift)) | value
                                                                                << declared->shift;
    }
}

/* GHDL makes a memory of an array that is indexed by a signal. */
static void fill_memory(inspector_t *inspector, memory_t *memory)
{
    const gate_t *gate = memory->gate;
    if (!gate || (uint64_t)memory->width * memory->depth != gate->outputs[0]->width)
        return;
    const object_t *object = scalars_declaration(inspector, gate);
    if (!object || span_length(object->value))
        return;
    g_autoptr(GArray) scalars = scalars_of_word(inspector, gate, object, memory->width);
    uint64_t word = 0;
    for (guint i = 0; i < scalars->len; i++) {
        const scalar_t *scalar = &g_array_index(scalars, scalar_t, i);
        word |= rules_left_end(scalar) << scalar->offset;
    }
    if (!word)
        return;
    memory->contents = g_renew(uint64_t, memory->contents, memory->depth);
    for (uint32_t i = 0; i < memory->depth; i++)
        memory->contents[i] = word;
}

void power_up_attach(design_t *design)
{
    inspector_t *inspector = inspector_new(design);
    fast_design_t *fast = inspector->fast;
    GArray *registers = registers_find(inspector);
    vhdl_source_of(design)->power_up = g_new(power_up_t, 1);
    *power_up_of(fast) = (power_up_t){.chip = CHIP_ALTERA,
                                      .registers = registers,
                                      .starts = g_new(start_t, registers->len + 1),
                                      .chosen = g_hash_table_new(g_str_hash, g_str_equal),
                                      .dismissed = g_hash_table_new(g_str_hash, g_str_equal)};
    start_rules_apply(fast->circuit, registers, CHIP_ALTERA, power_up_of(fast)->starts);
    set_variables(fast);
    for (guint i = 0; i < fast->circuit->memories->len; i++)
        fill_memory(inspector, &g_array_index(fast->circuit->memories, memory_t, i));
    inspector_free(inspector);
}

void power_up_free(power_up_t *power_up)
{
    if (!power_up)
        return;
    g_array_unref(power_up->registers);
    g_free(power_up->starts);
    g_hash_table_unref(power_up->chosen);
    g_hash_table_unref(power_up->dismissed);
    g_free(power_up);
}

void power_up_set_board(design_t *design, const board_t *board)
{
    if (design->engine == ENGINE_GHDL)
        simulator_keep_initial_values(design, chip_of(board) != CHIP_ALTERA);
    const fast_design_t *fast = fast_design_of(design);
    if (!fast || power_up_of(fast)->chip == chip_of(board))
        return;
    power_up_of(fast)->chip = chip_of(board);
    start_rules_apply(fast->circuit, power_up_of(fast)->registers, chip_of(board),
                      power_up_of(fast)->starts);
    set_variables(fast);
}

void power_up_choose(design_t *design, const char *const *names)
{
    const fast_design_t *fast = fast_design_of(design);
    if (!fast)
        return;
    g_hash_table_remove_all(power_up_of(fast)->chosen);
    for (; names && *names; names++)
        g_hash_table_add(power_up_of(fast)->chosen, (void *)text_intern(*names));
    set_variables(fast);
}

void power_up_dismiss(design_t *design, const char *name)
{
    if (vhdl_source_of(design))
        g_hash_table_add(vhdl_source_of(design)->power_up->dismissed, (void *)text_intern(name));
}

static char *write_bits(const scalar_t *scalar, uint64_t level, uint64_t released)
{
    if (text_among(scalar->type.mark, "boolean"))
        return g_strdup(level ? "true" : "false");
    const char quote = scalar->type.kind == TYPE_ENUMERATION ? '\'' : '"';
    GString *text = g_string_new(NULL);
    for (uint32_t bit = MIN(scalar->width, 64); bit-- > 0;)
        g_string_append_c(text, released >> bit & 1 ? 'Z' : "01"[level >> bit & 1]);
    g_string_prepend_c(text, quote);
    g_string_append_c(text, quote);
    return g_string_free(text, FALSE);
}

static char *write_value(const fast_design_t *fast, const scalar_t *scalar, uint64_t level,
                         uint64_t released)
{
    if (scalar->kind == SCALAR_BITS)
        return write_bits(scalar, level, released);
    char **states = g_hash_table_lookup(vhdl_of(vhdl_source_of(&fast->design)->project)->states,
                                        scalar->type.definition);
    if (states && level < g_strv_length(states))
        return g_strdup(states[level]);
    const bool is_signed = scalar->has_left && bounds_low(scalar->type.bounds) < 0;
    return g_strdup_printf("%" G_GINT64_FORMAT,
                           is_signed ? sign_extend(level, scalar->width) : (int64_t)level);
}

/* A scalar may lie in several variables. */
static const char *describe(const fast_design_t *fast, const start_t *starts, guint number,
                            bool other)
{
    const power_up_t *power_up = power_up_of(fast);
    const scalar_t *scalar = &register_at(power_up, number)->scalar;
    uint64_t level = 0, released = 0;
    for (guint i = 0; i < power_up->registers->len; i++) {
        const declared_register_t *declared = register_at(power_up, i);
        if (declared->scalar.name != scalar->name || declared->offset >= 64)
            continue;
        const uint64_t bits = (other ? starts[i].other : starts[i].value) << declared->offset;
        if (circuit_variable(fast->circuit, declared->variable)->is_release)
            released |= bits;
        else
            level |= bits;
    }
    g_autofree char *text = write_value(fast, scalar, level, released);
    return text_intern(text);
}

const char *power_up_describe(const design_t *design, guint number)
{
    const fast_design_t *fast = fast_design_of(design);
    return describe(fast, power_up_of(fast)->starts, number, false);
}

static other_start_t describe_both(const fast_design_t *fast, guint number)
{
    const power_up_t *power_up = power_up_of(fast);
    return (other_start_t){.name = text_intern(register_at(power_up, number)->scalar.name),
                           .value = describe(fast, power_up->starts, number, false),
                           .other = describe(fast, power_up->starts, number, true),
                           .reason = power_up->starts[number].reason,
                           .place = register_at(power_up, number)->place};
}

static expr_t level_of_port(const fast_design_t *fast, const char *name)
{
    const int port = name ? design_find_port(&fast->design, name) : -1;
    if (port < 0)
        return EXPR_NONE;
    return circuit_variable(fast->circuit, g_array_index(fast->probes, uint32_t, port))->self;
}

GArray *power_up_other_starts(const design_t *design, const char *reset)
{
    enum { MAX_LISTED = 256 };
    GArray *all = ARRAY_NEW(other_start_t);
    const fast_design_t *fast = fast_design_of(design);
    if (!fast)
        return all;
    const power_up_t *power_up = power_up_of(fast);
    g_autofree uint8_t *influences = circuit_influences_outputs(fast->circuit, fast->netlist);
    g_autoptr(loader_t) loader = loader_new(fast->circuit);
    g_autoptr(GHashTable) listed = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < power_up->registers->len && all->len < MAX_LISTED; i++) {
        const declared_register_t *declared = register_at(power_up, i);
        if (power_up->starts[i].other == power_up->starts[i].value ||
            !influences[declared->variable] ||
            g_hash_table_contains(power_up->dismissed, declared->scalar.name) ||
            (reset && loads_constant_when(loader, declared, level_of_port(fast, reset))) ||
            !g_hash_table_add(listed, (void *)declared->scalar.name))
            continue;
        const other_start_t start = describe_both(fast, i);
        g_array_append_val(all, start);
    }
    return all;
}

GBytes *power_up_copy_registers(const design_t *design)
{
    const fast_design_t *fast = fast_design_of(design);
    GByteArray *copy = g_byte_array_new();
    if (!fast)
        return g_byte_array_free_to_bytes(copy);
    const uint64_t *words = fast->state->words;
    for (guint i = 0; i < fast->circuit->variables->len; i++)
        if (circuit_variable(fast->circuit, i)->kind >= VARIABLE_REGISTER)
            g_byte_array_append(copy, (const guint8 *)&words[i], sizeof *words);
    const size_t *offsets = fast->plan->memory_offsets;
    g_byte_array_append(copy, (const guint8 *)words + offsets[0],
                        (guint)(offsets[fast->circuit->memories->len] - offsets[0]));
    return g_byte_array_free_to_bytes(copy);
}

bool power_up_differs_on(const design_t *design, const board_t *board, other_start_t *found)
{
    const fast_design_t *fast = fast_design_of(design);
    if (!fast)
        return false;
    const power_up_t *power_up = power_up_of(fast);
    g_autofree start_t *there = g_new(start_t, power_up->registers->len + 1);
    start_rules_apply(fast->circuit, power_up->registers, chip_of(board), there);
    for (guint i = 0; i < power_up->registers->len; i++) {
        if (there[i].value == power_up->starts[i].value)
            continue;
        *found = describe_both(fast, i);
        found->other = describe(fast, there, i, false);
        return true;
    }
    return false;
}
