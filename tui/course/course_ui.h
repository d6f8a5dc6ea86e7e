/* The full-screen course: all that it knows, shared by the files that act on it and draw it. */
#pragma once

#include "core/course/course.h"
#include "core/draw/page.h"
#include "tui/course/exercise_watch.h"
#include "tui/course/scene_view.h"
#include "tui/view/key_bindings.h"
#include "tui/view/source_listing.h"

enum { ENTRY_SIZE = 24, SCROLL_TO_ANSWER = G_MAXINT16 };

typedef enum { TAB_WAVES, TAB_MODEL, TAB_YOURS, TAB_PICTURE, TAB_SOLUTION, TAB_COUNT } tab_t;
typedef enum { TEXT_LESSON, TEXT_RESULT, TEXT_HINTS, TEXT_COUNT } text_kind_t;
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

    scene_view_t scene;
    bool is_running;
    int knob; /* the one that a typed number sets */

    answer_t answer;
    char given[ENTRY_SIZE]; /* the last answer */
    bool is_typing;
    char entry[ENTRY_SIZE];

    exercise_watch_t *watch; /* for the exercise that this step leads up to, or NULL */
    int exercise_step;       /* that exercise's step */

    text_kind_t text_kind;
    int scroll; /* of the text pane; drawing brings it within bounds */
    tab_t tab;
    listing_t source; /* of a tab that shows one */
    int model_index;

    overlay_t overlay;
    int menu_lesson; /* the present one while the menu is closed */
    int menu_step;   /* -1: the choice is among the lessons */
    char *notice;    /* takes the bottom line until the next key */
    style_t notice_style;
    bool has_warned, wants_to_quit;

    /* As last drawn. */
    area_t text_area, pane_area, lower_area;
    bool text_has_more;
    GArray *hotspots;
    int pointer_x, pointer_y; /* negative while the mouse is not over the pane */
} course_ui_t;

/* Runs until the student quits. */
bool course_ui_run(const char *workspace, const GPtrArray *course, int lesson, int step,
                   problem_t **problem);

void course_ui_go_to(course_ui_t *ui, int lesson, int step);
void course_ui_reveal(course_ui_t *ui, answer_t how);
void course_ui_open_tab(course_ui_t *ui, tab_t tab);
void course_ui_open_text(course_ui_t *ui, text_kind_t text_kind);
void course_ui_show_result(course_ui_t *ui); /* the exercise watch's, with its evidence */

/* On the failed check in view, else on the scene. It returns when the student leaves it. */
void course_ui_open_workbench(course_ui_t *ui);

bool course_ui_has_tab(const course_ui_t *ui, tab_t tab);
bool course_ui_has_text(const course_ui_t *ui, text_kind_t text_kind);
bool course_ui_shows_source(const course_ui_t *ui);
bool course_ui_is_asking(const course_ui_t *ui);
bool course_ui_is_at_exercise(const course_ui_t *ui);
bool course_ui_has_passed(const course_ui_t *ui);
int course_ui_hints_shown(const course_ui_t *ui);

/* The evidence of a failed check where there is some, else the scene's. NULL without either. */
waves_t *course_ui_waves(course_ui_t *ui);

void course_ui_notify(course_ui_t *ui, style_t style, const char *format, ...) G_GNUC_PRINTF(3, 4);
void course_ui_complain(course_ui_t *ui, const problem_t *problem);     /* takes NULL */
void course_ui_note_unsaved(course_ui_t *ui, const problem_t *problem); /* of progress; only once */
void course_ui_add_hotspot(course_ui_t *ui, area_t area, int request, int argument);

/* events.c */
void events_handle(course_ui_t *ui, event_t event);

/* layout.c */
void layout_draw(course_ui_t *ui, area_t screen);

/* One of the titles along a box's upper border, which a click chooses. Returns the next column. */
int layout_tab(course_ui_t *ui, area_t box, int x, const char *title, bool is_open, int request,
               int argument);

/* menu.c */
void menu_open(course_ui_t *ui);
void menu_key(course_ui_t *ui, uint32_t key);
void menu_click_lesson(course_ui_t *ui, int lesson);
void menu_click_step(course_ui_t *ui, int step);
void menu_draw(course_ui_t *ui, area_t body, area_t bottom_line);
void menu_draw_outline(course_ui_t *ui, area_t box); /* the present lesson's steps */

/* result_text.c */
void results_set(const course_ui_t *ui, page_t *page);
void results_draw_checks(course_ui_t *ui, area_t box);

/* text_pane.c */
int text_pane_height(const course_ui_t *ui, area_t body, int width); /* at which nothing scrolls */
void text_pane_draw(course_ui_t *ui, area_t box);

/* title_and_key_bars.c */
void bars_draw_title(course_ui_t *ui, area_t line);
void bars_draw_keys(course_ui_t *ui, area_t line);
void bars_draw_notice(const course_ui_t *ui, area_t screen);
