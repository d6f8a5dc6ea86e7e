#include "core/check/caps.h"

#include <math.h>
#include <string.h>

enum { NO_CAP = 100 }; /* per cent */

static const struct {
    const char *name, *effect;
    int percent;
} severities[SEVERITY_COUNT] = {
    [SEVERITY_UNKNOWN] = {NULL, NULL, NO_CAP},
    [SEVERITY_INSTRUMENT] = {"instrument", "only an instrument shows the fault", NO_CAP},
    [SEVERITY_REQUIREMENT] = {"requirement", "a requirement of the task is broken", 85},
    [SEVERITY_NO_STEERING] = {"no-steering", "the cursor cannot be steered", 60},
    [SEVERITY_NO_PICTURE] = {"no-picture", "the monitor shows no picture", 50},
};

const char *severity_name(severity_t severity)
{
    return severities[severity].name;
}

const char *severity_effect(severity_t severity)
{
    return severities[severity].effect;
}

severity_t severity_find(const char *name)
{
    severity_t severity = SEVERITY_NO_PICTURE;
    while (severity > SEVERITY_UNKNOWN && g_strcmp0(severities[severity].name, name) != 0)
        severity--;
    return severity;
}

caps_t caps_default(void)
{
    caps_t caps;
    for (severity_t severity = 0; severity < SEVERITY_COUNT; severity++)
        caps.of[severity] = (cap_t){severities[severity].percent, true};
    return caps;
}

int caps_points(const caps_t *caps, severity_t severity, int total)
{
    const cap_t cap = caps->of[severity];
    return MIN((int)lround(cap.is_percent ? cap.number * total / 100 : cap.number), total);
}

bool caps_read(caps_t *caps, const ini_entry_t *entry, int total, problem_t **problem)
{
    g_autofree char *name = g_strdelimit(g_strdup(entry->key), " _", '-');
    const severity_t severity = severity_find(name);
    if (severity == SEVERITY_UNKNOWN)
        return ini_fail(entry, problem,
                        "[caps] has no-picture, no-steering, requirement and instrument, but no "
                        "\"%s\".",
                        entry->key);
    cap_t *cap = &caps->of[severity];
    if (g_str_equal(entry->value, "none")) {
        *cap = (cap_t){NO_CAP, true};
        return true;
    }
    g_autofree char *value = g_strdelimit(g_strdup(entry->value), ",", '.');
    *cap = (cap_t){g_ascii_strtod(value, NULL), strchr(value, '%')};
    if (!g_regex_match_simple("^[0-9]{1,6}((\\.[0-9]{1,2})?\\s*%|\\s*(points?)?)$", value, 0, 0) ||
        (cap->is_percent && cap->number > NO_CAP))
        return ini_fail(entry, problem,
                        "%s takes a share of the checks' points, such as 50%%, or whole points, "
                        "such as 10, or \"none\"; not \"%s\".",
                        entry->key, entry->value);
    return cap->is_percent || cap->number <= total ||
           ini_fail(entry, problem,
                    "A cap of %g points is more than the %d that the checks are worth. For a "
                    "share of them, write a %% after the number.",
                    cap->number, total);
}

void caps_append_text(const caps_t *caps, GString *text)
{
    g_string_append(text, "\n# The most that a design can score with such a failure: a share of "
                          "the checks'\n# points, a number of points, or \"none\".\n[caps]\n");
    for (severity_t severity = SEVERITY_NO_PICTURE; severity > SEVERITY_UNKNOWN; severity--) {
        const cap_t cap = caps->of[severity];
        char number[G_ASCII_DTOSTR_BUF_SIZE];
        g_autofree char *value =
            g_strconcat(g_ascii_formatd(number, sizeof number, "%g", cap.number),
                        cap.is_percent ? "%" : "", NULL);
        g_string_append_printf(text, "%-11s = %-4s # %s\n", severity_name(severity),
                               cap.is_percent && cap.number >= NO_CAP ? "none" : value,
                               severity_effect(severity));
    }
}
