/* Which signal or memory of the netlist each object in the simulator is. */
#include "core/vhdl/confirm/confirm_stages.h"

#include <string.h>

#include "core/vhdl/mend/mend.h"
#include "core/vhdl/simulator/state_access.h"

enum { MAX_WIRES = 32 };

/* A named gate of the netlist. */
typedef struct {
    const gate_t *gate;
    uint32_t first_word; /* the covered design's signal; for a memory, its first lane */
    bool is_claimed;
} named_t;

typedef struct {
    guint object;
    GPtrArray *parts; /* named_t, from the lowest bits; a record port has one for each field */
    bool keeps_initial_value;
    bool starts_at_left;   /* of a memory: its first word is the array's leftmost element */
    GString *in_simulator; /* of a large one: the bits that it is known to hold there, or NULL */
} match_t;

struct pairing {
    fast_design_t *fast;
    design_t *simulator;
    GPtrArray *named;    /* named_t, in the netlist's order */
    GHashTable *by_path; /* from a path to an array of them */
    GArray *matches;     /* match_t, of those that are loaded */
    GHashTable *loaded;  /* gate_t */
    GHashTable *stored;  /* the named gates that are registers, to whether a level can reset them */
    int64_t compared_bits;
};

/* The named gates that wires alone bring the gate's value to. */
static void collect_names(const gate_t *gate, int depth, GPtrArray *gates)
{
    if (gate->name)
        g_ptr_array_add(gates, (void *)gate);
    const net_t *net = gate->kind == GATE_MEMORY_SYNC_READ ? gate->outputs[1] : gate->outputs[0];
    for (const GSList *link = net->readers; link && depth < MAX_WIRES; link = link->next) {
        const gate_t *reader = link->data;
        if (reader->kind <= GATE_EXTRACT)
            collect_names(reader, depth + 1, gates);
    }
}

static GPtrArray *names_of(const variable_t *variable)
{
    GPtrArray *gates = g_ptr_array_new();
    collect_names(variable->gate, 0, gates);
    if (variable->signal)
        g_ptr_array_add(gates, (void *)variable->signal);
    return gates;
}

static const char *last_name(const char *path)
{
    const char *dot = strrchr(path, '.');
    return dot ? dot + 1 : path;
}

GHashTable *pairing_latch_names(const fast_design_t *fast)
{
    GHashTable *names = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < fast->circuit->variables->len; i++) {
        const variable_t *variable = circuit_variable(fast->circuit, i);
        if (variable->kind != VARIABLE_FEEDBACK)
            continue;
        g_autoptr(GPtrArray) gates = names_of(variable);
        for (guint j = 0; j < gates->len; j++)
            g_hash_table_add(names,
                             (void *)text_key(last_name(((const gate_t *)gates->pdata[j])->name)));
    }
    return names;
}

const gate_t *pairing_gate(const fast_design_t *covered, uint32_t signal)
{
    const uint32_t probe = g_array_index(covered->probes, uint32_t, signal);
    return g_array_index(covered->circuit->probes, probe_t, probe).gate;
}

static void file_under(pairing_t *pairing, const char *path, named_t *named)
{
    GPtrArray *list = g_hash_table_lookup(pairing->by_path, path);
    if (!list) {
        list = g_ptr_array_new();
        g_hash_table_insert(pairing->by_path, g_strdup(path), list);
    }
    g_ptr_array_add(list, named);
}

/* It is also filed as each thing that it may stand for: a record port, of which it is a field; a
 * variable of a process that has a number for a name; a signal that a mend has widened. */
static void add_named(pairing_t *pairing, const gate_t *gate, uint32_t first_word)
{
    named_t *named = g_new(named_t, 1);
    *named = (named_t){.gate = gate, .first_word = first_word};
    g_ptr_array_add(pairing->named, named);
    g_autofree char *whole = g_strconcat(gate->instance->path, gate->name, NULL);
    g_autoptr(GString) path = g_string_ascii_down(g_string_new(whole));
    const gssize name = last_name(path->str) - path->str;
    if (g_str_has_prefix(path->str + name, MEND_PREFIX))
        g_string_erase(path, name, strlen(MEND_PREFIX));
    file_under(pairing, path->str, named);
    if (gate->kind == GATE_PORT && strchr(gate->name, '.')) {
        g_string_truncate(path, strlen(gate->instance->path) + strcspn(gate->name, "."));
        file_under(pairing, path->str, named);
        return;
    }
    gssize number = name - 1;
    while (number > 0 && g_ascii_isdigit(path->str[number - 1]))
        number--;
    if (number > 0 && number < name - 1 && path->str[number - 1] == '.')
        file_under(pairing, g_string_erase(path, number, name - number)->str, named);
}

static void list_named(pairing_t *pairing)
{
    const design_t *design = &pairing->fast->design;
    const circuit_t *circuit = pairing->fast->circuit;
    for (uint32_t i = design->port_count; i < design->signal_count; i++) {
        const gate_t *gate = pairing_gate(pairing->fast, i);
        if (i == design->port_count || gate != pairing_gate(pairing->fast, i - 1))
            add_named(pairing, gate, i);
    }
    for (guint i = 0; i < circuit->memories->len; i++) {
        const memory_t *memory = &g_array_index(circuit->memories, memory_t, i);
        if (memory->gate && memory->gate->name && memory->offset == 0)
            add_named(pairing, memory->gate, i);
    }
}

static const circuit_t *circuit_without_marks(const pairing_t *pairing)
{
    return fast_design_of(pairing->fast->original)->circuit;
}

static bool is_register(const variable_t *variable)
{
    return (variable->kind == VARIABLE_REGISTER || variable->kind == VARIABLE_FEEDBACK) &&
           variable->gate->kind != GATE_MEMORY_WRITE;
}

static void list_stored(pairing_t *pairing)
{
    const circuit_t *circuit = circuit_without_marks(pairing);
    for (guint i = 0; i < circuit->variables->len; i++) {
        const variable_t *variable = circuit_variable(circuit, i);
        if (!is_register(variable))
            continue;
        g_autoptr(GPtrArray) gates = names_of(variable);
        const bool has_reset = variable->kind == VARIABLE_REGISTER && variable->level;
        for (guint j = 0; j < gates->len; j++)
            if (has_reset || !g_hash_table_contains(pairing->stored, gates->pdata[j]))
                g_hash_table_insert(pairing->stored, gates->pdata[j], GINT_TO_POINTER(has_reset));
    }
}

static uint32_t width_of(const named_t *named)
{
    const bool has_pad = g_str_has_prefix(last_name(named->gate->name), MEND_PREFIX);
    return named->gate->outputs[0]->width - (has_pad ? 1 : 0);
}

static GPtrArray *find_parts(pairing_t *pairing, const simulated_object_t *object)
{
    const GPtrArray *candidates = g_hash_table_lookup(pairing->by_path, object->path);
    g_autoptr(GPtrArray) parts = g_ptr_array_new();
    uint32_t width = 0;
    for (guint i = 0; candidates && i < candidates->len && width < object->width; i++) {
        named_t *named = candidates->pdata[i];
        const gate_t *gate = named->gate;
        const bool is_field = gate->kind == GATE_PORT && strchr(gate->name, '.');
        const bool is_elsewhere =
            object->is_variable &&
            (gate->kind == GATE_PORT || gate->location.line < object->first_line ||
             gate->location.line > object->last_line);
        if (named->is_claimed || is_elsewhere ||
            (!is_field && (width > 0 || width_of(named) != object->width)))
            continue;
        g_ptr_array_add(parts, named);
        width += width_of(named);
    }
    if (width != object->width || width == 0)
        return NULL;
    for (guint i = 0; i < parts->len; i++)
        ((named_t *)parts->pdata[i])->is_claimed = true;
    return g_steal_pointer(&parts);
}

static void add_pairs(pairing_t *pairing, comparer_t *comparer, const simulated_object_t *object,
                      const named_t *named)
{
    const gate_t *gate = named->gate;
    if (object->first_word < 0 || gate->kind != GATE_SIGNAL || width_of(named) != object->width)
        return;
    /* Between its uses, a variable that stores nothing has no value worth comparing. */
    if (object->is_variable && !g_hash_table_contains(pairing->stored, gate))
        return;
    for (uint32_t word = 0; 64 * word < object->width; word++)
        comparer_add_pair(comparer, named->first_word + word, (uint32_t)object->first_word + word);
}

static void match_object(pairing_t *pairing, comparer_t *comparer, guint index)
{
    const simulated_object_t *object =
        &g_array_index(state_objects(pairing->simulator), simulated_object_t, index);
    if (object->first_word >= 0)
        pairing->compared_bits += object->width;
    g_autoptr(GPtrArray) parts = find_parts(pairing, object);
    if (!parts)
        return;
    add_pairs(pairing, comparer, object, parts->pdata[0]);
    if (!object->can_be_loaded)
        return;
    match_t match = {.object = index,
                     .keeps_initial_value = object->has_firm_initial_value,
                     .starts_at_left = object->is_ascending};
    for (guint i = 0; i < parts->len; i++) {
        const gate_t *gate = ((const named_t *)parts->pdata[i])->gate;
        g_hash_table_add(pairing->loaded, (void *)gate);
        if (g_hash_table_lookup(pairing->stored, gate))
            match.keeps_initial_value = false; /* its reset may overrule that */
    }
    match.parts = g_steal_pointer(&parts);
    g_array_append_val(pairing->matches, match);
}

static void match_clear(void *data)
{
    match_t *match = data;
    g_ptr_array_unref(match->parts);
    if (match->in_simulator)
        g_string_free(match->in_simulator, TRUE);
}

pairing_t *pairing_new(comparer_t *comparer)
{
    pairing_t *pairing = g_new(pairing_t, 1);
    *pairing = (pairing_t){.fast = fast_design_of(comparer->first),
                           .simulator = comparer->second,
                           .named = g_ptr_array_new_with_free_func(g_free),
                           .by_path = g_hash_table_new_full(g_str_hash, g_str_equal, g_free,
                                                            (GDestroyNotify)g_ptr_array_unref),
                           .matches = ARRAY_NEW_CLEARED_BY(match_t, match_clear),
                           .loaded = g_hash_table_new(NULL, NULL),
                           .stored = g_hash_table_new(NULL, NULL)};
    list_named(pairing);
    list_stored(pairing);
    /* Variables first: one may have a signal's name, and is told from it by its line. */
    const GArray *objects = state_objects(pairing->simulator);
    for (guint i = 0; i < objects->len; i++)
        if (g_array_index(objects, simulated_object_t, i).is_variable)
            match_object(pairing, comparer, i);
    for (guint i = 0; i < objects->len; i++)
        if (!g_array_index(objects, simulated_object_t, i).is_variable)
            match_object(pairing, comparer, i);
    return pairing;
}

void pairing_free(pairing_t *pairing)
{
    if (!pairing)
        return;
    g_array_unref(pairing->matches);
    g_hash_table_unref(pairing->by_path);
    g_hash_table_unref(pairing->loaded);
    g_hash_table_unref(pairing->stored);
    g_ptr_array_unref(pairing->named);
    g_free(pairing);
}

/* Whether the rest of its name is that of an object in the source. */
static bool is_widened(const pairing_t *pairing, const gate_t *signal)
{
    const char *name = last_name(signal->name) + strlen(MEND_PREFIX);
    const GArray *objects = state_objects(pairing->simulator);
    for (guint i = 0; i < objects->len; i++)
        if (g_ascii_strcasecmp(last_name(g_array_index(objects, simulated_object_t, i).path),
                               name) == 0)
            return true;
    return false;
}

/* One with no name, or with a mend's, stands for a target of the process that it was made for. */
static bool is_loaded(const pairing_t *pairing, const variable_t *variable)
{
    if (!variable->signal)
        return true;
    g_autoptr(GPtrArray) gates = names_of(variable);
    for (guint i = 0; i < gates->len; i++)
        if (g_hash_table_contains(pairing->loaded, gates->pdata[i]))
            return true;
    return g_str_has_prefix(last_name(variable->signal->name), MEND_PREFIX) &&
           !is_widened(pairing, variable->signal);
}

const gate_t *pairing_find_unloadable(const pairing_t *pairing)
{
    const circuit_t *circuit = circuit_without_marks(pairing);
    g_autofree uint8_t *influences = circuit_influences_outputs(circuit, pairing->fast->netlist);
    for (guint i = 0; i < circuit->variables->len; i++) {
        const variable_t *variable = circuit_variable(circuit, i);
        if (influences[i] && is_register(variable) && !is_loaded(pairing, variable))
            return variable->signal;
    }
    for (guint i = 0; i < circuit->writes->len; i++) {
        const uint32_t lane = g_array_index(circuit->writes, memory_write_t, i).memory;
        const gate_t *memory = g_array_index(circuit->memories, memory_t, lane).gate;
        if (!g_hash_table_contains(pairing->loaded, memory))
            return memory;
    }
    /* The simulator measures a PLL's input, and another PLL's period may be no whole number. */
    for (guint i = 0; i < circuit->plls->len; i++) {
        const pll_output_t *pll = &g_array_index(circuit->plls, pll_output_t, i);
        const expr_node_t *reference = expr_node(circuit->pool, pll->reference);
        if (influences[pll->variable] && reference->op == OP_VARIABLE &&
            circuit_variable(circuit, reference->value)->kind == VARIABLE_PLL)
            return pll->gate;
    }
    return NULL;
}

static void append_bits(GString *bits, value_t value, uint32_t width)
{
    for (uint32_t bit = width; bit-- > 0;) {
        const bool is_released = value.released >> bit & 1;
        g_string_append_c(bits, is_released ? 'Z' : "01"[value.level >> bit & 1]);
    }
}

static void append_signal(const pairing_t *pairing, const named_t *named, GString *bits)
{
    const uint32_t width = width_of(named);
    for (uint32_t word = (width + 63) / 64; word-- > 0;)
        append_bits(bits, design_get(&pairing->fast->design, named->first_word + word),
                    MIN(64, width - 64 * word));
}

static void append_memory(const pairing_t *pairing, const named_t *named, bool starts_at_left,
                          GString *bits)
{
    const fast_design_t *fast = pairing->fast;
    const memory_t *lanes = &g_array_index(fast->circuit->memories, memory_t, named->first_word);
    const uint32_t depth = lanes[0].depth, lane_count = (width_of(named) / depth + 63) / 64;
    for (uint32_t i = 0; i < depth; i++) {
        const uint32_t address = starts_at_left ? i : depth - 1 - i;
        for (uint32_t lane = lane_count; lane-- > 0;) {
            const value_t value = {.level = plan_read_memory(fast->plan, fast->circuit,
                                                             fast->state->words,
                                                             named->first_word + lane, address)};
            append_bits(bits, value, lanes[lane].width);
        }
    }
}

static const simulated_object_t *object_of(const pairing_t *pairing, const match_t *match)
{
    return &g_array_index(state_objects(pairing->simulator), simulated_object_t, match->object);
}

static GString *bits_of(const pairing_t *pairing, const match_t *match)
{
    GString *bits = g_string_new(NULL);
    for (guint i = match->parts->len; i-- > 0;) {
        const named_t *named = match->parts->pdata[i];
        if (named->gate->kind == GATE_MEMORY)
            append_memory(pairing, named, match->starts_at_left, bits);
        else
            append_signal(pairing, named, bits);
    }
    return bits;
}

int64_t pairing_give_state(pairing_t *pairing, bool is_power_up)
{
    int64_t given = 0;
    for (guint i = 0; i < pairing->matches->len; i++) {
        const match_t *match = &g_array_index(pairing->matches, match_t, i);
        if (is_power_up && match->keeps_initial_value)
            continue;
        g_autoptr(GString) bits = bits_of(pairing, match);
        if (match->in_simulator && g_string_equal(bits, match->in_simulator))
            continue;
        state_give(pairing->simulator, match->object, bits->str);
        given += (int64_t)bits->len;
    }
    return given;
}

void pairing_forget(pairing_t *pairing)
{
    for (guint i = 0; i < pairing->matches->len; i++) {
        match_t *match = &g_array_index(pairing->matches, match_t, i);
        if (match->in_simulator)
            g_string_free(g_steal_pointer(&match->in_simulator), TRUE);
    }
}

void pairing_note_equal(pairing_t *pairing)
{
    pairing_forget(pairing);
    for (guint i = 0; i < pairing->matches->len; i++) {
        match_t *match = &g_array_index(pairing->matches, match_t, i);
        if (object_of(pairing, match)->first_word < 0)
            match->in_simulator = bits_of(pairing, match);
    }
}

int64_t pairing_compared_bits(const pairing_t *pairing)
{
    return pairing->compared_bits;
}

bool pairing_mirror_memory(pairing_t *pairing, guint number)
{
    for (guint i = 0; i < pairing->matches->len; i++) {
        match_t *match = &g_array_index(pairing->matches, match_t, i);
        if (((const named_t *)match->parts->pdata[0])->gate->kind != GATE_MEMORY || number-- > 0)
            continue;
        match->starts_at_left = !match->starts_at_left;
        pairing_forget(pairing);
        return true;
    }
    return false;
}

bool pairing_is_register(const pairing_t *pairing, uint32_t signal)
{
    return signal >= pairing->fast->design.port_count &&
           g_hash_table_contains(pairing->stored, pairing_gate(pairing->fast, signal));
}
