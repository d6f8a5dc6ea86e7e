/* Runs a compiled design until one of some signals changes. The compiled code computes few of
 * them, so this goes edge by edge and works one out only when a register behind it has changed. */
#include "core/engine/fast/fast_design.h"

#include <string.h>

/* What a signal is made of. */
typedef struct {
    const probe_t *probe;
    GArray *variables; /* uint32_t; NULL until it is first watched */
    bool reads_memory, reads_clock;
    uint64_t level, released;
} support_t;

typedef struct {
    const uint64_t *word;
    uint64_t last;
    support_t *reader;
} watched_word_t;

struct watch {
    fast_design_t *fast;
    support_t *supports; /* one a signal */
    GArray *watched_words;
    bool has_stirred;  /* a watched word's word has changed since the last try at coasting */
    uint64_t *undoing; /* the state's words from before that try */
};

watch_t *watch_new(design_t *design)
{
    watch_t *watch = g_new(watch_t, 1);
    *watch = (watch_t){fast_design_of(design), g_new0(support_t, design->signal_count),
                       ARRAY_NEW(watched_word_t), false,
                       g_new(uint64_t, fast_design_of(design)->plan->slots.count)};
    return watch;
}

void watch_free(watch_t *watch)
{
    if (!watch)
        return;
    for (uint32_t i = 0; i < watch->fast->design.signal_count; i++)
        g_clear_pointer(&watch->supports[i].variables, g_array_unref);
    g_free(watch->supports);
    g_free(watch->undoing);
    g_array_unref(watch->watched_words);
    g_free(watch);
}

static bool is_timed_clock(const plan_t *plan, uint32_t variable)
{
    for (guint i = 0; i < plan->clocks->len; i++)
        if (g_array_index(plan->clocks, timed_clock_t, i).variable == variable)
            return true;
    return false;
}

static support_t *support_of(watch_t *watch, uint32_t signal)
{
    support_t *support = &watch->supports[signal];
    if (support->variables)
        return support;
    const fast_design_t *fast = watch->fast;
    support->probe = &g_array_index(fast->circuit->probes, probe_t,
                                    g_array_index(fast->probes, uint32_t, signal));
    g_autoptr(expr_walk_t) walk = expr_walk_new(fast->circuit->pool);
    expr_walk_add(walk, support->probe->level);
    expr_walk_add(walk, support->probe->released);
    support->variables = g_array_ref(walk->variables);
    support->reads_memory = walk->memories->len > 0;
    for (guint i = 0; i < walk->variables->len; i++)
        support->reads_clock |=
            is_timed_clock(fast->plan, g_array_index(walk->variables, uint32_t, i));
    return support;
}

static bool has_changed(evaluator_t *evaluator, support_t *support)
{
    const uint64_t level = evaluator_value(evaluator, support->probe->level);
    const uint64_t released = evaluator_value(evaluator, support->probe->released);
    const bool changed = level != support->level || released != support->released;
    support->level = level;
    support->released = released;
    return changed;
}

/* False when a signal follows a clock's level, which the program does not keep. */
static bool post_sentries(watch_t *watch, const uint32_t *signals, size_t count)
{
    const fast_design_t *fast = watch->fast;
    const uint64_t *words = fast->state->words;
    g_array_set_size(watch->watched_words, 0);
    evaluator_forget(fast->evaluator);
    for (size_t i = 0; i < count; i++) {
        support_t *support = support_of(watch, signals[i]);
        if (support->reads_clock)
            return false;
        has_changed(fast->evaluator, support);
        /* Whatever reads a memory is looked at whenever time has changed. */
        const guint watched_words = support->reads_memory ? 1 : support->variables->len;
        for (guint j = 0; j < watched_words; j++) {
            const uint64_t *word =
                &words[support->reads_memory ? fast->plan->slots.now
                                             : g_array_index(support->variables, uint32_t, j)];
            const watched_word_t watched = {word, *word, support};
            g_array_append_val(watch->watched_words, watched);
        }
    }
    return true;
}

static bool any_has_changed(watch_t *watch)
{
    watched_word_t *watched_words = (watched_word_t *)(void *)watch->watched_words->data;
    const support_t *looked_at = NULL;
    for (guint i = 0; i < watch->watched_words->len; i++) {
        watched_word_t *watched = &watched_words[i];
        if (*watched->word == watched->last)
            continue;
        watched->last = *watched->word;
        watch->has_stirred = true;
        if (!looked_at)
            evaluator_forget(watch->fast->evaluator);
        if (watched->reader != looked_at && has_changed(watch->fast->evaluator, watched->reader))
            return true;
        looked_at = watched->reader;
    }
    return false;
}

/* While coasting, a register stands still or moves at a steady rate. So if those behind the signals
 * are the same after it, nothing was missed; otherwise it is taken back. */
static void try_to_coast(watch_t *watch, sim_time_t until)
{
    fast_design_t *fast = watch->fast;
    const size_t size = fast->plan->slots.count * sizeof(uint64_t);
    memcpy(watch->undoing, fast->state->words, size);
    coast_try(fast->coast, until, native_is_optimised(fast->native));
    for (guint i = 0; i < watch->watched_words->len; i++) {
        const watched_word_t *watched = &g_array_index(watch->watched_words, watched_word_t, i);
        if (*watched->word != watched->last)
            memcpy(fast->state->words, watch->undoing, size);
    }
}

void watch_run(watch_t *watch, sim_time_t until, const uint32_t *signals, size_t count)
{
    fast_design_t *fast = watch->fast;
    if (!post_sentries(watch, signals, count)) {
        design_step(&fast->design, until, NULL, NULL);
        return;
    }
    uint64_t *words = fast->state->words;
    const uint64_t *edges = words + fast->plan->slots.next_edges;
    const guint streams = fast->plan->streams->len;
    uint64_t ticks = 0;
    const uint64_t *now = &words[fast->plan->slots.now];
    for (sim_time_t next_try = (sim_time_t)*now; (sim_time_t)*now < until;) {
        sim_time_t next = until;
        for (guint i = 0; i < streams; i++)
            next = MIN(next, (sim_time_t)edges[i]);
        uint64_t logged = 0;
        native_run(fast->native, words, next, fast->log, &logged);
        if (any_has_changed(watch))
            break;
        if (++ticks == 1 || !fast->coast || next < next_try || next == until)
            continue;
        if (!watch->has_stirred)
            try_to_coast(watch, until);
        watch->has_stirred = false;
        next_try = coast_next_try(fast->coast, (sim_time_t)*now);
    }
    fast->design.now = (sim_time_t)*now;
    fast->clock_levels_fresh = false;
}
