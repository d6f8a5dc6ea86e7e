/* Adds the code that hdl/event/cursorlab_state.vhd gives orders to. A variable is walked through by
 * its own process. A signal has a copy, which a process of ours walks through; whatever drives the
 * signal then takes its own part from the copy, so that no signal gets a second driver. */
#include <string.h>

#include "core/vhdl/simulator/rewrite_source.h"

enum { MAX_ALIASES = 8 };

static bool has_edge_out_of_reach(const unit_t *unit)
{
    if (!unit->source || !unit_holds(unit, unit_all(unit), "rising_edge falling_edge event stable"))
        return false;
    const GPtrArray *expressions = expressions_of(unit);
    for (guint i = 0; i < expressions->len; i++) {
        const expression_t *edge = expressions->pdata[i];
        const node_t *node = edge_clock(edge) ? outline_node_at(unit, edge->at) : NULL;
        if (node && (outline_enclosing(node, NODE_SUBPROGRAM) || node->kind == NODE_BLOCK))
            return true;
    }
    return false;
}

static void delay_clock(unit_t *unit, const node_t *driver, const expression_t *clock)
{
    const int length = span_length(clock->span);
    const int first = driver->kind == NODE_PROCESS ? driver->begin : driver->keyword;
    for (int at = first; at < driver->span.to; at++) {
        const bool is_clock = unit_same(unit, (span_t){at, at + length}, unit, clock->span) &&
                              !unit_is(unit, at - 1, ". '") && !unit_is(unit, at + length, "=> :");
        if (is_clock && outline_target(unit, outline_node_at(unit, at)).from != at)
            unit_append(unit, at + length - 1, "'delayed(cursorlab_clock_delay)");
    }
    if (span_length(driver->head) == 0 || unit_is(unit, driver->head.from, "all"))
        return;
    g_autofree char *name = expression_text(clock);
    unit_prepend(unit, driver->head.to, ", %s'delayed(cursorlab_clock_delay)", name);
}

/* Either all clocks are late or none is: an early register would pass its value on at once. */
void rewrite_late_clocks(const draft_t *draft, unit_t *unit, G_GNUC_UNUSED const rewrite_t *rewrite)
{
    for (guint i = 0; i < draft->units->len; i++)
        if (has_edge_out_of_reach(draft->units->pdata[i]))
            return;
    for (guint i = 0; i < unit->nodes->len; i++) {
        const node_t *node = unit->nodes->pdata[i];
        g_autoptr(GPtrArray) clocks =
            outline_is_process(unit, node) ? driver_clocks(draft->units, unit, node) : NULL;
        for (guint j = 0; clocks && j < clocks->len; j++)
            delay_clock(unit, node, clocks->pdata[j]);
    }
}

typedef struct {
    const GPtrArray *units;
    unit_t *unit;
    const rewrite_t *rewrite;
    GHashTable *taken; /* the signals and ports that take their copy's value */
} instrumenter_t;

static bool is_signal(const object_t *object)
{
    return object && (object->kind == OBJECT_SIGNAL || object->kind == OBJECT_PORT);
}

static char *own_name(const char *role, const object_t *object)
{
    return g_strdup_printf("cursorlab_%s_%c%d", role, object->kind == OBJECT_PORT ? 'p' : 's',
                           object->at);
}

static bool can_be_walked(const instrumenter_t *it, const object_t *object)
{
    g_autofree char *walk = type_code_walk(it->units, object, "", "");
    return walk && object->unit->kind != UNIT_PACKAGE;
}

static bool is_fixed_index(const instrumenter_t *it, const expression_t *index)
{
    if (name_find_varying(it->units, index))
        return false;
    for (const expression_t *at = index; at; at = expression_after(index, at)) {
        const node_t *loop = name_loop(at);
        const object_t *object = name_object(it->units, at);
        if ((loop && !loop->is_generate) || (object && object->scope->kind == NODE_SUBPROGRAM))
            return false;
    }
    return true;
}

/* The part that the process has a driver for: all before the first index that can change. */
static const expression_t *fixed_part(const instrumenter_t *it, const expression_t *target)
{
    const expression_t *fixed = target;
    for (const expression_t *at = target; !name_object(it->units, at); at = at->left) {
        const expression_t *index = at->kind == EXPRESSION_SLICE ? at->right : at->first;
        for (; index; index = index->next)
            if (!is_fixed_index(it, index))
                fixed = at->left;
    }
    return fixed;
}

typedef struct {
    const object_t *signal; /* NULL when the target is none that can be loaded */
    char *selection;        /* what follows its name: ".x(3)", or "" */
} driven_part_t;

static driven_part_t driven_part(const instrumenter_t *it, const expression_t *target)
{
    const object_t *object = name_root(it->units, target);
    for (int i = 0; i < MAX_ALIASES && object && object->kind == OBJECT_ALIAS; i++) {
        target = expression_parse(object->unit, object->value);
        object = name_root(it->units, target);
    }
    if (!is_signal(object) || !can_be_walked(it, object))
        return (driven_part_t){0};
    const expression_t *part = fixed_part(it, target), *name = part;
    while (!name_object(it->units, name))
        name = name->left;
    return (driven_part_t){object, unit_text(part->unit, (span_t){name->span.to, part->span.to})};
}

static void write_takes(const instrumenter_t *it, const GPtrArray *targets, GString *code)
{
    for (guint i = 0; i < targets->len; i++) {
        const driven_part_t part = driven_part(it, targets->pdata[i]);
        if (!part.signal)
            continue;
        g_autofree char *selection = part.selection;
        g_autofree char *copy = own_name("copy", part.signal);
        g_autofree char *given = own_name("given", part.signal);
        g_autofree char *take = g_strdup_printf("if %s then %s%s <= %s%s; end if; ", given,
                                                part.signal->name, selection, copy, selection);
        if (!strstr(code->str, take))
            g_string_append(code, take);
        g_hash_table_add(it->taken, (void *)part.signal);
    }
}

/* Quartus's rules can overrule the initial value of a state machine. */
static bool has_firm_initial_value(const instrumenter_t *it, const object_t *object)
{
    const bool is_written =
        span_length(object->value) && unit_token(object->unit, object->value.from)->column > 0;
    return is_written && !type_code_holds_enumeration(it->units, object);
}

static char *describe(const instrumenter_t *it, const object_t *object)
{
    const node_t *scope = object->scope;
    const bool is_in_process = scope->kind == NODE_PROCESS;
    const bool can_be_loaded = !is_signal(object) || g_hash_table_contains(it->taken, object);
    const bool has_no_label = is_in_process && scope->keyword == scope->span.from;
    return g_strdup_printf(
        "%d %d %d %d %d %d", can_be_loaded, has_firm_initial_value(it, object), !is_signal(object),
        has_no_label, is_in_process ? unit_token(it->unit, scope->span.from)->line : 0,
        is_in_process ? unit_token(it->unit, scope->span.to - 1)->line : G_MAXINT);
}

/* Where the code for some objects goes. */
typedef struct {
    GString *shared;    /* declarations beside them */
    GString *variables; /* declarations in the process that walks */
    GString *walks;
} code_t;

static code_t code_new(void)
{
    return (code_t){g_string_new(NULL), g_string_new(NULL), g_string_new(NULL)};
}

static void code_clear(code_t *code)
{
    g_string_free(code->shared, TRUE);
    g_string_free(code->variables, TRUE);
    g_string_free(code->walks, TRUE);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(code_t, code_clear)

static void write_walk(const instrumenter_t *it, const object_t *object, code_t *code)
{
    const char *name = object->name;
    g_autofree char *subtype = own_name("type", object), *handle = own_name("handle", object);
    g_autofree char *copy = own_name("copy", object), *given = own_name("given", object);
    g_autofree char *text = unit_text(object->unit, object->subtype);
    g_string_append_printf(code->shared, "subtype %s is %s", subtype, text);
    if (port_is_unconstrained(it->units, object))
        g_string_append_printf(code->shared, "(%s'range)", name);
    g_string_append(code->shared, "; ");
    g_string_append_printf(code->variables, "variable %s : std.standard.natural := 0; ", handle);

    /* VHDL-93 cannot read an output, and an inout does not show what drives it. */
    const char *is_readable = object->kind == OBJECT_PORT ? "false" : "true";
    if (is_signal(object)) {
        g_string_append_printf(code->shared,
                               "shared variable %s : %s; shared variable %s : "
                               "std.standard.boolean; ",
                               copy, subtype, given);
        g_string_append_printf(code->walks, "%s := cursorlab_begin(%s, %s); if %s then ", given,
                               handle, is_readable, given);
    } else {
        g_string_append_printf(code->walks, "if cursorlab_begin(%s, true) then ", handle);
    }
    if (object->kind == OBJECT_SIGNAL)
        g_string_append_printf(
            code->walks, "if cursorlab_order = cursorlab_tell then %s := %s; end if; ", copy, name);
    const char *walked = is_signal(object) ? copy : name;
    g_autofree char *walk = type_code_walk(it->units, object, walked, subtype);
    g_autofree char *facts = describe(it, object);
    g_autofree char *is_ascending = objects_shape(it->units, object).is_array
                                        ? g_strdup_printf("%s'ascending", walked)
                                        : g_strdup("false");
    g_string_append_printf(code->walks, "%s cursorlab_end(%s, \"%s\", %s, %s'path_name); end if; ",
                           walk, handle, facts, is_ascending, name);
}

static void write_walks(const instrumenter_t *it, const unit_t *holder, const node_t *scope,
                        code_t *code)
{
    for (guint i = 0; i < holder->objects->len; i++) {
        const object_t *object = &g_array_index(holder->objects, object_t, i);
        const bool is_wanted = object->kind == OBJECT_SIGNAL || object->kind == OBJECT_VARIABLE ||
                               g_hash_table_contains(it->taken, object);
        if (object->scope == scope && is_wanted && can_be_walked(it, object))
            write_walk(it, object, code);
    }
}

static void serve_around_wait(unit_t *unit, const node_t *wait, const char *service)
{
    const int until = unit_find(unit, wait->span, "until");
    unit_prepend(unit, wait->span.from, "loop %s", service);
    if (unit_is(unit, wait->keyword + 1, "on"))
        unit_prepend(unit, until, ", cursorlab_order");
    unit_append(unit, until, "cursorlab_order'event or (");
    unit_prepend(unit, wait->span.to - 1, ")");
    unit_append(
        unit, wait->span.to - 1,
        "exit when cursorlab_order = cursorlab_run and not cursorlab_order'event; end loop;");
}

static void serve_beside_body(unit_t *unit, const node_t *process, const char *service,
                              bool is_latch)
{
    unit_append(unit, process->begin, "%s if cursorlab_order = cursorlab_run then", service);
    unit_prepend(unit, process->end, "end if;");
    if (unit_is(unit, process->head.from, "all"))
        return;
    if (!is_latch) {
        unit_prepend(unit, process->head.to, ", cursorlab_order");
        return;
    }
    g_autofree char *list = unit_text(unit, process->head);
    unit_remove(unit, (span_t){process->head.from - 1, process->head.to + 1});
    unit_prepend(unit, process->end,
                 "wait on %s, cursorlab_order; if cursorlab_order = cursorlab_run then "
                 "wait on cursorlab_order for cursorlab_latch_delay; end if;",
                 list);
}

static void instrument_process(const instrumenter_t *it, const node_t *process,
                               const GPtrArray *targets, bool is_latch)
{
    unit_t *unit = it->unit;
    const node_t *wait = driver_wait(unit, process);
    if (!wait && span_length(process->head) == 0)
        return;
    g_auto(code_t) code = code_new();
    g_autoptr(GString) takes = g_string_new(NULL);
    write_takes(it, targets, takes);
    write_walks(it, unit, process, &code);
    unit_prepend(unit, process->begin, "%s %s", code.shared->str, code.variables->str);
    g_autofree char *service = g_strdup_printf("if cursorlab_order < cursorlab_take then %s elsif "
                                               "cursorlab_order = cursorlab_take then %s "
                                               "end if;",
                                               code.walks->str, takes->str);
    if (wait)
        serve_around_wait(unit, wait, service);
    else
        serve_beside_body(unit, process, service, is_latch);
}

static void instrument_assignment(const instrumenter_t *it, const node_t *assignment,
                                  const expression_t *target)
{
    const driven_part_t part = driven_part(it, target);
    g_autofree char *selection = part.selection;
    if (!part.signal || part.signal != name_root(it->units, target) ||
        unit_is(it->unit, assignment->keyword, "with") ||
        unit_is(it->unit, target->span.to + 1, "guarded transport inertial reject"))
        return;
    g_autofree char *copy = own_name("copy", part.signal), *given = own_name("given", part.signal);
    unit_append(it->unit, target->span.to,
                "%s%s when cursorlab_order = cursorlab_take and %s else unaffected when "
                "cursorlab_order /= cursorlab_run else",
                copy, selection, given);
    g_hash_table_add(it->taken, (void *)part.signal);
}

static bool drives_latch(const instrumenter_t *it, const GPtrArray *targets)
{
    for (guint i = 0; i < targets->len; i++) {
        const object_t *object = name_root(it->units, targets->pdata[i]);
        if (object && g_hash_table_contains(it->rewrite->latches, object->name))
            return true;
    }
    return false;
}

static void instrument_driver(const instrumenter_t *it, const node_t *driver)
{
    g_autoptr(GPtrArray) clocks = driver_clocks(it->units, it->unit, driver);
    g_autoptr(GPtrArray) targets = driver_targets(it->units, it->unit, driver);
    if (clocks->len == 0 && !drives_latch(it, targets))
        return;
    if (driver->kind == NODE_PROCESS)
        instrument_process(it, driver, targets, clocks->len == 0);
    else
        instrument_assignment(it, driver, targets->pdata[0]);
}

/* An architecture, a block or the body of a generate. */
static void instrument_region(const instrumenter_t *it, const node_t *region)
{
    g_auto(code_t) code = code_new();
    const unit_t *entity = units_primary(it->units, it->unit);
    if (region == it->unit->root && entity)
        write_walks(it, entity, entity->root, &code);
    write_walks(it, it->unit, region, &code);
    if (code.walks->len == 0)
        return;
    unit_prepend(it->unit, region->begin, "%s", code.shared->str);
    unit_append(it->unit, region->begin,
                "process (cursorlab_order) %s begin if cursorlab_order < cursorlab_take then %s "
                "end if; end process;",
                code.variables->str, code.walks->str);
}

/* The simulator names a generate's copies by its parameter, and the netlist counts them. */
static void count_rounds(unit_t *unit, const node_t *generate)
{
    g_autofree char *range = expression_text(name_loop_range(unit, generate));
    unit_append(unit, generate->begin ? generate->begin : generate->body - 1,
                "process variable cursorlab_round : std.standard.positive := 1; begin "
                "for cursorlab_value in %s loop exit when cursorlab_value = %s; "
                "cursorlab_round := cursorlab_round + 1; end loop; "
                "cursorlab_describe_round(cursorlab_round, cursorlab_round'path_name); wait; "
                "end process;",
                range, unit_key(unit, generate->keyword + 1));
}

void rewrite_for_loading(const draft_t *draft, unit_t *unit, const rewrite_t *rewrite)
{
    if (unit->kind != UNIT_ARCHITECTURE)
        return;
    g_autoptr(GHashTable) taken = g_hash_table_new(NULL, NULL);
    const instrumenter_t it = {
        .units = draft->units, .unit = unit, .rewrite = rewrite, .taken = taken};
    for (guint i = 0; i < unit->nodes->len; i++)
        if (outline_is_process(unit, unit->nodes->pdata[i]))
            instrument_driver(&it, unit->nodes->pdata[i]);
    for (guint i = 0; i < unit->nodes->len; i++) {
        const node_t *node = unit->nodes->pdata[i];
        if (node->begin && node->kind != NODE_PROCESS && node->kind != NODE_SUBPROGRAM)
            instrument_region(&it, node);
        if (node->kind == NODE_BLOCK && node->is_generate)
            count_rounds(unit, node);
    }
}
