/* The final board is its model, clock for clock, and its files are good VHDL under both standards.
 */
#include "core/bench/open.h"
#include "core/device/mouse.h"
#include "core/engine/model/model.h"
#include "tests/support/harness.h"
#include "tests/support/variants.h"

/* The stand-in's PLL has its first edge this much after the model's. */
#define LAG (17500 * SIM_PS)

typedef struct {
    project_t *project;
    design_t *model, *solution;
    mouse_t mouse;
    ps2_bus_t bus;
} boards_t;

static uint64_t get(design_t *design, const char *signal)
{
    return design_get(design, (uint32_t)design_find_signal(design, signal)).level;
}

static void boards_set(boards_t *boards, const char *port, uint64_t level)
{
    design_set(boards->model, (uint32_t)design_find_port(boards->model, port), level);
    design_set(boards->solution, (uint32_t)design_find_port(boards->solution, port), level);
}

static void boards_compare(boards_t *boards)
{
    design_t *model = boards->model, *solution = boards->solution;
    for (uint32_t port = 0; port < model->port_count; port++)
        if (model->signals[port].role != SIGNAL_IN &&
            (solution->now != model->now + LAG ||
             !value_equal(design_get(model, port), design_get(solution, port))))
            ck_abort_msg("%s differs at %" G_GINT64_FORMAT " ns", model->signals[port].name,
                         model->now / SIM_NS);
}

/* Both run from one change of a pin to the next, and must get there at the same clock. */
static void boards_run(boards_t *boards, sim_time_t duration)
{
    design_t *model = boards->model;
    const uint32_t clock = (uint32_t)design_find_port(model, "PS2_CLK"), data = clock + 1;
    for (const sim_time_t end = model->now + duration; model->now < end;) {
        line_set_host(&boards->bus.clock, drive_of(design_get(model, clock), 0), model->now);
        line_set_host(&boards->bus.data, drive_of(design_get(model, data), 0), model->now);
        mouse_update(&boards->mouse, &boards->bus, model->now);
        boards_set(boards, "PS2_CLK", !boards->bus.clock.device_low);
        boards_set(boards, "PS2_DAT", !boards->bus.data.device_low);
        const bool has_news = model->inputs_changed;
        const sim_time_t until = has_news ? model->now : MIN(end, mouse_next(&boards->mouse));
        if (!design_run(model, until, NULL, NULL) ||
            !design_run(boards->solution, until + LAG, NULL, NULL))
            ck_abort_msg("a run failed");
        boards_compare(boards);
    }
}

static void boards_start(boards_t *boards)
{
    static const char *const watched[] = {"PS2_CLK", "PS2_DAT", "VGA_BLANK_N", "VGA_HS",
                                          "VGA_VS",  "VGA_R",   "VGA_G",       "VGA_B",
                                          "LEDG",    "LEDR",    "HEX0",        "HEX4"};
    g_autoptr(problem_t) problem = NULL;
    g_autofree char *folder = files_data_path("solutions/07-final-board");
    boards->project =
        project_open(&(project_request_t){.paths = (const char *[]){folder, NULL}}, NULL, &problem);
    assert_no_problem(problem);
    boards->solution = design_load(boards->project, ENGINE_FAST, NULL, NULL, &problem);
    boards->model = model_load(&board_model, NULL, NULL, &problem);
    assert_no_problem(problem);
    ck_assert_uint_eq(boards->model->port_count, boards->solution->port_count);

    wiring_t wiring = {.clocks = {{pin_of(0, 0), 20 * SIM_NS}}, .clock_count = 1};
    for (size_t i = 0; i < G_N_ELEMENTS(watched); i++)
        wiring.watched[wiring.watched_count++] =
            (uint32_t)design_find_port(boards->model, watched[i]);
    boards_set(boards, "KEY", 0xF);
    ck_assert(design_start(boards->model, &wiring, NULL));
    ck_assert(design_start(boards->solution, &wiring, NULL));
    ck_assert(design_run(boards->solution, LAG, NULL, NULL));
    mouse_init(&boards->mouse);
}

static void boards_move(boards_t *boards, int dx, int dy, uint64_t x, uint64_t y)
{
    mouse_move(&boards->mouse, dx, dy);
    boards_run(boards, 11 * SIM_MS);
    ck_assert_uint_eq(get(boards->model, "cursor_x"), x);
    ck_assert_uint_eq(get(boards->model, "cursor_y"), y);
}

START_TEST(the_board_equals_its_model_through_every_fault)
{
    boards_t boards = {0};
    boards_start(&boards);
    design_t *solution = boards.solution;

    mouse_unplug(&boards.mouse); /* the first F4 times out, and the second's FA is lost */
    boards_run(&boards, 19 * SIM_MS);
    mouse_init(&boards.mouse);
    boards.mouse.self_test_time = 2 * SIM_MS;
    ps2_device_inject(&boards.mouse.device, PS2_FAULT_LOST_BYTE, 0);
    boards_run(&boards, 24 * SIM_MS);
    ck_assert_uint_eq(get(solution, "LEDG"), 1);
    boards_run(&boards, 8 * SIM_MS);
    ck_assert_uint_eq(get(solution, "LEDG"), 3);

    mouse_set_buttons(&boards.mouse, PS2_BUTTON_MIDDLE);
    boards_move(&boards, 200, 40, 592, 252);
    for (ps2_fault_t fault = PS2_FAULT_PARITY; fault <= PS2_FAULT_CUT_SHORT; fault++) {
        ps2_device_inject(&boards.mouse.device, fault, fault % 3);
        boards_move(&boards, 8, 8, 592, 252);
    }
    mouse_unplug(&boards.mouse);
    mouse_plug(&boards.mouse, boards.model->now);
    boards_run(&boards, 8 * SIM_MS);
    boards_move(&boards, 1000, 255, 784, 0);
    boards_run(&boards, 17 * SIM_MS);
    ck_assert_uint_eq(get(solution, "LEDR"), 2);
    ck_assert_uint_eq(get(solution, "HEX6") << 16 | get(solution, "HEX5") << 8 |
                          get(solution, "HEX4"),
                      0x780019); /* the segments of 7, 8 and 4 */

    boards_set(&boards, "KEY", 0xE);
    boards_run(&boards, 50 * SIM_US);
    boards_set(&boards, "KEY", 0xF);
    boards_run(&boards, 3 * SIM_MS);
    boards_move(&boards, -3, -4, 389, 296);
    design_free(boards.model);
    design_free(boards.solution);
    project_free(boards.project);
}
END_TEST

START_TEST(solutions_and_starters_analyse_as_93_and_2008)
{
    static const char *const files[] = {
        "01-sync-counters%s/sync.vhd",      "03-tri-state%s/tristate.vhd",
        "04-host-send%s/ps2_filter.vhd",    "04-host-send%s/send.vhd",
        "05-packet-decoding%s/receive.vhd", "05-packet-decoding%s/packet.vhd",
        "06-clamping%s/clamp.vhd",          "07-final-board%s/display.vhd",
        "07-final-board%s/board.vhd"};
    g_autofree char *folder = harness_folder();
    harness_write(folder, "pll.vhd", /* the real one needs the vendor's library */
                  "library ieee; use ieee.std_logic_1164.all; entity pll is port (clk_i, rst_i : "
                  "in std_logic; clk_o, locked_o : out std_logic); end;");
    g_autoptr(GPtrArray) argv = g_ptr_array_new_with_free_func(g_free);
    const char *const command[] = {"ghdl", "-a", _i % 2 ? "--std=93" : "--std=08", "-Werror",
                                   "pll.vhd"};
    for (size_t i = 0; i < G_N_ELEMENTS(command); i++)
        g_ptr_array_add(argv, g_strdup(command[i]));
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autofree char *name = harness_replace(files[i], "%s", _i / 2 ? "/start" : "");
        g_autofree char *path = g_build_filename(_i / 2 ? "lessons" : "solutions", name, NULL);
        g_ptr_array_add(argv, files_data_path(path));
    }
    g_ptr_array_add(argv, NULL);
    g_auto(process_result_t) result = {0};
    ck_assert(process_run((const char *const *)argv->pdata, folder, NULL, &result, NULL));
    ck_assert_msg(result.status == 0, "%s", result.error);
}
END_TEST

START_TEST(what_is_ready_made_is_the_same_in_the_starter)
{
    static const char *const names[] = {"display.vhd", "board.qsf"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *root = files_data_path("solutions");
        g_autofree char *solution = g_build_filename(root, "07-final-board", names[i], NULL);
        g_autofree char *starter =
            g_build_filename(root, "../lessons/07-final-board/start", names[i], NULL);
        g_autofree char *right = harness_read(solution), *given = harness_read(starter);
        ck_assert(g_str_equal(right, given));
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_board_equals_its_model_through_every_fault);
    tcase_add_loop_test(tests, solutions_and_starters_analyse_as_93_and_2008, 0, 4);
    tcase_add_test(tests, what_is_ready_made_is_the_same_in_the_starter);
}
