#include "core/grade/pages/html.h"
#include "core/grade/pages/pages.h"
#include "core/grade/sandbox/evidence_json.h"

static void add_field(GString *page, const char *label, const char *text)
{
    if (text)
        html_add(page, "<dt>%s</dt><dd>%s</dd>", label, text);
}

static void add_place(GString *page, location_t location)
{
    if (!location.file)
        return;
    html_add(page, "<dt>Where</dt><dd><code>%s</code>", location.file);
    if (location.line)
        html_add(page, ", line %d", location.line);
    g_autofree char *trimmed = location.text ? g_strstrip(g_strdup(location.text)) : NULL;
    if (trimmed)
        html_add(page, "<pre>%s</pre>", trimmed);
    html_add(page, "</dd>");
}

static void add_head(GString *page, const mark_t *mark, const report_t *report)
{
    const bool has_name = *mark->name && !g_str_equal(mark->name, mark->student);
    html_add(page, "<h1><bdi>%s</bdi></h1>\n<p class=\"faint\">%s%sExercise: %s",
             has_name ? mark->name : mark->student, has_name ? mark->student : "",
             has_name ? " · " : "", report->exercise->name);
    if (mark->person && *mark->person->group)
        html_add(page, " · Group: <bdi>%s</bdi>", mark->person->group);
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

static void add_error(GString *page, const problem_t *error)
{
    html_add(page,
             "<section class=\"card warn\"><h3>The checks could not judge this design</h3>"
             "<p>That is not a zero: a person decides.</p><p>%s</p><dl>",
             error->message);
    add_place(page, error->location);
    add_field(page, "Hint", error->advice);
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
    svg_add_path(page, json_object_get(run, "path"), screen);
    html_add(page, "</div>\n");
}

static void add_finding(GString *page, const result_t *result, const json_t *run)
{
    const char *status = check_status_name(result->status);
    const json_t *evidence = evidence_of(run, result);
    html_add(page, "<section class=\"card %s\" id=\"%s\"><h3>", status, result->info->id);
    html_add_badge(page, status);
    html_add(page, " %s", result->info->title);
    if (result->lesson)
        html_add(page, " <small>lesson %d</small>", result->lesson);
    if (result->info->points)
        html_add(page, " <span class=\"number\">%d of %d</span>", result_points(result),
                 result->info->points);
    html_add(page, "</h3>\n<p>%s</p><dl>", result->message ? result->message : "");
    add_field(page, "Expected", result->expected);
    add_field(page, "Observed", result->observed);
    add_place(page, result->location);
    add_field(page, "Hint", result->hint);
    html_add(page, "</dl>\n");
    svg_add_waves(page, json_object_get(evidence, "waves"));
    const json_t *picture = json_object_get(evidence, "picture");
    if (json_is_object(picture) && !json_equal(picture, json_object_get(run, "screen"))) {
        html_add(page, "<figure>");
        html_add_picture(page, picture, "The screen at that moment");
        html_add(page, "<figcaption>The screen at that moment.</figcaption></figure>");
    }
    html_add(page, "</section>\n");
}

static void add_findings(GString *page, const report_t *report, check_status_t status,
                         const char *title, const json_t *run)
{
    if (report_count(report, status))
        html_add(page, "<h2>%s</h2>\n", title);
    for (guint i = 0; i < report->results->len; i++)
        if (((const result_t *)report->results->pdata[i])->status == status)
            add_finding(page, report->results->pdata[i], run);
}

static void add_all_checks(GString *page, const report_t *report)
{
    html_add(page, "<h2>All checks</h2>\n<div class=\"scroll\"><table><tr><th>Check<th>Result<th "
                   "class=\"number\">Points"
                   "<th>Note\n");
    for (guint i = 0; i < report->results->len; i++) {
        const result_t *result = report->results->pdata[i];
        const char *note = result->status == CHECK_PASS ? result->observed : result->message;
        html_add(page, "<tr><td>%s <small>%s</small><td>", result->info->title, result->info->id);
        html_add_badge(page, check_status_name(result->status));
        html_add(page, "<td class=\"number\">%d of %d<td class=\"faint\">%s\n",
                 result_points(result), result->info->points, note ? note : "");
    }
    html_add(page, "</table></div>\n");
}

static void add_origins(GString *page, const report_t *report, const json_t *result)
{
    html_add(page, "<h2>How this was checked</h2>\n");
    const json_t *files = json_object_get(result, "files");
    for (guint i = 0; i < report->notes->len; i++)
        html_add(page, "<p>%s</p>\n", (char *)report->notes->pdata[i]);
    html_add(page, "<dl><dt>To repeat it</dt><dd><code>%s</code></dd>",
             json_text_or_empty(result, "check_command"));
    add_field(page, "Handed in", json_text_at(json_object_get(result, "hand_in"), "time"));
    add_field(page, "Top entity", report->top);
    add_field(page, "Video mode", report->mode);
    add_field(page, "Engine", json_text_at(result, "engine"));
    if (report->confirmed != CONFIRMED_UNKNOWN)
        add_field(page, "Confirmed in GHDL's simulator",
                  report->confirmed == CONFIRMED_WHOLLY ? "yes" : "as far as the budget went");
    add_field(page, "cursorlab", json_text_at(result, "version"));
    add_field(page, "GHDL", report->ghdl_version);
    html_add(page, "<dt>Rubric</dt><dd><code>%.16s</code></dd><dt>Files</dt><dd>",
             json_text_or_empty(result, "rubric_sha256"));
    for (size_t i = 0; i < json_array_size(files); i++)
        html_add(page, "<code>%.16s %s</code><br>\n",
                 json_text_or_empty(json_array_get(files, i), "sha256"),
                 json_text_or_empty(json_array_get(files, i), "name"));
    html_add(page, "</dd></dl>\n");
}

char *feedback_page(const mark_t *mark, const graded_t *graded, const json_t *run)
{
    const report_t *report = graded->report;
    g_autofree char *title =
        g_strdup_printf("Feedback for %s", *mark->name ? mark->name : mark->student);
    GString *page = html_open(title, NULL);
    add_head(page, mark, report);
    add_override(page, mark);
    if (report->error)
        add_error(page, report->error);
    add_screens(page, run);
    add_findings(page, report, CHECK_FAIL, "What to put right, the root cause first", run);
    add_findings(page, report, CHECK_WARN, "Warnings", run);
    if (report->results->len)
        add_all_checks(page, report);
    if (mark->handin)
        add_origins(page, report, graded->json);
    return html_close(page, NULL);
}
