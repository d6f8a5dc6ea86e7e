#include "core/bench/board_setup.h"

#include <math.h>

#include "core/bench/board_wiring.h"
#include "core/bench/open.h"
#include "core/board/board_clock.h"
#include "core/board/oscillators.h"
#include "core/engine/model/model.h"

enum { SLOWEST_MHZ = 1, FASTEST_MHZ = 500 };

static design_t *load_vhdl(setup_t *setup, const setup_request_t *request, job_t *job,
                           problem_t **problem)
{
    const project_request_t files = {.paths = request->paths,
                                     .top = request->top,
                                     .shared_parts = request->shared_parts,
                                     .place = request->place};
    setup->project = project_open(&files, job, problem);
    if (!setup->project)
        return NULL;
    const design_request_t wanted = {.project = setup->project,
                                     .engine = request->engine,
                                     .engine_is_forced = request->engine_is_forced,
                                     .job = job};
    g_autoptr(problem_t) refusal = NULL;
    design_t *design = design_open(&wanted, &refusal, problem);
    if (refusal)
        setup->why_event_engine = problem_describe(refusal);
    return design;
}

static design_t *load_model(const setup_request_t *request, job_t *job, problem_t **problem)
{
    if (request->top || request->clock || request->engine_is_forced) {
        const char *option = request->clock ? "clock" : "engine";
        if (request->top)
            option = "top";
        problem_set(problem, PROBLEM_USAGE, "--%s is for VHDL, and no file or folder was given.",
                    option);
        problem_advise(problem, "Name your project's folder, or leave the option out to run the "
                                "C model.");
        return NULL;
    }
    g_autoptr(board_t) board = board_load(request->board, problem);
    board_clock_t clock;
    if (!board || !board_clock_plan(board, board->clock_hz / 1e6,
                                    video_mode_default()->clock_hz / 1e6, &clock, problem))
        return NULL;
    return model_load(&board_model, NULL, job, problem);
}

static bool plug_in(bench_t *bench, const char *device, problem_t **problem)
{
    if (device && !g_str_equal(device, "mouse") && !g_str_equal(device, "keyboard"))
        return problem_set(problem, PROBLEM_USAGE,
                           "--device takes \"mouse\" or \"keyboard\", not \"%s\".", device);
    bench->state.ps2.has_keyboard = device ? g_str_equal(device, "keyboard")
                                           : design_find_port(bench->design, "KEYBOARD_CLK") >= 0;
    return true;
}

/* With no settings the board is a guess, so a clock gets the frequency in its name. That is only
 * for looking: a check gives it the board's. */
static void use_named_clocks(port_map_t *map, const design_t *design)
{
    for (uint32_t i = 0; i < map->board->pin_count; i++)
        if (map->board->pins[i].role == ROLE_CLOCK && map->pins[i].connected)
            map->pin_hz[i] = oscillators_named_hz(&design->signals[map->pins[i].port]);
}

static bool use_given_clock(port_map_t *map, const char *text, problem_t **problem)
{
    char *end = NULL;
    const double mhz = g_ascii_strtod(text, &end);
    if (*end || !(mhz >= SLOWEST_MHZ && mhz <= FASTEST_MHZ))
        return problem_set(problem, PROBLEM_USAGE,
                           "--clock takes a number of megahertz from %d to %d, not \"%s\".",
                           SLOWEST_MHZ, FASTEST_MHZ, text);
    for (uint32_t i = 0; i < map->board->pin_count; i++)
        if (map->board->pins[i].role == ROLE_CLOCK && map->pins[i].connected)
            map->pin_hz[i] = (uint32_t)lround(mhz * 1e6);
    return true;
}

char *setup_describe_other_clock(const setup_t *setup)
{
    const port_map_t *map = setup->map;
    for (uint32_t i = 0; i < map->board->pin_count; i++)
        if (map->pin_hz[i] && map->pin_hz[i] != map->board->clock_hz)
            return g_strdup_printf("%s gets %g MHz here, but the %s gives %g.",
                                   setup->design->signals[map->pins[i].port].name,
                                   map->pin_hz[i] / 1e6, map->board->title,
                                   map->board->clock_hz / 1e6);
    return NULL;
}

setup_t *setup_open(const setup_request_t *request, job_t *job, problem_t **problem)
{
    g_autoptr(setup_t) setup = g_new0(setup_t, 1);
    const bool is_vhdl = request->paths && request->paths[0];
    setup->design =
        is_vhdl ? load_vhdl(setup, request, job, problem) : load_model(request, job, problem);
    if (!setup->design)
        return NULL;
    const port_request_t ports = {request->board,
                                  is_vhdl ? project_qsf(setup->project) : NULL,
                                  request->ports,
                                  request->sets,
                                  is_vhdl ? project_pin_files(setup->project) : NULL,
                                  wiring_likely_home(setup->design)};
    setup->map = port_map_find(setup->design, &ports, problem);
    if (setup->map && !setup->map->qsf && !request->board)
        use_named_clocks(setup->map, setup->design);
    if (setup->map && request->clock && !use_given_clock(setup->map, request->clock, problem))
        return NULL;
    setup->bench = setup->map ? bench_new(setup->design, setup->map, problem) : NULL;
    return setup->bench && plug_in(setup->bench, request->device, problem) ? g_steal_pointer(&setup)
                                                                           : NULL;
}

void setup_free(setup_t *setup)
{
    if (!setup)
        return;
    bench_free(setup->bench);
    port_map_free(setup->map);
    design_free(setup->design);
    g_clear_pointer(&setup->project, project_free);
    g_free(setup->why_event_engine);
    g_free(setup);
}
