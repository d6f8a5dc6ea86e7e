#include "core/course/course.h"

#include <string.h>

#include "core/base/files.h"
#include "core/base/foreign_text.h"
#include "core/check/exercise.h"

enum { MAX_LESSON_SIZE = 1 << 20 };

/* NULL with no problem for a folder that has no text. */
static lesson_t *load_lesson(const char *folder, problem_t **problem)
{
    g_autofree char *relative = g_build_filename("lessons", folder, "lesson.md", NULL);
    g_autofree char *path = files_data_path(relative);
    if (!g_file_test(path, G_FILE_TEST_EXISTS))
        return NULL;
    g_autofree char *markdown = foreign_text_read(path, MAX_LESSON_SIZE, problem);
    return markdown ? lesson_parse(folder, markdown, problem) : NULL;
}

GPtrArray *course_load(problem_t **problem)
{
    g_autoptr(GPtrArray) course = g_ptr_array_new_with_free_func((GDestroyNotify)lesson_free);
    g_autoptr(problem_t) first_fault = NULL;
    g_auto(GStrv) folders = lesson_folders();
    for (char **folder = folders; *folder; folder++) {
        g_autoptr(problem_t) fault = NULL;
        lesson_t *lesson = load_lesson(*folder, &fault);
        if (lesson)
            g_ptr_array_add(course, lesson);
        else
            problem_propagate(&first_fault, g_steal_pointer(&fault));
    }
    if (course->len > 0)
        return g_steal_pointer(&course);
    if (first_fault) {
        problem_propagate(problem, g_steal_pointer(&first_fault));
        return NULL;
    }
    g_autofree char *lessons = files_data_path("lessons");
    problem_set(problem, PROBLEM_INPUT, "There are no lessons in %s.", lessons);
    problem_advise(problem, "Leave the program where it was built; a link to it may go anywhere.");
    return NULL;
}

static bool has_folder(const GPtrArray *course, const char *folder)
{
    for (guint i = 0; i < course->len; i++)
        if (g_str_equal(((const lesson_t *)course->pdata[i])->folder, folder))
            return true;
    return false;
}

GPtrArray *course_faults(const GPtrArray *course)
{
    GPtrArray *faults = g_ptr_array_new_with_free_func((GDestroyNotify)problem_free);
    g_auto(GStrv) folders = lesson_folders();
    for (char **folder = folders; *folder; folder++) {
        problem_t *fault = NULL;
        if (!has_folder(course, *folder))
            lesson_free(load_lesson(*folder, &fault));
        if (fault)
            g_ptr_array_add(faults, fault);
    }
    for (const exercise_t *const *exercise = exercise_list(); *exercise; exercise++)
        if ((*exercise)->problem)
            g_ptr_array_add(faults, problem_copy((*exercise)->problem));
    return faults;
}

int course_find(const GPtrArray *course, const char *name, problem_t **problem)
{
    gint64 number = 0;
    if (!g_ascii_string_to_signed(name, 10, 0, G_MAXINT, &number, NULL))
        number = -1;
    const exercise_t *exercise = exercise_find(name);
    for (int i = 0; i < (int)course->len; i++) {
        const lesson_t *lesson = course->pdata[i];
        if (lesson->number == number || strcmp(lesson->folder, name) == 0 ||
            lesson_find_exercise(lesson, name) >= 0)
            return i;
    }
    g_autoptr(problem_t) fault = NULL;
    g_auto(GStrv) folders = lesson_folders();
    for (char **folder = folders; *folder && !fault; folder++)
        if (g_str_equal(*folder, name) || lesson_number(*folder) == number ||
            (exercise && g_str_equal(*folder, exercise->folder)))
            lesson_free(load_lesson(*folder, &fault));
    if (fault) {
        problem_propagate(problem, g_steal_pointer(&fault));
        return -1;
    }
    problem_set(problem, PROBLEM_USAGE, "There is no lesson \"%s\".", name);
    problem_advise(problem, "\"cursorlab list\" shows the lessons.");
    return -1;
}

int course_present_lesson(const GPtrArray *course, const progress_t *progress)
{
    g_autofree char *folder = progress ? progress_lesson(progress) : NULL;
    int index = folder ? course_find(course, folder, NULL) : -1;
    if (index < 0)
        index = course_find(course, G_STRINGIFY(FIRST_LESSON), NULL);
    return MAX(index, 0);
}

int course_present_step(const lesson_t *lesson, const progress_t *progress)
{
    g_autofree char *id = progress ? progress_step(progress, lesson->folder) : NULL;
    const int index = lesson_find_step(lesson, id);
    return MAX(index, 0);
}

standing_t course_standing(const lesson_t *lesson, const progress_t *progress)
{
    standing_t standing = {.steps = (int)lesson->steps->len};
    for (int i = 0; i < standing.steps; i++) {
        const step_t *step = lesson_step(lesson, i);
        standing.exercises += step->exercise != NULL;
        if (!progress)
            continue;
        standing.steps_seen += progress_has_seen(progress, lesson->folder, step->id);
        standing.exercises_passed +=
            step->exercise && progress_has_passed(progress, step->exercise);
    }
    return standing;
}

int course_find_number(const GPtrArray *course, int number)
{
    for (int i = 0; i < (int)course->len; i++)
        if (((const lesson_t *)course->pdata[i])->number == number)
            return i;
    return -1;
}
