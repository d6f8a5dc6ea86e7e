/* index.html: what needs the marker first, and then the whole class. */
#include <string.h>

#include "core/course/course.h"
#include "core/grade/pages/html.h"
#include "core/grade/pages/pages.h"

enum { BANDS = 10, BAR_PIXELS = 70, MAX_GROUPS = 8, MAX_UNFOLDED = 12 };

static void add_id_and_name(GString *page, const mark_t *mark)
{
    g_autofree char *address = student_address("marking/", mark, NULL);
    html_add(page, "<td><a href=\"%s\">%s</a><td><bdi>%s</bdi>", address, mark->student,
             mark->name);
}

void overview_add_row(GString *rows, const mark_t *mark, const json_t *result, const json_t *run)
{
    g_autofree char *score = mark_score_text(mark);
    html_add(rows, "<tr><td>");
    if (result_without_picture(mark, result))
        html_add(rows, "<div class=\"dark\">No picture</div>");
    else
        html_add_picture(rows, json_object_get(run, "thumbnail"), "Screen");
    add_id_and_name(rows, mark);
    html_add(rows, " <small><bdi>%s</bdi></small><td>", json_text_or_empty(result, "group"));
    html_add_badge(rows, mark->verdict);
    html_add(rows, "<td class=\"number\" data-value=\"%s\">%s%s<td>", *score ? score : "-1", score,
             result_is_set_by_hand(result) ? "*" : "");
    if (mark_is_final(mark))
        html_add(rows, "yes");
    else
        html_add(rows, "<span class=\"badge warn\">not final</span>");
    html_add(rows, "<td>%s<td class=\"prose\">%s\n", mark->is_late ? "late" : "", mark->finding);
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
    html_add(page,
             "</div><figcaption>The final marks, in per cent. Their mean is "
             "%.0f.</figcaption></figure>\n",
             100 * sum / count);
}

static void add_look_row(GString *page, const student_lists_t *lists, const mark_t *mark,
                         look_t kind)
{
    const char *reason = g_hash_table_lookup(lists->look_reasons, mark);
    g_autofree char *score = mark_score_text(mark);
    html_add(page, "<tr>");
    add_id_and_name(page, mark);
    /* These two start with the words of their heading. */
    html_add(page, "<td class=\"number\">%s<td>%s\n", score,
             kind == LOOK_NOT_JUDGED || kind == LOOK_NOT_BUILT ? strchr(reason, ':') + 2 : reason);
}

static void add_looks(GString *page, const student_lists_t *lists)
{
    static const struct {
        const char *title, *advice;
    } kinds[LOOK_KINDS] = {
        [LOOK_NOT_JUDGED] = {"Could not be judged",
                             "These have no mark. Give options or a score in the overrides."},
        [LOOK_NOT_BUILT] = {"Did not build", "The checks give 0, which stays out of the import "
                                             "file until the overrides confirm or replace it."},
        [LOOK_HELD] = {"Held back",
                       "These stay out of the import file until the overrides settle them."},
        [LOOK_FINAL] = {"Marked, but worth a look", "These marks are final as they stand."},
        [LOOK_INCOMPLETE] =
            {"Points still to give",
             "These stay out of the import file until the overrides give the points."},
    };
    if (lists->need_a_look->len)
        html_add(page, "<h2 id=\"look\">Needs a look</h2>\n");
    guint next = 0;
    for (look_t kind = 0; kind < LOOK_KINDS; kind++) {
        const guint count = lists->look_counts[kind];
        if (count == 0)
            continue;
        html_add(page,
                 "<details class=\"card%s\"%s><summary><strong>%s (%u)</strong> <span "
                 "class=\"faint\">%s</span></summary><table class=\"apart\">",
                 kind == LOOK_FINAL ? "" : " warn", count <= 3 * MAX_UNFOLDED ? " open" : "",
                 kinds[kind].title, count, kinds[kind].advice);
        for (guint i = 0; i < count; i++)
            add_look_row(page, lists, lists->need_a_look->pdata[next++], kind);
        html_add(page, "</table></details>\n");
    }
}

/* A long list is folded. */
static void add_students(GString *page, const char *label, const GPtrArray *marks,
                         const char *anchor)
{
    if (marks->len == 0)
        return;
    const bool is_long = marks->len > MAX_UNFOLDED;
    if (is_long)
        html_add(page, "<details><summary>%s: %u students</summary>", label, marks->len);
    else
        html_add(page, "<div>%s: ", label);
    for (guint i = 0; i < marks->len; i++) {
        html_add(page, "%s", i ? ", " : "");
        student_add_link(page, "marking/", marks->pdata[i], anchor);
    }
    g_string_append(page, is_long ? "</details>\n" : "</div>\n");
}

static void add_missing(GString *page, const GPtrArray *marks)
{
    g_autoptr(GPtrArray) missing = g_ptr_array_new();
    for (guint i = 0; i < marks->len; i++) {
        mark_t *mark = marks->pdata[i];
        if (mark->standing == STANDING_MISSING && !mark_is_final(mark))
            g_ptr_array_add(missing, mark);
    }
    if (missing->len)
        html_add(page, "<h2>Missing (%u)</h2>\n", missing->len);
    add_students(page, "In the roster, with no hand-in and no mark", missing, NULL);
}

static char *describe_score(const json_t *change, const char *score_key, const char *max_key)
{
    const json_t *score = json_object_get(change, score_key);
    g_autofree char *number = table_number(json_number_value(score));
    return json_is_number(score) ? g_strdup_printf("%s of %d", number, json_int_at(change, max_key))
                                 : g_strdup("no mark");
}

static void add_changes(GString *page, const GPtrArray *marks, const json_t *changes)
{
    const size_t count = json_array_size(changes);
    if (count == 0)
        return;
    g_autoptr(GHashTable) by_student = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < marks->len; i++)
        g_hash_table_insert(by_student, ((mark_t *)marks->pdata[i])->student, marks->pdata[i]);
    html_add(
        page,
        "<h2>Changed since the last run (%zu)</h2>\n<details class=\"card\"%s><summary>Also in "
        "<a href=\"changed.csv\">changed.csv</a>, until the next run.</summary>"
        "<table class=\"apart\">",
        count, count <= MAX_UNFOLDED ? " open" : "");
    for (size_t i = 0; i < count; i++) {
        const json_t *change = json_array_get(changes, i);
        const mark_t *mark = g_hash_table_lookup(by_student, json_text_at(change, "student"));
        g_autofree char *before = describe_score(change, "before", "max_before");
        g_autofree char *after = describe_score(change, "after", "max_after");
        html_add(page, "<tr>");
        if (mark)
            add_id_and_name(page, mark);
        else
            html_add(page, "<td>%s<td>", json_text_at(change, "student"));
        html_add(page, "<td class=\"number\">%s → %s<td>%s\n", before, after,
                 json_text_or_empty(change, "reason"));
    }
    html_add(page, "</table></details>\n");
}

static int compare_mistakes(const void *left, const void *right)
{
    const mistake_t *a = left, *b = right;
    if (a->lesson != b->lesson)
        return a->lesson - b->lesson;
    if (a->failed->len != b->failed->len)
        return (int)b->failed->len - (int)a->failed->len;
    if (a->warned->len != b->warned->len)
        return (int)b->warned->len - (int)a->warned->len;
    return strcmp(a->anchor, b->anchor);
}

static void add_lesson(GString *page, const GPtrArray *course, int number)
{
    html_add(page, "<tr><th colspan=\"3\">Lesson %d", number);
    for (guint i = 0; course && i < course->len; i++)
        if (((const lesson_t *)course->pdata[i])->number == number)
            html_add(page, ": %s", ((const lesson_t *)course->pdata[i])->title);
}

static void add_mistake(GString *page, const mistake_t *mistake)
{
    html_add(page, "<tr id=\"%s\"><td>%s<br><small>For example: %s</small>\n", mistake->anchor,
             mistake->title, mistake->example);
    add_students(page, "Failed", mistake->failed, mistake->id);
    add_students(page, "Warned", mistake->warned, mistake->id);
    html_add(page, "<td class=\"number\">%.0u<td class=\"number\">%.0u\n", mistake->failed->len,
             mistake->warned->len);
}

static void add_mistakes(GString *page, const student_lists_t *lists)
{
    g_autoptr(GList) mistakes =
        g_list_sort(g_hash_table_get_values(lists->mistakes), compare_mistakes);
    if (!mistakes)
        return;
    html_add(page, "<h2 id=\"mistakes\">Common mistakes, by lesson</h2>\n<table class=\"mistakes\">"
                   "<tr><th>Check<th class=\"number\">Failed<th class=\"number\">Warned\n");
    g_autoptr(GPtrArray) course = course_load(NULL);
    for (const GList *at = mistakes; at; at = at->next) {
        const mistake_t *mistake = at->data;
        if (!at->prev || ((const mistake_t *)at->prev->data)->lesson != mistake->lesson)
            add_lesson(page, course, mistake->lesson);
        add_mistake(page, mistake);
    }
    html_add(page, "</table>\n");
}

static void add_alike(GString *page, const student_lists_t *lists)
{
    const GPtrArray *groups = lists->alike->groups;
    const guint links = lists->alike->links->len;
    if (groups->len == 0)
        return;
    html_add(page,
             "<h2>Alike (%u group%s)</h2>\n<p class=\"faint\">A reason to look, which changes no "
             "mark. <a href=\"likeness.html\">See all, with the matching lines.</a></p><ul>",
             groups->len, groups->len == 1 ? "" : "s");
    for (guint i = 0; i < MIN(groups->len, MAX_GROUPS); i++) {
        html_add(page, "<li>");
        likeness_add_group_line(page, lists, groups->pdata[i], "");
    }
    if (groups->len > MAX_GROUPS)
        html_add(page, "<li><a href=\"likeness.html#group-%d\">%u more</a>", MAX_GROUPS + 1,
                 groups->len - MAX_GROUPS);
    if (links)
        html_add(page, "<li><a href=\"likeness.html#links\">%u weaker link%s</a>", links,
                 links == 1 ? "" : "s");
    html_add(page, "</ul>\n");
}

static void add_final_count(GString *page, const GPtrArray *marks, const char *import_name)
{
    guint finals = 0;
    for (guint i = 0; i < marks->len; i++)
        finals += mark_is_final(marks->pdata[i]);
    html_add(page, "<p class=\"reason\">Final marks: %u of %u.", finals, marks->len);
    if (import_name)
        html_add(page, " Only final marks are in <a href=\"%s\">%s</a>.", import_name, import_name);
    html_add(page, "</p>\n");
}

static void add_head(GString *page, const scoring_t *scoring, const GPtrArray *marks)
{
    const rubric_t *rubric = scoring->rubric;
    const mark_t *first = marks->len ? marks->pdata[0] : NULL;
    html_add(page,
             "<nav><a href=\"#students\">All students</a><a href=\"likeness.html\">Likeness</a>"
             "<a href=\"grades.csv\">grades.csv</a><a href=\"store/rubric.ini\">The rubric</a>"
             "</nav>\n<h1>Marks: %s</h1>\n<p class=\"faint\">%u students · %u hand-ins (%s) · out "
             "of %d points · seed %u%s%s</p>\n",
             rubric->exercise->name, marks->len, scoring->class->handins->len,
             site_title(scoring->class->site), first ? first->max_score : rubric_total(rubric),
             rubric->seed, rubric->mode ? " · " : "", rubric->mode ? rubric->mode : "");
    for (guint i = 0; i < scoring->class->notes->len; i++) {
        g_autofree char *note = g_utf8_make_valid(scoring->class->notes->pdata[i], -1);
        html_add(page, "<p class=\"card\">%s</p>\n", note);
    }
}

char *overview_page(const student_lists_t *lists, const GString *rows, const scoring_t *scoring,
                    const json_t *summary)
{
    GString *page = html_open("Marks", html_table_script);
    add_head(page, scoring, lists->marks);
    add_final_count(page, lists->marks, json_text_at(summary, "import_file"));
    add_spread(page, lists->marks);
    add_looks(page, lists);
    add_missing(page, lists->marks);
    g_autoptr(json_t) changes = mark_history_changes(scoring->history);
    add_changes(page, lists->marks, changes);
    add_alike(page, lists);
    add_mistakes(page, lists);
    html_add(page,
             "<h2 id=\"students\">All students</h2>\n<input id=\"filter\" type=\"search\" "
             "placeholder=\"Filter\" aria-label=\"Filter\"> <small>* marks a score that was set by "
             "hand.</small>\n<div class=\"scroll\"><table id=\"marks\"><thead><tr><th>Screen"
             "<th><button>Student</button><th><button>Name</button><th><button>Verdict</button>"
             "<th class=\"number\"><button>Score</button><th><button>Final</button>"
             "<th><button>Late</button><th><button>First mistake</button></thead><tbody>\n");
    g_string_append(g_string_append(page, rows->str), "</tbody></table></div>\n");
    return html_close(page, html_table_script);
}
