/* Who handed in what. */
#pragma once

#include <stdint.h>

#include "core/base/json.h"

typedef enum {
    SITE_UNKNOWN,
    SITE_FOLDERS,
    SITE_MOODLE,
    SITE_CANVAS,
    SITE_BLACKBOARD,
    SITE_GRADESCOPE,
} site_t;

typedef struct {
    char *name; /* within the hand-in */
    char *sha256;
    guint item; /* its place among the download's items */
} handed_file_t;

/* The files that count for one student, or for one group. */
typedef struct {
    char *student;           /* STUDENT: safe and unique */
    char *id, *name, *email; /* as the site gives them; each may be "" */
    char *prefix;            /* what the download calls it */
    char *team; /* the same in each member's copy of one hand-in, where the site tells; else "" */
    char *feedback_folder; /* under which Moodle takes files back; else "" */
    char *time;            /* "2025-03-01 17:05:00", or "" */
    int64_t order;         /* higher is later, as far as the download tells */
    bool is_late;
    int attempts;
    GPtrArray *files;       /* handed_file_t */
    GPtrArray *other_files; /* the names of the rest, if none of `files` is VHDL; not stored */
    GPtrArray *concerns;    /* sentences that call for a person's look */
    GPtrArray *options;     /* words for the check, from the overrides */
    problem_t *problem;     /* why its files could not be fetched, or NULL */
    char *run;              /* the key of its stored run; NULL until there is one */
} handin_t;

typedef struct {
    site_t site;
    char *source; /* the download's absolute path */
    GPtrArray *handins;
    GPtrArray *notes;     /* sentences about the class as a whole */
    guint download_notes; /* the first so many are about the download, and only those are stored */
    json_t *settings;     /* all but the files that decides what a check finds */
} class_t;

const char *site_name(site_t site);  /* "moodle" */
const char *site_title(site_t site); /* "Moodle" */
site_t site_find(const char *name);

class_t *class_new(void);
void class_free(class_t *class);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(class_t, class_free)

/* A change to one member's copy of a hand-in is a change to each. */
void class_share_options(const class_t *class);

handin_t *class_add(class_t *class, const char *prefix, const char *id, const char *name);
void handin_add_file(handin_t *handin, const char *name, guint item); /* in place of a namesake */
void handin_set_text(char **field, const char *text);                 /* as valid UTF-8 */
json_t *handin_files_json(const handin_t *handin);

void class_append_json(GString *text, const class_t *class);
class_t *class_from_json(const json_t *object);
