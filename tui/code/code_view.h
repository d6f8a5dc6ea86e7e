/* The code view: sources as they run in one clock, under the same inputs. The course and the
 * workbench both show it, and its instant is their waveform's cursor. */
#pragma once

#include "core/check/check.h"
#include "core/replay/code_search.h"
#include "tui/view/source_listing.h"
#include "tui/view/waves.h"

typedef enum { SIDE_MODEL, SIDE_YOURS, SIDE_SOLUTION, SIDE_COUNT } side_kind_t;

typedef struct {
    code_run_t *run; /* NULL: there is only the listing, if that */
    char *absence;   /* why, or NULL */

    listing_t listing; /* its marked line is the cursor's */
    const code_source_t *source;
    code_trace_t *trace; /* NULL while the run is catching up */
    sim_time_t time;     /* of the trace */
    int step;            /* the cursor's, or the last one that it was on */
    char *wanted_text;   /* the cursor goes to its line as soon as there is a trace; or NULL */
    bool shows_cursor;   /* the next drawing scrolls to it */
    area_t area;         /* as last drawn */
} code_side_t;

typedef struct {
    code_side_t sides[SIDE_COUNT];
    side_kind_t front; /* the one that the keys work in */
    bool conceals;     /* what runs, while a prediction asks for that */

    /* What a key has started; at most one is set. */
    code_search_t *search;
    output_difference_t *difference;
    char *sought; /* "line 19 runs" */
    int direction;

    GPtrArray *differences; /* trace_t, whose rows a waveform may still show */
    trace_t *inputs;        /* see code_view_follow */
    char *notice;           /* for the screen to take and show; or NULL */
} code_view_t;

/* A zeroed view is empty. */
void code_view_clear(code_view_t *view);

/* Takes over the run, which may be NULL. The cursor keeps its line where the file is the same. */
void code_view_set_run(code_view_t *view, side_kind_t kind, code_run_t *run);
void code_view_drop_runs(code_view_t *view);
void code_view_set_absence(code_view_t *view, side_kind_t kind, const char *reason);

/* Runs the exercise's reference as the model's side. The inputs are borrowed. */
void code_view_run_reference(code_view_t *view, const exercise_t *exercise,
                             const char *const *generics, const trace_t *inputs);

/* Shows a run that there is already, and gives its inputs to the reference of `exercise`, unless
 * that is NULL. */
void code_view_follow(code_view_t *view, player_t *player, const exercise_t *exercise);

/* Puts the cursor on a line of that file, and shows the file even where there is no run. */
void code_view_point_at(code_view_t *view, side_kind_t kind, const char *path, int line);

/* The cursor goes to the first line that holds the text; with NULL, to where something changes. */
void code_view_look_for(code_view_t *view, side_kind_t kind, const char *text);

/* The value on the cursor's line that the keys mean, or NULL. */
const code_value_t *code_view_value(const code_view_t *view);

/* The first signal there, for "Why?". With none it is CODE_NO_SLOT, and there is a notice. */
int code_view_signal(code_view_t *view);

/* Brings a side's trace to that instant, as far as there is time. */
void code_side_update(code_side_t *side, sim_time_t time);
void code_side_go_to_step(code_side_t *side, int step);
void code_side_go_to_line(code_side_t *side, int line);
void code_side_open(code_side_t *side, const code_source_t *source);
GPtrArray *code_side_values_at_cursor(const code_side_t *side); /* as code_value_t */
int code_side_step_at_cursor(const code_side_t *side); /* CODE_NO_STEP: that line does not run */

/* code_requests.c */
enum {
    CODE_CLOCK,
    CODE_STEP,
    CODE_LINE,
    CODE_COLUMN,
    CODE_RUN_TO_LINE,
    CODE_RUN_TO_CHANGE,
    CODE_DIFFERENCE,
    CODE_OTHER_SIDE,
    CODE_OTHER_FILE,
};
extern const binding_t code_keys[];

void code_view_perform(code_view_t *view, waves_t *waves, int request, int argument);
bool code_view_take_mouse(code_view_t *view, waves_t *waves, event_t event); /* if it is over it */

bool code_view_is_busy(const code_view_t *view);
void code_view_work(code_view_t *view, waves_t *waves, deadline_t deadline);
void code_view_stop(code_view_t *view);

/* code_pane.c: one side in a box; or two, side by side where there is room, else stacked. */
enum { CODE_PAIR_WIDTH = 120 };

void code_view_draw(code_view_t *view, sim_time_t time, area_t box, side_kind_t kind);
void code_view_draw_pair(code_view_t *view, sim_time_t time, area_t area, side_kind_t first,
                         side_kind_t second);
void code_view_hide(code_view_t *view); /* before each drawing of the screen */

/* step_text.c */
char *code_value_text(const code_value_t *value); /* "x=5", or "x 5→6" */
char *code_side_explain(const code_side_t *side); /* what the cursor's statement does */
