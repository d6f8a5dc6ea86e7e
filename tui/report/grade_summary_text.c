/* What grade tells the instructor when it is done. */
#include "tui/report/reports.h"

#include "core/grade/class_list.h"
#include "tui/output.h"

enum { MAX_LISTED = 15 };

static const char *plural(int count)
{
    return count == 1 ? "" : "s";
}

static void print_notes(const json_t *summary)
{
    const json_t *notes = json_object_get(summary, "notes");
    for (size_t i = 0; i < json_array_size(notes); i++) {
        g_autofree char *note = g_strdup(json_string_value(json_array_get(notes, i)));
        output_text(stdout, "Note: %s\n", g_strdelimit(note, "\n", ' '));
    }
    if (json_text_at(summary, "kept_overrides"))
        output_text(stdout, "Note: the earlier overrides still hold, from %s.\n",
                    json_text_at(summary, "kept_overrides"));
}

static void print_attention(const json_t *attention)
{
    const size_t count = json_array_size(attention);
    if (count)
        output_text(stdout, "\n%zu need%s a look:\n", count, count == 1 ? "s" : "");
    for (size_t i = 0; i < MIN(count, MAX_LISTED); i++) {
        const json_t *entry = json_array_get(attention, i);
        g_autofree char *line = g_strdup_printf("  %-10s %s", json_text_at(entry, "student"),
                                                json_text_at(entry, "reason"));
        const bool is_cut = g_utf8_strlen(line, -1) > OUTPUT_WIDTH;
        if (is_cut)
            *g_utf8_offset_to_pointer(line, OUTPUT_WIDTH - 3) = '\0';
        output_text(stdout, "%s%s\n", line, is_cut ? "..." : "");
    }
    if (count > MAX_LISTED)
        output_text(stdout, "  and %zu more\n", count - MAX_LISTED);
}

static void print_file(const char *name, const char *purpose)
{
    output_text(stdout, "  %-22s %s\n", name, purpose);
}

static void print_files(const json_t *summary)
{
    output_text(stdout, "\nIn %s:\n", json_text_at(summary, "out"));
    print_file("index.html", "start here");
    print_file("grades.csv", "the marks");
    const char *import = json_text_at(summary, "import_file");
    const char *column = json_text_at(summary, "import_column");
    g_autofree char *purpose = column ? g_strdup_printf("to upload; \"%s\" is filled in", column)
                                      : g_strdup("to upload; not scaled to the site's maximum");
    if (import)
        print_file(import, purpose);
    print_file("feedback/", "a page for each student");
    if (json_says(summary, "site", site_name(SITE_MOODLE)))
        print_file("moodle-feedback.zip", "the same pages, to upload");
    const int pairs = json_int_at(summary, "alike");
    g_autofree char *alike = g_strdup_printf("%d alike pair%s", pairs, plural(pairs));
    if (pairs)
        print_file("likeness.html", alike);
}

void grade_summary_print(const json_t *summary)
{
    const int handins = json_int_at(summary, "hand_ins"), checked = json_int_at(summary, "checked");
    const char *shard = json_text_at(summary, "shard");
    if (shard)
        output_text(stdout, "Shard %s: ", shard);
    output_text(stdout, "%d hand-in%s (%s): %d checked, %d known already.\n", handins,
                plural(handins), site_title(site_find(json_text_at(summary, "site"))), checked,
                handins - checked);
    if (shard) {
        output_text(stdout,
                    "%d could not be judged. When all shards are done, run grade --merge.\n",
                    json_int_at(summary, "unjudged"));
        return;
    }
    const json_t *verdicts = json_object_get(summary, "verdicts");
    const int students = json_int_at(summary, "students");
    output_text(stdout, "%d student%s on %s: %d pass, %d fail, %d not judged, %d missing.\n",
                students, plural(students), json_text_at(summary, "exercise"),
                json_int_at(verdicts, "pass"), json_int_at(verdicts, "fail"),
                json_int_at(verdicts, "error"), json_int_at(verdicts, "missing"));
    print_notes(summary);
    print_attention(json_object_get(summary, "attention"));
    print_files(summary);
}
