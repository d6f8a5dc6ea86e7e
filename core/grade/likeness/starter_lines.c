/* The lines of VHDL that every student was given. */
#include "core/grade/likeness/likeness.h"

#include "core/base/files.h"
#include "core/base/foreign_text.h"
#include "core/check/exercise.h"
#include "core/grade/student_names.h"

enum { MAX_FILE_SIZE = 16 << 20, MAX_DEPTH = 8 };

static char *bare(const char *line)
{
    GString *text = g_string_new(NULL);
    for (; *line && !g_str_has_prefix(line, "--"); line++)
        if (!g_ascii_isspace(*line))
            g_string_append_c(text, g_ascii_tolower(*line));
    return g_string_free(text, FALSE);
}

static void read_path(GHashTable *lines, const char *path, int depth)
{
    g_auto(GStrv) names = files_list(path);
    for (char **name = names; *name && depth < MAX_DEPTH; name++) {
        g_autofree char *below = g_build_filename(path, *name, NULL);
        read_path(lines, below, depth + 1);
    }
    const bool is_vhdl =
        foreign_path_has_suffix(path, ".vhd") || foreign_path_has_suffix(path, ".vhdl");
    g_autofree char *text = is_vhdl ? foreign_text_read(path, MAX_FILE_SIZE, NULL) : NULL;
    g_auto(GStrv) all = g_strsplit(text ? text : "", "\n", -1);
    for (char **line = all; *line; line++)
        g_hash_table_add(lines, bare(*line));
}

GHashTable *starter_lines_read(const exercise_t *exercise, const char *more, problem_t **problem)
{
    g_autoptr(GHashTable) lines = names_new_set();
    if (more)
        read_path(lines, more, 0);
    if (more && g_hash_table_size(lines) == 0) {
        problem_set(problem, PROBLEM_INPUT, "There is no VHDL in %s.", more);
        return NULL;
    }
    /* A whole board is made of the lessons before it. */
    g_auto(GStrv) folders = lesson_folders();
    for (char **folder = folders; *folder; folder++) {
        const int number = lesson_number(*folder);
        g_autofree char *relative = g_build_filename("lessons", *folder, "start", NULL);
        g_autofree char *path = files_data_path(relative);
        if (exercise->is_board ? number >= FIRST_LESSON && number <= exercise->lesson
                               : number == exercise->lesson)
            read_path(lines, path, 0);
    }
    for (const shared_part_t *part = exercise->shared_parts; part && part->entity; part++)
        read_path(lines, part->starter, 0);
    return g_steal_pointer(&lines);
}

bool starter_lines_hold(GHashTable *lines, const char *line)
{
    g_autofree char *key = bare(line);
    return g_hash_table_contains(lines, key);
}
