/* A scene runs a lesson's models under one setting of its knobs, for the waves and the panes.
 * Each core/labs/LAB/NAME_scene.c defines one, as NAME_scene. See docs/writing-lessons.md. */
#pragma once

#include "core/base/picture.h"
#include "core/sim/tape.h"
#include "core/sim/trace_rows.h"

enum { SCENE_MAX_KNOBS = 16, SCENE_MAX_SCREENS = 2, SCENE_STRIDES = 3 };

/* Something that a lesson may set and a student may turn. */
typedef struct {
    const char *name;  /* in directives: "h_total" */
    const char *label; /* on the screen: "Line length" */
    const char *unit;  /* or NULL */
    int64_t initial;
    int64_t min, max, step;     /* a number; a step of 0 means 1 */
    const char *const *choices; /* or one of these, NULL-ended; the value is the index */
} knob_t;

/* How far a key moves in time: left and right, up and down, then the brackets. */
typedef struct {
    const char *name;    /* "clock", "line", "frame"; also a unit in directives. NULL: no key */
    sim_time_t duration; /* about how long, when `row` is given */
    const char *row;     /* not NULL: go to this row's next change, or its next span */
} stride_t;

/* A picture for the screen pane. The scene keeps the picture, the pane frees the strings. */
typedef struct {
    const picture_t *picture; /* NULL: a dark screen */
    char *caption;            /* "beam 840,0 · sync pulse", or NULL */
    char *notice;             /* across the picture, as a monitor says "No signal"; or NULL */
    bool has_beam;
    uint32_t beam_x, beam_y;
} screen_t;

typedef enum { TONE_PLAIN, TONE_GOOD, TONE_WARNING, TONE_BAD } tone_t;

/* A line of an instrument's display: "Refresh", "60.3 Hz". */
typedef struct {
    char *label, *value;
    tone_t tone;
} reading_t;

/* What the student's own mouse did over the pane, in counts. Up is positive. */
typedef struct {
    int dx, dy;
    bool left, middle, right;
} gesture_t;

uint8_t gesture_buttons(gesture_t gesture); /* as a packet has them */

/* An exercise's design as the scene drives it, for the code view. */
typedef struct {
    const char *exercise;
    char **generics; /* NAME=VALUE */
    trace_t *inputs; /* a row for each port that is not always 0, and for the clock */
} scene_part_t;

typedef struct scene scene_t;

typedef struct {
    const scene_t *scene;
    int64_t knobs[SCENE_MAX_KNOBS]; /* in the order of the scene's */
    trace_t *trace;                 /* empty and starting at 0 when `run` is called */

    /* For `run` to fill. */
    stride_t strides[SCENE_STRIDES];
    char *status;             /* for the title line: "800×600@60"; or NULL */
    void *data;               /* whatever the scene's own functions and panes need */
    GDestroyNotify free_data; /* NULL: g_free */
    picture_t *picture;       /* for a scene that draws one, or NULL */

    GHashTable *facts, *marks;
    GPtrArray *parts; /* scene_part_t */
} scene_run_t;

struct scene {
    const char *name;
    const knob_t *knobs; /* ended by one with no name; or NULL */

    /* Runs again at each turn of a knob, so it should take well under a tenth of a second. */
    bool (*run)(scene_run_t *run, problem_t **problem);

    /* The rest may be NULL. `argument` is what follows the colon in `pane=screen:raster`, or "". */

    const struct pane *pane; /* one of its own, beside those that every scene has */

    /* Fills zeroed screens, at most SCENE_MAX_SCREENS, and returns how many. */
    int (*screens)(scene_run_t *run, sim_time_t time, const char *argument, screen_t *screens);
    /* Calls readings_add. They stand under the screens, or alone in the readings pane. */
    void (*readings)(scene_run_t *run, sim_time_t time, const char *argument, GArray *readings);
    /* Lengthens the trace by what the gesture causes, and returns the instant to show. */
    sim_time_t (*feed)(scene_run_t *run, gesture_t gesture);
};

extern const scene_t scene_of_text_alone; /* of a lesson that names none */

const scene_t *scene_find(const char *name); /* NULL when there is none; in core/labs/registry.c */
int scene_find_knob(const scene_t *scene, const char *name); /* -1 when there is none */
void scene_initial_knobs(const scene_t *scene, int64_t knobs[SCENE_MAX_KNOBS]);

/* A number within the knob's limits, or one of its choices in any letter case. */
bool knob_parse(const knob_t *knob, const char *text, int64_t *value);
char *knob_format(const knob_t *knob, int64_t value);
/* One step up or down. Numbers stop at their limits and choices go round. */
int64_t knob_turn(const knob_t *knob, int64_t value, int direction);

scene_run_t *scene_run_new(const scene_t *scene, const int64_t knobs[SCENE_MAX_KNOBS],
                           problem_t **problem);
void scene_run_free(scene_run_t *run);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(scene_run_t, scene_run_free)

/* Facts are what a lesson's figures and answers are tested against, so measure them on the run. */
void scene_set_number(scene_run_t *run, const char *name, double value);
void scene_set_text(scene_run_t *run, const char *name, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
/* Names an instant, for `at=request+5us`. */
void scene_set_mark(scene_run_t *run, const char *name, sim_time_t time);

/* A fact, or with "ROW@TIME" a row's value, as text. */
char *scene_get_fact(const scene_run_t *run, const char *name, problem_t **problem);
/* A sum of marks, "end" and amounts of ns, us, ms or a stride: "2line+840clock". */
bool scene_parse_time(const scene_run_t *run, const char *text, sim_time_t *time,
                      problem_t **problem);

GArray *readings_new(void);
void readings_add(GArray *readings, const char *label, tone_t tone, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* scene_parts.c */
void scene_part_free(void *part);

/* These return the part's inputs. `generics` is NULL, or a NULL-ended list. With the first, the
 * scene goes on to give rows of its own to ports, or to drive them. The second is for a design that
 * has run in the scene's own time, with tape_record. */
trace_t *scene_add_part(scene_run_t *run, const char *exercise, const char *const *generics,
                        sim_time_t period);
trace_t *scene_add_taped_part(scene_run_t *run, const char *exercise, const char *const *generics,
                              design_t *design);
void scene_connect(scene_run_t *run, trace_t *inputs, const char *port, const char *row);
void scene_drive(trace_t *inputs, const char *port, sim_time_t time, int64_t level);
/* 1 for just the clock that ends at that time. */
void scene_pulse(trace_t *inputs, const char *port, sim_time_t time, sim_time_t period);

/* That exercise's, else the first; NULL when it has none. It lasts as long as the run has become.
 */
const scene_part_t *scene_part(scene_run_t *run, const char *exercise);
