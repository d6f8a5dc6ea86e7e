/* The full-screen course: all that it knows, shared by the files that act on it and draw it. */
#pragma once

#include "core/course/course.h"
#include "tui/course/exercise_watch.h"
#include "tui/course/scene_view.h"
#include "tui/view/key_bindings.h"
#include "tui/view/source_listing.h"

enum { ENTRY_SIZE = 24, SCROLL_TO_ANSWER = G_MAXINT16 };

typedef enum { TAB_WAVES, TAB_MODEL, TAB_YOURS, TAB_PICTURE, TAB_SOLUTION, TAB_COUNT } tab_t;
typedef enum { SHEET_LESSON, SHEET_RESULT, SHEET_HINTS, SHEET_COUNT } sheet_t;
typedef enum { OVERLAY_NONE, OVERLAY_HELP, OVERLAY_MENU } overlay_t;
typedef enum { ANSWER_OPEN, ANSWER_WRONG, ANSWER_RIGHT, ANSWER_SHOWN } answer_t;

/* What a click on a part of the screen asks for. */
typedef struct {
    area_t area;
    int request, argument;
} hotspot_t;

typedef struct {
    const char *workspace;
    const GPtrArray *course;
    progress_t *progress;
    int lesson_index, step_index;
    const lesson_t *lesson;
    const step_t *step;

    stage_t stage;
    bool is_running;
    int knob; /* the one that a typed number sets */

    answer_t answer;
    char given[ENTRY_SIZE]; /* the last answer */
    bool is_typing;
    char entry[ENTRY_SIZE];

    desk_t *desk;      /* for the exercise that this step leads up to, or NULL */
    int exercise_step; /* that exercise's step */

    sheet_t sheet;
    int scroll; /* of the sheet; drawing brings it within bounds */
    tab_t tab;
    source_t source; /* of a tab that shows one */
    int model_index;

    overlay_t overlay;
    int menu_lesson; /* the present one while the menu is closed */
    int menu_step;   /* -1: the choice is among the lessons */
    char *notice;    /* takes the bottom line until the next key */
    style_t notice_style;
    bool has_warned, wants_to_quit;

    /* As last drawn. */
    area_t sheet_area, pane_area, lower_area;
    bool sheet_has_more;
    GArray *hotspots;
    int pointer_x, pointer_y; /* negative while the mouse is not over the pane */
} study_t;

/* Runs until the student quits. */
bool study_run(const char *workspace, const GPtrArray *course, int lesson, int step,
               problem_t **problem);

void study_go_to(study_t *study, int lesson, int step);
void study_reveal(study_t *study, answer_t how);
void study_open_tab(study_t *study, tab_t tab);
void study_open_sheet(study_t *study, sheet_t sheet);
void study_show_result(study_t *study); /* the desk's, with its evidence */

/* On the failed check in view, else on the scene. It returns when the student leaves it. */
void study_open_workbench(study_t *study);

bool study_has_tab(const study_t *study, tab_t tab);
bool study_has_sheet(const study_t *study, sheet_t sheet);
bool study_shows_source(const study_t *study);
bool study_is_asking(const study_t *study);
bool study_is_at_desk(const study_t *study);
bool study_has_passed(const study_t *study);
int study_hints_shown(const study_t *study);

/* The evidence of a failed check where there is some, else the scene's. NULL without either. */
waves_t *study_waves(study_t *study);

void study_notify(study_t *study, style_t style, const char *format, ...) G_GNUC_PRINTF(3, 4);
void study_complain(study_t *study, const problem_t *problem);     /* takes NULL */
void study_note_unsaved(study_t *study, const problem_t *problem); /* of progress; only once */
void study_add_hotspot(study_t *study, area_t area, int request, int argument);
