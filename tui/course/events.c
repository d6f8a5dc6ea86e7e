/* From keys and clicks to requests. */
#include "tui/course/course_ui.h"

#include <string.h>

#include "core/course/pane.h"
#include "tui/course/requests.h"

enum { COUNTS_PER_COLUMN = 8, COUNTS_PER_ROW = 16, WHEEL_LINES = 2 };

static void submit_answer(course_ui_t *ui)
{
    g_strlcpy(ui->given, ui->entry, sizeof ui->given);
    ui->scroll = SCROLL_TO_ANSWER;
    if (!prediction_accepts(ui->step->prediction, ui->given)) {
        ui->answer = ANSWER_WRONG;
        return;
    }
    course_ui_reveal(ui, ANSWER_RIGHT);
    g_autoptr(problem_t) problem = NULL;
    progress_answer(ui->progress, ui->lesson->folder, ui->step->id, &problem);
    course_ui_note_unsaved(ui, problem);
}

static void submit_knob(course_ui_t *ui)
{
    const int index = ui->step->knobs[ui->knob];
    const knob_t *knob = &ui->step->view.scene->knobs[index];
    if (!knob_parse(knob, ui->entry, &ui->scene.knobs[index]))
        course_ui_notify(ui, STYLE_WARNING,
                         "%s takes a whole number from %" G_GINT64_FORMAT " to %" G_GINT64_FORMAT
                         ".",
                         knob->label, knob->min, knob->max);
}

static void type_key(course_ui_t *ui, uint32_t key)
{
    const size_t length = strlen(ui->entry);
    const int choices = course_ui_is_asking(ui) ? ui->step->prediction->choices : 0;
    const bool is_choice = key >= '1' && key < '1' + (uint32_t)choices;
    if (key == PRESS_BACKSPACE && length > 0) {
        ui->entry[length - 1] = '\0';
    } else if (key == PRESS_ENTER && length > 0) {
        ui->is_typing = false;
        if (course_ui_is_asking(ui))
            submit_answer(ui);
        else
            submit_knob(ui);
    } else if (key == PRESS_ENTER || key == PRESS_ESCAPE || key == PRESS_BACKSPACE) {
        ui->is_typing = false;
    } else if (is_choice) {
        g_snprintf(ui->entry, sizeof ui->entry, "%c", (char)key);
    } else if (!choices && key >= ' ' && key <= '~' && length + 1 < sizeof ui->entry) {
        ui->entry[length] = (char)key;
        ui->entry[length + 1] = '\0';
    }
}

/* A digit starts an entry by itself, as does the first character of an answer such as F4 or -3. */
static bool starts_entry(const course_ui_t *ui, uint32_t key)
{
    if (key >= '0' && key <= '9')
        return true;
    if (!course_ui_is_asking(ui) || ui->step->prediction->choices || key > '~')
        return false;
    const char *answer = ui->step->prediction->answer;
    if (answer[0] == '-')
        return key == '-';
    return strpbrk(answer, G_CSET_A_2_Z) && g_ascii_isupper(key);
}

static void handle_key(course_ui_t *ui, uint32_t key)
{
    if (ui->overlay == OVERLAY_MENU) {
        menu_key(ui, key);
        return;
    }
    if (!ui->is_typing && starts_entry(ui, key))
        request_perform(ui, REQUEST_TYPE, 0);
    const binding_t *binding = request_for_key(ui, key);
    if (ui->is_typing && key < PRESS_LEFT)
        type_key(ui, key);
    else if (!request_code_key(ui, key) && binding)
        request_perform(ui, binding->request, binding->argument);
}

static void click_pane(course_ui_t *ui, event_t event)
{
    const step_view_t *view = ui->scene.view;
    const pane_t *pane = ui->scene.run ? scene_view_pane(&ui->scene) : NULL;
    if (!pane || !pane->knob_at)
        return;
    const area_t area = ui->pane_area;
    const moment_t moment = scene_view_moment(&ui->scene);
    const char *name = pane->knob_at(area, &moment, event.x - area.x, event.y - area.y);
    for (int i = 0; name && i < ui->step->knob_count; i++)
        if (ui->step->knobs[i] == scene_find_knob(view->scene, name))
            request_perform(ui, REQUEST_TURN, i + 1);
}

static bool is_over_waves(course_ui_t *ui, event_t event)
{
    return course_ui_waves(ui) && area_contains(ui->waves_area, event.x, event.y);
}

static bool use_code_view(course_ui_t *ui, event_t event)
{
    if (!course_ui_shows_code(ui))
        return false;
    code_tabs_update(ui);
    return code_view_take_mouse(&ui->code.view, course_ui_waves(ui), event);
}

static void click(course_ui_t *ui, event_t event)
{
    ui->is_typing = false;
    for (guint i = 0; i < ui->hotspots->len; i++) {
        const hotspot_t hotspot = g_array_index(ui->hotspots, hotspot_t, i);
        if (area_contains(hotspot.area, event.x, event.y)) {
            request_perform(ui, hotspot.request, hotspot.argument);
            return;
        }
    }
    if (is_over_waves(ui, event))
        waves_click(course_ui_waves(ui), event.x, event.y);
    else if (area_contains(ui->pane_area, event.x, event.y))
        click_pane(ui, event);
    else
        use_code_view(ui, event);
}

static void turn_wheel(course_ui_t *ui, event_t event)
{
    if (ui->overlay == OVERLAY_MENU)
        menu_key(ui, event.wheel > 0 ? PRESS_DOWN : PRESS_UP);
    else if (area_contains(ui->text_area, event.x, event.y))
        ui->scroll += event.wheel * WHEEL_LINES;
    else if (is_over_waves(ui, event))
        request_perform(ui, WAVE_ZOOM, -event.wheel);
    else if (!use_code_view(ui, event))
        request_perform(ui, REQUEST_STRIDE, event.wheel);
}

/* Over the pane of a step that asks for it, the terminal's mouse is the scene's. */
static bool lend_mouse(course_ui_t *ui, event_t event)
{
    scene_view_t *scene = &ui->scene;
    if (!scene->view->has_mouse || event.kind == EVENT_WHEEL)
        return false;
    const bool is_over = area_contains(ui->pane_area, event.x, event.y);
    if (is_over && ui->pointer_x >= 0)
        scene_view_move_mouse(scene, (event.x - ui->pointer_x) * COUNTS_PER_COLUMN,
                              (ui->pointer_y - event.y) * COUNTS_PER_ROW);
    ui->pointer_x = is_over ? event.x : -1;
    ui->pointer_y = event.y;
    for (pointer_button_t button = POINTER_LEFT; button < POINTER_NONE; button++) {
        const bool is_meant = event.button == button || event.button == POINTER_NONE;
        if (is_meant &&
            (event.kind == EVENT_BUTTON_UP || (event.kind == EVENT_BUTTON_DOWN && is_over)))
            scene_view_press(scene, scene_view_button(scene, button),
                             event.kind == EVENT_BUTTON_DOWN);
    }
    return is_over;
}

static void handle_mouse(course_ui_t *ui, event_t event)
{
    if (lend_mouse(ui, event))
        return;
    if (event.kind == EVENT_WHEEL)
        turn_wheel(ui, event);
    else if (event.kind == EVENT_BUTTON_DOWN && event.button == POINTER_LEFT)
        click(ui, event);
    else if (event.kind == EVENT_MOTION && event.button == POINTER_LEFT && is_over_waves(ui, event))
        waves_click(course_ui_waves(ui), event.x, event.y);
}

void events_handle(course_ui_t *ui, event_t event)
{
    const bool is_deliberate = event.kind == EVENT_KEY || event.kind == EVENT_BUTTON_DOWN;
    if (is_deliberate)
        g_clear_pointer(&ui->notice, g_free);
    if (event.kind == EVENT_QUIT)
        ui->wants_to_quit = true;
    else if (ui->overlay == OVERLAY_HELP)
        ui->overlay = is_deliberate ? OVERLAY_NONE : OVERLAY_HELP;
    else if (event.kind == EVENT_KEY)
        handle_key(ui, event.key);
    else if (event.kind != EVENT_REDRAW && event.kind != EVENT_NONE)
        handle_mouse(ui, event);
}
