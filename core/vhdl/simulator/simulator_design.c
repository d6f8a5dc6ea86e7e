#include "core/vhdl/simulator/simulator_design.h"

#include <string.h>
#include <unistd.h>

#include "core/vhdl/ghdl/failure_finders.h"
#include "core/vhdl/ghdl/simulator_command.h"
#include "core/vhdl/simulator/simulator.h"
#include "core/vhdl/simulator/vhdl_harness.h"
#include "core/vhdl/vhdl_project.h"

enum { FULL_LOG = 4096 };
#define STRIDE (200 * SIM_US)

static value_t *port_values(const simulator_t *event)
{
    return (value_t *)event->values->data;
}

/* It takes over the harness. `rewrite` may be NULL. */
static process_t *start_simulator(project_t *project, char *harness, const rewrite_t *rewrite,
                                  const char **folder, job_t *job, problem_t **problem)
{
    g_autofree char *packages = harness ? harness_packages(problem) : NULL;
    const simulation_t simulation = {.packages = packages,
                                     .harness = harness,
                                     .harness_entity = HARNESS_ENTITY,
                                     .rewrite = rewrite ? rewrite_draft : NULL,
                                     .rewrite_context = rewrite};
    g_auto(GStrv) command =
        packages ? simulation_prepare(project, &simulation, folder, job, problem) : NULL;
    g_free(harness);
    if (!command)
        return NULL;
    g_autoptr(GPtrArray) argv = g_ptr_array_new();
    for (char **word = command; *word; word++)
        g_ptr_array_add(argv, *word);
    g_ptr_array_add(argv, "--unbuffered");
    g_ptr_array_add(argv, "--ieee-asserts=disable");
    g_ptr_array_add(argv, "--max-stack-alloc=0"); /* a ROM is easily over the usual 128 KB */
    g_ptr_array_add(argv, NULL);
    job_report(job, "Simulating", -1);
    return process_start((const char *const *)argv->pdata, *folder, problem);
}

/* `*has_ended`: the simulation has, and its frozen copies live on. */
static const char *receive(const project_t *project, process_t *simulator, bool *has_ended,
                           job_t *job, problem_t **problem)
{
    problem_t *stopped = NULL;
    const char *answer = process_receive(simulator, job, &stopped);
    *has_ended = answer && answer[0] == 'E';
    if (!answer || *has_ended)
        hang_explain(project, simulator, &stopped);
    if (stopped)
        problem_propagate(problem, stopped);
    else if (!answer || *has_ended)
        simulation_explain(project, process_messages(simulator), problem);
    return *has_ended ? NULL : answer;
}

static bool is_running(const simulator_t *event, problem_t **problem)
{
    return (event->simulator && !event->has_ended) ||
           problem_set(problem, PROBLEM_TOOL_CRASH, "GHDL's simulator is not running.");
}

const char *simulator_ask(simulator_t *event, const char *request, problem_t **problem)
{
    if (!is_running(event, problem))
        return NULL;
    if (*request)
        process_send(event->simulator, request);
    const char *answer =
        receive(event->project, event->simulator, &event->has_ended, event->design.job, problem);
    if (!answer && !event->has_ended)
        g_clear_pointer(&event->simulator, process_free);
    return answer;
}

static int64_t take_number(const char **text)
{
    *text += strcspn(*text, "-0123456789");
    return g_ascii_strtoll(*text, (char **)text, 10);
}

value_t simulator_read_value(const char *characters, size_t count)
{
    value_t value = {0};
    for (const char *at = characters; at < characters + count; at++) {
        value.level = value.level << 1 | (*at == '1' || *at == 'H');
        value.released = value.released << 1 | (*at == 'Z' || *at == 'L' || *at == 'H');
        value.unknown = value.unknown << 1 | (*at == 'U' || *at == 'X' || *at == 'W' || *at == '-');
    }
    return value;
}

/* The next word of std_ulogic characters. A Z has the outside's level. */
static value_t take_value(const char **text, uint64_t outside)
{
    *text += strspn(*text, " fs");
    const size_t count = strcspn(*text, ".");
    value_t value = simulator_read_value(*text, count);
    *text += count;
    *text += **text == '.';
    value.level |= value.released & outside;
    return value;
}

/* What happens in the femtoseconds after a run belongs to that run's last instant. */
static sim_time_t take_time(const simulator_t *event, const char **text)
{
    const sim_time_t time = take_number(text);
    return time <= event->simulator_time ? event->design.now : time;
}

static void take_tap_change(simulator_t *event, const char *text)
{
    tap_change_t change = {.time = take_time(event, &text)};
    change.ticks = (uint64_t)take_number(&text);
    const value_t word = take_value(&text, UINT64_MAX);
    change.bits = (uint32_t)word.level;
    change.unknown = (uint32_t)word.unknown;
    g_array_append_val(event->changes, change);
}

static void take_stop(simulator_t *event, const char *text)
{
    const char *again = text;
    event->design.now = take_time(event, &text);
    event->simulator_time = take_number(&again) + harness_settling_time(event->objects != NULL);
    event->inner_values_are_fresh = false;
    const wiring_t *wiring = &event->design.wiring;
    event->watched_changed = false;
    for (uint32_t port = 0; port < event->design.port_count; port++) {
        const value_t value = take_value(&text, event->design.inputs[port]);
        for (uint32_t i = 0; i < wiring->watched_count; i++)
            event->watched_changed |=
                wiring->watched[i] == port && !value_equal(value, port_values(event)[port]);
        port_values(event)[port] = value;
    }
}

bool simulator_ask_for_stop(simulator_t *event, const char *request, problem_t **problem)
{
    for (const char *answer = simulator_ask(event, request, problem); answer;
         answer = simulator_ask(event, "", problem)) {
        if (answer[0] == 'S') {
            take_stop(event, answer);
            return true;
        }
        if (answer[0] == 'T')
            take_tap_change(event, answer);
        else if (answer[0] == 'C')
            event->ticks = (uint64_t)take_number(&answer);
        else
            state_take_description(event, answer);
    }
    return false;
}

static bool start(design_t *design, problem_t **problem)
{
    simulator_t *event = (simulator_t *)design;
    g_clear_pointer(&event->simulator, process_free);
    char *harness = harness_running(event->project, (const char *const *)event->generics, design,
                                    event->objects != NULL, problem);
    event->simulator = start_simulator(event->project, harness, &event->rewrite, &event->folder,
                                       design->job, problem);
    event->has_copies = event->has_ended = false;
    memcpy(event->sent, design->inputs, design->port_count * sizeof *event->sent);
    event->simulator_time = 0;
    event->changes_given = false;
    g_array_set_size(event->changes, 0);
    if (!event->simulator || !simulator_ask_for_stop(event, "", problem))
        return false;
    if (event->objects)
        state_add_signals(event);
    return true;
}

/* The simulator needs a moment after each run, so a run must not end just before a clock edge. */
static sim_time_t clear_of_edges(const wiring_t *wiring, sim_time_t until)
{
    for (uint32_t i = 0; i < wiring->clock_count; i++) {
        const sim_time_t half = wiring->clocks[i].period / 2, ahead = half - until % half;
        if (ahead < SIM_PS)
            until -= SIM_PS - ahead;
    }
    return until;
}

void simulator_add_inputs(simulator_t *event, GString *requests)
{
    const design_t *design = &event->design;
    for (uint32_t port = 0; port < design->port_count; port++) {
        if (event->sent[port] != design->inputs[port] && design->signals[port].role != SIGNAL_OUT)
            harness_set(requests, design, port);
        event->sent[port] = design->inputs[port];
    }
}

static bool run(design_t *design, sim_time_t until, bool one_step, batch_t *batch,
                problem_t **problem)
{
    simulator_t *event = (simulator_t *)design;
    if (!is_running(event, problem))
        return false;
    if (event->changes_given)
        g_array_set_size(event->changes, 0);
    event->changes_given = true;

    g_autoptr(GString) requests = g_string_new(NULL);
    simulator_add_inputs(event, requests);
    /* A stride at a time, so that the log stays small. */
    for (bool done = false; !done; g_string_truncate(requests, 0)) {
        const sim_time_t end = until - design->now > STRIDE ? design->now + STRIDE : until;
        const sim_time_t asked = clear_of_edges(&design->wiring, end);
        harness_run(requests, asked, one_step);
        if (!simulator_ask_for_stop(event, requests->str, problem))
            return false;
        if (event->simulator_time > asked)
            design->now = end;
        done = design->now == until || one_step || event->watched_changed ||
               event->changes->len >= FULL_LOG;
    }
    *batch =
        (batch_t){(const tap_change_t *)event->changes->data, event->changes->len, event->ticks};
    return true;
}

static value_t get(design_t *design, uint32_t signal)
{
    simulator_t *event = (simulator_t *)design;
    if (signal >= design->port_count && !event->inner_values_are_fresh)
        state_fetch_values(event);
    return g_array_index(event->values, value_t, signal);
}

/* A frozen copy of the simulator, and what we knew of it. */
typedef struct {
    int copy;
    simulator_t event;
    GArray *changes;
    struct {
        uint64_t input, sent;
        value_t value;
    } ports[];
} frozen_t;

static void free_frozen(void *data)
{
    frozen_t *frozen = data;
    close(frozen->copy);
    g_array_unref(frozen->changes);
    g_free(frozen);
}

static GBytes *freeze(design_t *design, problem_t **problem)
{
    simulator_t *event = (simulator_t *)design;
    if (!is_running(event, problem))
        return NULL;
    if (!event->has_copies)
        fork_snapshot_prepare(event->simulator);
    event->has_copies = true;
    const int copy = fork_snapshot_take(event->simulator, event->folder, design->job, problem);
    if (copy < 0) {
        g_clear_pointer(&event->simulator, process_free);
        return NULL;
    }
    frozen_t *frozen = g_malloc(sizeof *frozen + design->port_count * sizeof *frozen->ports);
    *frozen = (frozen_t){copy, *event, g_array_copy(event->changes)};
    for (uint32_t port = 0; port < design->port_count; port++) {
        frozen->ports[port].input = design->inputs[port];
        frozen->ports[port].sent = event->sent[port];
        frozen->ports[port].value = port_values(event)[port];
    }
    return g_bytes_new_with_free_func(frozen, sizeof *frozen, free_frozen, frozen);
}

static bool thaw(design_t *design, GBytes *bytes, problem_t **problem)
{
    simulator_t *event = (simulator_t *)design;
    const frozen_t *frozen = g_bytes_get_data(bytes, NULL);
    if (!event->simulator)
        return is_running(event, problem);
    g_assert(frozen->event.folder == event->folder);
    const bool has_ended =
        event->has_ended || fork_snapshot_end(event->simulator, design->job, problem);
    if (!has_ended || !fork_snapshot_restore(frozen->copy, problem)) {
        g_clear_pointer(&event->simulator, process_free);
        return false;
    }
    event->has_ended = event->inner_values_are_fresh = false;
    design->now = frozen->event.design.now;
    design->inputs_changed = frozen->event.design.inputs_changed;
    event->simulator_time = frozen->event.simulator_time;
    event->ticks = frozen->event.ticks;
    event->changes_given = frozen->event.changes_given;
    g_array_unref(event->changes);
    event->changes = g_array_copy(frozen->changes);
    for (uint32_t port = 0; port < design->port_count; port++) {
        design->inputs[port] = frozen->ports[port].input;
        event->sent[port] = frozen->ports[port].sent;
        port_values(event)[port] = frozen->ports[port].value;
    }
    return true;
}

static void free_design(design_t *design)
{
    simulator_t *event = (simulator_t *)design;
    process_free(event->simulator);
    g_array_unref(event->changes);
    g_strfreev(event->generics);
    g_array_unref(event->signals);
    g_array_unref(event->values);
    problem_free(event->why_not_fetched);
    g_clear_pointer(&event->objects, g_array_unref);
    g_clear_pointer(&event->rounds, g_hash_table_unref);
    g_clear_pointer(&event->rewrite.latches, g_hash_table_unref);
    g_free(event->sent);
    g_free(event);
}

static GArray *describe_ports(project_t *project, const char *const *generics, job_t *job,
                              problem_t **problem)
{
    const char *folder = NULL;
    g_autoptr(process_t) simulator = start_simulator(
        project, harness_describing(project, generics, problem), NULL, &folder, job, problem);
    if (!simulator)
        return NULL;
    const entity_t *top = project_top(project);
    g_autoptr(GArray) ports = ARRAY_NEW(signal_t);
    for (size_t i = 0; i < top->port_count; i++) {
        bool has_ended = false;
        const char *answer = receive(project, simulator, &has_ended, job, problem);
        if (!answer)
            return NULL;
        signal_t port = describe_port(project, &top->ports[i], (uint32_t)take_number(&answer));
        port.left = (int32_t)take_number(&answer);
        port.right = (int32_t)take_number(&answer);
        g_array_append_val(ports, port);
    }
    return g_steal_pointer(&ports);
}

simulator_t *simulator_design_with_ports(project_t *project, const char *const *generics,
                                         GArray *ports, job_t *job)
{
    static const design_ops_t ops = {.start = start,
                                     .run = run,
                                     .get = get,
                                     .freeze = freeze,
                                     .thaw = thaw,
                                     .free = free_design};
    const entity_t *top = project_top(project);
    simulator_t *event = g_new(simulator_t, 1);
    *event = (simulator_t){
        .design = {.ops = &ops,
                   .engine = ENGINE_GHDL,
                   .name = top->name,
                   .signals = (const signal_t *)ports->data,
                   .port_count = ports->len,
                   .signal_count = ports->len,
                   .job = job},
        .project = project,
        .generics = g_strdupv((char **)generics),
        .rewrite = {.top = text_key(top->name)},
        .signals = ports,
        .values = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(value_t)), ports->len),
        .sent = g_new0(uint64_t, ports->len + 1),
        .changes = ARRAY_NEW(tap_change_t),
    };
    design_init(&event->design);
    return event;
}

design_t *simulator_design_new(project_t *project, const char *const *generics, job_t *job,
                               problem_t **problem)
{
    GArray *ports = describe_ports(project, generics, job, problem);
    return ports ? &simulator_design_with_ports(project, generics, ports, job)->design : NULL;
}

void simulator_keep_initial_values(design_t *design, bool keeps)
{
    ((simulator_t *)design)->rewrite.keeps_initial_values = keeps;
}

void simulator_keep_sensitivity_lists(design_t *design)
{
    ((simulator_t *)design)->rewrite.keeps_sensitivity_lists = true;
}
