/* Memories. A word of over 64 bits is kept in lanes, each a memory of its own in the circuit. */
#include "core/engine/fast/lower/lowering.h"

typedef struct {
    uint32_t first_lane, word_width;
} lanes_t;

typedef struct {
    const gate_t *port;
    const lanes_t *lanes;
} waiting_write_t;

static void queue_writes(lowering_t *lowering, const gate_t *memory, const lanes_t *lanes)
{
    g_autoptr(GPtrArray) ports = netlist_memory_writes(memory);
    for (guint i = 0; i < ports->len; i++) {
        waiting_write_t *write = g_new(waiting_write_t, 1);
        *write = (waiting_write_t){ports->pdata[i], lanes};
        g_queue_push_tail(&lowering->writes, write);
    }
}

static uint64_t *read_contents(lowering_t *lowering, const gate_t *gate, const memory_t *memory,
                               uint32_t word_width, uint32_t offset)
{
    const net_t *contents = gate_input(gate, 1);
    if (!contents)
        return NULL;
    if (contents->driver->kind == GATE_SIGNAL && gate_input(contents->driver, 1))
        contents = contents->driver->inputs[1];
    uint64_t *words = g_new(uint64_t, memory->depth);
    for (uint32_t i = 0; i < memory->depth; i++) {
        const slice_t word = {
            .net = contents, .offset = i * word_width + offset, .width = memory->width};
        if (!expr_is_constant(lowering->pool, lower_slice(lowering, word), &words[i]))
            lower_refuse(lowering, gate, "a memory whose contents are not constant");
    }
    return words;
}

static const lanes_t *lanes_of(lowering_t *lowering, const gate_t *gate, uint32_t word_width)
{
    lanes_t *lanes = g_hash_table_lookup(lowering->memories, gate);
    if (lanes)
        return lanes;
    lanes = g_new(lanes_t, 1);
    *lanes = (lanes_t){lowering->circuit->memories->len, word_width};
    g_hash_table_insert(lowering->memories, (void *)gate, lanes);
    for (uint32_t offset = 0; offset < word_width; offset += 64) {
        memory_t memory = {.width = MIN(64, word_width - offset),
                           .depth = gate->outputs[0]->width / word_width,
                           .gate = gate,
                           .offset = offset};
        memory.contents = read_contents(lowering, gate, &memory, word_width, offset);
        g_array_append_val(lowering->circuit->memories, memory);
    }
    queue_writes(lowering, gate, lanes);
    return lanes;
}

static expr_t write_enable(lowering_t *lowering, const gate_t *write, expr_t edge)
{
    return write->inputs[3] ? lower_level(lowering, write->inputs[3], edge) : EXPR_ONE;
}

expr_t lower_memory_read(lowering_t *lowering, slice_t piece)
{
    expr_pool_t *pool = lowering->pool;
    const gate_t *port = piece.net->driver;
    g_autoptr(GPtrArray) way = netlist_way_to_memory(lowering->netlist, port);
    const lanes_t *lanes =
        way ? lanes_of(lowering, way->pdata[way->len - 1], piece.net->width) : NULL;
    if (!lanes || lanes->word_width != piece.net->width)
        return lower_refuse(lowering, port, "a memory that is read in words of several widths");
    const expr_t address = lower_level(lowering, port->inputs[1], piece.edge);
    expr_t word = expr_read(pool, lanes->first_lane + piece.offset / 64, piece.width, address);

    /* A variable that is read after a write in the same process has the new value already. */
    for (guint i = piece.edge ? way->len : 0; i-- > 0;) {
        const gate_t *write = way->pdata[i];
        if (write->kind != GATE_MEMORY_WRITE ||
            lower_clock(lowering, write, write->inputs[2]) != piece.edge)
            continue;
        const expr_t same =
            expr_op(pool, OP_EQ, address, lower_level(lowering, write->inputs[1], piece.edge));
        const expr_t hit = expr_op(pool, OP_AND, write_enable(lowering, write, piece.edge), same);
        word = expr_mux(pool, hit, lower_slice(lowering, slice_of_input(piece, write, 4)), word);
    }
    return word;
}

static uint32_t add_loaded_variable(lowering_t *lowering, const gate_t *port, expr_t clock,
                                    expr_t enable, expr_t value)
{
    const uint32_t width = g_bit_storage(expr_node(lowering->pool, value)->bits);
    const uint32_t number = circuit_add_variable(lowering->circuit, VARIABLE_REGISTER, width, port);
    const expr_t self = circuit_variable(lowering->circuit, number)->self;
    lower_add_update(lowering, number, clock, expr_mux(lowering->pool, enable, value, self));
    return number;
}

void lower_next_write(lowering_t *lowering)
{
    g_autofree waiting_write_t *waiting = g_queue_pop_head(&lowering->writes);
    const gate_t *port = waiting->port;
    const lanes_t *lanes = waiting->lanes;
    if (!port->inputs[4] || port->inputs[4]->width != lanes->word_width) {
        lower_refuse(lowering, port, "a memory that is written in words of several widths");
        return;
    }
    const expr_t clock = lower_clock(lowering, port, port->inputs[2]);
    const expr_t enable = write_enable(lowering, port, clock);
    const expr_t address = lower_level(lowering, port->inputs[1], clock);
    for (uint32_t offset = 0; offset < lanes->word_width; offset += 64) {
        const expr_t data =
            lower_slice(lowering, (slice_t){port->inputs[4], offset, 64, false, clock});
        memory_write_t write = {.memory = lanes->first_lane + offset / 64};
        write.enable = add_loaded_variable(lowering, port, clock, enable, EXPR_ONE);
        write.address = add_loaded_variable(lowering, port, clock, enable, address);
        write.data = add_loaded_variable(lowering, port, clock, enable, data);
        g_array_append_val(lowering->circuit->writes, write);
    }
}
