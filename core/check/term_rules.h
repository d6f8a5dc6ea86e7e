/* The parts of a rubric that no check decides: lines that a person marks, the rule for lateness,
 * and extensions. docs/term.md describes them. */
#pragma once

#include <stdint.h>

#include "core/base/ini.h"

typedef struct {
    const char *name;
    int points;
} manual_line_t;

typedef struct {
    double number;
    bool is_percent; /* of the maximum; else points */
} deduction_t;

typedef struct {
    const char *who;
    int64_t seconds; /* after the deadline, or the new deadline itself */
    bool is_time;
    location_t location;
} extension_t;

typedef struct {
    GArray *manual_lines; /* manual_line_t */
    GArray *extensions;   /* extension_t */
    const char *due;      /* or NULL */
    deduction_t penalty;  /* for each period that has begun; 0 when lateness costs nothing */
    deduction_t most;
    int64_t period, grace; /* a period of 0: the penalty is taken once */
    GArray *entries;       /* ini_entry_t, as they were written */
} term_rules_t;

void term_rules_init(term_rules_t *rules);
void term_rules_clear(term_rules_t *rules);

bool term_rules_have_section(const char *section);
bool term_rules_read(term_rules_t *rules, const GArray *entries, problem_t **problem);
bool term_rules_set_due(term_rules_t *rules, const char *due, problem_t **problem);
void term_rules_append_text(const term_rules_t *rules, GString *text);

int term_rules_manual_total(const term_rules_t *rules);

/* The points that work loses when it is that late, in a rubric with that maximum. */
double term_rules_penalty(const term_rules_t *rules, int64_t late_seconds, int max_score);
