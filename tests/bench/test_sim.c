/* The bench, its scripts and the sim command. */
#include "core/bench/board_setup.h"
#include "tests/support/boards.h"

enum { GROUND = 0x306090, RELEASED = 0xFFFFFF, PRESSED = 0xFF4000, SIZE = 12 };

static void assert_cursor(const char *folder, uint32_t left, uint32_t top, uint32_t colour)
{
    g_autofree char *path = g_build_filename(folder, "screen.png", NULL);
    g_autoptr(picture_t) picture = harness_read_png(path);
    ck_assert(picture && picture->width == 800 && picture->height == 600);
    for (uint32_t y = 0; y < picture->height; y++)
        for (uint32_t x = 0; x < picture->width; x++)
            if (picture->pixels[y * 800 + x] !=
                (x - left < SIZE && y - top < SIZE ? colour : GROUND))
                ck_abort_msg("%u, %u is %06x", x, y, picture->pixels[y * 800 + x]);
}

static json_t *run_script(const char *folder, const char *script)
{
    harness_write(folder, "script", script);
    g_auto(process_result_t) result = harness_cursorlab(folder, "sim", ".", "--script", "script",
                                                        "--png", "screen.png", "--json", NULL);
    ck_assert_msg(result.status == STATUS_PASS, "%s", result.out);
    return harness_json(&result);
}

START_TEST(a_script_moves_and_presses)
{
    g_autofree char *folder = boards_folder(&(board_variant_t){0});
    g_autoptr(json_t) first = run_script(folder, "# a comment\r\nMOVE 60 -40\r\n\r\npress middle");
    assert_cursor(folder, 454, 334, PRESSED);
    g_autofree char *path = g_build_filename(folder, "screen.png", NULL);
    g_autoptr(picture_t) picture = harness_read_png(path);
    g_autofree char *hash = picture_hash(picture);
    const json_t *hashes = json_object_get(first, "frame_hashes");
    ck_assert_int_eq(json_array_size(hashes), json_integer_value(json_object_get(first, "frames")));
    ck_assert_str_eq(json_string_value(json_array_get(hashes, json_array_size(hashes) - 1)), hash);
    ck_assert_str_eq(json_string_value(json_object_get(first, "mode")), "800x600@60");

    json_decref(run_script(folder,
                           "move -1000 1000\npress left\nreplug\nrelease left\nwait 2 frames\n"
                           "move 300 -7\nwait 5 ms\n"));
    assert_cursor(folder, 300, 7, RELEASED);
}
END_TEST

START_TEST(a_script_sets_a_switch)
{
    g_autofree char *folder = boards_folder(
        &(board_variant_t){.edits = {"if moves then", "if moves and sw_in(1) = '1' then"}});
    json_decref(run_script(folder, "move 50 0\nset SW5 1\nmove 1 1\n"));
    assert_cursor(folder, 395, 293, RELEASED);
}
END_TEST

START_TEST(a_wrong_script_is_refused_with_its_line)
{
    static const char *const scripts[][2] = {{"wait 1 ms\njump 1 2", "There is no action \"jump\""},
                                             {"\nmove 1", "move DX DY"},
                                             {"\nmove 1 up", "\"up\" is not a whole number"},
                                             {"\npress both", "left, middle and right"},
                                             {"\nwait 3 years", "frames or ms"},
                                             {"\nset NOTHING 1", "NOTHING"}};
    g_autofree char *folder = harness_folder();
    for (size_t i = 0; i < G_N_ELEMENTS(scripts); i++) {
        harness_write(folder, "script", scripts[i][0]);
        g_auto(process_result_t) result =
            harness_cursorlab(folder, "sim", "--script", "script", NULL);
        ck_assert_int_eq(result.status, STATUS_USAGE);
        assert_contains(result.error, scripts[i][1]);
        assert_contains(result.error, "script:2");
    }
}
END_TEST

START_TEST(the_vcd_holds_the_pins_and_the_command)
{
    g_autofree char *folder = harness_folder();
    g_auto(process_result_t) result =
        harness_cursorlab(folder, "sim", "--frames", "1", "--vcd", "pins.vcd", NULL);
    assert_contains(result.out, "got F4; reporting");
    g_autofree char *path = g_build_filename(folder, "pins.vcd", NULL);
    g_autofree char *vcd = harness_read(path);
    assert_contains(vcd, " VGA_HS ");
    g_auto(process_result_t) decoded =
        harness_cursorlab(folder, "decode", "pins.vcd", "--json", NULL);
    g_autoptr(json_t) object = harness_json(&decoded);
    const json_t *bytes = json_object_get(object, "bytes");
    ck_assert_uint_eq(json_array_size(bytes), 2);
    ck_assert_int_eq(json_integer_value(json_object_get(json_array_get(bytes, 0), "value")), 0xF4);
    ck_assert_int_eq(json_integer_value(json_object_get(json_array_get(bytes, 1), "value")), 0xFA);
}
END_TEST

START_TEST(the_starter_finds_the_switch_that_brings_the_picture)
{
    g_autofree char *folder = boards_folder(&(board_variant_t){
        .edits = {"      h <= h + 1;", "if sw_in(1) = '1' then h <= h + 1; end if;"}});
    g_auto(process_result_t) result =
        harness_cursorlab(folder, "sim", ".", "--png", "screen.png", NULL);
    assert_contains(result.out, "The picture comes only with SW[5] up.");
    assert_cursor(folder, 394, 294, RELEASED);
}
END_TEST

START_TEST(a_black_screen_is_not_taken_for_no_signal)
{
    g_autofree char *folder = boards_folder(&(board_variant_t){
        .edits = {"      h <= h + 1;", "if sw_in(1) = '0' then h <= h + 1; end if;",
                  "if hit then colour <= ink; else colour <= ground; end if;", ""}});
    g_auto(process_result_t) result = harness_cursorlab(folder, "sim", ".", NULL);
    assert_contains(result.out, "Monitor  800x600@60");
}
END_TEST

/* In the middle of F4, where a wrong past would show at once. */
START_TEST(either_engine_goes_back_to_any_snapshot)
{
    g_autofree char *folder = boards_folder(&(board_variant_t){0});
    g_autoptr(problem_t) problem = NULL;
    g_autoptr(setup_t) setup =
        setup_open(&(setup_request_t){.paths = (const char *[]){folder, NULL},
                                      .engine = _i ? ENGINE_GHDL : ENGINE_FAST},
                   NULL, &problem);
    assert_no_problem(problem);
    bench_t *bench = setup->bench;
    bench_snapshot_t *snapshots[2] = {bench_snapshot(bench)};
    ck_assert(bench_tick(bench, NULL));
    snapshots[1] = bench_snapshot(bench);
    ck_assert(bench_tick(bench, NULL));
    const bench_state_t wanted = bench->state;
    ck_assert(wanted.ps2.mouse.reporting && wanted.received[0].end > BENCH_TICK);
    for (int round = 0; round < 3; round++) {
        ck_assert(bench_restore(bench, snapshots[round % 2], NULL));
        ck_assert(bench_now(bench) == round % 2 * BENCH_TICK && !bench->state.ps2.mouse.reporting);
        harness_run_bench(bench, 2 * BENCH_TICK - bench_now(bench));
        ck_assert(bench->state.ps2.mouse.reporting);
        ck_assert_int_eq(bench->state.received[0].end, wanted.received[0].end);
        ck_assert(bench->state.video.time == wanted.video.time &&
                  bench->state.video.ticks == wanted.video.ticks);
    }
    bench_snapshot_free(snapshots[0]);
    bench_snapshot_free(snapshots[1]);
}
END_TEST

/* Frozen copies keep the simulator's pipes open, which must not hide its end. */
START_TEST(a_simulator_that_stops_after_a_snapshot_is_noticed)
{
    g_autofree char *folder = boards_folder(&(board_variant_t){
        .edits = {"cx, cy, x, y    : integer range -4096 to 4095 := 0;",
                  "cx, cy, y : integer := 0; signal x : integer range 0 to 999;"}});
    g_autoptr(problem_t) problem = NULL;
    g_autoptr(setup_t) setup = setup_open(
        &(setup_request_t){.paths = (const char *[]){folder, NULL}, .engine = ENGINE_GHDL}, NULL,
        &problem);
    assert_no_problem(problem);
    g_autoptr(bench_snapshot_t) snapshot = bench_snapshot(setup->bench);
    ck_assert(bench_restore(setup->bench, snapshot, NULL));
    ck_assert(!bench_tick(setup->bench, &problem));
    ck_assert_int_eq(problem->kind, PROBLEM_NO_OPINION);
    assert_contains(problem->location.text, "x  <= to_integer(h)");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_script_moves_and_presses);
    tcase_add_test(tests, a_script_sets_a_switch);
    tcase_add_test(tests, a_wrong_script_is_refused_with_its_line);
    tcase_add_test(tests, the_vcd_holds_the_pins_and_the_command);
    tcase_add_test(tests, the_starter_finds_the_switch_that_brings_the_picture);
    tcase_add_test(tests, a_black_screen_is_not_taken_for_no_signal);
    tcase_add_loop_test(tests, either_engine_goes_back_to_any_snapshot, 0, 2);
    tcase_add_test(tests, a_simulator_that_stops_after_a_snapshot_is_noticed);
}
