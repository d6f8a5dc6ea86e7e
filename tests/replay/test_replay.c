/* Replay against the run itself, on the C model and on the solution. */

#include "core/bench/board_setup.h"
#include "core/replay/condition_search.h"
#include "core/replay/injected_fault.h"
#include "core/replay/model_screen.h"
#include "core/replay/vcd_export.h"
#include "core/sim/capture/capture.h"
#include "core/sim/trace_rows.h"
#include "tests/support/harness.h"

enum {
    RUN_MS = 110,
    MOVE_AT_MS = 40,
    DX = 30,
    DY = -20,
    START_X = 392,
    START_Y = 292,
    COLUMNS = 90
};

typedef struct {
    setup_t *setup;
    GArray *seen; /* uint64_t: every signal at the end of each tick */
    trace_t *pins;
    replay_t *replay;
} session_t;

static void session_clear(session_t *session)
{
    replay_free(session->replay);
    setup_free(session->setup);
    trace_free(session->pins);
    g_array_unref(session->seen);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(session_t, session_clear)

/* On the way it goes down a side road and comes back, as a check does. */
static session_t run_board_for(bool is_vhdl, int run_ms)
{
    g_autofree char *solution = files_data_path("solutions/07-final-board");
    const setup_request_t request = {.paths = (const char *[]){is_vhdl ? solution : NULL, NULL},
                                     .engine = ENGINE_FAST};
    g_autoptr(problem_t) problem = NULL;
    session_t session = {setup_open(&request, NULL, &problem),
                         g_array_new(FALSE, FALSE, sizeof(uint64_t)), trace_new(0), NULL};
    assert_no_problem(problem);
    bench_t *bench = session.setup->bench;
    tape_record(bench->design);
    for (int ms = 0; ms < run_ms; ms++) {
        if (ms == MOVE_AT_MS) {
            g_autoptr(bench_snapshot_t) fork = bench_snapshot(bench);
            mouse_move(&bench->state.ps2.mouse, -100, 100);
            harness_run_bench(bench, 20 * SIM_MS);
            ck_assert(bench_restore(bench, fork, NULL));
            mouse_move(&bench->state.ps2.mouse, DX, DY);
            bench_record(bench, session.pins);
        }
        ck_assert(bench_tick(bench, NULL));
        for (uint32_t i = 0; i < bench->design->signal_count; i++)
            g_array_append_vals(session.seen, &(uint64_t){design_get(bench->design, i).level}, 1);
    }
    bench_record(bench, NULL);
    session.replay = replay_of_design(bench->design, bench);
    return session;
}

static session_t run_board(bool is_vhdl)
{
    return run_board_for(is_vhdl, RUN_MS);
}

static sim_time_t find(replay_t *replay, const char *text, sim_time_t from, int direction)
{
    g_autoptr(problem_t) problem = NULL;
    g_autoptr(GArray) condition = condition_parse(text, replay->trace, NULL, &problem);
    assert_no_problem(problem);
    g_autoptr(search_t) search = search_new(replay, condition, from, direction);
    search_status_t status = SEARCH_RUNNING;
    while (status == SEARCH_RUNNING) /* in the shortest slices, to try taking it up again */
        status = search_continue(search, 0);
    return status == SEARCH_FOUND ? search_position(search) : SIM_NEVER;
}

static uint64_t level_at(replay_t *replay, const char *name, sim_time_t time)
{
    design_t *design = player_design(replay->player);
    player_seek(replay->player, time);
    return design_get(design, (uint32_t)design_find_signal(design, name)).level;
}

START_TEST(any_instant_comes_back_with_every_signal)
{
    g_auto(session_t) session = run_board(_i);
    design_t *design = session.setup->design;
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int round = 0; round < 60; round++) {
        const int ms = g_rand_int_range(random, 0, RUN_MS);
        player_seek(session.replay->player, (ms + 1) * SIM_MS);
        for (uint32_t i = 0; i < design->signal_count; i++)
            ck_assert_msg(design_get(design, i).level ==
                              g_array_index(session.seen, uint64_t, ms * design->signal_count + i),
                          "%s differs after %d ms", design->signals[i].name, ms + 1);
    }
    const GArray *packets = session.replay->ps2->packets;
    ck_assert_uint_eq(packets->len, 1);
    ck_assert_int_eq(g_array_index(packets, ps2_message_t, 0).packet.dx, DX);
}
END_TEST

static void fill(replay_t *replay, trace_row_t *row, sim_time_t *bounds, sim_time_t from,
                 sim_time_t step)
{
    for (int i = 0; i <= COLUMNS; i++)
        bounds[i] = from + i * step;
    g_autoptr(GPtrArray) rows = g_ptr_array_new();
    g_ptr_array_add(rows, row);
    while (replay_fill(replay, rows, &(wave_view_t){bounds, COLUMNS, from + step / 2}, 0) < 1)
        continue;
}

START_TEST(each_column_has_the_changes_that_the_bench_saw)
{
    g_auto(session_t) session = run_board(_i);
    static const char *const names[] = {"VGA_HS", "VGA_VS"};
    static const sim_time_t steps[] = {SIM_US / 3, 200 * SIM_US, 9 * SIM_US, 31 * SIM_US};
    sim_time_t bounds[COLUMNS + 1];
    for (size_t i = 0; i < G_N_ELEMENTS(names) * G_N_ELEMENTS(steps); i++) {
        trace_row_t *row = trace_find(session.replay->trace, names[i % 2], NULL);
        const trace_row_t *truth = trace_find(session.pins, names[i % 2], NULL);
        fill(session.replay, row, bounds, 49 * SIM_MS, steps[i / 2]);
        for (int column = 0; column < COLUMNS; column++) {
            const sim_time_t from = bounds[column], to = bounds[column + 1];
            const size_t due = trace_changes_until(truth, to) - trace_changes_until(truth, from);
            const size_t shown = trace_changes_until(row, to) - trace_changes_until(row, from);
            ck_assert_uint_eq(MIN(shown, 3), MIN(due, 3));
            ck_assert_uint_eq(trace_value_at(row, from).level, trace_value_at(truth, from).level);
        }
    }
}
END_TEST

START_TEST(a_pulse_of_one_clock_is_seen_from_far_away)
{
    g_auto(session_t) session = run_board(_i);
    trace_row_t *row = trace_find(session.replay->trace, "move", NULL);
    sim_time_t bounds[COLUMNS + 1];
    fill(session.replay, row, bounds, MOVE_AT_MS * SIM_MS, SIM_MS / 5);
    ck_assert_uint_eq(row->times->len, 3);
    ck_assert_int_eq(trace_change_time(row, 2) - trace_change_time(row, 1), 25 * SIM_NS);
}
END_TEST

START_TEST(conditions_are_found_in_both_directions)
{
    g_auto(session_t) session = run_board(_i);
    replay_t *replay = session.replay;
    const sim_time_t corner = find(replay, "y = 599 and x >= 16#31F#", 30 * SIM_MS, 1);
    ck_assert_uint_eq(level_at(replay, "x", corner), 799);
    ck_assert_uint_eq(level_at(replay, "x", corner - 1), 798);
    ck_assert_uint_eq(level_at(replay, "y", corner), 599);
    ck_assert_int_eq(find(replay, "y = 599 and x >= 799", corner + 5 * SIM_MS, -1), corner);

    const sim_time_t byte = find(replay, "ps2.bytes = 1E", 0, 1);
    const sim_time_t moved = find(replay, "dy = -20", byte, 1);
    ck_assert(byte > MOVE_AT_MS * SIM_MS && moved > byte && moved < byte + 3 * SIM_MS);
    ck_assert(find(replay, "state = LISTENING", 0, 1) < 5 * SIM_MS);
    ck_assert(find(replay, "ps2.clock falls and dx = 0", MOVE_AT_MS * SIM_MS, 1) < byte);
    ck_assert_int_eq(find(replay, "cursor_x < 5 or cursor_x > 700", 105 * SIM_MS, 1), SIM_NEVER);
}
END_TEST

START_TEST(a_wrong_condition_is_explained)
{
    static const char *const cases[][2] = {{"nosuch = 1", "No signal is called \"nosuch\""},
                                           {"state = busy", "It has asking, sending"},
                                           {"x = 5000", "number of 12 bits"},
                                           {"x =", "A value must follow"},
                                           {"ps2.bytes and x = 1", "stands alone"},
                                           {"", "Write a condition"}};
    g_auto(session_t) session = run_board(false);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(problem_t) problem = NULL;
        ck_assert_ptr_null(condition_parse(cases[i][0], session.replay->trace, NULL, &problem));
        assert_contains(problem->message, cases[i][1]);
    }
}
END_TEST

static const frame_t *develop(replay_t *replay, sim_time_t time)
{
    ck_assert(frame_replay_continue(replay->frame_replay, time, DEADLINE_NONE));
    ck_assert_ptr_nonnull(frame_replay_frame(replay->frame_replay));
    return frame_replay_frame(replay->frame_replay);
}

/* For this end, the replay of the last frame starts inside its vertical pulse. */
START_TEST(the_last_frame_is_never_a_scrap)
{
    enum { END_MS = 266, IN_PULSE_MS = 248 };
    g_auto(session_t) session = run_board_for(false, END_MS);
    ck_assert_uint_eq(level_at(session.replay, "VGA_VS", IN_PULSE_MS * SIM_MS), 1);
    const frame_t *frame = develop(session.replay, END_MS * SIM_MS);
    const sim_time_t corner =
        frame_replay_time_of(frame, (beam_position_t){START_X + DX, START_Y - DY});
    ck_assert_uint_eq(level_at(session.replay, "VGA_R", corner), 0xff);
    ck_assert_uint_ne(level_at(session.replay, "VGA_R", corner - 1), 0xff);
}
END_TEST

START_TEST(a_pixel_leads_to_the_clock_that_drew_it)
{
    g_auto(session_t) session = run_board(_i);
    replay_t *replay = session.replay;
    static const sim_time_t times[] = {90 * SIM_MS, 20 * SIM_MS, RUN_MS * SIM_MS, 0};
    for (size_t i = 0; i < G_N_ELEMENTS(times); i++) {
        const frame_t *frame = develop(replay, times[i]);
        const bool has_moved = times[i] > MOVE_AT_MS * SIM_MS;
        const beam_position_t corner = {START_X + has_moved * DX, START_Y - has_moved * DY};
        g_autoptr(picture_t) raster = frame_replay_raster(frame);
        ck_assert_uint_eq(raster->pixels[corner.y * raster->width + corner.x], 0xffffff);
        const sim_time_t time = frame_replay_time_of(frame, corner);
        ck_assert_uint_eq(level_at(replay, "VGA_R", time), 0xff);
        ck_assert_uint_ne(level_at(replay, "VGA_R", time - 1), 0xff);
        ck_assert_int_eq(frame_replay_beam_at(frame, time + 24 * SIM_NS).x, corner.x);
        ck_assert_int_eq(frame_replay_beam_at(frame, time).y, corner.y);
        ck_assert_str_eq(frame_replay_region(frame, (beam_position_t){840, 10}), "sync pulse");
        ck_assert_str_eq(frame_replay_region(frame, (beam_position_t){10, 600}), "front porch");
    }
}
END_TEST

static differences_t compare_with_model(replay_t *replay, model_screen_t *model_screen,
                                        sim_time_t time)
{
    const frame_t *frame = develop(replay, time);
    ck_assert(
        model_screen_continue(model_screen, replay->ps2->packets, frame->start, DEADLINE_NONE));
    g_autoptr(picture_t) own = frame_picture(frame);
    differences_t differences = model_screen_compare(own, model_screen_picture(model_screen));
    g_clear_pointer(&differences.marked, picture_free);
    return differences;
}

START_TEST(the_model_is_given_the_same_packets)
{
    g_auto(session_t) session = run_board(true);
    model_screen_t *model_screen = model_screen_new(video_mode_default(), NULL);
    ck_assert_uint_eq(compare_with_model(session.replay, model_screen, 90 * SIM_MS).count, 0);
    ck_assert_uint_eq(compare_with_model(session.replay, model_screen, 20 * SIM_MS).count, 0);
    g_array_index(session.replay->ps2->packets, ps2_message_t, 0).packet.dx++;
    const differences_t differences = compare_with_model(session.replay, model_screen, 90 * SIM_MS);
    ck_assert_uint_eq(differences.count, 2 * 16);
    ck_assert_int_eq(differences.first_x, START_X + DX);
    model_screen_free(model_screen);
}
END_TEST

START_TEST(a_fault_costs_one_packet_and_a_glitch_none)
{
    static const struct {
        injected_fault_kind_t kind;
        int packets;
    } cases[] = {{INJECTED_NONE, 3},   {INJECTED_PARITY, 2}, {INJECTED_LOST_BYTE, 2},
                 {INJECTED_GLITCH, 3}, {INJECTED_PLUG, 0},   {INJECTED_PLUG, 3}};
    g_auto(session_t) session = run_board(_i);
    replay_t *replay = session.replay;
    injected_fault_t fault = {0};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        const int before = (int)level_at(replay, "cursor_x", replay->trace->end);
        ck_assert(injected_fault_begin(&fault, replay, cases[i].kind, NULL));
        ck_assert(injected_fault_continue(&fault, replay, DEADLINE_NONE));
        ck_assert_int_eq((int)level_at(replay, "cursor_x", replay->trace->end) - before,
                         cases[i].packets * fault.dx);
    }
    ck_assert_int_ne(find(replay, "ps2.meaning = wrong parity", 0, 1), SIM_NEVER);
    ck_assert_uint_eq(level_at(replay, "cursor_x", RUN_MS * SIM_MS), START_X + DX);
}
END_TEST

START_TEST(a_saved_view_has_every_change_and_replaces_nothing)
{
    g_auto(session_t) session = run_board(true);
    g_autofree char *folder = harness_folder(), *path = g_build_filename(folder, "view.vcd", NULL);
    g_autoptr(GPtrArray) rows = g_ptr_array_new();
    static const char *const names[] = {"x", "ps2.clock", "ps2.bytes", "state"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        g_ptr_array_add(rows, trace_find(session.replay->trace, names[i], NULL));
    g_autoptr(problem_t) problem = NULL;
    g_autoptr(vcd_export_t) export =
        vcd_export_new(session.replay, rows, 40 * SIM_MS, 41 * SIM_MS, 40 * SIM_MS, path, &problem);
    while (!vcd_export_continue(export, 0, &problem))
        continue;
    g_autoptr(trace_t) saved = capture_read(path, 0, NULL, NULL, &problem);
    assert_no_problem(problem);
    ck_assert_uint_eq(trace_find(saved, "x", NULL)->times->len, 40000 + 1);
    g_autofree char *state = row_text_at(trace_find(saved, "state", NULL), saved->end);
    ck_assert_str_eq(state, "listening");
    g_autofree char *save_path = g_build_filename(folder, "view.gtkw", NULL),
                    *save = harness_read(save_path);
    assert_contains(save, "@24\nbench.x[11:0]\n@28\nbench.ps2.clock\n");
    ck_assert_ptr_null(vcd_export_new(session.replay, rows, 0, SIM_MS, 0, path, &problem));
    assert_contains(problem->message, "exists already");
}
END_TEST

START_TEST(a_long_tape_drops_its_oldest_reels)
{
    g_auto(session_t) session = run_board(false);
    g_clear_pointer(&session.replay, replay_free);
    design_t *design = session.setup->design;
    const uint32_t keys = (uint32_t)design_find_port(design, "KEY");
    for (size_t i = 0; i < TAPE_MAX_BYTES / sizeof(tape_entry_t) * 2 / 3; i++) {
        design_set(design, keys, i % 2 ? 15 : 7);
        design_run(design, design->now + 25 * SIM_NS, NULL, NULL);
    }
    g_autoptr(player_t) player = player_new(design);
    ck_assert_int_gt(player_start(player), RUN_MS * SIM_MS);
    player_seek(player, player_end(player) - 30 * SIM_NS);
    const uint64_t level = design_get(design, keys).level;
    player_seek(player, player_end(player) - 55 * SIM_NS);
    ck_assert_uint_eq(design_get(design, keys).level ^ level, 8);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_last_frame_is_never_a_scrap);
    tcase_add_loop_test(tests, any_instant_comes_back_with_every_signal, 0, 2);
    tcase_add_loop_test(tests, each_column_has_the_changes_that_the_bench_saw, 0, 2);
    tcase_add_loop_test(tests, a_pulse_of_one_clock_is_seen_from_far_away, 0, 2);
    tcase_add_loop_test(tests, conditions_are_found_in_both_directions, 0, 2);
    tcase_add_test(tests, a_wrong_condition_is_explained);
    tcase_add_loop_test(tests, a_pixel_leads_to_the_clock_that_drew_it, 0, 2);
    tcase_add_test(tests, the_model_is_given_the_same_packets);
    tcase_add_loop_test(tests, a_fault_costs_one_packet_and_a_glitch_none, 0, 2);
    tcase_add_test(tests, a_saved_view_has_every_change_and_replaces_nothing);
    tcase_add_test(tests, a_long_tape_drops_its_oldest_reels);
}
