#include "core/grade/marks/roster.h"

#include <string.h>

#include "core/grade/student_names.h"

/* The likeliest first. The last of them are Moodle's "Identifier" in other languages. */
#define ID_COLUMNS                                                                               \
    "identifier id username studentid userid login sisloginid sisuserid idnumber studentnumber " \
    "studentno netid sid user folder identifiant identificador identificativo identificatie"
#define MAIL_COLUMNS "email emailaddress mail"
#define NAME_COLUMNS "fullname name studentname"

typedef struct {
    int id, name, first, last, group, email, status;
    GArray *ids;
} columns_t;

static bool first_cells_match(const table_t *table, const char *pattern)
{
    for (guint i = 0; i < table->rows->len; i++) {
        g_autofree char *cell = row_cell(table->rows->pdata[i], 0);
        if (!g_regex_match_simple(pattern, cell, 0, 0))
            return false;
    }
    return true;
}

static site_t site_of(const table_t *table, site_t download)
{
    enum { MOODLE_COLUMNS = 8 };
    const bool is_moodles =
        table_column(table, "identifier") == 0
            ? table_column(table, "grade") > 0
            : download == SITE_MOODLE && table->header->cells->len >= MOODLE_COLUMNS;
    if (is_moodles && first_cells_match(table, "^[^\\d@]{3,}\\d+$"))
        return SITE_MOODLE;
    if (table_column(table, "student") == 0 && table_column(table, "id") == 1 &&
        table_column(table, "section") > 1)
        return SITE_CANVAS;
    for (guint i = 0; i < table->header->cells->len; i++)
        if (strstr(table->header->cells->pdata[i], "[Total Pts") &&
            table_column(table, "username") >= 0)
            return SITE_BLACKBOARD;
    return SITE_UNKNOWN;
}

/* A column "student" is the id or the name, whichever the others leave open. */
static columns_t find_columns(const roster_t *roster)
{
    const table_t *table = roster->table;
    columns_t columns = {.id = table_column(table, ID_COLUMNS " student " MAIL_COLUMNS),
                         .name = table_column(table, NAME_COLUMNS),
                         .first = table_column(table, "firstname givenname forename first"),
                         .last = table_column(table, "lastname surname familyname last"),
                         .group = table_column(table, "group team groupname teamname"),
                         .email = table_column(table, MAIL_COLUMNS),
                         .status = roster->site == SITE_MOODLE ? table_column(table, "status") : -1,
                         .ids = ARRAY_NEW(int)};
    if (columns.name < 0 && columns.last < 0)
        columns.name = roster->site == SITE_MOODLE ? 1 : table_column(table, "student");
    if (roster->site == SITE_MOODLE)
        columns.id = 0;
    g_auto(GStrv) names = g_strsplit(ID_COLUMNS " student " MAIL_COLUMNS, " ", -1);
    for (char **name = names; *name; name++) {
        const int column = table_column(table, *name);
        if (column >= 0)
            g_array_append_val(columns.ids, column);
    }
    return columns;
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

static void read_names(person_t *person, const columns_t *columns)
{
    g_autofree char *first = row_cell(person->row, columns->first);
    g_autofree char *last = row_cell(person->row, columns->last);
    g_autofree char *sorted = g_strconcat(last, first, NULL);
    person->name = columns->name >= 0 ? row_cell(person->row, columns->name)
                                      : g_strstrip(g_strjoin(" ", first, last, NULL));
    person->sort_name = names_squeezed(*last ? sorted : person->name);
}

static person_t *read_person(const roster_t *roster, row_t *row, const columns_t *columns)
{
    g_autofree char *id = row_cell(row, columns->id);
    g_autofree char *status = row_cell(row, columns->status);
    person_t *person = g_new(person_t, 1);
    *person = (person_t){
        .row = row,
        .id = g_strdup(id + (roster->site == SITE_MOODLE ? strcspn(id, "0123456789") : 0)),
        .group = row_cell(row, columns->group),
        .email = row_cell(row, columns->email),
        .ids = g_ptr_array_new_with_free_func(g_free),
        .is_late = g_regex_match_simple("\\blate\\b", status, 0, 0)};
    read_names(person, columns);
    add_id(person, person->id);
    for (guint i = 0; i < columns->ids->len; i++) {
        g_autofree char *other = row_cell(row, g_array_index(columns->ids, int, i));
        add_id(person, other);
    }
    return person;
}

static void person_free(void *pointer)
{
    person_t *person = pointer;
    g_ptr_array_unref(person->ids);
    g_free(person->id);
    g_free(person->name);
    g_free(person->group);
    g_free(person->email);
    g_free(person->sort_name);
    g_free(person);
}

static bool read_people(roster_t *roster, problem_t **problem)
{
    const columns_t columns = find_columns(roster);
    G_GNUC_UNUSED g_autoptr(GArray) ids = columns.ids;
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < roster->table->rows->len; i++) {
        row_t *row = roster->table->rows->pdata[i];
        person_t *person = read_person(roster, row, &columns);
        /* Canvas has rows such as "Points Possible". */
        if (!*person->id && (roster->site == SITE_CANVAS || !*person->name)) {
            person_free(person);
            continue;
        }
        g_ptr_array_add(roster->people, person);
        const row_t *earlier = *person->id ? g_hash_table_lookup(seen, person->id) : NULL;
        if (earlier) {
            problem_set(problem, PROBLEM_INPUT, "\"%s\" is already on line %d.", person->id,
                        earlier->line);
            return table_blame(roster->table, row, problem);
        }
        g_hash_table_insert(seen, person->id, row);
    }
    return roster->people->len ||
           problem_set(problem, PROBLEM_INPUT, "%s lists nobody.", roster->table->path);
}

roster_t *roster_read(const char *path, site_t site, problem_t **problem)
{
    table_t *table =
        table_read(path, ID_COLUMNS " student lastname surname " MAIL_COLUMNS " " NAME_COLUMNS,
                   "a column such as \"id\", \"username\", \"email\" or \"name\"", problem);
    if (!table)
        return NULL;
    g_autoptr(roster_t) roster = g_new(roster_t, 1);
    *roster = (roster_t){table, site_of(table, site), g_ptr_array_new_with_free_func(person_free)};
    return read_people(roster, problem) ? g_steal_pointer(&roster) : NULL;
}

void roster_free(roster_t *roster)
{
    if (!roster)
        return;
    g_ptr_array_unref(roster->people);
    table_free(roster->table);
    g_free(roster);
}
