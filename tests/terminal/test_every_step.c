/* Every step of every lesson, on the smallest screen. */
#include <string.h>

#include "core/course/course.h"
#include "tests/support/tmux.h"

/* Presses n until the text is there. Each press must change the screen. */
static void read_on_to(tmux_t *tmux, const char *text)
{
    enum { MOST_PRESSES = 6 };
    g_autofree char *screen = tmux_screen(tmux);
    for (int presses = 0; !strstr(screen, text); presses++) {
        ck_assert_msg(presses < MOST_PRESSES, "no \"%s\": %.2000s", text, screen);
        tmux_keys(tmux, "n");
        g_free(tmux_changed_screen(tmux, screen));
        /* The help comes after all that n drew, so the screen behind it is whole. */
        tmux_keys(tmux, "?");
        tmux_expect(tmux, "Any key closes");
        tmux_keys(tmux, "?");
        tmux_expect_no(tmux, "Any key closes");
        g_free(screen);
        screen = tmux_screen(tmux);
    }
}

static void assert_sound(tmux_t *tmux, const step_t *step)
{
    g_autofree char *screen = tmux_screen(tmux);
    ck_assert_msg(!strstr(screen, "Cannot show this"), "step %s: %.2000s", step->id, screen);
}

static void answer(tmux_t *tmux, const step_t *step)
{
    tmux_keys(tmux, "Enter");
    tmux_run(tmux, step->prediction->answer);
    tmux_expect(tmux, "✓ Yes, ");
    assert_sound(tmux, step);
}

START_TEST(every_step_opens_and_takes_its_answer)
{
    g_autoptr(GPtrArray) course = course_load(NULL);
    g_autofree char *workspace = NULL;
    g_autoptr(tmux_t) tmux = tmux_in_workspace(80, 24, &workspace);
    tmux_run(tmux, "cursorlab");
    tmux_expect(tmux, "Your goal");
    tmux_keys(tmux, "Enter");
    tmux_expect(tmux, "step 1 of");
    for (guint i = 0; i < course->len; i++) {
        const lesson_t *lesson = course->pdata[i];
        for (int j = 0; j < (int)lesson->steps->len; j++) {
            const step_t *step = lesson_step(lesson, j);
            g_autofree char *title =
                g_strdup_printf("%d %s · step %d of", lesson->number, lesson->title, j + 1);
            read_on_to(tmux, title);
            tmux_expect(tmux, step->title);
            assert_sound(tmux, step);
            if (step->prediction)
                answer(tmux, step);
            g_autoptr(progress_t) progress = progress_open(workspace);
            ck_assert(progress_has_seen(progress, lesson->folder, step->id));
            ck_assert_int_eq(progress_has_answered(progress, lesson->folder, step->id),
                             step->prediction != NULL);
        }
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, every_step_opens_and_takes_its_answer);
}
