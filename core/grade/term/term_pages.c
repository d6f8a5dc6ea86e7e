/* The term's index.html, and the page that each student gets. */
#include "core/grade/term/term.h"

#include "core/grade/pages/html.h"
#include "core/grade/pages/result_sections.h"

/* Relative, so that the links hold when the course's folders are moved together. */
static char *address_of(const char *folder, const char *out)
{
    g_autofree char *absolute = g_canonicalize_filename(out, NULL);
    g_auto(GStrv) from = g_strsplit(absolute, "/", -1);
    g_auto(GStrv) to = g_strsplit(folder, "/", -1);
    guint shared = 0;
    while (from[shared] && g_strcmp0(from[shared], to[shared]) == 0)
        shared++;
    GString *address = g_string_new("./");
    for (guint i = shared; from[i]; i++)
        g_string_append(address, "../");
    for (guint i = shared; to[i]; i++)
        g_string_append_c(g_string_append_uri_escaped(address, to[i], NULL, FALSE), '/');
    return g_string_free(address, FALSE);
}

static void add_student_link(GString *page, const mark_t *mark)
{
    g_autofree char *escaped = g_uri_escape_string(mark->student, NULL, FALSE);
    html_add(page, "<a href=\"feedback/%s.html\">%s</a>", escaped, mark->student);
}

static void add_part_cell(GString *page, const term_exercise_t *exercise, const char *address,
                          const mark_t *part)
{
    const bool is_excused = term_part_is_excused(exercise, part);
    if (is_excused || term_part_is_missing(part)) {
        html_add(page, "<td class=\"number faint\" data-value=\"-1\">%s",
                 is_excused ? "excused" : "missing");
        return;
    }
    g_autofree char *score = mark_score_text(part);
    g_autofree char *escaped = g_uri_escape_string(part->student, NULL, FALSE);
    html_add(page, "<td class=\"number\" data-value=\"%s\"><a href=\"%smarking/%s.html\">%s</a>",
             *score ? score : "-1", address, escaped, *score ? score : "not judged");
    if (part->is_late)
        html_add(page, " <small>late</small>");
}

static void add_table(GString *page, const term_marks_t *term, const GPtrArray *addresses)
{
    html_add(page, "<h2>All students</h2>\n<input id=\"filter\" type=\"search\" "
                   "placeholder=\"Filter\" aria-label=\"Filter\">\n"
                   "<div class=\"scroll\"><table id=\"marks\"><thead><tr>"
                   "<th><button>Student</button><th><button>Name</button>");
    for (guint i = 0; i < term->exercises->len; i++)
        html_add(page, "<th class=\"number\"><button>%s</button>",
                 ((const term_exercise_t *)term->exercises->pdata[i])->label);
    html_add(page, "<th class=\"number\"><button>Term</button><th><button>To upload</button>"
                   "</thead><tbody>\n");
    for (guint i = 0; i < term->students->len; i++) {
        const term_student_t *student = term->students->pdata[i];
        html_add(page, "<tr><td>");
        add_student_link(page, student->mark);
        html_add(page, "<td><bdi>%s</bdi>", student->mark->name);
        for (guint part = 0; part < term->exercises->len; part++)
            add_part_cell(page, term->exercises->pdata[part], addresses->pdata[part],
                          student->parts[part]);
        g_autofree char *score = mark_score_text(student->mark);
        html_add(page, "<td class=\"number\" data-value=\"%s\"><b>%s</b><td>%s\n",
                 *score ? score : "-1", score, mark_is_final(student->mark) ? "yes" : "not yet");
    }
    html_add(page, "</tbody></table></div>\n");
}

static void add_attention(GString *page, const term_marks_t *term, bool is_final, const char *title)
{
    g_autoptr(GString) rows = g_string_new(NULL);
    int count = 0;
    for (guint i = 0; i < term->students->len; i++) {
        const mark_t *mark = ((const term_student_t *)term->students->pdata[i])->mark;
        if (mark->tasks->len == 0 || mark_is_final(mark) != is_final)
            continue;
        html_add(rows, "<tr><td>");
        add_student_link(rows, mark);
        html_add(rows, "<td><bdi>%s</bdi><td>", mark->name);
        for (guint task = 0; task < mark->tasks->len; task++)
            html_add(rows, "%s<br>\n", (const char *)mark->tasks->pdata[task]);
        count++;
    }
    if (count == 0)
        return;
    html_add(page, "<h2>%s (%d)</h2>\n<table class=\"apart\">", title, count);
    g_string_append_printf(page, "%s</table>\n", rows->str);
}

char *term_index_page(const term_marks_t *term, const char *out, const json_t *summary)
{
    GString *page = html_open("Marks for the term", html_table_script);
    html_add(
        page,
        "<h1>Marks for the term</h1>\n<p class=\"faint\">%u students · %d ready to upload · out "
        "of %d points</p>\n<p><a href=\"grades.csv\">grades.csv</a>",
        term->students->len, json_int_at(summary, "final"), TERM_MAX_SCORE);
    const char *import = json_text_at(summary, "import_file");
    if (import)
        html_add(page, " · <a href=\"%s\">%s</a>", import, import);
    html_add(page, "</p>\n<ul>");
    g_autoptr(GPtrArray) addresses = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < term->exercises->len; i++) {
        const term_exercise_t *exercise = term->exercises->pdata[i];
        const rubric_t *rubric = exercise->grading.rubric;
        g_autofree char *weight = table_number(exercise->weight);
        g_ptr_array_add(addresses, address_of(exercise->folder, out));
        html_add(page, "<li><a href=\"%sindex.html\">%s</a> (%s, out of %d) counts %s %%\n",
                 (const char *)addresses->pdata[i], exercise->label, rubric->exercise->name,
                 rubric_total(rubric) + term_rules_manual_total(&rubric->term), weight);
    }
    html_add(page, "</ul>\n");
    const json_t *notes = json_object_get(summary, "notes");
    for (size_t i = 0; i < json_array_size(notes); i++)
        html_add(page, "<p class=\"card\">%s</p>\n", json_string_value(json_array_get(notes, i)));
    add_attention(page, term, false, "Not in the import file");
    add_attention(page, term, true, "Marked, but worth a look");
    add_table(page, term, addresses);
    return html_close(page, html_table_script);
}

static void add_exercise(GString *page, const term_exercise_t *exercise, const mark_t *part,
                         double scale)
{
    if (term_part_is_excused(exercise, part)) {
        html_add(page,
                 "<section class=\"card\"><h3>%s</h3>\n<p>You are excused from it.</p></section>\n",
                 exercise->label);
        return;
    }
    g_autofree char *share = table_number(term_share(exercise, part) * scale);
    g_autofree char *weight = table_number(exercise->weight * scale);
    html_add(page,
             "<section class=\"card\"><h3>%s <small>%s</small> <span class=\"number\">%s of "
             "%s</span></h3>\n",
             exercise->label, exercise->grading.rubric->exercise->name, share, weight);
    g_autofree char *score = part ? mark_score_text(part) : g_strdup("");
    const char *reason = g_hash_table_lookup(exercise->reasons, part);
    if (!part || term_part_is_missing(part))
        html_add(page, "<p>Nothing was handed in.</p>");
    else if (!*score)
        html_add(page, "<p>It has no mark yet.</p>");
    else
        html_add(page, "<p><b>%s of %d points.</b> %s</p>", score, part->max_score,
                 reason ? reason : "Your instructor marked the design by hand.");
    if (!term_part_is_missing(part))
        result_add_sum(page, part);
    if (part && part->comment)
        html_add(page, "<p>From your instructor: %s</p>", part->comment);
    html_add(page, "</section>\n");
}

char *term_student_page(const term_marks_t *term, const term_student_t *student)
{
    const mark_t *mark = student->mark;
    const char *name = *mark->name ? mark->name : mark->student;
    g_autofree char *title = g_strdup_printf("The term's mark for %s", name);
    g_autofree char *score = mark_score_text(mark);
    GString *page = html_open(title, NULL);
    html_add(page, "<h1><bdi>%s</bdi></h1>\n<p class=\"faint\">The mark for the term%s</p>\n", name,
             mark_is_final(mark) ? "" : " · It is not final");
    if (*score)
        html_add(page, "<p><span class=\"score\">%s of %d points</span></p>\n", score,
                 mark->max_score);
    else
        html_add(page, "<p><span class=\"score\">No mark yet</span></p>\n");
    for (guint i = 0; i < term->exercises->len; i++)
        add_exercise(page, term->exercises->pdata[i], student->parts[i], student->scale);
    return html_close(page, NULL);
}
