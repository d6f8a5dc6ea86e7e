/* The main loop. It sleeps until there is a key, a file to look at, or something that moves. */
#include "tui/course/events.h"
#include "tui/course/layout.h"

enum {
    FRAME_MS = 33,
    CHECK_POLL_MS = 50,
    FILE_POLL_MS = 300,
    RUN_MS_PER_VIEW = 8000, /* how long a run takes to cross the view */
    BURST_MS = 50,          /* the longest that waiting events may put off drawing */
};

static int64_t now_ms(void)
{
    return g_get_monotonic_time() / 1000;
}

static void take_report(study_t *study)
{
    const report_t *report = study->desk->report;
    const char *exercise = study->desk->exercise->name;
    const bool has_passed = report_verdict(report) == VERDICT_PASS;
    g_autoptr(problem_t) problem = NULL;
    if (has_passed)
        progress_set_passed(study->progress, exercise, true, &problem);
    if (study_is_at_desk(study))
        study_show_result(study);
    else
        study_notify(study, has_passed ? STYLE_GOOD : STYLE_WARNING,
                     "%s.vhd %s; c shows the checks.", exercise,
                     has_passed ? "passes" : "does not pass yet");
    if (study->tab == TAB_YOURS)
        study_open_tab(study, TAB_YOURS);
    study_note_unsaved(study, problem);
}

/* True when the screen has something new to show. */
static bool tend_desk(study_t *study, int64_t *last_look)
{
    desk_t *desk = study->desk;
    if (!desk)
        return false;
    if (now_ms() - *last_look >= FILE_POLL_MS) {
        *last_look = now_ms();
        if (desk_files_changed(desk))
            desk_check(desk);
    }
    const bool was_working = desk->thread != NULL;
    if (!desk_collect(desk))
        return was_working;
    take_report(study);
    return true;
}

static void run_on(study_t *study, int64_t elapsed_ms)
{
    waves_t *waves = study_waves(study);
    if (waves)
        waves_move_to(waves, waves->cursor + waves->span / RUN_MS_PER_VIEW * MIN(elapsed_ms, 200));
    study->is_running = waves && waves->cursor < waves->trace->end;
}

static int patience(const study_t *study)
{
    if (study->is_running)
        return FRAME_MS;
    return !study->desk ? TERMINAL_FOREVER : study->desk->thread ? CHECK_POLL_MS : FILE_POLL_MS;
}

/* Motion and held keys pile up while a scene runs, so they are taken together. Whatever depends
 * on how the screen was laid out gets a fresh drawing first. */
static bool take_events(study_t *study)
{
    event_t event = terminal_wait(patience(study));
    const bool any = event.kind != EVENT_NONE;
    for (const int64_t start = now_ms(); event.kind != EVENT_NONE;) {
        const step_t *step = study->step;
        const int scroll = study->scroll;
        const overlay_t overlay = study->overlay;
        events_handle(study, event);
        if (study->wants_to_quit || study->step != step || study->scroll != scroll ||
            study->overlay != overlay || now_ms() - start > BURST_MS)
            break;
        event = terminal_wait(0);
    }
    return any;
}

static void draw(study_t *study)
{
    stage_update(&study->stage);
    stage_feed(&study->stage);
    terminal_track_motion(study->stage.view->has_mouse);
    canvas_t *canvas = terminal_canvas();
    if (!canvas)
        return;
    layout_draw(study, canvas_area(canvas));
    terminal_show();
}

static void loop(study_t *study)
{
    int64_t last_look = now_ms();
    for (bool is_stale = true; !study->wants_to_quit;) {
        const int64_t start = now_ms();
        const bool was_running = study->is_running;
        if (is_stale)
            draw(study);
        is_stale = take_events(study) || was_running;
        if (was_running && study->is_running)
            run_on(study, now_ms() - start);
        is_stale |= tend_desk(study, &last_look);
    }
}

bool study_run(const char *workspace, const GPtrArray *course, int lesson, int step,
               problem_t **problem)
{
    if (!terminal_open(problem))
        return false;
    g_autoptr(progress_t) progress = progress_open(workspace);
    g_autoptr(GArray) hotspots = g_array_new(FALSE, FALSE, sizeof(hotspot_t));
    study_t study = {
        .workspace = workspace, .course = course, .progress = progress, .hotspots = hotspots};
    study_go_to(&study, lesson, step);
    if (progress_warning(progress))
        study_notify(&study, STYLE_WARNING, "%s", progress_warning(progress));
    loop(&study);
    desk_free(study.desk);
    stage_clear(&study.stage);
    source_clear(&study.source);
    g_free(study.notice);
    terminal_close();
    return true;
}
