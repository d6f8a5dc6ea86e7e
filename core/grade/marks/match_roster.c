/* Matches hand-ins to the people of a roster, and to their groups. */
#include <string.h>

#include "core/base/text.h"
#include "core/grade/marks/marks.h"
#include "core/grade/student_names.h"

enum { MAX_GROUP_HANDINS = 4 };

typedef struct {
    int count;
    handin_t *last;
} team_t;

typedef struct {
    const class_t *class;
    const roster_t *roster;
    GHashTable *by_id, *by_name; /* person_t; NULL where several share the key */
    GHashTable *teams;           /* team_t, by folded name */
    GHashTable *own;             /* handin_t, by person */
} matcher_t;

static void index_person(GHashTable *index, char *key, person_t *person)
{
    const bool is_shared =
        g_hash_table_contains(index, key) && g_hash_table_lookup(index, key) != person;
    g_hash_table_insert(index, key, is_shared || !*key ? NULL : person);
}

static void index_roster(matcher_t *matcher)
{
    for (guint i = 0; i < matcher->roster->people->len; i++) {
        person_t *person = matcher->roster->people->pdata[i];
        for (guint id = 0; id < person->ids->len; id++)
            index_person(matcher->by_id, g_strdup(person->ids->pdata[id]), person);
        index_person(matcher->by_name, names_words(person->name), person);
        index_person(matcher->by_name, g_strdup(person->sort_name), person);
        char *team = names_squeezed(person->group);
        g_hash_table_insert(matcher->teams, team, *team ? g_new0(team_t, 1) : NULL);
    }
    /* One's own id is never made unclear by another's second id. */
    for (guint i = 0; i < matcher->roster->people->len; i++) {
        person_t *person = matcher->roster->people->pdata[i];
        if (*person->id)
            g_hash_table_insert(matcher->by_id, names_fold(person->id), person);
    }
}

static void *look_up(GHashTable *index, char *key)
{
    void *found = g_hash_table_lookup(index, key);
    g_free(key);
    return found;
}

static team_t *team_named(const matcher_t *matcher, const char *name)
{
    return look_up(matcher->teams, names_squeezed(name));
}

static person_t *person_with_id(const matcher_t *matcher, const char *id)
{
    person_t *exact = look_up(matcher->by_id, names_fold(id));
    return exact ? exact : look_up(matcher->by_id, names_number(id));
}

/* In the site's own sheet only its id counts. In any other, Moodle's number means little. */
static person_t *find_person(const matcher_t *matcher, const handin_t *handin)
{
    const site_t site = matcher->class->site;
    person_t *numbered = person_with_id(matcher, handin->id);
    if (site == matcher->roster->site && *handin->id)
        return numbered;
    person_t *named = person_with_id(matcher, handin->name);
    named = named ? named : look_up(matcher->by_name, names_words(handin->name));
    if (site == SITE_MOODLE)
        return named ? named : numbered;
    return numbered ? numbered : named;
}

static void join(team_t *team, handin_t *handin)
{
    team->count++;
    if (!team->last || handin->order >= team->last->order)
        team->last = handin;
}

/* False when it is nobody's. A second hand-in that claims a person is nobody's too. */
static bool match(matcher_t *matcher, handin_t *handin)
{
    team_t *team = team_named(matcher, handin->name);
    person_t *person = team ? NULL : find_person(matcher, handin);
    if (person && !g_hash_table_contains(matcher->own, person)) {
        g_hash_table_insert(matcher->own, person, handin);
        team = team_named(matcher, person->group);
    } else if (!team) {
        return false;
    }
    if (team)
        join(team, handin);
    return true;
}

static mark_t *add_mark(GPtrArray *marks, const char *student, const char *name, handin_t *handin)
{
    mark_t *mark = mark_new(student, name, handin);
    g_ptr_array_add(marks, mark);
    return mark;
}

static bool add_person(const matcher_t *matcher, const person_t *person, GHashTable *taken,
                       GPtrArray *marks, problem_t **problem)
{
    handin_t *own = g_hash_table_lookup(matcher->own, person);
    const team_t *team = team_named(matcher, person->group);
    if (team && team->count > MAX_GROUP_HANDINS) {
        problem_set(problem, PROBLEM_INPUT,
                    "%d members of the group \"%s\" handed in work of their own, and all would get "
                    "one mark.",
                    team->count, person->group);
        problem_advise(problem, "If these are lab sections, give the column another title.");
        return table_blame(matcher->roster->table, person->row, problem);
    }
    g_autofree char *student =
        own ? g_strdup(own->student) : names_claim(taken, *person->id ? person->id : person->name);
    mark_t *mark = add_mark(marks, student, *person->name || !own ? person->name : own->name,
                            team ? team->last : own);
    mark->person = person;
    mark->has_own_handin = own && mark->handin == own;
    mark->is_late |= mark->handin && person->is_late;
    if (team && team->count > 1)
        text_add(mark->concerns, "The group \"%s\" has %d hand-ins; the last, %s, counts for all.",
                 person->group, team->count, team->last->student);
    return true;
}

static bool assign_to_roster(const class_t *class, const roster_t *roster, GPtrArray *marks,
                             problem_t **problem)
{
    g_autoptr(GHashTable) by_id = names_new_set();
    g_autoptr(GHashTable) by_name = names_new_set();
    g_autoptr(GHashTable) teams = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_autoptr(GHashTable) own = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) taken = names_new_set();
    matcher_t matcher = {class, roster, by_id, by_name, teams, own};
    index_roster(&matcher);
    for (guint i = 0; i < class->handins->len; i++) {
        handin_t *handin = class->handins->pdata[i];
        if (!match(&matcher, handin))
            text_add(add_mark(marks, handin->student, handin->name, handin)->concerns, "%s",
                     find_person(&matcher, handin)
                         ? "Another hand-in has the same name or id, and has the roster's row."
                         : "Not in the roster.");
        if (!team_named(&matcher, handin->name))
            g_hash_table_add(taken, names_fold(handin->student));
    }
    for (guint i = 0; i < roster->people->len; i++)
        if (!add_person(&matcher, roster->people->pdata[i], taken, marks, problem))
            return false;
    return true;
}

static int compare_marks(const void *a, const void *b)
{
    return strverscmp((*(mark_t *const *)a)->student, (*(mark_t *const *)b)->student);
}

GPtrArray *marks_assign(class_t *class, const roster_t *roster, problem_t **problem)
{
    g_autoptr(GPtrArray) marks = g_ptr_array_new_with_free_func(mark_free);
    if (roster && !assign_to_roster(class, roster, marks, problem))
        return NULL;
    for (guint i = 0; !roster && i < class->handins->len; i++) {
        handin_t *handin = class->handins->pdata[i];
        add_mark(marks, handin->student, handin->name, handin);
    }
    g_ptr_array_sort(marks, compare_marks);
    return g_steal_pointer(&marks);
}
