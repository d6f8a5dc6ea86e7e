#include "tests/support/downloads.h"

#include <string.h>

void intake_pack(const char *folder, const char *name, const char *files)
{
    g_auto(GStrv) parts = g_strsplit(files, "|", -1);
    g_autoptr(GPtrArray) entries = g_ptr_array_new();
    for (char **part = parts; *part; part++) {
        char *text = strchr(*part, '=');
        if (text)
            *text++ = '\0';
        g_ptr_array_add(entries, *part);
        g_ptr_array_add(entries, text ? text : "");
    }
    g_ptr_array_add(entries, NULL);
    classes_pack(folder, name, (const char *const *)entries->pdata);
}

static void pretend_to_check(GPtrArray *marks)
{
    for (guint i = 0; marks && i < marks->len; i++) {
        mark_t *mark = marks->pdata[i];
        mark->standing = mark->handin ? STANDING_MARKED : STANDING_MISSING;
        mark->earned = mark->handin ? 75 : 0;
        mark->max_score = 100;
        mark->finding = g_strdup("Wrong.");
    }
}

intake_t intake_read(const char *files, const char *roster)
{
    intake_t intake = {.folder = harness_folder()};
    intake_pack(intake.folder, "class.zip", files);
    harness_write(intake.folder, "roster.csv", roster ? roster : "");
    g_autofree char *zip = g_build_filename(intake.folder, "class.zip", NULL);
    g_autofree char *csv = g_build_filename(intake.folder, "roster.csv", NULL);
    intake.download = download_open(zip, NULL, NULL, &intake.problem);
    assert_no_problem(intake.problem);
    intake.class = sites_read_class(intake.download, SITE_UNKNOWN, &intake.problem);
    if (intake.class && roster)
        intake.roster = roster_read(csv, intake.class->site, &intake.problem);
    if (!intake.problem)
        intake.marks = marks_assign(intake.class, intake.roster, &intake.problem);
    pretend_to_check(intake.marks);
    return intake;
}

void intake_clear(intake_t *intake)
{
    g_clear_pointer(&intake->marks, g_ptr_array_unref);
    roster_free(intake->roster);
    class_free(intake->class);
    download_free(intake->download);
    problem_free(intake->problem);
    g_free(intake->folder);
}

static char *all_said(const intake_t *intake)
{
    GString *said = g_string_new(intake->problem ? intake->problem->message : "");
    for (guint i = 0; intake->class && i < intake->class->notes->len; i++)
        g_string_append_printf(said, "%s\n", (char *)intake->class->notes->pdata[i]);
    for (guint i = 0; intake->marks && i < intake->marks->len; i++) {
        g_autofree char *attention = mark_attention(intake->marks->pdata[i]);
        g_string_append_printf(said, "%s%s", attention, *attention ? "\n" : "");
    }
    return g_string_free(said, FALSE);
}

void intake_assert_marks(const intake_t *intake, const char *expected)
{
    g_autoptr(GString) found = g_string_new(NULL);
    for (guint i = 0; intake->marks && i < intake->marks->len; i++) {
        const mark_t *mark = intake->marks->pdata[i];
        g_string_append_printf(found, "%s%s=%s", i ? " " : "", mark->student,
                               mark->handin ? mark->handin->student : "-");
        if (mark->concerns->len)
            g_string_append_c(found, mark->is_held ? '!' : '?');
        if (mark->is_late)
            g_string_append_printf(found, "+%d", (int)mark->late_seconds);
    }
    g_autofree char *said = all_said(intake);
    ck_assert_msg(g_str_equal(found->str, expected), "not \"%s\" but \"%s\"\n%s", expected,
                  found->str, said);
}

void intake_assert_says(const intake_t *intake, const char *part)
{
    g_autofree char *said = all_said(intake);
    if (part)
        assert_contains(said, part);
    else
        ck_assert_str_eq(said, "");
}

char *intake_import(intake_t *intake, const char *column)
{
    assert_no_problem(intake->problem);
    import_t import;
    if (!import_plan(&import, intake->class->site, intake->roster, column, &intake->problem))
        return NULL;
    import_add_notes(&import, intake->marks, intake->class->notes);
    return import_text(&import, intake->marks);
}
