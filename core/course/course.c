#include "core/course/course.h"

#include <string.h>

#include "core/base/files.h"
#include "core/course/catalogue.h"

enum { MAX_LESSON_SIZE = 1 << 20 };

GPtrArray *course_load(problem_t **problem)
{
    g_autoptr(GPtrArray) course = g_ptr_array_new_with_free_func((GDestroyNotify)lesson_free);
    g_autofree char *lessons = files_data_path("lessons");
    g_auto(GStrv) folders = catalogue_folders();
    for (char **folder = folders; *folder; folder++) {
        g_autofree char *path = g_build_filename(lessons, *folder, "lesson.md", NULL);
        if (!g_file_test(path, G_FILE_TEST_EXISTS))
            continue;
        g_autofree char *markdown = files_read(path, MAX_LESSON_SIZE, NULL, problem);
        lesson_t *lesson = markdown ? lesson_parse(*folder, markdown, problem) : NULL;
        if (!lesson)
            return NULL;
        g_ptr_array_add(course, lesson);
    }
    if (course->len > 0)
        return g_steal_pointer(&course);
    problem_set(problem, PROBLEM_INPUT, "There are no lessons in %s.", lessons);
    problem_advise(problem, "Leave the program where it was built; a link to it may go anywhere.");
    return NULL;
}

int course_find(const GPtrArray *course, const char *name, problem_t **problem)
{
    gint64 number = 0;
    g_ascii_string_to_signed(name, 10, 1, G_MAXINT, &number, NULL);
    for (int i = 0; i < (int)course->len; i++) {
        const lesson_t *lesson = course->pdata[i];
        if (lesson->number == number || strcmp(lesson->folder, name) == 0 ||
            lesson_find_exercise(lesson, name) >= 0)
            return i;
    }
    problem_set(problem, PROBLEM_USAGE, "There is no lesson \"%s\".", name);
    problem_advise(problem, "\"cursorlab list\" shows the lessons.");
    return -1;
}

int course_present_lesson(const GPtrArray *course, const progress_t *progress)
{
    g_autofree char *folder = progress ? progress_lesson(progress) : NULL;
    const int index = folder ? course_find(course, folder, NULL) : 0;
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
