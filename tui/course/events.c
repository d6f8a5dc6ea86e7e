#include "tui/course/events.h"

#include <string.h>

#include "tui/course/menu.h"
#include "tui/course/requests.h"
#include "tui/view/pane.h"

enum { COUNTS_PER_COLUMN = 8, COUNTS_PER_ROW = 16, WHEEL_LINES = 2 };

static void submit_answer(study_t *study)
{
    g_strlcpy(study->given, study->entry, sizeof study->given);
    study->scroll = SCROLL_TO_ANSWER;
    if (!prediction_accepts(study->step->prediction, study->given)) {
        study->answer = ANSWER_WRONG;
        return;
    }
    study_reveal(study, ANSWER_RIGHT);
    g_autoptr(problem_t) problem = NULL;
    progress_answer(study->progress, study->lesson->folder, study->step->id, &problem);
    study_note_unsaved(study, problem);
}

static void submit_knob(study_t *study)
{
    const int index = study->step->knobs[study->knob];
    const knob_t *knob = &study->step->view.scene->knobs[index];
    if (!knob_parse(knob, study->entry, &study->stage.knobs[index]))
        study_notify(study, STYLE_WARNING,
                     "%s takes a whole number from %" G_GINT64_FORMAT " to %" G_GINT64_FORMAT ".",
                     knob->label, knob->min, knob->max);
}

static void type_key(study_t *study, uint32_t key)
{
    const size_t length = strlen(study->entry);
    const int choices = study_is_asking(study) ? study->step->prediction->choices : 0;
    const bool is_choice = key >= '1' && key < '1' + (uint32_t)choices;
    if (key == PRESS_BACKSPACE && length > 0) {
        study->entry[length - 1] = '\0';
    } else if (key == PRESS_ENTER && length > 0) {
        study->is_typing = false;
        (study_is_asking(study) ? submit_answer : submit_knob)(study);
    } else if (key == PRESS_ENTER || key == PRESS_ESCAPE || key == PRESS_BACKSPACE) {
        study->is_typing = false;
    } else if (is_choice) {
        g_snprintf(study->entry, sizeof study->entry, "%c", (char)key);
    } else if (!choices && key >= ' ' && key <= '~' && length + 1 < sizeof study->entry) {
        study->entry[length] = (char)key;
        study->entry[length + 1] = '\0';
    }
}

/* A digit starts an entry by itself, as does the first character of an answer such as F4 or -3. */
static bool starts_entry(const study_t *study, uint32_t key)
{
    if (key >= '0' && key <= '9')
        return true;
    if (!study_is_asking(study) || study->step->prediction->choices || key > '~')
        return false;
    const char *answer = study->step->prediction->answer;
    if (answer[0] == '-')
        return key == '-';
    return strpbrk(answer, G_CSET_A_2_Z) && g_ascii_isupper(key);
}

static void handle_key(study_t *study, uint32_t key)
{
    if (study->overlay == OVERLAY_MENU) {
        menu_key(study, key);
        return;
    }
    if (!study->is_typing && starts_entry(study, key))
        request_perform(study, REQUEST_TYPE, 0);
    const binding_t *binding = request_for_key(study, key);
    if (study->is_typing && key < PRESS_LEFT)
        type_key(study, key);
    else if (binding)
        request_perform(study, binding->request, binding->argument);
}

static void click_pane(study_t *study, event_t event)
{
    const view_t *view = study->stage.view;
    const pane_t *pane = view->pane && study->stage.take ? pane_find(view->pane) : NULL;
    if (!pane || !pane->knob_at)
        return;
    const area_t area = study->pane_area;
    const moment_t moment = stage_moment(&study->stage);
    const char *name = pane->knob_at(area, &moment, event.x - area.x, event.y - area.y);
    for (int i = 0; name && i < study->step->knob_count; i++)
        if (study->step->knobs[i] == scene_find_knob(view->scene, name))
            request_perform(study, REQUEST_TURN, i + 1);
}

static bool is_over_waves(study_t *study, event_t event)
{
    return study->tab == TAB_WAVES && study_waves(study) &&
           area_contains(study->lower_area, event.x, event.y);
}

static void click(study_t *study, event_t event)
{
    study->is_typing = false;
    for (guint i = 0; i < study->hotspots->len; i++) {
        const hotspot_t hotspot = g_array_index(study->hotspots, hotspot_t, i);
        if (area_contains(hotspot.area, event.x, event.y)) {
            request_perform(study, hotspot.request, hotspot.argument);
            return;
        }
    }
    if (is_over_waves(study, event))
        waves_click(study_waves(study), event.x, event.y);
    else if (area_contains(study->pane_area, event.x, event.y))
        click_pane(study, event);
}

static void turn_wheel(study_t *study, event_t event)
{
    if (study->overlay == OVERLAY_MENU)
        menu_key(study, event.wheel > 0 ? PRESS_DOWN : PRESS_UP);
    else if (area_contains(study->sheet_area, event.x, event.y))
        study->scroll += event.wheel * WHEEL_LINES;
    else if (is_over_waves(study, event))
        request_perform(study, REQUEST_ZOOM, -event.wheel);
    else if (area_contains(study->lower_area, event.x, event.y))
        request_perform(study, REQUEST_SOURCE_LINES, event.wheel * WHEEL_LINES);
    else
        request_perform(study, REQUEST_STRIDE, event.wheel);
}

/* Over the pane of a step that asks for it, the terminal's mouse is the scene's. */
static bool lend_mouse(study_t *study, event_t event)
{
    stage_t *stage = &study->stage;
    if (!stage->view->has_mouse || event.kind == EVENT_WHEEL)
        return false;
    const bool is_over = area_contains(study->pane_area, event.x, event.y);
    if (is_over && study->pointer_x >= 0)
        stage_move_mouse(stage, (event.x - study->pointer_x) * COUNTS_PER_COLUMN,
                         (study->pointer_y - event.y) * COUNTS_PER_ROW);
    study->pointer_x = is_over ? event.x : -1;
    study->pointer_y = event.y;
    for (pointer_button_t button = POINTER_LEFT; button < POINTER_NONE; button++) {
        const bool is_meant = event.button == button || event.button == POINTER_NONE;
        if (is_meant &&
            (event.kind == EVENT_BUTTON_UP || (event.kind == EVENT_BUTTON_DOWN && is_over)))
            stage_press(stage, stage_button(stage, button), event.kind == EVENT_BUTTON_DOWN);
    }
    return is_over;
}

static void handle_mouse(study_t *study, event_t event)
{
    if (lend_mouse(study, event))
        return;
    if (event.kind == EVENT_WHEEL)
        turn_wheel(study, event);
    else if (event.kind == EVENT_BUTTON_DOWN && event.button == POINTER_LEFT)
        click(study, event);
    else if (event.kind == EVENT_MOTION && event.button == POINTER_LEFT &&
             is_over_waves(study, event))
        waves_click(study_waves(study), event.x, event.y);
}

void events_handle(study_t *study, event_t event)
{
    const bool is_deliberate = event.kind == EVENT_KEY || event.kind == EVENT_BUTTON_DOWN;
    if (is_deliberate)
        g_clear_pointer(&study->notice, g_free);
    if (event.kind == EVENT_QUIT)
        study->wants_to_quit = true;
    else if (study->overlay == OVERLAY_HELP)
        study->overlay = is_deliberate ? OVERLAY_NONE : OVERLAY_HELP;
    else if (event.kind == EVENT_KEY)
        handle_key(study, event.key);
    else if (event.kind != EVENT_REDRAW && event.kind != EVENT_NONE)
        handle_mouse(study, event);
}
