#include "core/check/term_rules.h"

#include <string.h>

#include "core/base/calendar.h"
#include "core/base/text.h"

enum { MAX_POINTS = 100000 };

void term_rules_init(term_rules_t *rules)
{
    *rules = (term_rules_t){.manual_lines = ARRAY_NEW(manual_line_t),
                            .extensions = ARRAY_NEW(extension_t),
                            .most = {100, true},
                            .entries = ARRAY_NEW(ini_entry_t)};
}

void term_rules_clear(term_rules_t *rules)
{
    g_array_unref(rules->manual_lines);
    g_array_unref(rules->extensions);
    g_array_unref(rules->entries);
}

bool term_rules_have_section(const char *section)
{
    return g_strv_contains((const char *[]){"manual", "late", "extensions", NULL}, section);
}

static bool read_manual_line(term_rules_t *rules, const ini_entry_t *entry, problem_t **problem)
{
    guint64 points = 0;
    if (!ini_number(entry, MAX_POINTS, &points, problem))
        return false;
    const manual_line_t line = {entry->key, (int)points};
    g_array_append_val(rules->manual_lines, line);
    return true;
}

static bool read_deduction(const ini_entry_t *entry, deduction_t *deduction, problem_t **problem)
{
    *deduction = (deduction_t){g_ascii_strtod(entry->value, NULL), strchr(entry->value, '%')};
    const bool is_number =
        g_regex_match_simple("^[0-9]{1,6}(\\.[0-9]+)?\\s*(%|points?)?$", entry->value, 0, 0);
    return (is_number && (!deduction->is_percent || deduction->number <= 100)) ||
           ini_fail(entry, problem,
                    "%s takes points, such as 5, or a share of the maximum, such as 12.5%%; not "
                    "\"%s\".",
                    entry->key, entry->value);
}

static bool read_duration(const ini_entry_t *entry, int64_t *seconds, problem_t **problem)
{
    g_autofree char *one = g_strconcat("1 ", entry->value, NULL);
    return calendar_read_duration(entry->value, seconds) ||
           (g_ascii_isalpha(*entry->value) && calendar_read_duration(one, seconds)) ||
           ini_fail(entry, problem,
                    "%s takes a length of time, such as \"day\" or \"15 minutes\"; not \"%s\".",
                    entry->key, entry->value);
}

static bool read_late_rule(term_rules_t *rules, const ini_entry_t *entry, problem_t **problem)
{
    if (g_str_equal(entry->key, "penalty"))
        return read_deduction(entry, &rules->penalty, problem);
    if (g_str_equal(entry->key, "most"))
        return read_deduction(entry, &rules->most, problem);
    if (g_str_equal(entry->key, "per"))
        return read_duration(entry, &rules->period, problem);
    if (g_str_equal(entry->key, "grace"))
        return read_duration(entry, &rules->grace, problem);
    if (!g_str_equal(entry->key, "due"))
        return ini_fail(entry, problem,
                        "[late] has due, penalty, per, grace and most, but no \"%s\".", entry->key);
    int64_t seconds = 0;
    rules->due = entry->value;
    return calendar_read_time(entry->value, &seconds) ||
           ini_fail(entry, problem, "due takes a time like 2026-03-01 17:00, not \"%s\".",
                    entry->value);
}

static bool read_extension(term_rules_t *rules, const ini_entry_t *entry, problem_t **problem)
{
    extension_t extension = {.who = entry->key, .location = entry->location};
    extension.is_time = calendar_read_time(entry->value, &extension.seconds);
    if (!extension.is_time && !calendar_read_duration(entry->value, &extension.seconds))
        return ini_fail(entry, problem,
                        "An extension is a length of time, such as \"2 days\", or a new deadline, "
                        "such as 2026-03-04 17:00; not \"%s\".",
                        entry->value);
    g_array_append_val(rules->extensions, extension);
    return true;
}

static bool read_entry(term_rules_t *rules, const ini_entry_t *entry, problem_t **problem)
{
    if (g_str_equal(entry->section, "manual"))
        return read_manual_line(rules, entry, problem);
    if (g_str_equal(entry->section, "late"))
        return read_late_rule(rules, entry, problem);
    return read_extension(rules, entry, problem);
}

bool term_rules_read(term_rules_t *rules, const GArray *entries, problem_t **problem)
{
    for (guint i = 0; i < entries->len; i++) {
        const ini_entry_t *entry = &g_array_index(entries, ini_entry_t, i);
        if (!entry->key || !term_rules_have_section(entry->section))
            continue;
        if (!read_entry(rules, entry, problem))
            return false;
        g_array_append_val(rules->entries, *entry);
    }
    const ini_entry_t *per = ini_find(entries, "late", "per");
    return !per || ini_find(entries, "late", "penalty") ||
           ini_fail(per, problem, "[late] also needs a penalty, such as \"penalty = 10%%\".");
}

bool term_rules_set_due(term_rules_t *rules, const char *due, problem_t **problem)
{
    const ini_entry_t entry = {"late", "due", text_intern(due), {0}};
    ini_entry_t *earlier = (ini_entry_t *)ini_find(rules->entries, "late", "due");
    if (earlier)
        *earlier = entry;
    else
        g_array_append_val(rules->entries, entry);
    return read_late_rule(rules, &entry, problem);
}

void term_rules_append_text(const term_rules_t *rules, GString *text)
{
    const char *section = "";
    for (guint i = 0; i < rules->entries->len; i++) {
        const ini_entry_t *entry = &g_array_index(rules->entries, ini_entry_t, i);
        if (!g_str_equal(entry->section, section))
            g_string_append_printf(text, "\n[%s]\n", entry->section);
        section = entry->section;
        g_string_append_printf(text, "%s = %s\n", entry->key, entry->value);
    }
}

int term_rules_manual_total(const term_rules_t *rules)
{
    int total = 0;
    for (guint i = 0; i < rules->manual_lines->len; i++)
        total += g_array_index(rules->manual_lines, manual_line_t, i).points;
    return total;
}

static double points_of(deduction_t deduction, int max_score)
{
    return deduction.is_percent ? deduction.number * max_score / 100 : deduction.number;
}

double term_rules_penalty(const term_rules_t *rules, int64_t late_seconds, int max_score)
{
    if (late_seconds <= rules->grace)
        return 0;
    const int64_t periods = rules->period ? (late_seconds - 1) / rules->period + 1 : 1;
    return MIN((double)periods * points_of(rules->penalty, max_score),
               points_of(rules->most, max_score));
}
