#include "core/course/stand_ins.h"

#include <string.h>

#include "core/base/files.h"
#include "core/course/catalogue.h"
#include "core/course/progress.h"
#include "core/course/workspace.h"

#define TOP_EXERCISE "board"
enum { MAX_FILE_BYTES = 16 << 20 };

void understudy_free(understudy_t *understudy)
{
    if (!understudy)
        return;
    files_remove_tree(understudy->folder);
    g_free(understudy->folder);
    g_free(understudy->project);
    g_free(understudy->parts);
    g_free(understudy);
}

/* The text of the lesson's settings, which list the parts of its top level; NULL if it has none. */
static char *read_settings(const char *lesson)
{
    g_autofree char *relative = g_build_filename("lessons", lesson, "start", NULL);
    g_autofree char *start = files_data_path(relative);
    g_auto(GStrv) names = catalogue_list(start);
    for (char **name = names; *name; name++) {
        g_autofree char *path = g_build_filename(start, *name, NULL);
        if (g_str_has_suffix(path, ".qsf"))
            return files_read(path, MAX_FILE_BYTES, NULL, NULL);
    }
    return NULL;
}

char *understudy_find_stage(const char *exercise)
{
    g_autofree char *lesson = catalogue_folder_of(exercise, NULL);
    g_autofree char *settings = lesson ? read_settings(lesson) : NULL;
    if (!settings)
        return NULL;
    g_autofree char *workspace = workspace_find(NULL);
    g_autofree char *own = workspace ? g_build_filename(workspace, lesson, NULL) : NULL;
    if (own && g_file_test(own, G_FILE_TEST_IS_DIR))
        return g_steal_pointer(&own);
    g_autofree char *relative = g_build_filename("solutions", lesson, NULL);
    return files_data_path(relative);
}

typedef struct {
    char *workspace, *lesson, *settings;
} stage_t;

static void stage_clear(stage_t *stage)
{
    g_free(stage->workspace);
    g_free(stage->lesson);
    g_free(stage->settings);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(stage_t, stage_clear)

static bool is_workspace(const char *folder)
{
    g_autofree char *marker = g_build_filename(folder, ".cursorlab", NULL);
    return g_file_test(marker, G_FILE_TEST_IS_DIR);
}

static bool find_stage(const char *path, stage_t *stage)
{
    g_autofree char *folder = g_canonicalize_filename(path, NULL);
    const bool is_whole = is_workspace(folder);
    stage->workspace = is_whole ? g_strdup(folder) : g_path_get_dirname(folder);
    stage->lesson =
        is_whole ? catalogue_folder_of(TOP_EXERCISE, NULL) : g_path_get_basename(folder);
    stage->settings = stage->lesson ? read_settings(stage->lesson) : NULL;
    return stage->settings && is_workspace(stage->workspace);
}

static bool copy_file(const char *from, const char *folder, problem_t **problem)
{
    size_t length = 0;
    g_autofree char *text = files_read(from, MAX_FILE_BYTES, &length, problem);
    g_autofree char *name = g_path_get_basename(from);
    g_autofree char *to = g_build_filename(folder, name, NULL);
    return text && files_write(to, text, (gssize)length, problem);
}

/* What cannot be read is left out: if the design needs it, it will say so itself. */
static void copy_files(const char *from, const char *to)
{
    g_auto(GStrv) names = catalogue_list(from);
    for (char **name = names; name && *name; name++) {
        g_autofree char *path = g_build_filename(from, *name, NULL);
        copy_file(path, to, NULL);
    }
}

static bool is_edited(const char *folder, const char *exercise)
{
    g_autofree char *own_path = g_strdup_printf("%s/%s.vhd", folder, exercise);
    g_autofree char *starter_path = catalogue_starter(exercise, NULL);
    g_autofree char *own = files_read(own_path, MAX_FILE_BYTES, NULL, NULL);
    g_autofree char *starter = files_read(starter_path, MAX_FILE_BYTES, NULL, NULL);
    return own && g_strcmp0(own, starter) != 0;
}

static bool cast_lesson(const stage_t *stage, const char *copy, const char *lesson,
                        const progress_t *progress, GString *parts, problem_t **problem)
{
    g_autofree char *own = g_build_filename(stage->workspace, lesson, NULL);
    if (!files_make_folder(copy, problem))
        return false;
    copy_files(own, copy);
    g_auto(GStrv) exercises = catalogue_exercises(lesson);
    for (char **exercise = exercises; *exercise; exercise++) {
        g_autofree char *solution = catalogue_solution(*exercise, NULL);
        g_autofree char *file = g_strdup_printf("\\b%s\\.vhd", *exercise);
        const bool is_finished = g_str_equal(lesson, stage->lesson)
                                     ? is_edited(own, *exercise)
                                     : progress_has_passed(progress, *exercise);
        if (!solution || is_finished || !g_regex_match_simple(file, stage->settings, 0, 0))
            continue;
        if (!copy_file(solution, copy, problem))
            return false;
        g_string_append_printf(parts, "%s%s", parts->len ? ", " : "", *exercise);
    }
    return true;
}

understudy_t *understudy_cast(const char *path, problem_t **problem)
{
    g_auto(stage_t) stage = {0};
    if (!find_stage(path, &stage))
        return NULL;
    g_autoptr(understudy_t) understudy = g_new0(understudy_t, 1);
    understudy->folder = files_make_scratch(problem);
    if (!understudy->folder)
        return NULL;

    g_autoptr(progress_t) progress = progress_open(stage.workspace);
    g_autoptr(GString) parts = g_string_new(NULL);
    g_auto(GStrv) lessons = catalogue_folders();
    for (char **lesson = lessons; *lesson && strcmp(*lesson, stage.lesson) <= 0; lesson++) {

        g_autofree char *copy = g_build_filename(understudy->folder, *lesson, NULL);
        if (!cast_lesson(&stage, copy, *lesson, progress, parts, problem))
            return NULL;
    }
    understudy->project = g_build_filename(understudy->folder, stage.lesson, NULL);
    understudy->parts = g_strdup(parts->str);
    return parts->len ? g_steal_pointer(&understudy) : NULL;
}
