#include "core/engine/fast/coverage_copy.h"

#include <string.h>

enum { MAX_POINTS = 3000, MAX_MEASURED_WIDTH = 32 };

/* A register of our own, which grows each time that there is news. */
typedef struct {
    uint32_t variable;
    bool is_branch;
    uint64_t told, highest;
} mark_t;

struct covered {
    fast_design_t *copy;
    GArray *marks; /* mark_t */
    uint64_t told_sum;
    bool has_all_branches;
};

static const fast_design_t *original_of(const covered_t *covered)
{
    return fast_design_of(covered->copy->original);
}

typedef struct {
    circuit_t *circuit;
    const plan_t *plan; /* of the circuit without marks */
    expr_walk_t *walk;
    expr_t *timed_clocks; /* for each variable: the timed clock that loads it, or EXPR_NONE */
    expr_t any_timed_clock;
    GArray *marks;
} marker_t;

static void find_timed_clocks(marker_t *marker)
{
    const circuit_t *circuit = marker->circuit;
    for (guint i = 0; i < circuit->updates->len; i++) {
        const update_t *update = &g_array_index(circuit->updates, update_t, i);
        const expr_t clock = g_array_index(circuit->domains, expr_t, update->domain);
        bool inverted = false;
        if (plan_find_clock(marker->plan, circuit->pool, clock, &inverted) != PLAN_NONE)
            marker->timed_clocks[update->variable] = marker->any_timed_clock = clock;
    }
}

static bool walk_reads_timed_clock(const marker_t *marker)
{
    for (guint i = 0; i < marker->plan->clocks->len; i++) {
        const uint32_t variable = g_array_index(marker->plan->clocks, timed_clock_t, i).variable;
        if (marker->walk->has[circuit_variable(marker->circuit, variable)->self])
            return true;
    }
    return false;
}

/* Logic without a clock is looked at on the clock of what it reads, where that is one clock. It
 * then costs nothing while it is idle, and does not keep the design from coasting. */
static expr_t clock_of_walk(const marker_t *marker)
{
    expr_t found = EXPR_NONE;
    for (guint i = 0; i < marker->walk->variables->len; i++) {
        const uint32_t variable = g_array_index(marker->walk->variables, uint32_t, i);
        const expr_t clock = marker->timed_clocks[variable];
        if (clock && found && clock != found)
            return EXPR_NONE;
        if (clock)
            found = clock;
    }
    return found ? found : marker->any_timed_clock;
}

static expr_t add_mark(marker_t *marker, const gate_t *gate, uint32_t width, bool is_branch)
{
    circuit_t *circuit = marker->circuit;
    const mark_t mark = {.variable = circuit_add_variable(circuit, VARIABLE_REGISTER, width, gate),
                         .is_branch = is_branch};
    g_array_append_val(marker->marks, mark);
    const expr_t self = circuit_variable(circuit, mark.variable)->self;
    circuit->sum_of_marks = expr_op(circuit->pool, OP_ADD, circuit->sum_of_marks, self);
    return self;
}

static void load_last_mark(marker_t *marker, expr_t clock, expr_t value)
{
    circuit_t *circuit = marker->circuit;
    const uint32_t variable = circuit->variables->len - 1;
    if (!clock) {
        circuit_variable(circuit, variable)->level = value;
        return;
    }
    const update_t update = {
        .variable = variable, .domain = circuit_domain(circuit, clock), .value = value};
    g_array_append_val(circuit->updates, update);
}

static void mark_point(marker_t *marker, const cover_point_t *point)
{
    expr_pool_t *pool = marker->circuit->pool;
    expr_walk_restart(marker->walk);
    expr_walk_add(marker->walk, point->condition);
    if (!marker->plan->by_level && walk_reads_timed_clock(marker))
        return; /* that would slow every clock down; any window shows it */
    if (point->clock && expr_is_constant(pool, point->clock, NULL))
        return;
    const expr_t self = add_mark(marker, point->gate, 1, point->is_branch);
    load_last_mark(marker, point->clock ? point->clock : clock_of_walk(marker),
                   expr_mux(pool, self, EXPR_ONE, point->condition));
}

/* The mark is twice the largest value so far. */
static void mark_size(marker_t *marker, update_t update)
{
    circuit_t *circuit = marker->circuit;
    const variable_t measured = *circuit_variable(circuit, update.variable);
    if (expr_node(circuit->pool, measured.self)->bits >> MAX_MEASURED_WIDTH ||
        measured.gate->kind == GATE_MEMORY_WRITE)
        return;
    const expr_t self = add_mark(marker, measured.gate, MAX_MEASURED_WIDTH + 1, false);
    const expr_t is_larger = expr_op(circuit->pool, OP_LESS, self, measured.self);
    const expr_t twice = expr_with(circuit->pool, OP_SHL, measured.self, 1);
    load_last_mark(marker, g_array_index(circuit->domains, expr_t, update.domain),
                   expr_mux(circuit->pool, is_larger, twice, self));
}

/* Branches first, and equal ones together. */
static int compare_points(const void *left, const void *right)
{
    const cover_point_t *a = left, *b = right;
    if (a->is_branch != b->is_branch)
        return a->is_branch ? -1 : 1;
    if (a->clock != b->clock)
        return (int)a->clock - (int)b->clock;
    return (int)a->condition - (int)b->condition;
}

static bool mark_points(marker_t *marker)
{
    GArray *points = marker->circuit->cover_points;
    g_array_sort(points, compare_points);
    g_autoptr(GHashTable) marked = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
    for (guint i = 0; i < points->len; i++) {
        const cover_point_t *point = &g_array_index(points, cover_point_t, i);
        uint64_t *key = g_new(uint64_t, 1);
        *key = (uint64_t)point->clock << 32 | point->condition;
        if (!g_hash_table_add(marked, key))
            continue;
        if (marker->marks->len == MAX_POINTS)
            return !point->is_branch;
        mark_point(marker, point);
    }
    return true;
}

static void add_marks(covered_t *covered, circuit_t *circuit, const plan_t *plan)
{
    g_autoptr(expr_walk_t) walk = expr_walk_new(circuit->pool);
    g_autofree expr_t *timed_clocks = g_new0(expr_t, circuit->variables->len + 1);
    marker_t marker = {.circuit = circuit,
                       .plan = plan,
                       .walk = walk,
                       .timed_clocks = timed_clocks,
                       .marks = covered->marks};
    const guint update_count = circuit->updates->len;
    circuit->sum_of_marks = EXPR_ZERO;
    find_timed_clocks(&marker);
    covered->has_all_branches = mark_points(&marker);
    for (guint i = 0; i < update_count && covered->marks->len < MAX_POINTS; i++)
        mark_size(&marker, g_array_index(circuit->updates, update_t, i));
}

covered_t *covered_new(design_t *original, const wiring_t *wiring, job_t *job, problem_t **problem)
{
    g_autoptr(covered_t) covered = g_new0(covered_t, 1);
    covered->marks = ARRAY_NEW(mark_t);
    covered->copy = fast_copy_for_coverage(original, job, problem);
    if (!covered->copy)
        return NULL;
    const wiring_t clocks = wiring_clocks_only(wiring);
    g_autoptr(plan_t) plan = fast_plan(covered->copy, &clocks, problem);
    if (!plan)
        return NULL;
    add_marks(covered, covered->copy->circuit, plan);
    return design_start(&covered->copy->design, &clocks, problem) ? g_steal_pointer(&covered)
                                                                  : NULL;
}

void covered_free(covered_t *covered)
{
    if (!covered)
        return;
    design_free((design_t *)covered->copy);
    g_array_unref(covered->marks);
    g_free(covered);
}

design_t *covered_design(const covered_t *covered)
{
    return &covered->copy->design;
}

bool covered_has_all_branches(const covered_t *covered)
{
    return covered->has_all_branches;
}

/* The copy's circuit starts with the original's variables and memories, in the same order. */
void covered_resume(covered_t *covered)
{
    const fast_design_t *original = original_of(covered);
    fast_design_t *copy = covered->copy;
    const uint64_t *from = original->state->words;
    uint64_t *words = copy->state->words;
    memcpy(words, from, original->circuit->variables->len * sizeof *words);
    const size_t *offsets = original->plan->memory_offsets;
    memcpy((char *)words + copy->plan->memory_offsets[0], (const char *)from + offsets[0],
           offsets[original->circuit->memories->len] - offsets[0]);
    fast_resume_at(copy, original->design.now);
}

void covered_watch_again(covered_t *covered)
{
    for (guint i = 0; i < covered->marks->len; i++) {
        mark_t *mark = &g_array_index(covered->marks, mark_t, i);
        covered->copy->state->words[mark->variable] = mark->told = 0;
    }
    covered->told_sum = UINT64_MAX;
}

news_t covered_take_news(covered_t *covered, GPtrArray **gates)
{
    const fast_design_t *copy = covered->copy;
    const uint64_t sum = copy->state->words[copy->plan->slots.watched]; /* all that is watched */
    if (sum == covered->told_sum)
        return NEWS_NONE;
    covered->told_sum = sum;
    news_t news = NEWS_NONE;
    *gates = g_ptr_array_new();
    for (guint i = 0; i < covered->marks->len; i++) {
        mark_t *mark = &g_array_index(covered->marks, mark_t, i);
        const uint64_t value = copy->state->words[mark->variable];
        if (value > mark->told) {
            news = MAX(news, NEWS_REPEATED);
            g_ptr_array_add(*gates, (void *)circuit_variable(copy->circuit, mark->variable)->gate);
        }
        if (value > mark->highest)
            news = MAX(news, mark->is_branch ? NEWS_BRANCH : NEWS_CASE);
        mark->told = value;
        mark->highest = MAX(mark->highest, value);
    }
    return news;
}
