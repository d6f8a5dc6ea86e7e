/* A minimal sheet for a course site to import, when its own was not given. */
#include "core/grade/sites/site_files.h"

#include <string.h>

#include "core/base/text.h"
#include "core/grade/student_names.h"

typedef struct {
    site_t site;
    bool has_teams; /* Moodle's numbers are those of teams, which it would take for students' */
    bool has_canvas_ids; /* the roster's ids are Canvas's own */
} id_rules_t;

/* "Team 3" or "Default group". A member's own copy is called "Team 3-Ann Lee". */
static bool is_team_name(const char *name)
{
    g_autofree char *word = g_strndup(name, strcspn(name, " " G_CSET_DIGITS));
    return !strchr(name, '-') &&
           (moodle_says(name, "default_group") || moodle_says(word, "group") ||
            g_ascii_strcasecmp(word, "team") == 0);
}

bool marks_are_for_moodle_teams(const GPtrArray *marks)
{
    bool has_team = false;
    for (guint i = 0; i < marks->len; i++) {
        const mark_t *mark = marks->pdata[i];
        if (mark->person)
            return false;
        has_team |= mark->handin && is_team_name(mark->handin->name);
    }
    return has_team;
}

static id_rules_t find_rules(site_t site, const GPtrArray *marks)
{
    id_rules_t rules = {.site = site,
                        .has_teams = site == SITE_MOODLE && marks_are_for_moodle_teams(marks)};
    bool has_other_ids = false;
    for (guint i = 0; i < marks->len; i++) {
        const mark_t *mark = marks->pdata[i];
        if (!mark->handin)
            continue;
        const bool is_same = mark->person && g_str_equal(mark->person->id, mark->handin->id);
        rules.has_canvas_ids |= is_same;
        has_other_ids |= mark->person && mark->has_own_handin && !is_same;
    }
    rules.has_canvas_ids &= !has_other_ids;
    return rules;
}

/* "" when it is not known: a roster's number would give the mark to somebody else. */
static const char *site_id(const id_rules_t *rules, const mark_t *mark)
{
    if (rules->has_teams)
        return "";
    if (mark->has_own_handin)
        return mark->handin->id;
    if (mark->named_handin)
        return mark->named_handin->id;
    if (!mark->person || rules->site == SITE_MOODLE)
        return "";
    if (*mark->person->site_id)
        return mark->person->site_id;
    return rules->site == SITE_BLACKBOARD || rules->has_canvas_ids ? mark->person->id : "";
}

/* Without an id, Canvas goes by the name. */
static void append_row(GString *csv, const id_rules_t *rules, const mark_t *mark)
{
    const char *id = site_id(rules, mark);
    g_autofree char *score = mark_is_final(mark) ? mark_score_text(mark) : g_strdup("");
    g_autofree char *participant = g_strconcat("Participant ", id, NULL);
    if (rules->site == SITE_MOODLE && *id)
        table_append_row(csv, (const char *[]){participant, mark->name, score, "-"}, 4, ',');
    if (rules->site == SITE_CANVAS && (*id || *score))
        table_append_row(csv, (const char *[]){mark->name, id, "", score}, 4, ',');
    if (rules->site == SITE_BLACKBOARD && *id)
        table_append_row(csv, (const char *[]){id, score}, 2, ',');
}

char *new_sheet_text(const import_t *import, const GPtrArray *marks)
{
    GString *csv = g_string_new(NULL);
    g_autofree char *maximum = table_number(((const mark_t *)marks->pdata[0])->max_score);
    if (import->site == SITE_MOODLE) {
        g_string_append(csv, "Identifier,Full name,Grade,Last modified (grade)\n");
    } else if (import->site == SITE_CANVAS) {
        table_append_row(csv, (const char *[]){"Student", "ID", "Section", import->title}, 4, ',');
        table_append_row(csv, (const char *[]){"Points Possible", "", "", maximum}, 4, ',');
    } else {
        table_append_row(csv, (const char *[]){"Username", import->title}, 2, ',');
    }
    const id_rules_t rules = find_rules(import->site, marks);
    for (guint i = 0; i < marks->len; i++)
        append_row(csv, &rules, marks->pdata[i]);
    return g_string_free(csv, FALSE);
}

void new_sheet_add_notes(const import_t *import, const GPtrArray *marks, GPtrArray *notes)
{
    const id_rules_t rules = find_rules(import->site, marks);
    g_autoptr(GPtrArray) students = g_ptr_array_new();
    for (guint i = 0; import->site && i < marks->len; i++) {
        const mark_t *mark = marks->pdata[i];
        if (mark_is_final(mark) && !*site_id(&rules, mark))
            g_ptr_array_add(students, mark->student);
    }
    g_autofree char *list = names_brief_list(students);
    if (students->len)
        text_add(notes,
                 "%s's id is not known for %s, so the import file has %s. Give the site's "
                 "own sheet as --roster.",
                 site_title(import->site), list,
                 import->site == SITE_CANVAS ? "only the name" : "no mark");
}
