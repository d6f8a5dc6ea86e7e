#include <string.h>

#include "core/course/course.h"
#include "core/grade/pages/html.h"
#include "core/grade/pages/pages.h"

enum { BANDS = 10, BAR_PIXELS = 70, MAX_PAIRS = 5 };

static const char script[] = {
#include "core/grade/pages/sort_table.js.bytes"
};

typedef struct {
    char *title, *example;
    int lesson, failures, warnings;
} mistake_t;

struct overview {
    GString *rows;
    GHashTable *mistakes; /* by lesson and id */
};

static void mistake_free(void *pointer)
{
    mistake_t *mistake = pointer;
    g_free(mistake->title);
    g_free(mistake->example);
    g_free(mistake);
}

overview_t *overview_new(void)
{
    overview_t *overview = g_new(overview_t, 1);
    *overview = (overview_t){g_string_new(NULL),
                             g_hash_table_new_full(g_str_hash, g_str_equal, g_free, mistake_free)};
    return overview;
}

void overview_free(overview_t *overview)
{
    g_string_free(overview->rows, TRUE);
    g_hash_table_unref(overview->mistakes);
    g_free(overview);
}

static void count_mistake(overview_t *overview, const result_t *result)
{
    const bool fails = result->status == CHECK_FAIL;
    if (!fails && result->status != CHECK_WARN)
        return;
    g_autofree char *key = g_strdup_printf("%d %s", result->lesson, result->info->id);
    mistake_t *mistake = g_hash_table_lookup(overview->mistakes, key);
    if (!mistake) {
        mistake = g_new(mistake_t, 1);
        *mistake = (mistake_t){.title = g_strdup(result->info->title), .lesson = result->lesson};
        g_hash_table_insert(overview->mistakes, g_steal_pointer(&key), mistake);
    }
    if (!mistake->example || (fails && !mistake->failures)) {
        g_free(mistake->example);
        mistake->example = g_strdup(result->message ? result->message : "");
    }
    mistake->failures += fails;
    mistake->warnings += !fails;
}

static void add_link(GString *page, const mark_t *mark)
{
    g_autofree char *escaped = g_uri_escape_string(mark->student, NULL, FALSE);
    html_add(page, "<a href=\"feedback/%s.html\">%s</a>", escaped, mark->student);
}

void overview_add(overview_t *overview, const mark_t *mark, const report_t *report,
                  const json_t *run)
{
    for (guint i = 0; i < report->results->len; i++)
        count_mistake(overview, report->results->pdata[i]);
    GString *row = overview->rows;
    g_autofree char *score = mark_score_text(mark);
    html_add(row, "<tr><td>");
    html_add_picture(row, json_object_get(run, "thumbnail"), "Screen");
    html_add(row, "<td>");
    add_link(row, mark);
    html_add(row, "<td><bdi>%s</bdi> <small><bdi>%s</bdi></small><td>", mark->name,
             mark->person ? mark->person->group : "");
    html_add_badge(row, mark->verdict);
    html_add(row, "<td class=\"number\" data-value=\"%s\">%s%s<td>%s<td>%s\n",
             *score ? score : "-1", score, mark->is_overridden ? "*" : "",
             mark->is_late ? "late" : "", mark->finding);
}

static void add_spread(GString *page, const GPtrArray *marks)
{
    int bands[BANDS + 1] = {0}, most = 1, count = 0;
    double sum = 0;
    for (guint i = 0; i < marks->len; i++) {
        const mark_t *mark = marks->pdata[i];
        if (!mark_is_final(mark) || mark->max_score <= 0)
            continue;
        const double part = mark_score(mark) / mark->max_score;
        const int members = ++bands[CLAMP((int)(part * BANDS + 1e-9), 0, BANDS)];
        most = MAX(most, members);
        sum += part;
        count++;
    }
    if (count == 0)
        return;
    html_add(page, "<figure><div class=\"spread\">");
    for (int i = 0; i <= BANDS; i++)
        html_add(
            page,
            "<div>%.0d<span class=\"bar\" style=\"height:%dpx\"></span><small>%d%s</small></div>",
            bands[i], 1 + bands[i] * BAR_PIXELS / most, i * 100 / BANDS, i < BANDS ? "+" : "");
    html_add(
        page,
        "</div><figcaption>The %d marks, in per cent. Their mean is %.0f.</figcaption></figure>\n",
        count, 100 * sum / count);
}

/* With STANDING_MARKED, those who have a mark and some concern. */
static void add_apart(GString *page, const GPtrArray *marks, mark_standing_t standing,
                      const char *title, const char *advice)
{
    g_autoptr(GString) rows = g_string_new(NULL);
    int count = 0;
    for (guint i = 0; i < marks->len; i++) {
        const mark_t *mark = marks->pdata[i];
        g_autofree char *attention = mark_attention(mark);
        if (mark->standing != standing || mark->is_overridden ||
            (!*attention && standing != STANDING_MISSING))
            continue;
        html_add(rows, "<tr><td>");
        add_link(rows, mark);
        html_add(rows, "<td><bdi>%s</bdi><td>%s\n", mark->name,
                 standing == STANDING_MARKED || !*attention ? attention
                                                            : strchr(attention, ':') + 2);
        count++;
    }
    if (count == 0)
        return;
    html_add(page, "<h2>%s (%d)</h2>\n<p class=\"faint\">%s</p><table class=\"apart\">", title,
             count, advice);
    g_string_append_printf(page, "%s</table>\n", rows->str);
}

static int compare_mistakes(const void *left, const void *right)
{
    const mistake_t *a = left, *b = right;
    if (a->lesson != b->lesson)
        return a->lesson - b->lesson;
    if (a->failures != b->failures)
        return b->failures - a->failures;
    if (a->warnings != b->warnings)
        return b->warnings - a->warnings;
    return strcmp(a->title, b->title);
}

static void add_lesson(GString *page, const GPtrArray *course, int number)
{
    html_add(page, "<tr><th colspan=\"4\">Lesson %d", number);
    for (guint i = 0; course && i < course->len; i++)
        if (((const lesson_t *)course->pdata[i])->number == number)
            html_add(page, ": %s", ((const lesson_t *)course->pdata[i])->title);
}

static void add_mistakes(GString *page, const overview_t *overview)
{
    g_autoptr(GList) mistakes =
        g_list_sort(g_hash_table_get_values(overview->mistakes), compare_mistakes);
    if (!mistakes)
        return;
    html_add(page, "<h2 id=\"mistakes\">Common mistakes, by lesson</h2>\n<table><tr><th>Check"
                   "<th class=\"number\">Failed<th class=\"number\">Warned<th>For example\n");
    g_autoptr(GPtrArray) course = course_load(NULL);
    for (const GList *at = mistakes; at; at = at->next) {
        const mistake_t *mistake = at->data;
        if (!at->prev || ((const mistake_t *)at->prev->data)->lesson != mistake->lesson)
            add_lesson(page, course, mistake->lesson);
        html_add(
            page,
            "<tr><td>%s<td class=\"number\">%.0d<td class=\"number\">%.0d<td class=\"faint\">%s\n",
            mistake->title, mistake->failures, mistake->warnings, mistake->example);
    }
    html_add(page, "</table>\n");
}

static void add_pairs(GString *page, const GArray *pairs)
{
    if (pairs->len == 0)
        return;
    html_add(page,
             "<h2>Alike (%u)</h2>\n<p class=\"faint\">A lead for a person, which changes no mark. "
             "<a href=\"likeness.html\">See all, with the matching lines.</a></p><ul>",
             pairs->len);
    for (guint i = 0; i < MIN(pairs->len, MAX_PAIRS); i++) {
        html_add(page, "<li>");
        likeness_add_pair_title(page, &g_array_index(pairs, pair_t, i));
    }
    html_add(page, "</ul>\n");
}

static void add_head(GString *page, const scoring_t *scoring, const GPtrArray *marks,
                     const char *import_name)
{
    const rubric_t *rubric = scoring->rubric;
    html_add(
        page,
        "<h1>Marks: %s</h1>\n<p class=\"faint\">%u students · %u hand-ins (%s) · out of %d points "
        "· seed %u%s%s</p>\n<p><a href=\"#marks\">All students</a> · "
        "<a href=\"grades.csv\">grades.csv</a> · <a href=\"store/rubric.ini\">The rubric</a> · "
        "<a href=\"likeness.html\">Likeness</a>",
        rubric->exercise->name, marks->len, scoring->class->handins->len,
        site_title(scoring->class->site), rubric_total(rubric), rubric->seed,
        rubric->mode ? " · " : "", rubric->mode ? rubric->mode : "");
    if (import_name)
        html_add(page, " · <a href=\"%s\">%s</a>", import_name, import_name);
    html_add(page, "</p>\n");
    for (guint i = 0; i < scoring->class->notes->len; i++) {
        g_autofree char *note = g_utf8_make_valid(scoring->class->notes->pdata[i], -1);
        html_add(page, "<p class=\"card\">%s</p>\n", note);
    }
}

char *overview_page(const overview_t *overview, const scoring_t *scoring, const GPtrArray *marks,
                    const GArray *pairs, const char *import_name)
{
    GString *page = html_open("Marks", script);
    add_head(page, scoring, marks, import_name);
    add_spread(page, marks);
    add_apart(page, marks, STANDING_NOT_JUDGED, "Could not be judged",
              "These have no mark. Give options or a score with --overrides.");
    add_apart(page, marks, STANDING_NOT_BUILT, "Did not build",
              "These earn 0, which stays out of the import file until --overrides gives a score.");
    add_apart(page, marks, STANDING_MARKED, "Marked, but worth a look", "Their marks stand.");
    add_apart(page, marks, STANDING_MISSING, "Missing",
              "In the roster, with no hand-in and no mark.");
    add_pairs(page, pairs);
    add_mistakes(page, overview);
    html_add(page,
             "<h2>All students</h2>\n<input id=\"filter\" type=\"search\" placeholder=\"Filter\" "
             "aria-label=\"Filter\"> <small>* marks a score that was set by hand.</small>\n"
             "<div class=\"scroll\"><table id=\"marks\"><thead><tr><th>Screen"
             "<th><button>Student</button><th><button>Name</button><th><button>Verdict</button>"
             "<th class=\"number\"><button>Score</button><th><button>Late</button>"
             "<th><button>First mistake</button></thead><tbody>\n");
    g_string_append(g_string_append(page, overview->rows->str), "</tbody></table></div>\n");
    return html_close(page, script);
}
