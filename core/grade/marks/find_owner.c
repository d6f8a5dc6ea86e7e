#include "core/grade/marks/find_owner.h"

#include <string.h>

#include "core/grade/student_names.h"

struct owner_index {
    site_t site; /* the download's */
    const roster_t *roster;
    GHashTable *by_id, *by_name; /* arrays of person_t */
    bool shares_ids;             /* the roster knows students by the ids that the download has */
};

static void index_person(GHashTable *index, const char *key, person_t *person)
{
    GPtrArray *people = g_hash_table_lookup(index, key);
    if (!people) {
        people = g_ptr_array_new();
        g_hash_table_insert(index, g_strdup(key), people);
    }
    if (*key && (people->len == 0 || people->pdata[people->len - 1] != person))
        g_ptr_array_add(people, person);
}

static bool are_equal(char *(*spell)(const char *), const char *one, const char *other)
{
    g_autofree char *first = spell(one), *second = spell(other);
    return g_str_equal(first, second);
}

/* Those who have the id in any column, and first those whose main id it is. Where a roster has both
 * 007 and 7, each means itself. */
static GPtrArray *people_with_id(const owner_index_t *index, const char *id, bool only_main)
{
    g_autofree char *key = names_number(id);
    const GPtrArray *all = g_hash_table_lookup(index->by_id, key);
    GPtrArray *people = g_ptr_array_new();
    for (guint i = 0; all && i < all->len; i++)
        if (are_equal(names_fold, id, ((person_t *)all->pdata[i])->id))
            g_ptr_array_add(people, all->pdata[i]);
    const bool has_exact = people->len > 0;
    for (guint i = 0; all && i < all->len; i++) {
        person_t *person = all->pdata[i];
        const bool is_main = are_equal(names_number, id, person->id);
        if (is_main && !has_exact)
            g_ptr_array_insert(people, 0, person);
        else if (!is_main && !only_main)
            g_ptr_array_add(people, person);
    }
    return people;
}

static GPtrArray *people_named(const owner_index_t *index, const char *name)
{
    GPtrArray *people = people_with_id(index, name, false);
    g_autofree char *words = names_words(name);
    GPtrArray *namesakes = g_hash_table_lookup(index->by_name, words);
    if (people->len == 0 && namesakes)
        g_ptr_array_extend(people, namesakes, NULL, NULL);
    return people;
}

static bool has_id(const person_t *person, const char *id)
{
    g_autofree char *key = names_number(id);
    return g_ptr_array_find_with_equal_func(person->ids, key, g_str_equal, NULL);
}

/* Canvas puts a group's name with a member's id, and a roster may write "Group 3" as "3". */
static bool is_group_of(const person_t *person, const char *name)
{
    g_autofree char *group = g_strconcat("group", person->group, NULL);
    g_autofree char *team = g_strconcat("team", person->group, NULL);
    return *person->group &&
           (are_equal(names_squeezed, name, group) || are_equal(names_squeezed, name, team));
}

static bool bears_name(const person_t *person, const char *name)
{
    return names_agree(name, person->name) || has_id(person, name) || is_group_of(person, name);
}

static bool may_bear_name(const person_t *person, const char *name)
{
    return !*name || !*person->name || bears_name(person, name);
}

/* Canvas spells "Ann Marie Lee" as "leeannmarie". */
static char *surname_first(const char *name)
{
    const char *space = strchr(name, ',') ? NULL : strrchr(name, ' ');
    g_autofree char *turned =
        space ? g_strdup_printf("%s %.*s", space, (int)(space - name), name) : NULL;
    return names_squeezed(turned ? turned : name);
}

owner_index_t *owner_index_new(const class_t *class, const roster_t *roster)
{
    owner_index_t *index = g_new0(owner_index_t, 1);
    index->site = class->site;
    index->roster = roster;
    index->by_id =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_ptr_array_unref);
    index->by_name =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_ptr_array_unref);
    for (guint i = 0; i < roster->people->len; i++) {
        person_t *person = roster->people->pdata[i];
        for (guint id = 0; id < person->ids->len; id++)
            index_person(index->by_id, person->ids->pdata[id], person);
        g_autofree char *words = names_words(person->name);
        index_person(index->by_name, words, person);
        index_person(index->by_name, person->sort_name, person);
        g_autofree char *turned = surname_first(person->name);
        if (class->site == SITE_CANVAS)
            index_person(index->by_name, turned, person);
    }
    for (guint i = 0; i < class->handins->len && !index->shares_ids; i++) {
        const handin_t *handin = class->handins->pdata[i];
        g_autoptr(GPtrArray) people = people_with_id(index, handin->id, false);
        index->shares_ids = people->len && may_bear_name(people->pdata[0], handin->name);
    }
    return index;
}

void owner_index_free(owner_index_t *index)
{
    g_hash_table_unref(index->by_id);
    g_hash_table_unref(index->by_name);
    g_free(index);
}

void owner_clear(owner_t *owner)
{
    g_free(owner->doubt);
}

/* Of several, one whose main id it is gets the hand-in for the time being. */
static owner_t choose_among(const GPtrArray *people, const char *key)
{
    if (people->len < 2)
        return (owner_t){.person = people->len ? people->pdata[0] : NULL};
    const person_t *first = people->pdata[0], *second = people->pdata[1];
    return (owner_t){
        are_equal(names_fold, key, first->id) ? first : NULL, second,
        g_strdup_printf("\"%s\" could be %s, on line %d of the roster, or %s, on line %d.", key,
                        person_called(first), first->row->line, person_called(second),
                        second->row->line)};
}

static char *describe_mismatch(const owner_index_t *index, const handin_t *handin, const char *name,
                               const person_t *numbered)
{
    const bool may_be_group = index->site == SITE_CANVAS && !*numbered->group_cell;
    return g_strdup_printf("The download says \"%s\", but the roster has %s as %s.%s", name,
                           *handin->id ? handin->id : handin->email, numbered->name,
                           may_be_group ? " If it is a group's hand-in, add a column \"group\" to "
                                          "the roster, so that the partners get the mark too."
                                        : "");
}

/* The site's own sheet has the same ids as its download, so the name is only a check. */
static owner_t find_in_own_sheet(const owner_index_t *index, const handin_t *handin,
                                 const char *name)
{
    g_autoptr(GPtrArray) people = people_with_id(index, handin->id, true);
    owner_t owner = choose_among(people, handin->id);
    const bool is_anonymous = index->site == SITE_MOODLE && moodle_says(name, "participant");
    if (owner.person && !owner.doubt && !is_anonymous && !may_bear_name(owner.person, name))
        owner.doubt = describe_mismatch(index, handin, name, owner.person);
    return owner;
}

static GPtrArray *people_numbered(const owner_index_t *index, const handin_t *handin)
{
    GPtrArray *people = people_with_id(index, handin->id, false);
    g_autoptr(GPtrArray) addressed = people_with_id(index, handin->email, false);
    for (guint i = 0; i < addressed->len; i++)
        if (!g_ptr_array_find(people, addressed->pdata[i], NULL))
            g_ptr_array_add(people, addressed->pdata[i]);
    return people;
}

/* An id and an address together outweigh a name. */
static GPtrArray *keep_agreeing(const GPtrArray *people, const handin_t *handin, const char *name)
{
    GPtrArray *agreeing = g_ptr_array_new();
    for (guint i = 0; i < people->len; i++) {
        person_t *person = people->pdata[i];
        if (may_bear_name(person, name) ||
            (has_id(person, handin->id) && has_id(person, handin->email)))
            g_ptr_array_add(agreeing, person);
    }
    return agreeing;
}

/* Moodle numbers the participants anew for each assignment, so the number alone proves nothing. */
static owner_t find_participant(const owner_index_t *index, const handin_t *handin,
                                const char *name)
{
    g_autoptr(GPtrArray) named = people_named(index, name);
    g_autoptr(GPtrArray) numbered = people_numbered(index, handin);
    g_autoptr(GPtrArray) agreeing = keep_agreeing(numbered, handin, name);
    if (named->len == 1 || agreeing->len != 1)
        return choose_among(named, name);
    owner_t owner = {.person = agreeing->pdata[0]};
    if (!bears_name(owner.person, name))
        owner.doubt = g_strdup_printf(
            "Only the number %s ties \"%s\" to this row of the roster, and "
            "Moodle's numbers are its own. Use Moodle's grading worksheet as the roster.",
            handin->id, name);
    return owner;
}

static owner_t find_by_id_and_name(const owner_index_t *index, const handin_t *handin,
                                   const char *name)
{
    g_autoptr(GPtrArray) numbered = people_numbered(index, handin);
    g_autoptr(GPtrArray) agreeing = keep_agreeing(numbered, handin, name);
    if (agreeing->len)
        return choose_among(agreeing, *handin->id ? handin->id : handin->email);
    g_autoptr(GPtrArray) named = people_named(index, name);
    owner_t owner = choose_among(named, name);
    if (owner.doubt)
        return owner;
    if (numbered->len) {
        owner.rival = numbered->pdata[0];
        owner.doubt = describe_mismatch(index, handin, name, owner.rival);
        /* Canvas's numbers are its own, and may meet a roster's by chance. */
        if (!owner.person && index->site != SITE_CANVAS)
            owner.person = owner.rival;
    } else if (owner.person && index->shares_ids && *handin->id && *owner.person->id) {
        owner.doubt =
            g_strdup_printf("Only the name fits: the download has the id %s, and the roster %s.",
                            handin->id, owner.person->id);
    }
    return owner;
}

owner_t owner_find(const owner_index_t *index, const handin_t *handin, const char *name)
{
    if (index->site == index->roster->site && *handin->id)
        return find_in_own_sheet(index, handin, name);
    return index->site == SITE_MOODLE ? find_participant(index, handin, name)
                                      : find_by_id_and_name(index, handin, name);
}
