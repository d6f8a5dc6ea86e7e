#include "core/grade/pages/student_lists.h"

static void mistake_free(void *pointer)
{
    mistake_t *mistake = pointer;
    g_ptr_array_unref(mistake->failed);
    g_ptr_array_unref(mistake->warned);
    g_free(mistake->anchor);
    g_free(mistake->id);
    g_free(mistake->title);
    g_free(mistake->example);
    g_free(mistake);
}

student_lists_t *student_lists_new(const GPtrArray *marks)
{
    student_lists_t *lists = g_new(student_lists_t, 1);
    *lists = (student_lists_t){
        .marks = marks,
        .mistakes = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, mistake_free),
        .need_a_look = g_ptr_array_new(),
        .look_reasons = g_hash_table_new_full(NULL, NULL, NULL, g_free),
        .design_of = g_hash_table_new(NULL, NULL),
        .owners_of = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref)};
    return lists;
}

void student_lists_free(student_lists_t *lists)
{
    g_clear_pointer(&lists->alike, alike_free);
    g_hash_table_unref(lists->mistakes);
    g_ptr_array_unref(lists->need_a_look);
    g_hash_table_unref(lists->look_reasons);
    g_hash_table_unref(lists->design_of);
    g_hash_table_unref(lists->owners_of);
    g_free(lists);
}

static char *anchor_of(const json_t *check)
{
    return g_strdup_printf("lesson-%d-%s", json_int_at(check, "lesson"),
                           json_text_or_empty(check, "id"));
}

const mistake_t *student_lists_mistake(const student_lists_t *lists, const json_t *check)
{
    g_autofree char *anchor = anchor_of(check);
    return g_hash_table_lookup(lists->mistakes, anchor);
}

static void add_mistake(student_lists_t *lists, mark_t *mark, const json_t *check)
{
    const bool fails = json_says(check, "status", "fail");
    if (!fails && !json_says(check, "status", "warn"))
        return;
    g_autofree char *anchor = anchor_of(check);
    mistake_t *mistake = g_hash_table_lookup(lists->mistakes, anchor);
    if (!mistake) {
        mistake = g_new(mistake_t, 1);
        *mistake = (mistake_t){.anchor = g_steal_pointer(&anchor),
                               .id = g_strdup(json_text_or_empty(check, "id")),
                               .title = g_strdup(json_text_or_empty(check, "title")),
                               .lesson = json_int_at(check, "lesson"),
                               .failed = g_ptr_array_new(),
                               .warned = g_ptr_array_new()};
        g_hash_table_insert(lists->mistakes, mistake->anchor, mistake);
    }
    if (!mistake->example || (fails && mistake->failed->len == 0)) {
        g_free(mistake->example);
        mistake->example = g_strdup(json_text_or_empty(check, "message"));
    }
    g_ptr_array_add(fails ? mistake->failed : mistake->warned, mark);
}

bool result_is_set_by_hand(const json_t *result)
{
    return json_is_number(json_object_get(json_object_get(result, "override"), "score"));
}

static look_t kind_of_look(const mark_t *mark, const char *attention)
{
    if (mark_is_final(mark))
        return LOOK_FINAL;
    if (mark_needs_score(mark))
        return mark->standing == STANDING_NOT_BUILT ? LOOK_NOT_BUILT : LOOK_NOT_JUDGED;
    return *attention ? LOOK_HELD : LOOK_INCOMPLETE;
}

static char *describe_lacking_parts(const json_t *parts)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (size_t i = 0; i < json_array_size(parts); i++)
        if (json_is_null(json_object_get(json_array_get(parts, i), "points")))
            g_string_append_printf(text, "%s%s", text->len ? "; " : "",
                                   json_text_or_empty(json_array_get(parts, i), "what"));
    return g_strdup_printf("Not yet given: %s.", text->str);
}

static void add_look(student_lists_t *lists, mark_t *mark, const json_t *result)
{
    g_autofree char *attention = mark_attention(mark);
    g_autofree char *score = mark_score_text(mark);
    if (!*attention && (mark_is_final(mark) || !*score))
        return;
    const look_t kind = kind_of_look(mark, attention);
    guint place = 0;
    for (look_t before = 0; before <= kind; before++)
        place += lists->look_counts[before];
    g_ptr_array_insert(lists->need_a_look, (int)place, mark);
    lists->look_counts[kind]++;
    g_hash_table_insert(lists->look_reasons, mark,
                        *attention
                            ? g_steal_pointer(&attention)
                            : describe_lacking_parts(json_object_get(result, "score_parts")));
}

static void add_owner(student_lists_t *lists, mark_t *mark, const compared_t *design)
{
    GPtrArray *owners = g_hash_table_lookup(lists->owners_of, design);
    if (!owners)
        g_hash_table_insert(lists->owners_of, (void *)design, owners = g_ptr_array_new());
    g_ptr_array_add(owners, mark);
    g_hash_table_insert(lists->design_of, mark, (void *)design);
}

void student_lists_add(student_lists_t *lists, mark_t *mark, const json_t *result,
                       const compared_t *design)
{
    const json_t *checks = json_object_get(result, "checks");
    for (size_t i = 0; i < json_array_size(checks); i++)
        add_mistake(lists, mark, json_array_get(checks, i));
    add_look(lists, mark, result);
    if (design)
        add_owner(lists, mark, design);
}
