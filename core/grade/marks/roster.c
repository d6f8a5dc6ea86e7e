#include "core/grade/marks/roster.h"

#include <string.h>

#include "core/base/text.h"
#include "core/grade/student_names.h"

/* As names_group spells them. */
#define NO_GROUP_WORDS                                                                          \
    "0 0.0 no none na #na nil null nan false nogroup nogroups noteam notinagroup withoutgroup " \
    "ungrouped unassigned notassigned unknown tbd tba tbc solo alone single self individual "   \
    "individually kein keine keinegruppe aucun aucune ninguno ninguna singrupo nessuno nenhum " \
    "geen 无 無 なし нет"
#define SUMMARY_ROW                                                                       \
    "^((grand|sub|class|overall) ?)?(totals?|sum|count|average|mean|median|summe|gesamt)" \
    "( students)?\\b[^\\pL]*$|^\\d+ students$"

static bool means_no_group(const char *cell)
{
    g_autofree char *key = names_group(cell);
    const bool is_formula_error = g_regex_match_simple("^#[A-Z/0]+[!?]$", cell, 0, 0);
    return !*key || is_formula_error || text_among(key, NO_GROUP_WORDS) ||
           moodle_says(cell, "default_group") || moodle_says(cell, "no_group");
}

/* ="0104" and '0104 are how people keep a spreadsheet from making a number of an id. */
static char *read_id(const row_t *row, int column)
{
    g_autofree char *cell = row_cell(row, column);
    if (g_regex_match_simple("^=\"[^\"]*\"$", cell, 0, 0))
        return g_strndup(cell + 2, strlen(cell) - 3);
    return g_strdup(cell + (cell[0] == '\'' && g_ascii_isdigit(cell[1])));
}

static void add_id(person_t *person, const char *id)
{
    if (!*id)
        return;
    g_ptr_array_add(person->ids, names_number(id));
    g_autofree char *mailbox = g_strndup(id, strcspn(id, "@"));
    if (strchr(id, '@'))
        g_ptr_array_add(person->ids, names_number(mailbox));
}

static void read_names(person_t *person, const roster_columns_t *columns)
{
    g_autofree char *first = row_cell(person->row, columns->first);
    g_autofree char *last = row_cell(person->row, columns->last);
    g_autofree char *sorted = g_strconcat(last, first, NULL);
    person->name = columns->name >= 0 ? row_cell(person->row, columns->name)
                                      : g_strstrip(g_strjoin(" ", first, last, NULL));
    person->sort_name = names_squeezed(*last ? sorted : person->name);
}

static person_t *read_person(row_t *row, const roster_columns_t *columns)
{
    g_autofree char *id = read_id(row, columns->id);
    g_autofree char *status = row_cell(row, columns->status);
    const char *lead = columns->participant ? columns->participant : "";
    person_t *person = g_new(person_t, 1);
    *person = (person_t){.row = row,
                         .id = g_strdup(g_str_has_prefix(id, lead) ? id + strlen(lead) : ""),
                         .group_cell = row_cell(row, columns->group),
                         .email = row_cell(row, columns->email),
                         .site_id = read_id(row, columns->site_id),
                         .ids = g_ptr_array_new_with_free_func(g_free),
                         .status = moodle_read_status(status)};
    person->group = g_strdup(means_no_group(person->group_cell) ? "" : person->group_cell);
    read_names(person, columns);
    add_id(person, person->id);
    for (guint i = 0; i < columns->ids->len; i++) {
        g_autofree char *other = read_id(row, g_array_index(columns->ids, int, i));
        add_id(person, other);
    }
    return person;
}

static void person_free(void *pointer)
{
    person_t *person = pointer;
    char *texts[] = {person->id,    person->name,    person->group,    person->group_cell,
                     person->email, person->site_id, person->sort_name};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        g_free(texts[i]);
    g_ptr_array_unref(person->ids);
    g_free(person);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(person_t, person_free)

const char *person_called(const person_t *person)
{
    return *person->name ? person->name : person->id;
}

static bool has_letters(const char *text)
{
    return g_regex_match_simple("\\pL", text, 0, 0);
}

static bool is_summary(const char *text)
{
    return g_regex_match_simple(SUMMARY_ROW, text, G_REGEX_CASELESS, 0);
}

static bool is_student(const roster_t *roster, const roster_columns_t *columns,
                       const person_t *person)
{
    if (!g_regex_match_simple("[\\pL\\pN]", person->id, 0, 0) &&
        (roster->site == SITE_MOODLE || roster->site == SITE_CANVAS || !*person->name))
        return false;
    const int column = columns->id >= 0 ? columns->id : MAX(columns->name, columns->last);
    g_autofree char *title = row_cell(roster->table->header, column);
    g_autofree char *cell = row_cell(person->row, column);
    const bool is_header_again = g_str_equal(title, cell);
    /* Sum is a surname too, and then the row has both an id and a name. */
    const bool is_total =
        (is_summary(person->id) && (!has_letters(person->name) || columns->id == columns->name)) ||
        (is_summary(person->name) && !*person->id);
    return !is_header_again && !is_total;
}

/* Canvas has "Points Possible" below its header, and perhaps "Manual Posting" with no name. */
static bool is_canvas_header(const roster_t *roster, const person_t *person)
{
    return roster->site == SITE_CANVAS && (person->row == roster_points_row(roster->table) ||
                                           (roster->people->len == 0 && !*person->name));
}

static bool is_rounded(const char *id)
{
    return g_regex_match_simple("^\\d([.,]\\d+)?E\\+\\d+$", id, 0, 0);
}

static bool refuse_repeat(const roster_t *roster, const person_t *person, const row_t *earlier,
                          problem_t **problem)
{
    problem_set(problem, PROBLEM_INPUT, "\"%s\" is already on line %d.", person->id, earlier->line);
    if (is_rounded(person->id))
        problem_advise(problem, "A spreadsheet has rounded the ids. Save that column as text.");
    return table_blame(roster->table, person->row, problem);
}

static void tell_of_lines(roster_t *roster, const GPtrArray *lines)
{
    g_autofree char *list = names_brief_list(lines);
    if (lines->len == 1)
        text_add(roster->notes, "Line %s of the roster is not read as a student.", list);
    else if (lines->len)
        text_add(roster->notes, "Lines %s of the roster are not read as students.", list);
}

static bool read_people(roster_t *roster, const roster_columns_t *columns, problem_t **problem)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GPtrArray) skipped = g_ptr_array_new_with_free_func(g_free);
    if (roster->table->skipped_line)
        text_add(skipped, "%d (above the header)", roster->table->skipped_line);
    for (guint i = 0; i < roster->table->rows->len; i++) {
        row_t *row = roster->table->rows->pdata[i];
        g_autoptr(person_t) person = read_person(row, columns);
        if (!is_student(roster, columns, person)) {
            if (!is_canvas_header(roster, person))
                text_add(skipped, "%d", row->line);
            continue;
        }
        const row_t *earlier = *person->id ? g_hash_table_lookup(seen, person->id) : NULL;
        if (earlier)
            return refuse_repeat(roster, person, earlier, problem);
        g_hash_table_insert(seen, person->id, row);
        g_ptr_array_add(roster->people, g_steal_pointer(&person));
    }
    tell_of_lines(roster, skipped);
    return roster->people->len ||
           problem_set(problem, PROBLEM_INPUT, "%s lists nobody.", roster->table->path);
}

/* Groups may be numbered from 0, and a rounded id finds nobody. */
static void tell_of_numbers(roster_t *roster)
{
    int zeros = 0;
    const person_t *rounded = NULL;
    for (guint i = roster->people->len; i-- > 0;) {
        const person_t *person = roster->people->pdata[i];
        g_autofree char *key = names_group(person->group_cell);
        zeros += g_str_equal(key, "0");
        rounded = is_rounded(person->id) ? person : rounded;
    }
    if (zeros > 1)
        text_add(roster->notes,
                 "The group 0, of %d students, is read as no group. If it is one, "
                 "call it G0.",
                 zeros);
    if (rounded)
        text_add(roster->notes,
                 "A spreadsheet has rounded the id on line %d of the roster to %s. "
                 "Save that column as text.",
                 rounded->row->line, rounded->id);
}

roster_t *roster_read(const char *path, site_t site, problem_t **problem)
{
    table_t *table = roster_read_table(path, problem);
    if (!table)
        return NULL;
    g_autoptr(roster_t) roster = g_new(roster_t, 1);
    *roster = (roster_t){table, SITE_UNKNOWN, g_ptr_array_new_with_free_func(person_free),
                         g_ptr_array_new_with_free_func(g_free)};
    g_auto(roster_columns_t) columns = roster_find_columns(roster, site);
    if (!read_people(roster, &columns, problem))
        return NULL;
    tell_of_numbers(roster);
    return g_steal_pointer(&roster);
}

void roster_free(roster_t *roster)
{
    if (!roster)
        return;
    g_ptr_array_unref(roster->people);
    g_ptr_array_unref(roster->notes);
    table_free(roster->table);
    g_free(roster);
}
