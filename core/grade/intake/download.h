/* The folder or archive that holds a whole class. What students packed inside it is only copied
 * here: it is opened in the sandbox. */
#pragma once

#include "core/base/job.h"
#include "core/grade/class_list.h"

enum { HANDIN_MAX_MIB = 256, HANDIN_MAX_FILES = 5000 };

#define GRADESCOPE_METADATA "submission_metadata.yml"

/* Beside the files of a hand-in that has no loose VHDL: the names of the rest, one a line. */
#define HANDIN_OTHER_FILES ".other-files"

typedef enum {
    ITEM_WANTED, /* a source, or an archive that may hold some */
    ITEM_OTHER,
    ITEM_FOLDER,
    ITEM_ESCAPE, /* a link or a path that leads out of its folder, or that cannot be read */
} item_kind_t;

typedef struct {
    char *name; /* with "/" between its parts, none of which is empty or ".." */
    item_kind_t kind;
    int64_t size, time;
    guint entry; /* its number in an archive */

    /* Read only where they are needed; else NULL. */
    char *text;      /* of Blackboard's receipt or Gradescope's metadata */
    char *entity;    /* the first in a VHDL file, or a .qsf's top one; in small letters */
    char **mentions; /* the names of files in its text; likewise */
} item_t;

typedef struct {
    char *path;
    bool is_archive;
    GPtrArray *items; /* item_t; of Quartus's by-products, only a few */
} download_t;

/* `skipped` is a folder to leave out, or NULL. */
download_t *download_open(const char *path, const char *skipped, job_t *job, problem_t **problem);
void download_free(download_t *download);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(download_t, download_free)

/* copy_hand_ins.c */
/* Copies each hand-in's files to folder/STUDENT, and hashes them. A fault of one hand-in becomes
 * its own `problem`. */
bool download_fetch(const download_t *download, const GPtrArray *handins, const char *folder,
                    job_t *job, problem_t **problem);

/* file_kinds.c: by their names alone. */
bool download_is_vhdl(const char *name);
bool download_is_useful(const char *name); /* a source or an archive, by its ending */
bool download_wants(const char *name);     /* useful, and not in a folder that is skipped */

/* A hidden name, or one of Quartus's by-products. It may be a student's name too. */
bool download_skips_part(const char *part);
bool download_skips_path(const char *path); /* whether it has such a part */
bool download_is_litter(const char *part);  /* what systems leave, and no student is called */

/* VHDL right inside a folder such as db, where Quartus puts none. */
bool download_is_misplaced(const char *path);
#define MISPLACED_REASON "Quartus keeps its own files in a folder of that name"

/* item_label.c */
typedef struct {
    const item_t *item;
    guint index;               /* among the download's items */
    char *owner;               /* the same for all of one student's items */
    char *id, *name, *attempt; /* each may be "" */
    char *file;                /* within the hand-in; "" for its folder, its receipt or an entry */
    char *entry;               /* "text" or "link", for what was typed into the site; else "" */
    int64_t order;
    bool is_late;
} label_t;

/* NULL when that site would not use the name. */
label_t *label_read(site_t site, const item_t *item, const char *name);
void label_free(void *pointer);

/* choose_layout.c */
/* One way to read a download's names. */
typedef struct {
    site_t site;
    GPtrArray *labels;      /* NULL when the site that was asked for explains no name */
    GPtrArray *strays;      /* the items that it cannot place */
    const item_t *metadata; /* Gradescope's */
    bool may_be_wrapped;    /* its only hand-in looks like a folder of students */
} layout_t;

layout_t layout_choose(const download_t *download, site_t wanted); /* SITE_UNKNOWN: any */
void layout_clear(layout_t *layout);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(layout_t, layout_clear)

/* repeated_uploads.c */
/* `labels` are one student's, earliest first. Those that a later one replaces are taken out. */
void repeats_settle(site_t site, GPtrArray *labels, handin_t *handin);

/* hand_in_files.c */
void handin_take_files(handin_t *handin, const GPtrArray *labels);

/* gradescope_export.c */
/* Gives each submitter a copy of the hand-in, which the class has under its folder's name. */
bool gradescope_name_submitters(class_t *class, const item_t *metadata, problem_t **problem);

/* course_sites.c */
/* With SITE_UNKNOWN, the names decide. A download with nobody in it is a problem. */
class_t *sites_read_class(const download_t *download, site_t site, problem_t **problem);

/* The whole download as one hand-in. */
class_t *sites_read_one(const download_t *download, const char *name);
