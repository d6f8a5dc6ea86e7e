/* The code view as a student uses it, in a small terminal and in a large one. */
#include "tests/support/tmux.h"
#include "tests/support/variants.h"

static const struct {
    int width, height;
} sizes[] = {{80, 24}, {140, 45}};

static void press(tmux_t *tmux, const char *keys, const char *text)
{
    tmux_keys(tmux, keys);
    tmux_expect(tmux, text);
}

static void save_sync(const char *workspace, const variant_t *variant)
{
    g_autofree char *text = variant_text("sync", variant);
    harness_write(workspace, "01-sync-counters/sync.vhd", text);
}

static int row_of(tmux_t *tmux, const char *text)
{
    g_autofree char *screen = tmux_screen(tmux);
    g_auto(GStrv) rows = g_strsplit(screen, "\n", -1);
    int row = 0;
    while (rows[row] && !strstr(rows[row], text))
        row++;
    ck_assert_msg(rows[row], "no \"%s\" in:\n%s", text, screen);
    return row;
}

START_TEST(the_model_and_a_wrong_design_are_stepped_side_by_side)
{
    g_autofree char *workspace = NULL;
    g_autoptr(tmux_t) tmux = tmux_in_workspace(sizes[_i].width, sizes[_i].height, &workspace);
    save_sync(workspace, &(variant_t){.edits = {"x = h_total_c - 1", "x = h_total_c"}});
    tmux_run(tmux, "cursorlab lesson 1 --step wrap");
    tmux_expect(tmux, "Round again");
    press(tmux, "Tab", "x changes at once, from 1046 to 1047.");
    press(tmux, "Right", "from 1047 to 1048.");
    press(tmux, "Left Left", "from 1045 to 1046.");
    press(tmux, ".", "This is false");
    press(tmux, ", , ", "The function returns.");
    press(tmux, ". . Down", "Nothing on this line runs");
    press(tmux, "g", "y changes at once, from 200 to 201.");
    press(tmux, "V", "y changes at once, from 199 to 200.");
    press(tmux, "O", "sync.h");
    press(tmux, "O Tab", "It takes");

    press(tmux, "Tab", "▶ Your VHDL");
    const bool is_beside = row_of(tmux, "┌ Model") == row_of(tmux, "▶ Your VHDL");
    ck_assert(is_beside == (sizes[_i].width >= 120));
    tmux_expect(tmux, "beam at");
    press(tmux, "!", "After this clock, x_o is 0 in the model, and 1056 in yours.");
    tmux_expect(tmux, "x 1055→1056");
    tmux_expect(tmux, "x is still 1055. It takes 1056 at the edge.");
    press(tmux, "y", "Why is x 1055?");
    press(tmux, "Tab Tab", "▶ Your VHDL");
    press(tmux, "Right o", "▶ Model");
    tmux_expect(tmux, "x 0→1");
    press(tmux, "q", "step 5 of");

    save_sync(workspace, &(variant_t){0});
    tmux_expect(tmux, "sync.vhd passes");
    tmux_expect(tmux, "x 1055→0");
    press(tmux, "T", "▶ Solution");
    tmux_expect(tmux, "It takes");
}
END_TEST

START_TEST(a_prediction_hides_what_runs_until_it_is_answered)
{
    g_autoptr(tmux_t) tmux = tmux_in_workspace(sizes[_i].width, sizes[_i].height, NULL);
    tmux_run(tmux, "cursorlab lesson 1 --step model");
    tmux_expect(tmux, "void sync_tick");
    press(tmux, "n", "once you have answered");
    tmux_expect_no(tmux, "→1055");
    press(tmux, "Right", "Answer the question first");
    press(tmux, "n", "x 1054→1055");
}
END_TEST

START_TEST(a_stage_ends_in_a_green_check)
{
    g_autofree char *workspace = NULL;
    g_autoptr(tmux_t) tmux = tmux_in_workspace(80, 24, &workspace);
    tmux_run(tmux, "cursorlab lesson 4 --step write-request");
    tmux_expect(tmux, "TODO 1");
    g_autofree char *folder = g_build_filename(workspace, "04-host-send", NULL);
    variant_add_shared_parts("send", folder);
    g_autofree char *text = variant_text(
        "send", &(variant_t){.edits = {"parity : std_logic := '1'", "parity : std_logic := '0'"}});
    harness_write(folder, "send.vhd", text);
    tmux_expect(tmux, "The stage \"request\" meets all");
    tmux_expect_no(tmux, "Solution");
    tmux_keys(tmux, "q");
    tmux_expect_no(tmux, "meets all");
    tmux_run(tmux, "cursorlab list | grep 'send:'");
    tmux_expect(tmux, "send: to do");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_model_and_a_wrong_design_are_stepped_side_by_side, 0,
                        G_N_ELEMENTS(sizes));
    tcase_add_loop_test(tests, a_prediction_hides_what_runs_until_it_is_answered, 0,
                        G_N_ELEMENTS(sizes));
    tcase_add_test(tests, a_stage_ends_in_a_green_check);
}
