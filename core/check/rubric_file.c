/* Reads a rubric, and tells the line of each mistake in it. */
#include <string.h>

#include "core/base/foreign_text.h"
#include "core/check/rubric.h"
#include "core/decode/video_mode.h"

enum { MAX_FILE_SIZE = 1 << 20, MAX_POINTS = 100000 };

typedef struct {
    const char *section, *key, *value; /* interned */
    int line;
} setting_t;

static const char *intern_lower(const char *text)
{
    g_autofree char *lower = g_ascii_strdown(text, -1);
    return g_intern_string(g_strstrip(lower));
}

static const setting_t *find_setting(const GArray *settings, const char *section, const char *key)
{
    for (guint i = 0; i < settings->len; i++) {
        const setting_t *setting = &g_array_index(settings, setting_t, i);
        if (g_str_equal(setting->section, section) && g_str_equal(setting->key, key))
            return setting;
    }
    return NULL;
}

static bool enter_section(const char *name, setting_t *setting, problem_t **problem)
{
    setting->section = intern_lower(name);
    return g_strv_contains((const char *[]){"rubric", "points", "warnings", NULL},
                           setting->section) ||
           problem_set(problem, PROBLEM_INPUT,
                       "There is no section [%s]: a rubric has [rubric], [points] and [warnings].",
                       name);
}

/* GLib knows no line numbers and lets a repeated key pass, so it gets one line at a time. */
static bool read_line(const char *line, setting_t *setting, GArray *settings, problem_t **problem)
{
    g_autofree char *bare = g_strstrip(g_strndup(line, strcspn(line, "#;")));
    if (!*bare)
        return true;
    g_autofree char *text = g_strconcat(*bare == '[' ? "" : "[line]\n", bare, NULL);
    g_autoptr(GKeyFile) file = g_key_file_new();
    if (!g_key_file_load_from_data(file, text, -1, G_KEY_FILE_KEEP_TRANSLATIONS, NULL))
        return problem_set(problem, PROBLEM_INPUT,
                           "This is neither a [section] nor a \"name = value\".");
    g_autofree char *group = g_key_file_get_start_group(file);
    g_auto(GStrv) keys = g_key_file_get_keys(file, group, NULL, NULL);
    if (!keys[0])
        return enter_section(group, setting, problem);
    if (!setting->section)
        return problem_set(problem, PROBLEM_INPUT,
                           "This setting needs [rubric], [points] or [warnings] above it.");
    g_autofree char *value = g_key_file_get_value(file, group, keys[0], NULL);
    setting->key = intern_lower(keys[0]);
    setting->value = intern_lower(g_strdelimit(value, "\"", ' '));
    const setting_t *earlier = find_setting(settings, setting->section, setting->key);
    if (earlier)
        return problem_set(problem, PROBLEM_INPUT, "%s is already set on line %d.", setting->key,
                           earlier->line);
    g_array_append_val(settings, *setting);
    return true;
}

static bool read_number(const setting_t *setting, guint64 most, guint64 *number,
                        problem_t **problem)
{
    return g_ascii_string_to_unsigned(setting->value, 10, 0, most, number, NULL) ||
           problem_set(problem, PROBLEM_INPUT,
                       "%s takes a whole number from 0 to %" G_GUINT64_FORMAT ", not \"%s\".",
                       setting->key, most, setting->value);
}

bool rubric_set_mode(rubric_t *rubric, const char *name, problem_t **problem)
{
    g_clear_pointer(&rubric->mode, g_free);
    if (g_str_equal(name, "any") || !*name)
        return true;
    if (!rubric->exercise->takes_mode)
        return problem_set(problem, PROBLEM_INPUT, "A mode means nothing to the exercise %s.",
                           rubric->exercise->name);
    const video_mode_t *mode = video_mode_find(name, problem);
    rubric->mode = mode ? g_strdup(mode->name) : NULL;
    return mode != NULL;
}

static bool set_general(rubric_t *rubric, const setting_t *setting, problem_t **problem)
{
    guint64 number = 0;
    if (g_str_equal(setting->key, "version"))
        return read_number(setting, G_MAXINT, &number, problem) &&
               (number <= RUBRIC_VERSION ||
                problem_set(problem, PROBLEM_INPUT, "This rubric is for a later cursorlab."));
    if (g_str_equal(setting->key, "exercise"))
        return g_str_equal(setting->value, rubric->exercise->name) ||
               problem_set(problem, PROBLEM_INPUT,
                           exercise_find(setting->value)
                               ? "This rubric is for %s, not for %s."
                               : "There is no exercise \"%s\"; %s is one.",
                           setting->value, rubric->exercise->name);
    if (g_str_equal(setting->key, "mode"))
        return rubric_set_mode(rubric, setting->value, problem);
    if (!g_str_equal(setting->key, "seed"))
        return problem_set(problem, PROBLEM_INPUT,
                           "[rubric] has version, exercise, seed and mode, but no \"%s\".",
                           setting->key);
    if (!read_number(setting, G_MAXUINT32, &number, problem))
        return false;
    rubric->seed = (uint32_t)number;
    return true;
}

static bool set_points(rubric_t *rubric, const setting_t *setting, problem_t **problem)
{
    const int index = rubric_find(rubric, setting->key);
    if (index < 0) {
        problem_set(problem, PROBLEM_INPUT, "The exercise %s has no check \"%s\" to give points.",
                    rubric->exercise->name, setting->key);
        problem_advise(problem, "\"cursorlab grade %s --print-rubric\" lists them.",
                       rubric->exercise->name);
        return false;
    }
    guint64 number = 0;
    if (!read_number(setting, MAX_POINTS, &number, problem))
        return false;
    check_info_t *check = (check_info_t *)&rubric->weighted.checks[index];
    if (g_str_equal(setting->section, "points")) {
        check->points = (int)number;
        return true;
    }
    rubric->warning_costs[index] = (int)number;
    if ((int)number <= check->points)
        return true;
    problem_set(problem, PROBLEM_INPUT, "A warning cannot cost %d, as %s is worth %d.", (int)number,
                check->id, check->points);
    problem_advise(problem, "Give it at least %d under [points].", (int)number);
    return false;
}

/* The line of the first mistake, or 0. */
static int set_section(rubric_t *rubric, const GArray *settings, const char *section,
                       problem_t **problem)
{
    for (guint i = 0; i < settings->len; i++) {
        const setting_t *setting = &g_array_index(settings, setting_t, i);
        if (g_str_equal(setting->section, section) &&
            !(g_str_equal(section, "rubric") ? set_general : set_points)(rubric, setting, problem))
            return setting->line;
    }
    return 0;
}

static rubric_t *refuse(const char *path, char **lines, int line, problem_t **problem)
{
    problem_locate(problem, location_at(path, line, line ? lines[line - 1] : NULL));
    return NULL;
}

rubric_t *rubric_read(const char *path, const exercise_t *exercise, problem_t **problem)
{
    g_autofree char *text = foreign_text_read(path, MAX_FILE_SIZE, problem);
    if (!text)
        return NULL;
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    g_autoptr(GArray) settings = g_array_new(FALSE, FALSE, sizeof(setting_t));
    for (setting_t setting = {.line = 1}; lines[setting.line - 1]; setting.line++)
        if (!read_line(lines[setting.line - 1], &setting, settings, problem))
            return refuse(path, lines, setting.line, problem);

    const setting_t *named = find_setting(settings, "rubric", "exercise");
    if (!exercise && named)
        exercise = exercise_find(named->value);
    g_autoptr(rubric_t) rubric = rubric_new(exercise ? exercise : &board_exercise);
    for (const char **section = (const char *[]){"rubric", "points", "warnings", NULL}; *section;
         section++) {
        const int line = set_section(rubric, settings, *section, problem);
        if (line)
            return refuse(path, lines, line, problem);
    }
    if (settings->len && rubric_total(rubric) > 0)
        return g_steal_pointer(&rubric);
    problem_set(problem, PROBLEM_INPUT,
                settings->len ? "No check is worth any points." : "This rubric sets nothing.");
    problem_advise(problem, "\"cursorlab grade --print-rubric\" writes one to start from.");
    return refuse(path, lines, 0, problem);
}
