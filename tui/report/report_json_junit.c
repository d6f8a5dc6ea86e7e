/* A report for a program. docs/checks.md describes both forms. */
#include "tui/report/reports.h"

#include "core/base/text.h"
#include "core/vhdl/mend/applied_mends.h"
#include "tui/output.h"

static json_t *integer_if(bool is_known, int64_t number)
{
    return is_known ? json_integer(number) : json_null();
}

static json_t *result_json(const result_t *result)
{
    json_t *object = json_pack("{s:s, s:s, s:s, s:i, s:i}", "id", result->info->id, "title",
                               result->info->title, "status", check_status_name(result->status),
                               "points", result_points(result), "max_points", result->info->points);
    json_object_set_new(object, "expected", output_json_string(result->expected));
    json_object_set_new(object, "observed", output_json_string(result->observed));
    json_object_set_new(object, "message", output_json_string(result->message));
    json_object_set_new(object, "hint", output_json_string(result->hint));
    json_object_set_new(object, "time_ns", integer_if(result->time >= 0, result->time / SIM_NS));
    json_object_set_new(object, "file", output_json_string(result->location.file));
    json_object_set_new(object, "line",
                        integer_if(result->location.line > 0, result->location.line));
    json_object_set_new(object, "lesson", integer_if(result->lesson > 0, result->lesson));
    return object;
}

static json_t *mends_json(const report_t *report)
{
    json_t *list = json_array();
    g_autoptr(GPtrArray) mends = report->project ? project_mends(report->project) : NULL;
    for (guint i = 0; mends && i < mends->len; i++) {
        const applied_mend_t *mend = mends->pdata[i];
        json_array_append_new(list, json_pack("{s:s, s:o, s:i}", "name", mend->name, "file",
                                              output_json_string(mend->location.file), "line",
                                              mend->location.line));
    }
    return list;
}

json_t *report_json(const report_t *report)
{
    json_t *checks = json_array(), *notes = json_array();
    for (guint i = 0; i < report->results->len; i++)
        json_array_append_new(checks, result_json(report->results->pdata[i]));
    for (guint i = 0; i < report->notes->len; i++)
        json_array_append_new(notes, output_json_string(report->notes->pdata[i]));
    json_t *object =
        json_pack("{s:i, s:s, s:s, s:s, s:I}", "schema", 1, "exercise", report->exercise->name,
                  "verdict", verdict_name(report_verdict(report)), "engine",
                  engine_name(report->engine), "seed", (json_int_t)report->seed);
    json_object_set_new(object, "top", output_json_string(report->top));
    json_object_set_new(object, "mode", output_json_string(report->mode));
    json_object_set_new(object, "score", integer_if(!report->error, report_score(report)));
    json_object_set_new(object, "max_score", json_integer(report_max_score(report)));
    json_object_set_new(object, "ghdl_version", output_json_string(report->ghdl_version));
    json_object_set_new(object, "confirmed",
                        report->confirmed == CONFIRMED_UNKNOWN
                            ? json_null()
                            : json_boolean(report->confirmed == CONFIRMED_WHOLLY));
    json_object_set_new(object, "mends", mends_json(report));
    json_object_set_new(object, "notes", notes);
    json_object_set_new(object, "checks", checks);
    if (report->error)
        json_object_set_new(object, "error", output_problem_json(report->error));
    return object;
}

/* XML has no way to write a control character or U+FFFF, not even escaped. */
static void append_escaped(GString *xml, const char *text)
{
    g_autofree char *printable = text_printable(text);
    g_autoptr(GString) legal = g_string_new(NULL);
    for (const char *at = printable; *at; at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);
        g_string_append_unichar(legal,
                                character == 0xfffe || character == 0xffff ? '?' : character);
    }
    g_autofree char *escaped = g_markup_escape_text(legal->str, -1);
    g_string_append(xml, escaped);
}

static void append_element(GString *xml, const char *name, const char *message, const char *body)
{
    g_string_append_printf(xml, "    <%s message=\"", name);
    append_escaped(xml, message);
    g_string_append(xml, "\">");
    append_escaped(xml, body);
    g_string_append_printf(xml, "</%s>\n", name);
}

static char *details(const result_t *result)
{
    GString *text = g_string_new(NULL);
    if (result->expected)
        g_string_append_printf(text, "expected: %s\n", result->expected);
    if (result->observed)
        g_string_append_printf(text, "observed: %s\n", result->observed);
    if (result->location.file)
        g_string_append_printf(text, "at: %s:%d\n", result->location.file, result->location.line);
    if (result->hint)
        g_string_append_printf(text, "hint: %s\n", result->hint);
    return g_string_free(text, FALSE);
}

static void append_case(GString *xml, const char *exercise, const result_t *result)
{
    g_string_append_printf(xml, "  <testcase classname=\"%s\" name=\"%s\">\n", exercise,
                           result->info->id);
    g_autofree char *body = details(result);
    if (result->status == CHECK_FAIL)
        append_element(xml, "failure", result->message, body);
    if (result->status == CHECK_SKIP)
        append_element(xml, "skipped", result->message, "");
    if (result->status == CHECK_WARN) {
        g_autofree char *warning = g_strdup_printf("warning: %s\n%s", result->message, body);
        g_string_append(xml, "    <system-out>");
        append_escaped(xml, warning);
        g_string_append(xml, "</system-out>\n");
    }
    g_string_append(xml, "  </testcase>\n");
}

char *report_junit(const report_t *report)
{
    const char *name = report->exercise->name;
    const problem_t *error = report->error;
    GString *xml = g_string_new("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    g_string_append_printf(
        xml,
        "<testsuite name=\"%s\" tests=\"%u\" failures=\"%zu\" errors=\"%d\" skipped=\"%zu\">\n",
        name, error ? 1 : report->results->len, report_count(report, CHECK_FAIL), error != NULL,
        report_count(report, CHECK_SKIP));
    for (guint i = 0; i < report->results->len; i++)
        append_case(xml, name, report->results->pdata[i]);
    if (error) {
        g_string_append_printf(xml, "  <testcase classname=\"%s\" name=\"%s\">\n", name,
                               problem_kind_name(error->kind));
        append_element(xml, "error", error->message, error->advice ? error->advice : "");
        g_string_append(xml, "  </testcase>\n");
    }
    g_string_append(xml, "</testsuite>\n");
    return g_string_free(xml, FALSE);
}
