#include "tests/support/code_samples.h"

#include "core/check/exercise.h"
#include "core/course/course.h"
#include "tests/support/harness.h"

enum { CHANGES_A_ROW = 12 };

#define LATEST (300 * SIM_MS)

static int compare_times(const void *left, const void *right)
{
    return (*(const sim_time_t *)left > *(const sim_time_t *)right) -
           (*(const sim_time_t *)left < *(const sim_time_t *)right);
}

/* The clock that makes each change, and the one after it. */
static void add_times(GArray *times, const trace_t *trace)
{
    for (guint i = 0; i < trace->rows->len; i++) {
        const trace_row_t *row = trace->rows->pdata[i];
        const size_t count = row->spans || row->clock_period ? 0 : row->times->len;
        for (size_t change = 0; change < count; change += 1 + count / CHANGES_A_ROW) {
            const sim_time_t time = trace_change_time(row, change);
            const sim_time_t around[] = {MAX(time - 1, 0), time};
            if (time < MIN(trace->end, LATEST))
                g_array_append_vals(times, around, 2);
        }
    }
}

static void visit_view(const step_view_t *view, const char *exercise, GHashTable *seen,
                       sample_visitor_t *visit, void *context)
{
    g_autofree char *knobs = g_base64_encode((const guchar *)view->knobs, sizeof view->knobs);
    if (!g_hash_table_add(seen, g_strconcat(view->scene->name, knobs, NULL)))
        return;
    g_autoptr(scene_run_t) run = scene_run_new(view->scene, view->knobs, NULL);
    const scene_part_t *part = run ? scene_part(run, exercise) : NULL;
    if (!part || !g_str_equal(part->exercise, exercise))
        return;
    g_autoptr(GArray) times = ARRAY_NEW(sim_time_t);
    add_times(times, run->trace);
    add_times(times, part->inputs);
    g_array_sort(times, compare_times);
    visit(part, times, context);
}

void code_samples_visit(const char *exercise, sample_visitor_t *visit, void *context)
{
    g_autoptr(GPtrArray) course = course_load(NULL);
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    const lesson_t *lesson = course->pdata[course_find(course, exercise, NULL)];
    for (int i = 0; i < (int)lesson->steps->len; i++) {
        const step_t *step = lesson_step(lesson, i);
        if (!exercise_find(exercise)->is_drill || g_str_equal(step->view.scene->name, exercise))
            visit_view(&step->view, exercise, seen, visit, context);
    }
}
