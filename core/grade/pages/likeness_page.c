/* likeness.html and likeness.csv. */
#include "core/base/text.h"
#include "core/grade/pages/html.h"
#include "core/grade/pages/pages.h"

enum { MAX_WITH_LINES = 60, MAX_NAMES_IN_LINE = 12 };

/* As likeness.csv calls it. */
static char *design_name(const compared_t *design)
{
    if (design->earlier)
        return g_strconcat(design->earlier->label, "/", design->handin->student, NULL);
    return g_strdup(design->handin ? design->handin->student : "(our solution)");
}

static void add_who(GString *page, const student_lists_t *lists, const compared_t *design,
                    const char *root)
{
    const GPtrArray *owners = g_hash_table_lookup(lists->owners_of, design);
    g_autofree char *folder = g_strconcat(root, "marking/", NULL);
    for (guint i = 0; owners && i < owners->len; i++) {
        html_add(page, "%s", i ? " + " : "");
        student_add_link(page, folder, owners->pdata[i], NULL);
    }
    if (design->earlier) {
        const handin_t *handin = design->handin;
        g_autofree char *name = text_utf8(*handin->name ? handin->name : handin->student);
        html_add(page, "<bdi>%s</bdi>&nbsp;<span class=\"badge\">%s</span>", name,
                 design->earlier->label);
    } else if (!design->handin) {
        html_add(page, "<i>our solution</i>");
    }
}

static void add_members(GString *page, const student_lists_t *lists, const alike_group_t *group,
                        const char *root, guint most)
{
    const GPtrArray *members = group->members;
    const compared_t *last = members->pdata[members->len - 1];
    for (guint i = 0; i < MIN(members->len, most); i++) {
        html_add(page, "%s", i ? ", " : "");
        add_who(page, lists, members->pdata[i], root);
    }
    if (members->len > most)
        html_add(page, " and %u more%s", members->len - most,
                 last->handin ? "" : ", with our solution");
}

static void add_likeness_of(GString *page, const alike_group_t *group)
{
    html_add(page, "%u designs, ", group->members->len);
    if (group->least_percent < group->most_percent)
        html_add(page, "%d to ", group->least_percent);
    html_add(page, "%d&nbsp;%% alike", group->most_percent);
}

void likeness_add_group_line(GString *page, const student_lists_t *lists,
                             const alike_group_t *group, const char *root)
{
    html_add(page, "<a href=\"%slikeness.html#group-%d\">Alike group %d</a> has ", root,
             group->number, group->number);
    add_likeness_of(page, group);
    html_add(page, ": ");
    add_members(page, lists, group, root, MAX_NAMES_IN_LINE);
}

static void add_pair(GString *page, const student_lists_t *lists, const pair_t *pair,
                     const char *root)
{
    const alike_group_t *groups[] = {alike_group_of(lists->alike, pair->a),
                                     alike_group_of(lists->alike, pair->b)};
    for (int side = 0; side < 2; side++) {
        html_add(page, "%s", side ? " and " : "");
        add_who(page, lists, side ? pair->b : pair->a, root);
        if (groups[side] && groups[0] != groups[1])
            html_add(page, " (group %d)", groups[side]->number);
    }
    html_add(page, " are %d&nbsp;%% alike", pair->percent);
}

void likeness_add_link_line(GString *page, const student_lists_t *lists, const pair_t *link,
                            const char *root)
{
    html_add(page, "<a href=\"%slikeness.html#links\">A weaker link</a>: ", root);
    add_pair(page, lists, link, root);
}

static void add_line(GString *page, const GPtrArray *owners, const json_t *line)
{
    const char *file = json_text_or_empty(line, "file");
    const int number = json_int_at(line, "line");
    g_autofree char *anchor = source_anchor(file, number);
    g_autofree char *address =
        owners ? student_address("marking/files/", owners->pdata[0], anchor) : NULL;
    if (address)
        html_add(page, "<td><small><a href=\"%s\">%s:%d</a></small>", address, file, number);
    else
        html_add(page, "<td><small>%s:%d</small>", file, number);
    html_add(page, "<br><code>%s</code>\n", json_text_or_empty(line, "text"));
}

typedef struct {
    const student_lists_t *lists;
    const likeness_t *likeness;
    const char *out;
    guint with_lines; /* how many pairs have had theirs shown */
} comparer_t;

static void add_lines(GString *page, const comparer_t *comparer, const pair_t *pair)
{
    const compared_t *const designs[] = {pair->a, pair->b};
    g_autoptr(json_t) matches = likeness_matching_lines(comparer->likeness, pair, comparer->out);
    html_add(page, "<div class=\"lines\"><table><tr>");
    for (size_t side = 0; side < 2; side++) {
        g_autofree char *name = design_name(designs[side]);
        html_add(page, "<th>%s", name);
    }
    for (size_t i = 0; i < json_array_size(matches); i++) {
        html_add(page, "<tr>");
        for (size_t side = 0; side < 2; side++)
            add_line(page, g_hash_table_lookup(comparer->lists->owners_of, designs[side]),
                     json_array_get(json_array_get(matches, i), side));
    }
    html_add(page, "</table></div>");
}

/* The groups and the links share the room for lines, so that one large group cannot take it all. */
static void add_pairs(GString *page, comparer_t *comparer, const GArray *pairs)
{
    const alike_t *alike = comparer->lists->alike;
    const guint share = MAX(MAX_WITH_LINES / (alike->groups->len + (alike->links->len > 0)), 1);
    for (guint i = 0; i < pairs->len; i++) {
        const pair_t *pair = &g_array_index(pairs, pair_t, i);
        const bool has_lines = i < share && comparer->with_lines < MAX_WITH_LINES;
        if (has_lines)
            html_add(page, "<details%s><summary>", comparer->with_lines++ ? "" : " open");
        else
            html_add(page, "<div class=\"unfolded\">");
        add_pair(page, comparer->lists, pair, "");
        html_add(page, " <small>They share %d of their %d and %d shapes.</small>", pair->shared,
                 pair->size_a, pair->size_b);
        if (has_lines) {
            html_add(page, "</summary>\n");
            add_lines(page, comparer, pair);
        }
        g_string_append(page, has_lines ? "</details>\n" : "</div>\n");
    }
}

static void add_introduction(GString *page, const GPtrArray *earlier_classes)
{
    html_add(
        page,
        "<nav><a href=\"index.html\">Index</a><a href=\"likeness.csv\">likeness.csv</a></nav>\n"
        "<h1>Likeness</h1>\n<p>Designs whose logic is alike, whatever their names, order and "
        "layout. A <i>shape</i> is one gate with the gates that feed it; the percentage is of "
        "the smaller design's shapes. Starter code, wizards' files and what most of a large "
        "class has are left out. In a group, every design is alike to every other.</p>\n"
        "<p><strong>This is a reason to look, and changes no mark.</strong> Students who "
        "follow one textbook can write alike designs.</p>\n");
    for (guint i = 0; i < earlier_classes->len; i++) {
        const earlier_t *earlier = earlier_classes->pdata[i];
        const int count = (int)earlier->class->handins->len - earlier->lost_runs;
        html_add(page,
                 "<p>Also compared: %d earlier hand-in%s from <span class=\"badge\">%s</span>.",
                 count, count == 1 ? "" : "s", earlier->label);
        if (earlier->lost_runs)
            html_add(page, " That folder has no stored run for %d more.", earlier->lost_runs);
        html_add(page, "</p>\n");
    }
}

char *likeness_page(const student_lists_t *lists, const likeness_t *likeness, const char *out)
{
    const alike_t *alike = lists->alike;
    comparer_t comparer = {lists, likeness, out, 0};
    GString *page = html_open("Likeness", NULL);
    add_introduction(page, likeness_earlier_classes(likeness));
    if (alike->pairs->len == 0)
        html_add(page, "<p class=\"card\">No designs are alike.</p>\n");
    for (guint i = 0; i < alike->groups->len; i++) {
        const alike_group_t *group = alike->groups->pdata[i];
        html_add(page, "<section class=\"card\" id=\"group-%d\"><h3>Group %d: ", group->number,
                 group->number);
        add_likeness_of(page, group);
        html_add(page, "</h3>\n");
        if (group->members->len > 2) {
            html_add(page, "<p>");
            add_members(page, lists, group, "", G_MAXUINT);
            html_add(page, "</p>\n");
        }
        add_pairs(page, &comparer, group->pairs);
        html_add(page, "</section>\n");
    }
    if (alike->links->len) {
        html_add(page, "<section class=\"card\" id=\"links\"><h3>Weaker links</h3>\n"
                       "<p class=\"faint\">These pairs are alike, but not enough to put both in "
                       "one group.</p>\n");
        add_pairs(page, &comparer, alike->links);
        html_add(page, "</section>\n");
    }
    return html_close(page, NULL);
}

char *likeness_csv(const alike_t *alike)
{
    GString *csv = g_string_new("student,other,percent,shared_shapes,group,other_group\n");
    for (guint i = 0; i < alike->pairs->len; i++) {
        const pair_t *pair = &g_array_index(alike->pairs, pair_t, i);
        const alike_group_t *a = alike_group_of(alike, pair->a);
        const alike_group_t *b = alike_group_of(alike, pair->b);
        g_autofree char *other = design_name(pair->b);
        g_string_append_printf(csv, "%s,%s,%d,%d,%.0d,%.0d\n", pair->a->handin->student, other,
                               pair->percent, pair->shared, a ? a->number : 0, b ? b->number : 0);
    }
    return g_string_free(csv, FALSE);
}
