#include "tui/output.h"

#include "core/base/text.h"

void output_text(FILE *stream, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *shown = text_for_locale(text);
    (void)fputs(shown, stream);
}

void output_problem(FILE *stream, const problem_t *problem)
{
    if (problem->location.file && problem->location.line)
        output_text(stream, "%s:%d: %s\n", problem->location.file, problem->location.line,
                    problem->message);
    else
        output_text(stream, "%s: %s\n",
                    problem->location.file ? problem->location.file : "cursorlab",
                    problem->message);
    if (problem->location.text) {
        output_text(stream, "%5d | %s\n", problem->location.line, problem->location.text);
        if (problem->location.column)
            output_text(stream, "      | %*s\n", problem->location.column, "^");
    }
    if (problem->advice)
        output_text(stream, "%s\n", problem->advice);
}

void output_json(json_t *object)
{
    json_dumpf(object, stdout, JSON_INDENT(2) | JSON_ENSURE_ASCII | JSON_REAL_PRECISION(12));
    (void)fputc('\n', stdout);
    json_decref(object);
}

json_t *output_json_string(const char *text)
{
    if (!text)
        return json_null();
    g_autofree char *valid = text_utf8(text);
    return json_string(valid);
}

json_t *output_problem_json(const problem_t *problem)
{
    return json_pack("{s:s, s:o, s:o, s:o, s:o}", "kind", problem_kind_name(problem->kind),
                     "message", output_json_string(problem->message), "hint",
                     output_json_string(problem->advice), "file",
                     output_json_string(problem->location.file), "line",
                     problem->location.line ? json_integer(problem->location.line) : json_null());
}
