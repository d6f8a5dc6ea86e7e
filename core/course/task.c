#include "core/course/task.h"

#include <string.h>

#include "core/base/files.h"
#include "core/base/foreign_text.h"
#include "core/base/ini.h"
#include "core/base/text.h"

enum { FORMAT_VERSION = 1, MAX_DIAGRAM_SIZE = 1 << 14 };

static const char *value_of(const GArray *entries, const ini_entry_t *head, const char *key)
{
    const ini_entry_t *entry = ini_find(entries, head->section, key);
    return entry ? entry->value : NULL;
}

/* `keys` are all that the section may have, and `needed` those that it must. */
static bool check_keys(const GArray *entries, const ini_entry_t *head, const char *keys,
                       const char *needed, problem_t **problem)
{
    for (guint i = 0; i < entries->len; i++) {
        const ini_entry_t *entry = &g_array_index(entries, ini_entry_t, i);
        if (entry->key && entry->section == head->section && !text_among(entry->key, keys))
            return ini_fail(entry, problem, "[%s] has no setting \"%s\".", head->value, entry->key);
    }
    g_auto(GStrv) names = g_strsplit(needed, " ", -1);
    for (char **name = names; *name; name++)
        if (!value_of(entries, head, *name))
            return ini_fail(head, problem, "[%s] needs \"%s\".", head->value, *name);
    return true;
}

static bool read_head(lab_task_t *task, const GArray *entries, const ini_entry_t *head,
                      problem_t **problem)
{
    guint64 version = 0;
    task->title = value_of(entries, head, "title");
    task->goal = value_of(entries, head, "goal");
    return check_keys(entries, head, "version title goal", "version title goal", problem) &&
           ini_number(ini_find(entries, head->section, "version"), FORMAT_VERSION, &version,
                      problem);
}

static bool read_rule(lab_task_t *task, const GArray *entries, const ini_entry_t *head,
                      problem_t **problem)
{
    const task_rule_t rule = {value_of(entries, head, "text"), value_of(entries, head, "detail"),
                              value_of(entries, head, "checks")};
    g_array_append_val(task->rules, rule);
    return check_keys(entries, head, "text detail checks", "text checks", problem);
}

/* The four spaces are for the part's mark and its lesson's number. */
static bool find_in_diagram(const lab_task_t *task, task_part_t *part)
{
    g_autofree char *name = g_regex_escape_string(part->name, -1);
    g_autofree char *pattern = g_strdup_printf("\\[    %s *\\]", name);
    g_autoptr(GRegex) regex = g_regex_new(pattern, 0, 0, NULL);
    for (part->y = 0; part->y < task->height; part->y++) {
        const char *line = task->diagram[part->y];
        g_autoptr(GMatchInfo) match = NULL;
        int start = 0, end = 0;
        if (g_regex_match(regex, line, 0, &match) &&
            g_match_info_fetch_pos(match, 0, &start, &end)) {
            part->x = (int)g_utf8_strlen(line, start);
            part->width = (int)g_utf8_strlen(line + start, end - start);
            return true;
        }
    }
    return false;
}

static bool read_part(lab_task_t *task, const GArray *entries, const ini_entry_t *head,
                      problem_t **problem)
{
    const char *name = head->section + strlen("part "),
               *exercise = value_of(entries, head, "exercise");
    task_part_t part = {.name = name,
                        .job = value_of(entries, head, "job"),
                        .exercise = exercise ? exercise : name};
    if (!find_in_diagram(task, &part))
        return ini_fail(head, problem, "task.diagram has no \"[    %s]\".", name);
    g_array_append_val(task->parts, part);
    return check_keys(entries, head, "job exercise", "job", problem);
}

static bool read_section(lab_task_t *task, const GArray *entries, const ini_entry_t *head,
                         problem_t **problem)
{
    if (g_str_equal(head->section, "task"))
        return read_head(task, entries, head, problem);
    if (g_str_has_prefix(head->section, "rule "))
        return read_rule(task, entries, head, problem);
    if (g_str_has_prefix(head->section, "part "))
        return read_part(task, entries, head, problem);
    return ini_fail(head, problem, "A section here is [task], [rule NAME] or [part NAME].");
}

static bool read_diagram(lab_task_t *task, const char *folder, problem_t **problem)
{
    g_autofree char *path = g_build_filename(folder, "task.diagram", NULL);
    g_autofree char *text = foreign_text_read(path, MAX_DIAGRAM_SIZE, problem);
    if (!text)
        return false;
    task->diagram = g_strsplit(g_strchomp(text), "\n", -1);
    for (; task->diagram[task->height]; task->height++)
        task->width = MAX(task->width, (int)g_utf8_strlen(task->diagram[task->height], -1));
    return true;
}

lab_task_t *task_read(const char *folder, problem_t **problem)
{
    g_autoptr(lab_task_t) task = g_new0(lab_task_t, 1);
    task->rules = ARRAY_NEW(task_rule_t);
    task->parts = ARRAY_NEW(task_part_t);
    g_autofree char *path = g_build_filename(folder, "task.ini", NULL);
    g_autoptr(GArray) entries = ini_read(path, "lessons/task.ini", INI_PROSE, problem);
    if (!entries || !read_diagram(task, folder, problem))
        return NULL;
    for (guint i = 0; i < entries->len; i++) {
        const ini_entry_t *entry = &g_array_index(entries, ini_entry_t, i);
        if (!entry->key && !read_section(task, entries, entry, problem))
            return NULL;
    }
    if (task->title)
        return g_steal_pointer(&task);
    problem_set(problem, PROBLEM_INPUT, "lessons/task.ini has no [task] section.");
    return NULL;
}

void task_free(lab_task_t *task)
{
    if (!task)
        return;
    g_array_unref(task->rules);
    g_array_unref(task->parts);
    g_strfreev(task->diagram);
    g_free(task);
}

const lab_task_t *task_of_course(problem_t **problem)
{
    static lab_task_t *task;
    if (!task) {
        g_autofree char *lessons = files_data_path("lessons");
        task = task_read(lessons, problem);
    }
    return task;
}
