#include "core/project/workspace_layout.h"

#include <string.h>

#include "core/base/files.h"
#include "core/base/foreign_text.h"
#include "core/base/text.h"
#include "core/project/shared_parts.h"

enum { LEAST_LESSONS = 2 };

typedef struct {
    const char *folder;
    GPtrArray *lessons; /* the names of its lessons' folders, in order */
} workspace_t;

static bool is_folder(const char *path)
{
    return g_file_test(path, G_FILE_TEST_IS_DIR);
}

static bool is_vhdl(const char *name)
{
    return foreign_path_has_suffix(name, ".vhd") || foreign_path_has_suffix(name, ".vhdl");
}

static bool is_lesson(const char *name)
{
    g_autofree char *relative = g_build_filename("lessons", name, NULL);
    g_autofree char *lesson = g_ascii_isdigit(*name) ? files_data_path(relative) : NULL;
    return lesson && is_folder(lesson);
}

static bool has_settings(const char *folder)
{
    g_auto(GStrv) names = files_list(folder);
    for (char **name = names; *name; name++)
        if (foreign_path_has_suffix(*name, ".qsf"))
            return true;
    return false;
}

static char *file_in(const workspace_t *workspace, const char *lesson, const char *name)
{
    return g_strdup_printf("%s/%s/%s.vhd", workspace->folder, lesson, name);
}

/* --top may name the top level of another lesson. */
static const char *choose_lesson(const workspace_t *workspace, lesson_place_t place,
                                 const char *top)
{
    const char *lesson = place.folder;
    for (guint i = 0; top && place.is_board && i < workspace->lessons->len; i++) {
        g_autofree char *file = file_in(workspace, workspace->lessons->pdata[i], text_key(top));
        if (!files_exists(file))
            continue;
        lesson = workspace->lessons->pdata[i];
        if (g_str_equal(lesson, place.folder))
            break;
    }
    return lesson;
}

/* "cursorlab init" may have been run in the folder of a Quartus project, where the work is. */
static bool is_own_project(const workspace_t *workspace, lesson_place_t place)
{
    shared_part_t board = {place.name, place.folder, NULL};
    g_autofree char *relative = shared_part_starter_name(&board);
    g_autofree char *starter = files_data_path(relative);
    g_autofree char *file = file_in(workspace, place.folder, place.name);
    board.starter = starter;
    return place.is_board && has_settings(workspace->folder) &&
           shared_part_is_starter(&board, file);
}

/* For a board that has no .qsf to list its parts. */
static void add_earlier_parts(const workspace_t *workspace, const char *lesson, GPtrArray *paths)
{
    for (guint i = 0; i < workspace->lessons->len; i++) {
        if (strcmp(workspace->lessons->pdata[i], lesson) >= 0)
            break;
        g_autofree char *folder =
            g_build_filename(workspace->folder, workspace->lessons->pdata[i], NULL);
        g_auto(GStrv) names = files_list(folder);
        for (char **name = names; *name; name++)
            if (is_vhdl(*name))
                g_ptr_array_add(paths, g_build_filename(folder, *name, NULL));
    }
}

static void take_lesson(const workspace_t *workspace, lesson_place_t place, const char *lesson,
                        GPtrArray *paths)
{
    g_autofree char *folder = g_build_filename(workspace->folder, lesson, NULL);
    g_autofree char *file = file_in(workspace, lesson, place.name);
    g_ptr_array_set_size(paths, 0);
    g_ptr_array_add(paths, g_strdup(place.is_drill && files_exists(file) ? file : folder));
    if (place.is_board && !has_settings(folder))
        add_earlier_parts(workspace, lesson, paths);
}

static void take_all_but_lessons(const workspace_t *workspace, lesson_place_t place,
                                 GPtrArray *paths)
{
    for (guint i = paths->len; i-- > 0;)
        if (is_lesson(strrchr(paths->pdata[i], '/') + 1))
            g_ptr_array_remove_index(paths, i);
    if (place.is_board)
        add_earlier_parts(workspace, place.folder, paths);
}

bool workspace_layout_narrow(const char *folder, GPtrArray *paths, lesson_place_t place,
                             const char *top, GPtrArray *notes, problem_t **problem)
{
    if (!place.folder)
        return true;
    g_autoptr(GPtrArray) lessons = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) others = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < paths->len; i++) {
        const char *name = strrchr(paths->pdata[i], '/') + 1;
        if (is_folder(paths->pdata[i]))
            g_ptr_array_add(is_lesson(name) ? lessons : others, g_strdup(name));
        else if (is_vhdl(name) || foreign_path_has_suffix(name, ".qsf"))
            g_ptr_array_add(others, g_strdup(name));
    }
    if (lessons->len < LEAST_LESSONS)
        return true;

    const workspace_t workspace = {folder, lessons};
    const char *lesson = choose_lesson(&workspace, place, top);
    const bool has_lesson = g_ptr_array_find_with_equal_func(lessons, lesson, g_str_equal, NULL);
    if (!has_lesson && others->len == 0) {
        problem_set(problem, PROBLEM_INPUT, "This workspace has no folder %s, where %s belongs.",
                    lesson, place.name);
        return problem_advise(problem, "Hand in the whole workspace, or name the folder to use.");
    }
    g_autofree char *list = others->len ? text_list(others, "or") : NULL;
    if (!has_lesson || (!top && is_own_project(&workspace, place))) {
        take_all_but_lessons(&workspace, place, paths);
        text_add(notes,
                 "This workspace has no work in %s, so the files beside its lessons were used.",
                 lesson);
    } else {
        take_lesson(&workspace, place, lesson, paths);
        if (list)
            text_add(notes, "This is a workspace, so the design was taken from %s, not from %s.",
                     lesson, list);
    }
    return true;
}
