#include "core/course/catalogue.h"

#include <stdlib.h>
#include <string.h>

#include "core/base/files.h"
#include "core/check/exercise.h"

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

static char **to_strv(GPtrArray *names)
{
    g_ptr_array_add(names, NULL);
    return (char **)g_ptr_array_free(names, FALSE);
}

char **catalogue_list(const char *path)
{
    GPtrArray *names = g_ptr_array_new();
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    for (const char *name; folder && (name = g_dir_read_name(folder));)
        if (name[0] != '.')
            g_ptr_array_add(names, g_strdup(name));
    g_ptr_array_sort(names, compare_names);
    return to_strv(names);
}

int catalogue_number(const char *folder)
{
    char *end = NULL;
    const long number = strtol(folder, &end, 10);
    return end == folder + 2 && *end == '-' ? (int)number : 0;
}

char **catalogue_folders(void)
{
    g_autofree char *lessons = files_data_path("lessons");
    g_auto(GStrv) names = catalogue_list(lessons);
    GPtrArray *folders = g_ptr_array_new();
    for (char **name = names; *name; name++)
        if (catalogue_number(*name) > 0)
            g_ptr_array_add(folders, g_strdup(*name));
    return to_strv(folders);
}

char **catalogue_exercises(const char *folder)
{
    GPtrArray *names = g_ptr_array_new();
    for (const exercise_t *const *exercise = exercise_list(); *exercise; exercise++)
        if ((*exercise)->lesson == catalogue_number(folder))
            g_ptr_array_add(names, g_strdup((*exercise)->name));
    return to_strv(names);
}

char *catalogue_folder_of(const char *exercise, problem_t **problem)
{
    g_auto(GStrv) folders = catalogue_folders();
    g_autoptr(GString) known = g_string_new(NULL);
    for (char **folder = folders; *folder; folder++) {
        g_auto(GStrv) exercises = catalogue_exercises(*folder);
        for (char **name = exercises; *name; name++) {
            if (strcmp(*name, exercise) == 0)
                return g_strdup(*folder);
            g_string_append_printf(known, "%s%s", known->len ? ", " : "", *name);
        }
    }
    problem_set(problem, PROBLEM_USAGE, "There is no exercise \"%s\".", exercise);
    if (known->len)
        problem_advise(problem, "The exercises are: %s.", known->str);
    else
        problem_advise(problem,
                       "The lessons/ folder is missing. Run the program where it was built.");
    return NULL;
}

char *catalogue_starter(const char *exercise, problem_t **problem)
{
    g_autofree char *folder = catalogue_folder_of(exercise, problem);
    if (!folder)
        return NULL;
    g_autofree char *relative = g_strdup_printf("lessons/%s/start/%s.vhd", folder, exercise);
    return files_data_path(relative);
}

char *catalogue_solution(const char *exercise, problem_t **problem)
{
    g_autofree char *folder = catalogue_folder_of(exercise, problem);
    if (!folder)
        return NULL;
    g_autofree char *relative = g_strdup_printf("solutions/%s/%s.vhd", folder, exercise);
    g_autofree char *path = files_data_path(relative);
    if (g_file_test(path, G_FILE_TEST_EXISTS))
        return g_steal_pointer(&path);
    problem_set(problem, PROBLEM_TOOL_MISSING,
                "This is the student edition of the course, which comes without the solutions.");
    problem_advise(problem, "Try \"cursorlab hint %s\", or ask your instructor.", exercise);
    return NULL;
}
