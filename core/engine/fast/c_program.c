/* One loop, a round at a time: the domains that have an edge load their registers; latches and
 * asynchronous resets settle; clocks made by logic may fire another round at the same instant.
 * When none does, the pins are logged and time moves to the next edge. */
#include "core/engine/fast/c_program.h"

#include <inttypes.h>

#include "core/base/large_stack.h"
#include "core/engine/fast/c_statements.h"

/* Rounds at one instant before we give up; fewer once that has happened, to keep going at all. */
enum { PATIENT_ROUNDS = 5000, HASTY_ROUNDS = 8 };

typedef struct {
    c_writer_t writer;
    circuit_t *circuit;
    const plan_t *plan;
    const activity_t *activity;
    pieces_t pieces;
} program_writer_t;

#define MASK "%#" PRIx64 "ull"

static void line(program_writer_t *program, const char *format, ...) G_GNUC_PRINTF(2, 3);
static void line(program_writer_t *program, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_string_append_vprintf(program->writer.code, format, arguments);
    va_end(arguments);
    g_string_append_c(program->writer.code, '\n');
}

static void assign(GArray *assignments, bool is_variable, uint32_t target, expr_t value)
{
    const assignment_t assignment = {is_variable, target, value};
    g_array_append_val(assignments, assignment);
}

static const edge_stream_t *stream_at(const program_writer_t *program, guint index)
{
    return &g_array_index(program->plan->streams, edge_stream_t, index);
}

static void write_types(program_writer_t *program)
{
    const slots_t *slots = &program->plan->slots;
    line(program, "typedef unsigned long long u64;\ntypedef long long i64;");
    line(program, "struct state {\nu64 v[%u];", slots->count);
    for (guint i = 0; i < program->circuit->memories->len; i++) {
        const size_t size = plan_word_size(&g_array_index(program->circuit->memories, memory_t, i));
        line(program, "__UINT%zu_TYPE__ m%u[%zu];", 8 * size, i,
             (program->plan->memory_offsets[i + 1] - program->plan->memory_offsets[i]) / size);
    }
    line(program, "};\nstatic u64 parity(u64 x)\n{\n"
                  "int half;\nfor (half = 32; half; half >>= 1) x ^= x >> half;\nreturn x & 1;\n}");
}

static void write_head(program_writer_t *program)
{
    const slots_t *slots = &program->plan->slots;
    line(program,
         "int " PROGRAM_SYMBOL "(struct state *__restrict s, i64 until, u64 *__restrict log, "
         "u64 *__restrict count)\n{");
    line(program,
         "i64 now = s->v[%u];\nu64 tap = s->v[%u], logged = *count, rounds = 0;\nint stop = 0;",
         slots->now, slots->tap);
    line(program, "u64 stale = s->v[%u], fired = 0;", slots->stale);
    for (guint i = 0; i < program->plan->streams->len; i++)
        line(program, "i64 next%u = s->v[%u];", i, slots->next_edges + i);
    for (guint i = 0; i < program->circuit->domains->len; i++)
        line(program, "u64 f%u = 0;", i);
}

static void write_group(program_writer_t *program, const group_t *group)
{
    circuit_t *circuit = program->circuit;
    const update_t *updates = (const update_t *)group->updates->data;
    bool has_one_domain = true;
    for (guint i = 0; i < group->updates->len; i++)
        has_one_domain &= updates[i].domain == updates[0].domain && !(group->bits & STALE_ALWAYS);

    g_autoptr(GArray) assignments = ARRAY_NEW(assignment_t);
    for (guint i = 0; i < group->updates->len; i++) {
        const variable_t *variable = circuit_variable(circuit, updates[i].variable);
        /* A variable's updates stand together. */
        if (i == 0 || updates[i].variable != updates[i - 1].variable)
            assign(assignments, true, updates[i].variable, variable->self);
        expr_t *value = &g_array_index(assignments, assignment_t, assignments->len - 1).value;
        const expr_t loaded =
            expr_mux(circuit->pool, variable->forced ? variable->forced : EXPR_ZERO, variable->self,
                     updates[i].value);
        const expr_t fired =
            has_one_domain ? EXPR_ONE : expr_leaf(circuit->pool, OP_FIRED, updates[i].domain, 1);
        *value = expr_mux(circuit->pool, fired, loaded, *value);
    }
    pieces_write(&program->pieces, &program->writer, circuit, assignments);
}

/* One test passes over a whole run of idle groups. */
static void write_groups(program_writer_t *program, const group_t *groups, guint count)
{
    enum { BRANCHING = 3 };
    uint64_t bits = 0;
    for (guint i = 0; i < count; i++)
        bits |= groups[i].bits;
    line(program, "if (active & " MASK ") {", bits);
    const guint share = (count + BRANCHING - 1) / BRANCHING;
    if (count == 1)
        write_group(program, groups);
    for (guint first = 0; count > 1 && first < count; first += share)
        write_groups(program, groups + first, MIN(share, count - first));
    line(program, "}");
}

static void write_memory_writes(program_writer_t *program)
{
    for (guint i = 0; i < program->circuit->writes->len; i++) {
        const memory_write_t *write = &g_array_index(program->circuit->writes, memory_write_t, i);
        const uint64_t readers = program->activity->memory_readers[write->memory] |
                                 program->activity->variable_readers[write->enable];
        line(program, "if (s->v[%u]) {\ns->v[%u] = 0;\nstale |= " MASK ";", write->enable,
             write->enable, readers);
        line(program, "if (s->v[%u] < %u) s->m%u[s->v[%u]] = s->v[%u];\n}", write->address,
             g_array_index(program->circuit->memories, memory_t, write->memory).depth,
             write->memory, write->address, write->data);
    }
}

static void write_edges(program_writer_t *program)
{
    const activity_t *activity = program->activity;
    line(program, "u64 active = stale & fired;\nstale = (stale ^ active) | " MASK ";",
         STALE_ALWAYS);
    write_groups(program, (const group_t *)activity->groups->data, activity->groups->len);
    write_memory_writes(program);
    line(program, "fired = 0;");
    for (guint i = 0; i < program->circuit->domains->len; i++)
        line(program, "f%u = 0;", i);
}

/* Opens a block that runs only when its stage is stale. */
static void begin_stage(program_writer_t *program, uint64_t bit)
{
    line(program, "if (stale & " MASK ") {\nstale &= ~" MASK ";", bit, bit);
}

static void write_firing(program_writer_t *program, uint32_t domain)
{
    line(program, "f%u = 1;\nfired |= " MASK ";", domain, program->activity->domain_bits[domain]);
}

/* Goes round again if `cause` is not 0, unless this instant has had too many rounds. */
static void write_retry(program_writer_t *program, const char *cause)
{
    const uint32_t unsettled = program->plan->slots.unsettled;
    line(program, "if (%s) {\nif (++rounds < (s->v[%u] ? %d : %d)) continue;\ns->v[%u] = %s;\n}",
         cause, unsettled, HASTY_ROUNDS, PATIENT_ROUNDS, unsettled, cause);
}

static void write_levels(program_writer_t *program)
{
    g_autoptr(GArray) assignments = ARRAY_NEW(assignment_t);
    for (guint i = 0; i < program->circuit->variables->len; i++)
        if (circuit_variable(program->circuit, i)->level)
            assign(assignments, true, i, circuit_variable(program->circuit, i)->level);
    if (assignments->len == 0)
        return;
    begin_stage(program, STALE_LEVELS);
    line(program, "u64 changed = 0;");
    block_write(&program->writer, program->circuit, assignments, true);
    write_retry(program, "changed");
    line(program, "}");
}

static uint32_t first_variable_in(const circuit_t *circuit, uint32_t domain)
{
    const update_t *update = &g_array_index(circuit->updates, update_t, 0);
    while (update->domain != domain)
        update++;
    return update->variable;
}

static void write_made_clocks(program_writer_t *program)
{
    g_autoptr(GArray) clocks = ARRAY_NEW(assignment_t);
    for (guint i = 0; i < program->circuit->domains->len; i++) {
        const expr_t clock = g_array_index(program->circuit->domains, expr_t, i);
        bool inverted = false;
        if (program->plan->by_level ||
            plan_find_clock(program->plan, program->circuit->pool, clock, &inverted) == PLAN_NONE)
            assign(clocks, false, i, clock);
    }
    if (clocks->len == 0)
        return;
    begin_stage(program, STALE_CLOCKS);
    line(program, "u64 ticking = 0;");
    for (guint i = 0; i < clocks->len; i++)
        line(program, "u64 o%u;", g_array_index(clocks, assignment_t, i).target);
    block_write(&program->writer, program->circuit, clocks, false);
    for (guint i = 0; i < clocks->len; i++) {
        const uint32_t domain = g_array_index(clocks, assignment_t, i).target;
        const uint32_t level = program->plan->slots.clock_levels + domain;
        line(program, "if (o%u > s->v[%u]) {\nticking = %u;", domain, level,
             first_variable_in(program->circuit, domain) + 1);
        write_firing(program, domain);
        line(program, "}\ns->v[%u] = o%u;", level, domain);
    }
    write_retry(program, "ticking");
    for (guint i = 0; i < clocks->len; i++)
        line(program, "f%u = 0;", g_array_index(clocks, assignment_t, i).target);
    line(program, "fired = 0;\n}");
}

static void write_tap(program_writer_t *program)
{
    g_autoptr(GArray) word = ARRAY_NEW(assignment_t);
    assign(word, false, 0, program->plan->tap);
    begin_stage(program, STALE_TAP);
    line(program, "u64 o0;");
    block_write(&program->writer, program->circuit, word, false);
    line(program,
         "if (o0 != tap) {\nlog[2 * logged] = now;\nlog[2 * logged + 1] = tap = o0;\nstop = "
         "++logged == %d;\n}\n}",
         PROGRAM_LOG_SIZE);
}

static void write_watched(program_writer_t *program)
{
    const GArray *watched = program->plan->watched;
    g_autoptr(GArray) words = ARRAY_NEW(assignment_t);
    begin_stage(program, STALE_WATCHED);
    for (guint i = 0; i < watched->len; i++) {
        line(program, "u64 o%u;", i);
        assign(words, false, i, g_array_index(watched, expr_t, i));
    }
    block_write(&program->writer, program->circuit, words, false);
    for (guint i = 0; i < watched->len; i++) {
        const uint32_t slot = program->plan->slots.watched + i;
        line(program, "stop |= o%u != s->v[%u];\ns->v[%u] = o%u;", i, slot, slot, i);
    }
    line(program, "}");
}

static void write_alarm(program_writer_t *program)
{
    if (!program->circuit->alarm)
        return;
    const uint32_t slot = program->plan->slots.alarm;
    g_autoptr(GArray) word = ARRAY_NEW(assignment_t);
    assign(word, false, 0, program->circuit->alarm);
    line(program, "if (__builtin_expect(s->v[%u] == %d, 0)) {\nu64 o0;", slot, ALARM_ON);
    block_write(&program->writer, program->circuit, word, false);
    line(program, "if (o0) s->v[%u] = o0;\n}", slot);
}

static void write_next_edge(program_writer_t *program, guint index)
{
    const edge_stream_t *stream = stream_at(program, index);
    const timed_clock_t *clock =
        &g_array_index(program->plan->clocks, timed_clock_t, stream->clock);
    const uint64_t period = 2 * clock->schedule.numerator, parts = clock->schedule.denominator;
    const uint32_t rounding = program->plan->slots.roundings + index;
    line(program, "if (next%u == now) {\nnext%u += %" PRIu64 ";", index, index, period / parts);
    if (period % parts)
        line(program,
             "if ((s->v[%u] += %" PRIu64 ") >= %" PRIu64 ") {\ns->v[%u] -= %" PRIu64
             ";\nnext%u++;\n}",
             rounding, period % parts, parts, rounding, parts, index);
    if (stream->domain == PLAN_NONE) {
        line(program, "s->v[%u] %s(1ull << %u);\nstale |= " MASK ";\n}", clock->variable,
             stream->falling ? "&= ~" : "|= ", clock->bit,
             program->activity->variable_readers[clock->variable]);
        return;
    }
    write_firing(program, (uint32_t)stream->domain);
    if (program->activity->domain_is_closed[stream->domain]) /* it sleeps until an input changes */
        line(program, "if (!(stale & " MASK ")) next%u = %" PRId64 ";",
             program->activity->domain_bits[stream->domain], index, SIM_NEVER);
    line(program, "}");
}

static void write_time_step(program_writer_t *program)
{
    line(program, "now = %" PRId64 ";", SIM_NEVER);
    for (guint i = 0; i < program->plan->streams->len; i++)
        line(program, "if (next%u < now) now = next%u;", i, i);
    line(program, "if (now > until) {\nnow = until;\nbreak;\n}");
    for (guint i = 0; i < program->plan->streams->len; i++)
        write_next_edge(program, i);
}

static void write_all(void *context)
{
    program_writer_t *program = context;
    const slots_t *slots = &program->plan->slots;
    write_types(program);
    const gssize before_head = (gssize)program->writer.code->len;
    write_head(program);
    line(program, "for (;;) {");
    write_edges(program);
    write_levels(program);
    write_made_clocks(program);
    write_tap(program);
    write_watched(program);
    write_alarm(program);
    line(program, "if (stop) break;\nrounds = 0;");
    write_time_step(program);
    line(program, "}\ns->v[%u] = now;\ns->v[%u] = tap;\ns->v[%u] = stale;\n*count = logged;",
         slots->now, slots->tap, slots->stale);
    for (guint i = 0; i < program->plan->streams->len; i++)
        line(program, "s->v[%u] = next%u;", slots->next_edges + i, i);
    line(program, "return stop;\n}");
    g_string_insert(program->writer.code, before_head, program->pieces.functions->str);
}

char *program_write(circuit_t *circuit, const plan_t *plan, const activity_t *activity,
                    program_size_t *size, problem_t **problem)
{
    program_writer_t program = {{.code = g_string_new(NULL), .readers = activity->variable_readers},
                                circuit,
                                plan,
                                activity,
                                pieces_new(activity->work)};
    const bool written = stack_run_deep(write_all, &program, problem);
    *size = (program_size_t){program.writer.values + program.pieces.values,
                             MAX(program.writer.values, program.pieces.most_values)};
    g_string_free(program.pieces.functions, TRUE);
    return g_string_free(program.writer.code, !written);
}
