/* What an item's name says about whose it is. */
#include "core/grade/intake/download.h"

/* Sites change what stands before Moodle's "_assignsubmission_", and its default team has no id. */
static const char *const patterns[] = {
    [SITE_FOLDERS] =
        "^(?<owner>(?<name>[^/]+))/(?<file>.*)$|"
        "^(?<owner>(?<file>(?<name>[^/]+?)(?i)\\.(zip|tar(\\.[gx]z|\\.bz2)?|tgz|7z|rar|qar|"
        "vhdl?)))$",
    [SITE_MOODLE] = "^(?<owner>(?<name>[^/]*?)_+(?:(?<id>\\d+)_)?)assignsubmission_[a-z]+"
                    "(?:_?/|_)(?<file>.*)$",
    [SITE_CANVAS] = "^(?<late>LATE_)?anon_(?<owner>(?<id>[[:alnum:]]+))_"
                    "(?:(?<order>\\d+)_(?<file>.+)|(?<entry>text|link)\\.html)$|"
                    "^(?<name>[^/A-Z ]*?)_(?<late>LATE_|late_)?(?<owner>(?<id>\\d+))_"
                    "(?:(?<order>\\d+)_(?<file>.+)|(?<entry>text|link)\\.html)$",
    [SITE_BLACKBOARD] = "^(?<owner>[^/]*?_(?<id>[^_/]+))_attempt_(?<attempt>\\d{4}(-\\d\\d){5})"
                        "(?:_(?<file>.+)|\\.txt)$",
    [SITE_GRADESCOPE] = "^(?<owner>(?<name>submission_[^/]+))/(?<file>.*)$",
};

static const GRegex *pattern_of(site_t site)
{
    static GRegex *compiled[G_N_ELEMENTS(patterns)];
    if (!compiled[site])
        compiled[site] =
            g_regex_new(patterns[site], G_REGEX_RAW | G_REGEX_DUPNAMES | G_REGEX_DOTALL, 0, NULL);
    return compiled[site];
}

static char *part(const GMatchInfo *match, const char *name)
{
    g_autofree char *text = g_match_info_fetch_named(match, name);
    return g_strdup(text ? text : "");
}

static int64_t digits_of(const char *text)
{
    uint64_t number = 0;
    for (; *text; text++)
        if (g_ascii_isdigit(*text))
            number = number * 10 + (uint64_t)(*text - '0');
    return (int64_t)(number & INT64_MAX);
}

label_t *label_read(site_t site, const item_t *item, const char *name)
{
    g_autofree char *whole = g_strconcat(name, item->kind == ITEM_FOLDER ? "/" : "", NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(pattern_of(site), whole, 0, &match))
        return NULL;
    g_autofree char *late = part(match, "late");
    g_autofree char *order = part(match, site == SITE_CANVAS ? "order" : "attempt");
    label_t *label = g_new(label_t, 1);
    *label = (label_t){.item = item,
                       .owner = part(match, "owner"),
                       .id = part(match, "id"),
                       .name = part(match, "name"),
                       .attempt = part(match, "attempt"),
                       .file = part(match, "file"),
                       .entry = part(match, "entry"),
                       .order = site == SITE_CANVAS || site == SITE_BLACKBOARD ? digits_of(order)
                                                                               : item->time,
                       .is_late = *late};
    return label;
}

void label_free(void *pointer)
{
    label_t *label = pointer;
    char *texts[] = {label->owner,   label->id,   label->name,
                     label->attempt, label->file, label->entry};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        g_free(texts[i]);
    g_free(label);
}
