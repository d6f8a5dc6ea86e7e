/* What a build's reports come down to. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef enum {
    REMARK_ERROR,
    REMARK_TIMING,
    REMARK_NO_PIN,
    REMARK_LATCH,
    REMARK_STUCK,
} remark_kind_t;

typedef struct {
    remark_kind_t kind;
    char *text;
    char *file; /* its name in the export, or NULL */
    int line;
} remark_t;

typedef struct {
    char *name;
    long used, available; /* 0 available: not told */
} resource_t;

typedef struct {
    char *name;
    double fmax_mhz, needed_mhz; /* 0 needed: not told */
} clock_speed_t;

typedef struct {
    GArray *remarks, *resources, *clocks;
    unsigned other_warnings; /* those that do not matter in this lab */
    char *bitstream;         /* its path; NULL when the build failed */
} summary_t;

summary_t *summary_new(void);
void summary_free(summary_t *summary);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(summary_t, summary_free)

/* Each of these keeps one entry for a thing that is told twice: of two speeds, the lower. */
void summary_remark(summary_t *summary, remark_kind_t kind, const char *text, const char *path,
                    int line);
void summary_resource(summary_t *summary, const char *name, const char *used,
                      const char *available);
void summary_clock(summary_t *summary, const char *name, double fmax_mhz, double needed_mhz);

/* A port that never changes. Lights and the DAC's control pins often are meant so. */
void summary_stuck(summary_t *summary, const char *port, const char *text, const char *path,
                   int line);

bool summary_has(const summary_t *summary, remark_kind_t kind);

/* For the readers: each match of `pattern` in a report, as a GStrv of the whole and its groups. */
GPtrArray *summary_matches(const char *pattern, const char *report);

/* quartus_report.c. `messages` is what the stages printed; the others are the files
 * NAME.fit.summary and NAME.sta.rpt. Each may be NULL. */
void quartus_read_reports(summary_t *summary, const char *messages, const char *fit_report,
                          const char *sta_report);
