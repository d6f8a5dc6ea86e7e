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
} author_t;

#define MASK "%#" PRIx64 "ull"

static void line(author_t *author, const char *format, ...) G_GNUC_PRINTF(2, 3);
static void line(author_t *author, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_string_append_vprintf(author->writer.code, format, arguments);
    va_end(arguments);
    g_string_append_c(author->writer.code, '\n');
}

static void assign(GArray *assignments, bool is_variable, uint32_t target, expr_t value)
{
    const assignment_t assignment = {is_variable, target, value};
    g_array_append_val(assignments, assignment);
}

static const edge_stream_t *stream_at(const author_t *author, guint index)
{
    return &g_array_index(author->plan->streams, edge_stream_t, index);
}

static void write_types(author_t *author)
{
    const slots_t *slots = &author->plan->slots;
    line(author, "typedef unsigned long long u64;\ntypedef long long i64;");
    line(author, "struct state {\nu64 v[%u];", slots->count);
    for (guint i = 0; i < author->circuit->memories->len; i++) {
        const size_t size = plan_word_size(&g_array_index(author->circuit->memories, memory_t, i));
        line(author, "__UINT%zu_TYPE__ m%u[%zu];", 8 * size, i,
             (author->plan->memory_offsets[i + 1] - author->plan->memory_offsets[i]) / size);
    }
    line(author, "};\nstatic u64 parity(u64 x)\n{\n"
                 "int half;\nfor (half = 32; half; half >>= 1) x ^= x >> half;\nreturn x & 1;\n}");
}

static void write_head(author_t *author)
{
    const slots_t *slots = &author->plan->slots;
    line(author,
         "int " PROGRAM_SYMBOL "(struct state *__restrict s, i64 until, u64 *__restrict log, "
         "u64 *__restrict count)\n{");
    line(author,
         "i64 now = s->v[%u];\nu64 tap = s->v[%u], logged = *count, rounds = 0;\nint stop = 0;",
         slots->now, slots->tap);
    line(author, "u64 stale = s->v[%u], fired = 0;", slots->stale);
    for (guint i = 0; i < author->plan->streams->len; i++)
        line(author, "i64 next%u = s->v[%u];", i, slots->next_edges + i);
    for (guint i = 0; i < author->circuit->domains->len; i++)
        line(author, "u64 f%u = 0;", i);
}

static void write_group(author_t *author, const group_t *group)
{
    circuit_t *circuit = author->circuit;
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
    pieces_write(&author->pieces, &author->writer, circuit, assignments);
}

/* One test passes over a whole run of idle groups. */
static void write_groups(author_t *author, const group_t *groups, guint count)
{
    enum { BRANCHING = 3 };
    uint64_t bits = 0;
    for (guint i = 0; i < count; i++)
        bits |= groups[i].bits;
    line(author, "if (active & " MASK ") {", bits);
    const guint share = (count + BRANCHING - 1) / BRANCHING;
    if (count == 1)
        write_group(author, groups);
    for (guint first = 0; count > 1 && first < count; first += share)
        write_groups(author, groups + first, MIN(share, count - first));
    line(author, "}");
}

static void write_memory_writes(author_t *author)
{
    for (guint i = 0; i < author->circuit->writes->len; i++) {
        const memory_write_t *write = &g_array_index(author->circuit->writes, memory_write_t, i);
        const uint64_t readers = author->activity->memory_readers[write->memory] |
                                 author->activity->variable_readers[write->enable];
        line(author, "if (s->v[%u]) {\ns->v[%u] = 0;\nstale |= " MASK ";", write->enable,
             write->enable, readers);
        line(author, "if (s->v[%u] < %u) s->m%u[s->v[%u]] = s->v[%u];\n}", write->address,
             g_array_index(author->circuit->memories, memory_t, write->memory).depth, write->memory,
             write->address, write->data);
    }
}

static void write_edges(author_t *author)
{
    const activity_t *activity = author->activity;
    line(author, "u64 active = stale & fired;\nstale = (stale ^ active) | " MASK ";", STALE_ALWAYS);
    write_groups(author, (const group_t *)activity->groups->data, activity->groups->len);
    write_memory_writes(author);
    line(author, "fired = 0;");
    for (guint i = 0; i < author->circuit->domains->len; i++)
        line(author, "f%u = 0;", i);
}

/* Opens a block that runs only when its stage is stale. */
static void begin_stage(author_t *author, uint64_t bit)
{
    line(author, "if (stale & " MASK ") {\nstale &= ~" MASK ";", bit, bit);
}

static void write_firing(author_t *author, uint32_t domain)
{
    line(author, "f%u = 1;\nfired |= " MASK ";", domain, author->activity->domain_bits[domain]);
}

/* Goes round again if `cause` is not 0, unless this instant has had too many rounds. */
static void write_retry(author_t *author, const char *cause)
{
    const uint32_t unsettled = author->plan->slots.unsettled;
    line(author, "if (%s) {\nif (++rounds < (s->v[%u] ? %d : %d)) continue;\ns->v[%u] = %s;\n}",
         cause, unsettled, HASTY_ROUNDS, PATIENT_ROUNDS, unsettled, cause);
}

static void write_levels(author_t *author)
{
    g_autoptr(GArray) assignments = ARRAY_NEW(assignment_t);
    for (guint i = 0; i < author->circuit->variables->len; i++)
        if (circuit_variable(author->circuit, i)->level)
            assign(assignments, true, i, circuit_variable(author->circuit, i)->level);
    if (assignments->len == 0)
        return;
    begin_stage(author, STALE_LEVELS);
    line(author, "u64 changed = 0;");
    block_write(&author->writer, author->circuit, assignments, true);
    write_retry(author, "changed");
    line(author, "}");
}

static uint32_t first_variable_in(const circuit_t *circuit, uint32_t domain)
{
    const update_t *update = &g_array_index(circuit->updates, update_t, 0);
    while (update->domain != domain)
        update++;
    return update->variable;
}

static void write_made_clocks(author_t *author)
{
    g_autoptr(GArray) clocks = ARRAY_NEW(assignment_t);
    for (guint i = 0; i < author->circuit->domains->len; i++) {
        const expr_t clock = g_array_index(author->circuit->domains, expr_t, i);
        bool inverted = false;
        if (author->plan->by_level ||
            plan_find_clock(author->plan, author->circuit->pool, clock, &inverted) == PLAN_NONE)
            assign(clocks, false, i, clock);
    }
    if (clocks->len == 0)
        return;
    begin_stage(author, STALE_CLOCKS);
    line(author, "u64 ticking = 0;");
    for (guint i = 0; i < clocks->len; i++)
        line(author, "u64 o%u;", g_array_index(clocks, assignment_t, i).target);
    block_write(&author->writer, author->circuit, clocks, false);
    for (guint i = 0; i < clocks->len; i++) {
        const uint32_t domain = g_array_index(clocks, assignment_t, i).target;
        const uint32_t level = author->plan->slots.clock_levels + domain;
        line(author, "if (o%u > s->v[%u]) {\nticking = %u;", domain, level,
             first_variable_in(author->circuit, domain) + 1);
        write_firing(author, domain);
        line(author, "}\ns->v[%u] = o%u;", level, domain);
    }
    write_retry(author, "ticking");
    for (guint i = 0; i < clocks->len; i++)
        line(author, "f%u = 0;", g_array_index(clocks, assignment_t, i).target);
    line(author, "fired = 0;\n}");
}

static void write_tap(author_t *author)
{
    g_autoptr(GArray) word = ARRAY_NEW(assignment_t);
    assign(word, false, 0, author->plan->tap);
    begin_stage(author, STALE_TAP);
    line(author, "u64 o0;");
    block_write(&author->writer, author->circuit, word, false);
    line(author,
         "if (o0 != tap) {\nlog[2 * logged] = now;\nlog[2 * logged + 1] = tap = o0;\nstop = "
         "++logged == %d;\n}\n}",
         PROGRAM_LOG_SIZE);
}

static void write_watched(author_t *author)
{
    const GArray *watched = author->plan->watched;
    g_autoptr(GArray) words = ARRAY_NEW(assignment_t);
    begin_stage(author, STALE_WATCHED);
    for (guint i = 0; i < watched->len; i++) {
        line(author, "u64 o%u;", i);
        assign(words, false, i, g_array_index(watched, expr_t, i));
    }
    block_write(&author->writer, author->circuit, words, false);
    for (guint i = 0; i < watched->len; i++) {
        const uint32_t slot = author->plan->slots.watched + i;
        line(author, "stop |= o%u != s->v[%u];\ns->v[%u] = o%u;", i, slot, slot, i);
    }
    line(author, "}");
}

static void write_alarm(author_t *author)
{
    if (!author->circuit->alarm)
        return;
    const uint32_t slot = author->plan->slots.alarm;
    g_autoptr(GArray) word = ARRAY_NEW(assignment_t);
    assign(word, false, 0, author->circuit->alarm);
    line(author, "if (__builtin_expect(s->v[%u] == %d, 0)) {\nu64 o0;", slot, ALARM_ON);
    block_write(&author->writer, author->circuit, word, false);
    line(author, "if (o0) s->v[%u] = o0;\n}", slot);
}

static void write_next_edge(author_t *author, guint index)
{
    const edge_stream_t *stream = stream_at(author, index);
    const timed_clock_t *clock = &g_array_index(author->plan->clocks, timed_clock_t, stream->clock);
    const uint64_t period = 2 * clock->schedule.numerator, parts = clock->schedule.denominator;
    const uint32_t rounding = author->plan->slots.roundings + index;
    line(author, "if (next%u == now) {\nnext%u += %" PRIu64 ";", index, index, period / parts);
    if (period % parts)
        line(author,
             "if ((s->v[%u] += %" PRIu64 ") >= %" PRIu64 ") {\ns->v[%u] -= %" PRIu64
             ";\nnext%u++;\n}",
             rounding, period % parts, parts, rounding, parts, index);
    if (stream->domain == PLAN_NONE) {
        line(author, "s->v[%u] %s(1ull << %u);\nstale |= " MASK ";\n}", clock->variable,
             stream->falling ? "&= ~" : "|= ", clock->bit,
             author->activity->variable_readers[clock->variable]);
        return;
    }
    write_firing(author, (uint32_t)stream->domain);
    if (author->activity->domain_is_closed[stream->domain]) /* it sleeps until an input changes */
        line(author, "if (!(stale & " MASK ")) next%u = %" PRId64 ";",
             author->activity->domain_bits[stream->domain], index, SIM_NEVER);
    line(author, "}");
}

static void write_time_step(author_t *author)
{
    line(author, "now = %" PRId64 ";", SIM_NEVER);
    for (guint i = 0; i < author->plan->streams->len; i++)
        line(author, "if (next%u < now) now = next%u;", i, i);
    line(author, "if (now > until) {\nnow = until;\nbreak;\n}");
    for (guint i = 0; i < author->plan->streams->len; i++)
        write_next_edge(author, i);
}

static void write_all(void *context)
{
    author_t *author = context;
    const slots_t *slots = &author->plan->slots;
    write_types(author);
    const gssize before_head = (gssize)author->writer.code->len;
    write_head(author);
    line(author, "for (;;) {");
    write_edges(author);
    write_levels(author);
    write_made_clocks(author);
    write_tap(author);
    write_watched(author);
    write_alarm(author);
    line(author, "if (stop) break;\nrounds = 0;");
    write_time_step(author);
    line(author, "}\ns->v[%u] = now;\ns->v[%u] = tap;\ns->v[%u] = stale;\n*count = logged;",
         slots->now, slots->tap, slots->stale);
    for (guint i = 0; i < author->plan->streams->len; i++)
        line(author, "s->v[%u] = next%u;", slots->next_edges + i, i);
    line(author, "return stop;\n}");
    g_string_insert(author->writer.code, before_head, author->pieces.functions->str);
}

char *program_write(circuit_t *circuit, const plan_t *plan, const activity_t *activity,
                    program_size_t *size, problem_t **problem)
{
    author_t author = {{.code = g_string_new(NULL), .readers = activity->variable_readers},
                       circuit,
                       plan,
                       activity,
                       pieces_new(activity->work)};
    const bool written = stack_run_deep(write_all, &author, problem);
    *size = (program_size_t){author.writer.values + author.pieces.values,
                             MAX(author.writer.values, author.pieces.most_values)};
    g_string_free(author.pieces.functions, TRUE);
    return g_string_free(author.writer.code, !written);
}
