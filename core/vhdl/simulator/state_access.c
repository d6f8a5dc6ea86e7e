#include "core/vhdl/simulator/state_access.h"

#include <stdlib.h>
#include <string.h>

#include "core/vhdl/ghdl/installed_ghdl.h"
#include "core/vhdl/simulator/simulator.h"
#include "core/vhdl/simulator/vhdl_harness.h"

enum { WIDEST_TOLD = 4096 }; /* as in cursorlab_state.vhd */

static void object_clear(void *object)
{
    g_free(((simulated_object_t *)object)->path);
}

design_t *state_design_new(project_t *project, const char *const *generics, const design_t *like,
                           GHashTable *latches, job_t *job, problem_t **problem)
{
    const entity_t *top = project_top(project);
    for (size_t i = 0; i < top->port_count; i++) {
        if (i < like->port_count && strcmp(like->signals[i].name, top->ports[i].name) == 0)
            continue;
        problem_set(problem, PROBLEM_UNSUPPORTED,
                    "GHDL's simulator cannot be wired to the port %s.", top->ports[i].name);
        return NULL;
    }
    GArray *ports = ARRAY_NEW(signal_t);
    g_array_append_vals(ports, like->signals, like->port_count);
    simulator_t *event = simulator_design_with_ports(project, generics, ports, job);
    event->rewrite.latches = g_hash_table_ref(latches);
    event->objects = ARRAY_NEW_CLEARED_BY(simulated_object_t, object_clear);
    event->rounds = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    return &event->design;
}

static int take_integer(const char **text)
{
    return (int)strtol(*text, (char **)text, 10);
}

/* "G ROUND PATH" or "O WIDTH ASCENDING FACTS PATH", where instrument_source.c writes the facts. */
void state_take_description(simulator_t *event, const char *answer)
{
    const char *text = answer + 1;
    if (answer[0] == 'G') {
        const int round = take_integer(&text);
        char *path = g_strdup(text + 1);
        for (int names = 0; names < 2; names++) /* our own process and its variable */
            *strrchr(path, ':') = '\0';
        g_hash_table_insert(event->rounds, path, GINT_TO_POINTER(round));
        return;
    }
    simulated_object_t object = {.width = (uint32_t)take_integer(&text), .first_word = -1};
    object.is_ascending = take_integer(&text);
    object.can_be_loaded = take_integer(&text);
    object.has_firm_initial_value = take_integer(&text);
    object.is_variable = take_integer(&text);
    object.is_in_unlabelled_process = take_integer(&text);
    object.first_line = take_integer(&text);
    object.last_line = take_integer(&text);
    object.path = g_strdup(text + 1);
    g_array_append_val(event->objects, object);
}

/* From ":harness:design:link:each_bit(7):p0:count". GHDL 1 names a round by its parameter. */
static char *netlist_path(const simulator_t *event, const simulated_object_t *object)
{
    enum { FIRST_OWN_NAME = 3 };
    const bool counts_rounds = ghdl_find(NULL, NULL)->major > 1;
    g_auto(GStrv) names = g_strsplit(object->path, ":", -1);
    g_autoptr(GString) so_far = g_string_new(NULL), path = g_string_new(NULL);
    for (guint i = 0; names[i]; i++) {
        g_string_append_printf(so_far, "%s%s", i ? ":" : "", names[i]);
        const bool is_process = object->is_in_unlabelled_process && names[i + 1] && !names[i + 2];
        const bool is_a_mends_block = names[i + 1] && g_str_has_prefix(names[i], MEND_PREFIX);
        if (i < FIRST_OWN_NAME || is_process || is_a_mends_block)
            continue;
        const int label = (int)strcspn(names[i], "(");
        g_string_append_printf(path, "%s%.*s", path->len ? "." : "", label, names[i]);
        if (names[i][label] && counts_rounds)
            g_string_append_printf(
                path, ".%d", GPOINTER_TO_INT(g_hash_table_lookup(event->rounds, so_far->str)));
        else if (names[i][label])
            g_string_append_printf(path, ".%ld", strtol(names[i] + label + 1, NULL, 10));
    }
    return g_ascii_strdown(path->str, -1);
}

void state_add_signals(simulator_t *event)
{
    for (guint i = 0; i < event->objects->len; i++) {
        simulated_object_t *object = &g_array_index(event->objects, simulated_object_t, i);
        char *path = netlist_path(event, object);
        g_free(object->path);
        object->path = path;
        if (object->width > WIDEST_TOLD)
            continue;
        object->first_word = (int)event->signals->len;
        for (uint32_t offset = 0; offset < object->width; offset += 64) {
            const signal_t word = {.name = object->path, .width = MIN(64, object->width - offset)};
            g_array_append_val(event->signals, word);
        }
    }
    g_array_set_size(event->values, event->signals->len);
    event->design.signals = (const signal_t *)event->signals->data;
    event->design.signal_count = event->signals->len;
}

const GArray *state_objects(const design_t *design)
{
    return ((const simulator_t *)design)->objects;
}

/* "V HANDLE BITS HANDLE BITS ...". What is not told is absent. */
void state_fetch_values(simulator_t *event)
{
    value_t *values = (value_t *)event->values->data;
    for (uint32_t i = event->design.port_count; i < event->design.signal_count; i++)
        values[i] = VALUE_ABSENT;
    event->inner_values_are_fresh = true;
    const char *text = simulator_ask(event, HARNESS_TELL, &event->why_not_fetched);
    text = text ? text + 1 : "";
    for (guint handle;
         (handle = (guint)take_integer(&text)) > 0 && handle <= event->objects->len;) {
        const simulated_object_t *object =
            &g_array_index(event->objects, simulated_object_t, handle - 1);
        text += strlen(" ") + object->width;
        for (uint32_t offset = 0; offset < object->width; offset += 64) {
            const uint32_t width = MIN(64, object->width - offset);
            values[object->first_word + offset / 64] =
                simulator_read_value(text - offset - width, width);
        }
    }
}

bool state_is_running(design_t *design, problem_t **problem)
{
    simulator_t *event = (simulator_t *)design;
    return !event->why_not_fetched ||
           problem_propagate(problem, g_steal_pointer(&event->why_not_fetched));
}

bool state_skip_to(design_t *design, sim_time_t time, problem_t **problem)
{
    g_autoptr(GString) request = g_string_new(NULL);
    harness_skip(request, time);
    const bool has_skipped = simulator_ask_for_stop((simulator_t *)design, request->str, problem);
    design->now = time;
    return has_skipped;
}

void state_give(design_t *design, guint object, const char *bits)
{
    g_autofree char *request = g_strdup_printf(HARNESS_GIVE " %u %s\n", object + 1, bits);
    process_send(((simulator_t *)design)->simulator, request);
}

bool state_load(design_t *design, problem_t **problem)
{
    simulator_t *event = (simulator_t *)design;
    const sim_time_t now = design->now;
    g_autoptr(GString) requests = g_string_new(NULL);
    simulator_add_inputs(event, requests);
    g_string_append(requests, HARNESS_LOAD);
    const bool is_loaded = simulator_ask_for_stop(event, requests->str, problem);
    design->now = now;
    design->inputs_changed = false;
    return is_loaded;
}
