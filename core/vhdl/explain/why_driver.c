/* From a signal, along wires, to the statements that make it and the clock that they run on. */
#include "core/vhdl/explain/inspector.h"
#include "core/vhdl/mend/mend_helpers.h"

enum { MAX_WIRES = 32 };

static bool find_edge(const unit_t *unit, const node_t *statement, edge_t *edge)
{
    const node_t *arm = edges_arm_around(unit, statement);
    if (arm)
        return edges_read(unit, arm->head, edge);
    const node_t *process = outline_enclosing(statement, NODE_PROCESS);
    const span_t span = process ? process->span : statement->span;
    for (int at = span.from; at < span.to; at++) {
        if (!unit_is(unit, at, process ? "until" : "when"))
            continue;
        const span_t condition = {at + 1, unit_find(unit, (span_t){at + 1, span.to}, "; else")};
        *edge = (edge_t){.clock = span_of(at + 1), .rising = !unit_holds(unit, condition, "'0'")};
        if (edges_read(unit, condition, edge) || process)
            return true;
    }
    return false;
}

static void find_clock(const subject_t *subject, const GPtrArray *assignments,
                       signal_driver_t *origin)
{
    for (guint i = 0; i < assignments->len && origin->clock < 0; i++) {
        edge_t edge;
        bool is_exact = false;
        if (!find_edge(subject->scope.unit, assignments->pdata[i], &edge))
            continue;
        origin->clock = factors_find_signal(&subject->scope, edge.clock, "", &is_exact);
        origin->on_rising = edge.rising;
    }
}

/* The signal that a lone concurrent statement copies, perhaps through conversions; or -1. */
static int copied_signal(const subject_t *subject, const node_t *statement, span_t *value)
{
    const unit_t *unit = subject->scope.unit;
    const span_t target = outline_target(unit, statement);
    const char *part = subject_part_beyond(unit, target, subject->part);
    if (outline_is_sequential(statement) || unit_is(unit, statement->keyword, "with") ||
        (span_length(target) > 1 && !*subject->part))
        return -1;
    *value = (span_t){target.to + 1, statement->span.to - 1};
    while (unit_is(unit, value->from, "std_logic_vector std_ulogic_vector unsigned to_integer") &&
           unit_closing(unit, value->from + 1) == value->to - 1)
        *value = unit_inside(unit, value->from + 1);
    bool is_exact = false;
    const int signal = factors_find_signal(&subject->scope, *value, part, &is_exact);
    return is_exact ? signal : -1;
}

/* Returns the signal at the wire's other end, or -1 where the origin is reached. */
static int follow_wire(inspector_t *inspector, signal_driver_t *origin, GArray *steps)
{
    g_auto(subject_t) subject = subject_of(inspector, origin->signal);
    if (!subject.object)
        return -1;
    g_autoptr(GPtrArray) assignments =
        subject_assignments(&subject.scope, subject.object, subject.part);
    link_t link = {.scope = subject.scope, .signal = -1};
    if (assignments->len == 0) {
        subject_find_link(&subject, &link);
    } else if (assignments->len == 1) {
        link.text = ((const node_t *)assignments->pdata[0])->span;
        link.signal = copied_signal(&subject, assignments->pdata[0], &link.read);
    }
    if (link.signal >= 0)
        link_tell(&link, steps);
    else
        find_clock(&subject, assignments, origin);
    return link.signal;
}

signal_driver_t why_find_driver(inspector_t *inspector, uint32_t signal, GArray *steps)
{
    signal_driver_t origin = {.signal = signal, .clock = -1};
    uint32_t passed[MAX_WIRES];
    for (int count = 0; count < MAX_WIRES; count++) {
        passed[count] = origin.signal;
        const int next = follow_wire(inspector, &origin, steps);
        if (next < 0)
            break;
        /* An inout that nothing assigns leads down and up again. */
        for (int i = 0; i <= count; i++) {
            if (passed[i] == (uint32_t)next) {
                g_array_set_size(steps, steps->len - 1);
                return origin;
            }
        }
        origin.signal = (uint32_t)next;
    }
    return origin;
}
