#include "core/grade/pages/html.h"
#include "core/grade/pages/pages.h"

static void add_field(GString *page, const char *label, const char *text)
{
    if (text)
        html_add(page, "<dt>%s</dt><dd>%s</dd>", label, text);
}

static void add_place(GString *page, const json_t *finding, const char *source_line)
{
    const char *file = json_text_at(finding, "file");
    if (!file)
        return;
    html_add(page, "<dt>Where</dt><dd><code>%s</code>", file);
    if (json_int_at(finding, "line"))
        html_add(page, ", line %d", json_int_at(finding, "line"));
    g_autofree char *trimmed = source_line ? g_strstrip(g_strdup(source_line)) : NULL;
    if (trimmed)
        html_add(page, "<pre>%s</pre>", trimmed);
    html_add(page, "</dd>");
}

static void add_head(GString *page, const mark_t *mark, const json_t *result)
{
    const bool has_name = *mark->name && !g_str_equal(mark->name, mark->student);
    html_add(page, "<h1><bdi>%s</bdi></h1>\n<p class=\"faint\">%s%sExercise: %s",
             has_name ? mark->name : mark->student, has_name ? mark->student : "",
             has_name ? " · " : "", json_text_or_empty(result, "exercise"));
    if (json_text_at(result, "group"))
        html_add(page, " · Group: <bdi>%s</bdi>", json_text_at(result, "group"));
    html_add(page, "%s</p>\n<p><span class=\"score\">", mark->is_late ? " · Handed in late" : "");
    g_autofree char *score = mark_score_text(mark);
    if (*score)
        html_add(page, "%s of %d points", score, mark->max_score);
    else
        html_add(page, "No mark yet");
    html_add(page, "</span> ");
    html_add_badge(page, mark->verdict);
    html_add(page, "</p>\n");
    if (mark->standing == STANDING_MISSING)
        html_add(page, "<p>Nothing was handed in.</p>\n");
}

static void add_override(GString *page, const mark_t *mark)
{
    const GPtrArray *options = mark->handin ? mark->handin->options : NULL;
    if (!mark->is_overridden && !mark->comment && !(options && options->len))
        return;
    html_add(page, "<section class=\"card comment\"><h3>From your instructor</h3>");
    if (mark->comment)
        html_add(page, "<p>%s</p>", mark->comment);
    html_add(page, "<p class=\"faint\">%s",
             mark->is_overridden ? "This score was set by hand. " : "");
    if (mark->is_overridden && mark->standing <= STANDING_NOT_BUILT)
        html_add(page, "The checks below give %d. ", mark->earned);
    for (guint i = 0; options && i < options->len; i++)
        html_add(page, "%s <code>%s</code>", i ? "" : "Checked with", (char *)options->pdata[i]);
    html_add(page, "</p></section>\n");
}

static void add_error(GString *page, const json_t *error, const json_t *run)
{
    html_add(page,
             "<section class=\"card warn\"><h3>The checks could not judge this design</h3>"
             "<p>That is not a zero: a person decides.</p><p>%s</p><dl>",
             json_text_or_empty(error, "message"));
    add_place(page, error, json_text_at(run, "error_source_line"));
    add_field(page, "Hint", json_text_at(error, "hint"));
    html_add(page, "</dl></section>\n");
}

static void add_screens(GString *page, const json_t *run)
{
    const json_t *screen = json_object_get(run, "screen");
    if (!json_is_object(screen))
        return;
    html_add(page, "<div class=\"screens\"><figure>");
    html_add_picture(page, screen, "The screen");
    html_add(page, "<figcaption>What your design shows.</figcaption></figure>\n");
    drawings_add_path(page, json_object_get(run, "path"), screen);
    html_add(page, "</div>\n");
}

static void add_finding(GString *page, const json_t *check, const json_t *run)
{
    const char *status = json_text_or_empty(check, "status"), *id = json_text_or_empty(check, "id");
    const json_t *evidence = json_object_get(json_object_get(run, "evidence"), id);
    html_add(page, "<section class=\"card %s\" id=\"%s\"><h3>", status, id);
    html_add_badge(page, status);
    html_add(page, " %s", json_text_or_empty(check, "title"));
    if (json_int_at(check, "lesson"))
        html_add(page, " <small>lesson %d</small>", json_int_at(check, "lesson"));
    if (json_int_at(check, "max_points"))
        html_add(page, " <span class=\"number\">%d of %d</span>", json_int_at(check, "points"),
                 json_int_at(check, "max_points"));
    html_add(page, "</h3>\n<p>%s</p><dl>", json_text_or_empty(check, "message"));
    add_field(page, "Expected", json_text_at(check, "expected"));
    add_field(page, "Observed", json_text_at(check, "observed"));
    add_place(page, check, json_text_at(evidence, "source_line"));
    add_field(page, "Hint", json_text_at(check, "hint"));
    html_add(page, "</dl>\n");
    drawings_add_waves(page, json_object_get(evidence, "waves"));
    const json_t *picture = json_object_get(evidence, "picture");
    if (json_is_object(picture) && !json_equal(picture, json_object_get(run, "screen"))) {
        html_add(page, "<figure>");
        html_add_picture(page, picture, "The screen at that moment");
        html_add(page, "<figcaption>The screen at that moment.</figcaption></figure>");
    }
    html_add(page, "</section>\n");
}

static void add_findings(GString *page, const json_t *checks, const char *status, const char *title,
                         const json_t *run)
{
    for (size_t i = 0, count = 0; i < json_array_size(checks); i++) {
        if (!json_says(json_array_get(checks, i), "status", status))
            continue;
        if (count++ == 0)
            html_add(page, "<h2>%s</h2>\n", title);
        add_finding(page, json_array_get(checks, i), run);
    }
}

static void add_all_checks(GString *page, const json_t *checks)
{
    html_add(page, "<h2>All checks</h2>\n<div class=\"scroll\"><table><tr><th>Check<th>Result<th "
                   "class=\"number\">Points"
                   "<th>Note\n");
    for (size_t i = 0; i < json_array_size(checks); i++) {
        const json_t *check = json_array_get(checks, i);
        html_add(page, "<tr><td>%s <small>%s</small><td>", json_text_or_empty(check, "title"),
                 json_text_or_empty(check, "id"));
        html_add_badge(page, json_text_or_empty(check, "status"));
        html_add(
            page, "<td class=\"number\">%d of %d<td class=\"faint\">%s\n",
            json_int_at(check, "points"), json_int_at(check, "max_points"),
            json_text_or_empty(check, json_says(check, "status", "pass") ? "observed" : "message"));
    }
    html_add(page, "</table></div>\n");
}

static void add_origins(GString *page, const json_t *result)
{
    html_add(page, "<h2>How this was checked</h2>\n");
    const json_t *notes = json_object_get(result, "notes"),
                 *files = json_object_get(result, "files");
    for (size_t i = 0; i < json_array_size(notes); i++)
        if (json_is_string(json_array_get(notes, i)))
            html_add(page, "<p>%s</p>\n", json_string_value(json_array_get(notes, i)));
    html_add(page, "<dl><dt>To repeat it</dt><dd><code>%s</code></dd>",
             json_text_or_empty(result, "check_command"));
    add_field(page, "Handed in", json_text_at(json_object_get(result, "hand_in"), "time"));
    add_field(page, "Top entity", json_text_at(result, "top"));
    add_field(page, "Video mode", json_text_at(result, "mode"));
    add_field(page, "Engine", json_text_at(result, "engine"));
    const json_t *confirmed = json_object_get(result, "confirmed");
    if (json_is_boolean(confirmed))
        add_field(page, "Confirmed in GHDL's simulator",
                  json_is_true(confirmed) ? "yes" : "as far as the budget went");
    add_field(page, "cursorlab", json_text_at(result, "version"));
    add_field(page, "GHDL", json_text_at(result, "ghdl_version"));
    html_add(page, "<dt>Rubric</dt><dd><code>%.16s</code></dd><dt>Files</dt><dd>",
             json_text_or_empty(result, "rubric_sha256"));
    for (size_t i = 0; i < json_array_size(files); i++)
        html_add(page, "<code>%.16s %s</code><br>\n",
                 json_text_or_empty(json_array_get(files, i), "sha256"),
                 json_text_or_empty(json_array_get(files, i), "name"));
    html_add(page, "</dd></dl>\n");
}

char *feedback_page(const mark_t *mark, const json_t *result, const json_t *run)
{
    g_autofree char *title =
        g_strdup_printf("Feedback for %s", *mark->name ? mark->name : mark->student);
    GString *page = html_open(title, NULL);
    add_head(page, mark, result);
    add_override(page, mark);
    if (mark->standing == STANDING_NOT_JUDGED)
        add_error(page, json_object_get(result, "error"), run);
    add_screens(page, run);
    const json_t *checks = json_object_get(result, "checks");
    add_findings(page, checks, "fail", "What to put right, the root cause first", run);
    add_findings(page, checks, "warn", "Warnings", run);
    if (json_array_size(checks))
        add_all_checks(page, checks);
    if (mark->handin)
        add_origins(page, result);
    return html_close(page, NULL);
}
