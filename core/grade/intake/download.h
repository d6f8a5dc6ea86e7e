/* The folder or archive that holds a whole class. What students packed inside it is only copied
 * here: it is opened in the sandbox. */
#pragma once

#include "core/base/job.h"
#include "core/grade/class_list.h"

enum { HANDIN_MAX_MIB = 256, HANDIN_MAX_FILES = 5000 };

typedef enum {
    ITEM_WANTED, /* a source, or an archive that may hold some */
    ITEM_OTHER,
    ITEM_FOLDER,
    ITEM_ESCAPE, /* a link or a path that leads out of its folder */
} item_kind_t;

typedef struct {
    char *name; /* with "/" between its parts, none of which is empty or ".." */
    item_kind_t kind;
    int64_t size, time;
    char *peek;  /* a Blackboard receipt's text, or the first entity in a VHDL file; or NULL */
    guint entry; /* its number in an archive */
} item_t;

typedef struct {
    char *path;
    bool is_archive;
    GPtrArray *items; /* item_t; of the unwanted ones, only enough to show who handed in */
} download_t;

/* `skipped` is a folder to leave out, or NULL. */
download_t *download_open(const char *path, const char *skipped, job_t *job, problem_t **problem);
void download_free(download_t *download);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(download_t, download_free)

bool download_wants(const char *name);

/* Copies each hand-in's files to folder/STUDENT, and hashes them. A fault of one hand-in becomes
 * its own `problem`. */
bool download_fetch(const download_t *download, const GPtrArray *handins, const char *folder,
                    job_t *job, problem_t **problem);

/* item_label.c */
typedef struct {
    const item_t *item;
    guint index;               /* among the download's items */
    char *owner;               /* the same for all of one student's items */
    char *id, *name, *attempt; /* each may be "" */
    char *file;                /* within the hand-in; "" for its folder or its receipt */
    int64_t order;
    bool is_late;
} label_t;

/* NULL when that site would not use the name. */
label_t *label_read(site_t site, const item_t *item, const char *name);
void label_free(void *pointer);

/* repeated_uploads.c */
/* `labels` are one student's, earliest first. Those that a later one replaces are taken out. */
void repeats_settle(site_t site, GPtrArray *labels, handin_t *handin);

/* course_sites.c */
/* With SITE_UNKNOWN, the names decide. A download with nobody in it is a problem. */
class_t *sites_read_class(const download_t *download, site_t site, problem_t **problem);

/* The whole download as one hand-in. */
class_t *sites_read_one(const download_t *download, const char *name);
