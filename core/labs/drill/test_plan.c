#include "core/labs/drill/test_plan.h"

#include <string.h>

#include "core/base/text.h"

enum { MAX_STEPS = 100000, MAX_LATENCY = 64, USUAL_RANDOM_STEPS = 400 };

char **test_plan_words(const char *list)
{
    char **words = g_strsplit_set(list, " \t", -1), **kept = words;
    for (char **word = words; *word; word++) {
        if (**word)
            *kept++ = *word;
        else
            g_free(*word);
    }
    *kept = NULL;
    return words;
}

static bool parse_level(const char *text, int64_t *level)
{
    unsigned base = 10;
    if (g_str_has_prefix(text, "0x") || g_str_has_prefix(text, "0b")) {
        base = text[1] == 'x' ? 16 : 2;
        text += 2;
    }
    return g_ascii_string_to_signed(text, base, G_MININT64, G_MAXINT64, level, NULL);
}

static void clear_scripted(void *input)
{
    g_array_unref(((scripted_input_t *)input)->levels);
}

static GArray *add_scripted(GArray *inputs, const ini_entry_t *entry, const char *port)
{
    const scripted_input_t input = {*entry, text_intern(port), ARRAY_NEW(int64_t)};
    g_array_append_val(inputs, input);
    return input.levels;
}

/* "0 1*3 0x2A" */
static bool read_script(test_plan_t *plan, const ini_entry_t *entry, problem_t **problem)
{
    GArray *levels = add_scripted(plan->script, entry, entry->key);
    g_auto(GStrv) words = test_plan_words(entry->value);
    for (char **word = words; *word; word++) {
        g_auto(GStrv) parts = g_strsplit(*word, "*", 2);
        int64_t level = 0;
        guint64 count = 1;
        if (!parse_level(parts[0], &level) ||
            (parts[1] && !g_ascii_string_to_unsigned(parts[1], 10, 1, MAX_STEPS, &count, NULL)))
            return ini_fail(
                entry, problem,
                "\"%s\" is no value. Write 5, -5, 0b101 or 0xF4; 5*3 is 5, three times.", *word);
        if (levels->len + count > MAX_STEPS)
            return ini_fail(entry, problem, "A script has at most %d steps.", MAX_STEPS);
        while (count--)
            g_array_append_val(levels, level);
    }
    plan->script_steps = MAX(plan->script_steps, levels->len);
    return levels->len || ini_fail(entry, problem, "%s needs a value for each step.", entry->key);
}

static bool parse_range(const char *text, random_input_t *input)
{
    g_auto(GStrv) ends = g_strsplit(text, "..", 2);
    return ends[0] && ends[1] && parse_level(g_strstrip(ends[0]), &input->low) &&
           parse_level(g_strstrip(ends[1]), &input->high) && input->low <= input->high &&
           input->low > G_MININT32 && input->high < G_MAXINT32;
}

static bool read_random(test_plan_t *plan, const ini_entry_t *entry, problem_t **problem)
{
    random_input_t input = {.entry = *entry};
    const char *value = entry->value;
    bool is_read = false;
    if (g_str_has_suffix(value, "%")) {
        g_autofree char *number = g_strndup(value, strlen(value) - 1);
        input.kind = RANDOM_CHANCE;
        is_read = g_ascii_string_to_signed(g_strchomp(number), 10, 0, 100, &input.low, NULL);
    } else if (g_str_has_prefix(value, "pulses ")) {
        input.kind = RANDOM_PULSES;
        is_read = parse_range(value + strlen("pulses "), &input) && input.low > 0;
    } else {
        is_read = parse_range(value, &input);
    }
    g_array_append_val(plan->random, input);
    return is_read || ini_fail(entry, problem,
                               "A random input is like \"0..9\", \"5%%\" or \"pulses 8..12\".");
}

static bool read_waves(test_plan_t *plan, const ini_entry_t *entry, problem_t **problem)
{
    if (g_str_equal(entry->key, "inner"))
        plan->inner = entry->value;
    else if (g_str_equal(entry->key, "binary"))
        plan->binary = text_key(entry->value);
    else if (g_str_equal(entry->key, "hex"))
        plan->hex = text_key(entry->value);
    else
        return ini_fail(entry, problem, "[waves] has no setting \"%s\".", entry->key);
    return true;
}

static bool read_held(planned_check_t *check, const ini_entry_t *entry, problem_t **problem)
{
    g_auto(GStrv) words = test_plan_words(entry->value);
    for (char **word = words; *word; word++) {
        g_auto(GStrv) parts = g_strsplit(*word, "=", 2);
        int64_t level = 0;
        if (!parts[1] || !parse_level(parts[1], &level))
            return ini_fail(entry, problem, "\"%s\" is not of the form INPUT=NUMBER.", *word);
        g_array_append_val(add_scripted(check->held, entry, parts[0]), level);
    }
    return true;
}

static bool read_generics(planned_check_t *check, const ini_entry_t *entry, problem_t **problem)
{
    check->generics = test_plan_words(entry->value);
    for (char **word = check->generics; *word; word++)
        if (!g_regex_match_simple("^\\w+=.", *word, 0, 0))
            return ini_fail(entry, problem, "\"%s\" is not of the form GENERIC=VALUE.", *word);
    return true;
}

static bool read_count(const ini_entry_t *entry, size_t most, size_t *count, problem_t **problem)
{
    guint64 number = 0;
    const bool is_read = ini_number(entry, most, &number, problem);
    *count = number;
    return is_read;
}

static bool read_length(test_plan_t *plan, const ini_entry_t *entry, problem_t **problem)
{
    size_t steps = 0;
    const bool is_read = read_count(entry, MAX_STEPS, &steps, problem);
    plan->script_steps = MAX(plan->script_steps, steps);
    return is_read;
}

static bool read_check(planned_check_t *check, const ini_entry_t *entry, problem_t **problem)
{
    const char *key = entry->key;
    if (g_str_equal(key, "hold"))
        return read_held(check, entry, problem);
    if (g_str_equal(key, "generics"))
        return read_generics(check, entry, problem);
    if (g_str_equal(key, "latency"))
        return read_count(entry, MAX_LATENCY, &check->latency, problem);
    if (g_str_equal(key, "ignore"))
        return read_count(entry, MAX_STEPS, &check->ignored, problem);
    if (g_str_equal(key, "random"))
        return read_count(entry, MAX_STEPS, &check->random_steps, problem);
    if (g_str_equal(key, "outputs"))
        check->outputs = *entry;
    else if (g_str_equal(key, "replace"))
        check->replace = *entry;
    else if (g_str_equal(key, "with"))
        check->with = entry->value;
    else if (g_str_equal(key, "hint"))
        check->hint = entry->value;
    return true; /* the rest is every exercise's */
}

static void clear_check(void *data)
{
    planned_check_t *check = data;
    g_array_unref(check->held);
    g_strfreev(check->generics);
}

static bool read_entry(test_plan_t *plan, const ini_entry_t *entry, problem_t **problem)
{
    const char *id = exercise_section_check(entry->section);
    if (id && !entry->key) {
        const planned_check_t check = {.id = id,
                                       .held =
                                           ARRAY_NEW_CLEARED_BY(scripted_input_t, clear_scripted),
                                       .random_steps = USUAL_RANDOM_STEPS};
        g_array_append_val(plan->checks, check);
    }
    if (!entry->key)
        return true;
    if (id)
        return read_check(&g_array_index(plan->checks, planned_check_t, plan->checks->len - 1),
                          entry, problem);
    if (g_str_equal(entry->section, "script"))
        return g_str_equal(entry->key, "steps") ? read_length(plan, entry, problem)
                                                : read_script(plan, entry, problem);
    if (g_str_equal(entry->section, "random"))
        return read_random(plan, entry, problem);
    return !g_str_equal(entry->section, "waves") || read_waves(plan, entry, problem);
}

bool test_plan_read(exercise_t *exercise, const GArray *entries, problem_t **problem)
{
    test_plan_t *plan = g_new(test_plan_t, 1);
    *plan = (test_plan_t){.script = ARRAY_NEW_CLEARED_BY(scripted_input_t, clear_scripted),
                          .random = ARRAY_NEW(random_input_t),
                          .checks = ARRAY_NEW_CLEARED_BY(planned_check_t, clear_check),
                          .inner = "",
                          .binary = "",
                          .hex = ""};
    exercise->plan = plan;
    for (guint i = 0; i < entries->len; i++)
        if (!read_entry(plan, &g_array_index(entries, ini_entry_t, i), problem))
            return false;
    return plan->script_steps ||
           ini_fail(ini_find(entries, "exercise", "judge"), problem,
                    "This judge needs a [script], with an input's values or a number of steps.");
}

const planned_check_t *test_plan_find(const test_plan_t *plan, const char *id)
{
    for (guint i = 0; i < plan->checks->len; i++)
        if (g_str_equal(g_array_index(plan->checks, planned_check_t, i).id, id))
            return &g_array_index(plan->checks, planned_check_t, i);
    return NULL;
}

radix_t test_plan_radix(const test_plan_t *plan, const signal_t *signal)
{
    if (signal->width == 1 || signal->states)
        return RADIX_USUAL;
    if (text_among(text_key(signal->name), plan->binary))
        return RADIX_BINARY;
    if (text_among(text_key(signal->name), plan->hex))
        return RADIX_HEX;
    return signal->is_signed ? RADIX_SIGNED : RADIX_DECIMAL;
}
