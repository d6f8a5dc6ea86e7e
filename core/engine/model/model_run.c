/* Runs a C model in time. Any wiring can go instant by instant; the usual one, in which nothing
 * looks at a clock but the tap's latch, hurries from one change of the outputs to the next. */
#include "core/engine/model/model_design.h"

enum { PAD_ROUNDS = 4, LONGEST_REST = 1 << 20, EDGES_BETWEEN_LOOKS_AT_THE_JOB = 1 << 22 };

__extension__ typedef unsigned __int128 wide_t;

static sim_time_t time_of_edge(const model_design_t *self, uint64_t edge)
{
    if (self->edge_divisor == 1)
        return (sim_time_t)edge * self->edge_time;
    return (sim_time_t)((wide_t)edge * (uint64_t)self->edge_time / self->edge_divisor);
}

static uint64_t edges_until(const model_design_t *self, sim_time_t time)
{
    return (uint64_t)((((wide_t)time + 1) * self->edge_divisor - 1) / (uint64_t)self->edge_time);
}

static sim_time_t wired_period(const design_t *design, uint32_t port)
{
    for (uint32_t i = 0; i < design->wiring.clock_count; i++)
        if (design->wiring.clocks[i].pin.port == port)
            return design->wiring.clocks[i].period;
    return 0;
}

value_t model_get(design_t *design, uint32_t signal)
{
    const model_design_t *self = (model_design_t *)design;
    const model_field_t *field = &self->model->fields[signal];
    const void *state = self->block->state;
    const uint64_t mask = bit_mask(field->width);
    if (field->role == SIGNAL_IN) {
        const sim_time_t period = wired_period(design, signal);
        return (value_t){.level = period ? (uint64_t)(design->now / (period / 2)) & 1
                                         : design->inputs[signal]};
    }
    if (field->kind != FIELD_DATA)
        return (value_t){.level = (self->block->edges & 1) ^ (field->kind != FIELD_CLOCK_OUT)};
    const uint64_t level = slot_read(state, field->slot) & mask;
    if (!field->enable.size)
        return (value_t){.level = level};
    const uint64_t released = ~slot_read(state, field->enable) & mask;
    return (value_t){.level = (level & ~released) | (design->inputs[signal] & released),
                     .released = released};
}

static void settle(model_design_t *self)
{
    if (self->model->settle)
        self->model->settle(self->block->state);
}

static bool update_pads(model_design_t *self)
{
    void *state = self->block->state;
    bool changed = false;
    for (uint32_t port = 0; port < self->design.port_count; port++) {
        const model_field_t *field = &self->model->fields[port];
        if (field->role != SIGNAL_INOUT)
            continue;
        const uint64_t driven = slot_read(state, field->enable);
        const uint64_t pad =
            (slot_read(state, field->drive) & driven) | (self->design.inputs[port] & ~driven);
        changed |= pad != slot_read(state, field->slot);
        slot_write(state, field->slot, pad);
    }
    return changed;
}

/* A model reads back what it drives. */
static void settle_pads(model_design_t *self)
{
    for (int round = 0; self->has_pads && round < PAD_ROUNDS && update_pads(self); round++)
        settle(self);
}

static void copy_inputs(model_design_t *self)
{
    for (uint32_t port = 0; port < self->design.port_count; port++) {
        const model_field_t *field = &self->model->fields[port];
        const uint64_t level = self->design.inputs[port];
        if (field->role == SIGNAL_IN)
            slot_write(self->block->state, field->slot,
                       field->is_signed ? (uint64_t)sign_extend(level, field->width) : level);
    }
    update_pads(self);
}

static void tick(model_design_t *self)
{
    if (self->model->tick)
        self->model->tick(self->block->state);
    settle(self);
    settle_pads(self);
}

static bool pin_level(model_design_t *self, pin_t pin)
{
    return pin.connected && (model_get(&self->design, pin.port).level >> pin.bit & 1);
}

static void gather_pins(model_design_t *self)
{
    uint32_t pins = self->constant_pins;
    for (uint32_t i = 0; i < self->piece_count; i++) {
        const tap_piece_t *piece = &self->pieces[i];
        pins |= (uint32_t)(slot_read(self->block->state, piece->slot) >> piece->from & piece->mask)
                << piece->to;
    }
    for (uint32_t bit = 0; self->odd_pins && bit < TAP_WIDTH; bit++)
        if (self->odd_pins >> bit & 1)
            pins |= (uint32_t)pin_level(self, self->design.wiring.tap.bits[bit]) << bit;
    self->block->pins = pins;
}

/* `latch` holds the latched bits; the others are the pins'. */
static void log_word(model_design_t *self, uint32_t latch)
{
    model_block_t *block = self->block;
    const uint32_t latched = self->design.wiring.tap.latched;
    const uint32_t word = (latch & latched) | (block->pins & ~latched);
    if (word == block->word && block->word_is_logged)
        return;
    block->word = word;
    block->word_is_logged = true;
    self->log[self->log_count++] =
        (tap_change_t){.time = self->design.now, .ticks = block->ticks, .bits = word};
}

static bool watched_changed(model_design_t *self)
{
    bool changed = false;
    for (uint32_t i = 0; i < self->design.wiring.watched_count; i++) {
        const value_t value = model_get(&self->design, self->design.wiring.watched[i]);
        uint64_t *last = self->block->watched[i];
        changed |= last[0] != value.level || last[1] != value.released;
        last[0] = value.level;
        last[1] = value.released;
    }
    return changed;
}

/* Ends an instant. Returns whether the run stops there. */
static bool observe(model_design_t *self)
{
    model_block_t *block = self->block;
    const bool clock = pin_level(self, self->design.wiring.tap.clock);
    const bool rose = clock && !block->tap_clock;
    const uint32_t latch = rose ? block->pins : block->word;
    block->tap_clock = clock;
    block->ticks += rose;
    gather_pins(self);
    log_word(self, latch);
    return watched_changed(self) || self->log_count == MODEL_LOG_SIZE;
}

static bool take_inputs(model_design_t *self)
{
    model_block_t *block = self->block;
    if (self->clock_port >= 0 && !self->edge_time) {
        const bool clock = self->design.inputs[self->clock_port];
        block->edges += clock != block->clock_in;
        if (clock && !block->clock_in)
            tick(self);
        block->clock_in = clock;
    }
    copy_inputs(self);
    settle(self);
    settle_pads(self);
    return observe(self);
}

static bool run_instant(model_design_t *self, sim_time_t until)
{
    design_t *design = &self->design;
    const sim_time_t edge =
        self->edge_time ? time_of_edge(self, self->block->edges + 1) : SIM_NEVER;
    sim_time_t next = MIN(edge, until);
    for (uint32_t i = 0; i < design->wiring.clock_count; i++) {
        const sim_time_t half = design->wiring.clocks[i].period / 2;
        next = MIN(next, (design->now / half + 1) * half);
    }
    design->now = next;
    if (self->edge_time && next == edge && (++self->block->edges & 1))
        tick(self);
    return observe(self);
}

/* Moves to a later edge; no latched pin may be waiting for an edge before it. */
static void jump_to_edge(model_design_t *self, uint64_t edge)
{
    model_block_t *block = self->block;
    block->edges = edge;
    self->design.now = time_of_edge(self, edge);
    if (self->latch_parity >= 0) {
        block->ticks = (edge + (uint64_t)self->latch_parity) / 2;
        block->tap_clock = (int)(edge & 1) == self->latch_parity;
    }
}

/* Ticks `state`, and returns for how many clocks from that one on it only counts. */
static uint32_t tick_and_foresee(model_design_t *self, void *state)
{
    const model_t *model = self->model;
    const uint32_t clocks = model->clocks_to_mark(state);
    model->skip(memcpy(self->counted, state, model->state_size), 1);
    model->tick(state);
    return memcmp(self->counted, state, model->state_size) == 0 ? clocks : 0;
}

uint32_t model_idle_clocks(design_t *design)
{
    model_design_t *self = (model_design_t *)design;
    if (!self->model->skip || design->inputs_changed)
        return 0;
    return tick_and_foresee(self, memcpy(self->tried, self->block->state, self->model->state_size));
}

/* At least one tick, and at most `limit`. Returns how many. */
static uint64_t tick_on(model_design_t *self, uint64_t limit)
{
    if (!self->model->skip || limit == 1) {
        tick(self);
        return 1;
    }
    const uint32_t idle = tick_and_foresee(self, self->block->state);
    const uint64_t made = CLAMP(idle, 1, limit);
    self->model->skip(self->block->state, (uint32_t)made - 1);
    settle(self);
    settle_pads(self);
    return made;
}

static bool hurry(model_design_t *self, sim_time_t until)
{
    model_block_t *block = self->block;
    const uint32_t latched = self->latch_parity < 0 ? 0 : self->design.wiring.tap.latched;
    const uint64_t final = edges_until(self, until);
    const uint64_t last = MIN(final, block->edges + EDGES_BETWEEN_LOOKS_AT_THE_JOB);
    while (block->edges < last) {
        const bool waiting = (block->pins ^ block->word) & latched;
        const uint64_t rising = (block->edges + 1) | 1;
        const uint32_t before = block->pins;
        if (rising > last || (waiting && rising > block->edges + 1)) {
            jump_to_edge(self, block->edges + 1);
            log_word(self, self->latch_parity == 0 ? before : block->word);
        } else {
            const uint64_t made = tick_on(self, waiting ? 1 : (last - rising) / 2 + 1);
            jump_to_edge(self, rising + 2 * (made - 1));
            gather_pins(self);
            log_word(self, self->latch_parity == 1 ? before : block->word);
            if (watched_changed(self))
                return true;
        }
        if (self->log_count == MODEL_LOG_SIZE)
            return true;
    }
    if (last == final)
        self->design.now = until;
    return false;
}

bool model_run(design_t *design, sim_time_t until, bool one_step, batch_t *batch,
               problem_t **problem)
{
    model_design_t *self = (model_design_t *)design;
    self->log_count = 0;
    log_word(self, self->block->word);
    bool stop = design->inputs_changed && take_inputs(self);
    const bool hurries = self->may_hurry && !one_step;
    for (uint64_t round = 0; !stop && design->now < until; round++) {
        if (round > 0 && (hurries || round % EDGES_BETWEEN_LOOKS_AT_THE_JOB == 0) &&
            !job_may_continue(design->job, problem))
            return false;
        stop = hurries ? hurry(self, until) : run_instant(self, until) || one_step;
    }
    *batch = (batch_t){self->log, self->log_count, self->block->ticks};
    return true;
}

sim_time_t model_next_tick(design_t *design)
{
    const model_design_t *self = (model_design_t *)design;
    return self->edge_time ? time_of_edge(self, (self->block->edges + 1) | 1) : SIM_NEVER;
}

/* Only a model's clocks change between its ticks. */
void model_watch(design_t *design, sim_time_t until, const uint32_t *signals, size_t count)
{
    const model_design_t *self = (model_design_t *)design;
    bool needs_each_edge = self->edge_time == 0;
    bool sees_no_counter = count > 0;
    for (size_t i = 0; i < count; i++) {
        needs_each_edge |= self->model->fields[signals[i]].kind != FIELD_DATA;
        sees_no_counter &= signals[i] < design->port_count;
    }
    if (needs_each_edge) {
        design_step(design, until, NULL, NULL);
        return;
    }
    const uint64_t idle = sees_no_counter ? model_idle_clocks(design) : 0;
    const uint64_t edge = ((self->block->edges + 1) | 1) + 2 * (CLAMP(idle, 1, LONGEST_REST) - 1);
    const sim_time_t next = time_of_edge(self, edge);
    design_run(design, MIN(until, next), NULL, NULL);
}

void model_force(design_t *design, const char *signal, uint64_t level)
{
    model_design_t *self = (model_design_t *)design;
    const int index = design_find_signal(design, signal);
    g_assert(index >= 0);
    slot_write(self->block->state, self->model->fields[index].slot, level);
    settle(self);
}

static void plan_clock(model_design_t *self)
{
    uint32_t multiply = 1, divide = 1;
    if (self->model->clock_ratio)
        self->model->clock_ratio(self->block->state, &multiply, &divide);
    const sim_time_t period =
        self->clock_port < 0 ? 0 : wired_period(&self->design, (uint32_t)self->clock_port);
    self->edge_time = period / 2 * divide;
    self->edge_divisor = multiply;
    if (self->edge_time % multiply == 0) {
        self->edge_time /= multiply;
        self->edge_divisor = 1;
    }
}

static void plan_tap_bit(model_design_t *self, uint32_t bit)
{
    const tap_t *tap = &self->design.wiring.tap;
    const pin_t pin = tap->bits[bit];
    if (!pin.connected) {
        self->constant_pins |= tap->idle & UINT32_C(1) << bit;
        return;
    }
    const model_field_t *field = &self->model->fields[pin.port];
    self->may_hurry &= field->kind == FIELD_DATA;
    if (field->role != SIGNAL_OUT || field->kind != FIELD_DATA || field->enable.size) {
        self->odd_pins |= UINT32_C(1) << bit;
        return;
    }
    const pin_t before = bit > 0 ? tap->bits[bit - 1] : (pin_t){0};
    if (before.connected && before.port == pin.port && before.bit + 1 == pin.bit) {
        tap_piece_t *piece = &self->pieces[self->piece_count - 1];
        piece->mask = piece->mask << 1 | 1;
    } else {
        self->pieces[self->piece_count++] = (tap_piece_t){field->slot, pin.bit, bit, 1};
    }
}

static void plan_observers(model_design_t *self)
{
    const wiring_t *wiring = &self->design.wiring;
    const model_field_t *fields = self->model->fields;
    self->may_hurry = self->edge_time != 0;
    self->piece_count = self->odd_pins = self->constant_pins = 0;
    for (uint32_t bit = 0; bit < TAP_WIDTH; bit++)
        plan_tap_bit(self, bit);
    for (uint32_t i = 0; i < wiring->watched_count; i++)
        self->may_hurry &= fields[wiring->watched[i]].kind == FIELD_DATA;

    self->latch_parity = -1;
    if (!wiring->tap.clock.connected)
        return;
    const field_kind_t kind = fields[wiring->tap.clock.port].kind;
    if (kind == FIELD_DATA || (kind == FIELD_CLOCK_IN && self->model->clock_ratio))
        self->may_hurry = false;
    else
        self->latch_parity = kind != FIELD_CLOCK_OUT_INVERTED;
}

bool model_start(design_t *design, G_GNUC_UNUSED problem_t **problem)
{
    model_design_t *self = (model_design_t *)design;
    const model_t *model = self->model;
    model_block_t *block = self->block;
    memset(block, 0, self->block_size);
    for (size_t i = 0; i < model->generic_count; i++)
        slot_write(block->state, model->generics[i].slot, self->generic_values[i]);
    copy_inputs(self);
    if (model->init)
        model->init(block->state);
    settle(self);
    settle_pads(self);

    plan_clock(self);
    plan_observers(self);
    block->clock_in = self->clock_port >= 0 && design->inputs[self->clock_port];
    block->tap_clock = pin_level(self, design->wiring.tap.clock);
    gather_pins(self);
    watched_changed(self);
    return true;
}
