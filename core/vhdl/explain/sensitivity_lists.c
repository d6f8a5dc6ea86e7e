/* What a process reads and leaves out of its sensitivity list. It goes by the tokens alone. */
#include "core/vhdl/explain/simulator_differences.h"

#include "core/vhdl/mend/mend_helpers.h"
#include "core/vhdl/syntax/declared_objects.h"
#include "core/vhdl/syntax/outline.h"
#include "core/vhdl/syntax/statements.h"

enum { MAX_ALIASES = 8 }; /* of aliases, which a mistake can make circular */

typedef struct {
    const GPtrArray *units;
    const unit_t *unit;
    const node_t *process;
    GHashTable *entered; /* the subprograms that were searched */
    GArray *found;
} search_t;

/* The signal or port that a name stands for, through any aliases; or NULL. */
static const object_t *signal_named(const GPtrArray *units, const unit_t *unit, int at)
{
    const object_t *object = objects_find(units, unit, at, unit_key(unit, at));
    for (int i = 0; object && object->kind == OBJECT_ALIAS && i < MAX_ALIASES; i++)
        object = objects_find(units, object->unit, object->at - 1,
                              unit_key(object->unit, object->value.from));
    const bool is_signal = object && (object->kind == OBJECT_SIGNAL || object->kind == OBJECT_PORT);
    return is_signal ? object : NULL;
}

/* The token after a name, with its indices and fields. */
static int name_end(const unit_t *unit, int at)
{
    for (at++; unit_is(unit, at, "( .");)
        at = unit_is(unit, at, "(") ? unit_closing(unit, at) + 1 : at + 2;
    return at;
}

static bool is_assigned(const search_t *search, const node_t *statement, int at)
{
    const unit_t *unit = search->unit;
    if (statement->kind != NODE_SIMPLE)
        return false;
    const span_t target = outline_target(unit, statement);
    if (span_length(target) && target.from == at)
        return true;
    if (unit_is(unit, statement->keyword, "(")) /* an aggregate of targets */
        return at < unit_closing(unit, statement->keyword);
    g_autoptr(GArray) outputs = call_actuals(search->units, unit, statement, "out");
    for (guint i = 0; i < outputs->len; i++)
        if (g_array_index(outputs, span_t, i).from == at)
            return true;
    return false;
}

/* The condition that holds the token or, in "a when b else c", that chooses it. */
static span_t condition_of(const unit_t *unit, const node_t *node, int at)
{
    if (node->kind != NODE_SIMPLE)
        return node->head;
    span_t choice = {.from = node->keyword, .to = node->keyword - 1};
    do {
        choice.from = choice.to + 1;
        choice.to = unit_find(unit, (span_t){choice.from, node->span.to}, "else ;");
    } while (choice.to < at);
    return (span_t){MIN(unit_find(unit, choice, "when") + 1, choice.to), choice.to};
}

/* Whether the token counts only at a clock edge, and is not that clock. */
static bool waits_for_edge(const unit_t *unit, const node_t *node, int at)
{
    edge_t edge;
    if (edges_arm_around(unit, node))
        return true;
    return edges_read(unit, condition_of(unit, node, at), &edge) && at != edge.clock.from;
}

static bool is_read(const search_t *search, int at)
{
    const unit_t *unit = search->unit;
    if (!unit_is_name(unit, at) || unit_is(unit, at - 1, ". '") || unit_is(unit, at + 1, "=> :"))
        return false;
    const int end = name_end(unit, at);
    if (unit_is(unit, end, "'") && !unit_is(unit, end + 1, "event stable last_value"))
        return false;
    const node_t *node = outline_node_at(unit, at);
    return !unit_is(unit, node->keyword, "assert report") && !waits_for_edge(unit, node, at);
}

static void note_signal(search_t *search, int at, const object_t *signal)
{
    const unit_t *unit = search->unit;
    const span_t list = search->process->head;
    unlisted_t read = {.at = at};
    for (int from = list.from; from < list.to;) {
        const span_t entry = {from, unit_find(unit, (span_t){from, list.to}, ",")};
        const bool is_whole = span_length(entry) == 1 && unit_key(unit, from) == signal->name;
        if (is_whole || unit_same(unit, entry, unit, (span_t){at, at + span_length(entry)}))
            return;
        read.is_partly_listed |= signal_named(search->units, unit, from) == signal;
        from = entry.to + 1;
    }
    for (guint i = 0; i < search->found->len; i++)
        if (unit_key(unit, g_array_index(search->found, unlisted_t, i).at) == unit_key(unit, at))
            return;
    g_array_append_val(search->found, read);
}

static void search_span(search_t *search, span_t span);

/* Each overload counts, as the tokens do not tell which one is meant. */
static void search_subprograms(search_t *search, int call)
{
    const unit_t *unit = search->unit;
    for (guint i = 0; i < unit->nodes->len; i++) {
        const node_t *node = unit->nodes->pdata[i];
        if (node->kind != NODE_SUBPROGRAM || !span_covers(node->parent->span, call))
            continue;
        const int name = node->keyword + (unit_is(unit, node->keyword, "pure impure") ? 2 : 1);
        if (unit_key(unit, name) == unit_key(unit, call) &&
            g_hash_table_add(search->entered, (void *)node))
            search_span(search, (span_t){node->body, node->end});
    }
}

static void search_span(search_t *search, span_t span)
{
    const unit_t *unit = search->unit;
    for (int at = span.from; at < span.to; at++) {
        if (!is_read(search, at))
            continue;
        const object_t *signal = signal_named(search->units, unit, at);
        if (!signal)
            search_subprograms(search, at);
        else if (!is_assigned(search, outline_node_at(unit, at), at))
            note_signal(search, at, signal);
    }
}

GArray *sensitivity_unlisted(const GPtrArray *units, const unit_t *unit, const node_t *process)
{
    g_autoptr(GHashTable) entered = g_hash_table_new(NULL, NULL);
    search_t search = {.units = units,
                       .unit = unit,
                       .process = process,
                       .entered = entered,
                       .found = ARRAY_NEW(unlisted_t)};
    if (span_length(process->head) > 0 && !unit_holds(unit, process->head, "all"))
        search_span(&search, (span_t){process->begin, process->end});
    return search.found;
}
