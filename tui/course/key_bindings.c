#include "tui/course/requests.h"

enum { AT_EXERCISE = 1, WITH_MOUSE = 2, HAS_SOLUTION = 4 };

/* The first row that applies wins. Rows without a label share the help of the one before. */
const binding_t course_ui_bindings[] = {
    {{'n'}, REQUEST_NEXT, 0, 0, "n p", "next step, step before"},
    {{'p'}, REQUEST_BACK, 0, 0, NULL, NULL},
    {{'m'}, REQUEST_MENU, 0, 0, "m", "menu of lessons and steps"},
    {{'r'}, REQUEST_RESTART, 0, 0, "r", "this step from its start"},
    {{PRESS_PAGE_UP}, REQUEST_SCROLL, -1, 0, "PgUp PgDn", "scroll the text"},
    {{PRESS_PAGE_DOWN}, REQUEST_SCROLL, 1, 0, NULL, NULL},
    {{PRESS_ENTER}, REQUEST_TYPE, 0, 0, "Enter 0-9", "type an answer or a value"},
    {{'a'}, REQUEST_TURN, 1, 0, "a s d f", "turn a knob; capital: back"},
    {{'s'}, REQUEST_TURN, 2, 0, NULL, NULL},
    {{'d'}, REQUEST_TURN, 3, 0, NULL, NULL},
    {{'f'}, REQUEST_TURN, 4, 0, NULL, NULL},
    {{'A'}, REQUEST_TURN, -1, 0, NULL, NULL},
    {{'S'}, REQUEST_TURN, -2, 0, NULL, NULL},
    {{'D'}, REQUEST_TURN, -3, 0, NULL, NULL},
    {{'F'}, REQUEST_TURN, -4, 0, NULL, NULL},
    {{PRESS_TAB}, REQUEST_NEXT_TAB, 1, 0, "Tab", "waves, model, yours, both"},
    {{PRESS_SHIFT_TAB}, REQUEST_NEXT_TAB, -1, 0, NULL, NULL},
    {{'e'}, REQUEST_EDIT, 0, 0, "e", "edit; saving checks"},
    {{'c'}, REQUEST_CHECK, 0, 0, "c Esc", "check now, cancel"},
    {{PRESS_ESCAPE}, REQUEST_CANCEL, 0, 0, NULL, NULL},
    {{'h'}, REQUEST_HINT, 0, AT_EXERCISE, "h", "in an exercise: a hint"},
    {{'t'}, REQUEST_NEXT_TEXT, 0, 0, "t", "task, result, hints"},
    {{'x'}, REQUEST_NEXT_FAULT, 0, 0, "x", "the next failed check"},
    {{'T'}, REQUEST_TAB, TAB_SOLUTION, HAS_SOLUTION, "T", "after a pass: our solution"},
    {{'P'}, REQUEST_PLAY, 0, 0, "P", "play your board, live"},
    {{'N'}, REQUEST_DRILL, 0, 0, "N", "the drill that a step needs"},
    {{'W'}, REQUEST_WORKBENCH, false, 0, "W y", "the workbench; why?"},
    {{'y'}, REQUEST_WORKBENCH, true, 0, NULL, NULL},
    {{'?'}, REQUEST_HELP, 0, 0, "? q", "this help, quit"},
    {{'q'}, REQUEST_QUIT, 0, 0, NULL, NULL},

    /* Or one step too far with l would be taken back with h, which spends a hint. */
    {{'l'}, REQUEST_NAME_ARROWS, 0, AT_EXERCISE, NULL, NULL},
    {{PRESS_UP, 'k'}, REQUEST_STRIDE, -2, 0, "↑ ↓ k j", "a large step, as a line"},
    {{PRESS_DOWN, 'j'}, REQUEST_STRIDE, 2, 0, NULL, NULL},
    {{'['}, REQUEST_STRIDE, -3, 0, "[ ]", "the largest, as a frame"},
    {{']'}, REQUEST_STRIDE, 3, 0, NULL, NULL},
    {{'K'}, WAVE_ROW, -1, 0, "K J", "mark another row"},
    {{'J'}, WAVE_ROW, 1, 0, NULL, NULL},
    {{' '}, REQUEST_RUN, 0, 0, "space", "run, pause"},
    {{PRESS_SHIFT_LEFT}, REQUEST_NUDGE_X, -1, WITH_MOUSE, "Shift+←→", "move a lesson's mouse"},
    {{PRESS_SHIFT_RIGHT}, REQUEST_NUDGE_X, 1, WITH_MOUSE, NULL, NULL},
    {{PRESS_SHIFT_UP}, REQUEST_NUDGE_Y, 1, WITH_MOUSE, NULL, NULL},
    {{PRESS_SHIFT_DOWN}, REQUEST_NUDGE_Y, -1, WITH_MOUSE, NULL, NULL},
    {{'u'}, REQUEST_BUTTON, POINTER_LEFT, WITH_MOUSE, "u i o", "its three buttons"},
    {{'i'}, REQUEST_BUTTON, POINTER_MIDDLE, WITH_MOUSE, NULL, NULL},
    {{'o'}, REQUEST_BUTTON, POINTER_RIGHT, WITH_MOUSE, NULL, NULL},
    {{0}, 0, 0, 0, NULL, NULL},
};

const binding_t *request_for_key(const course_ui_t *ui, uint32_t key)
{
    const unsigned state = (course_ui_is_at_exercise(ui) ? AT_EXERCISE : 0) |
                           (course_ui_has_tab(ui, TAB_SOLUTION) ? HAS_SOLUTION : 0) |
                           (ui->scene.view->has_mouse ? WITH_MOUSE : 0);
    const binding_t *own = keys_find(course_ui_bindings, key, state);
    return own ? own : keys_find(wave_keys, key, state);
}

bool request_code_key(course_ui_t *ui, uint32_t key)
{
    const binding_t *binding = course_ui_shows_code(ui) ? keys_find(code_keys, key, 0) : NULL;
    const bool scrolls_text =
        (key == PRESS_PAGE_DOWN && ui->text_has_more) || (key == PRESS_PAGE_UP && ui->scroll > 0);
    const bool moves_mouse =
        ui->scene.view->has_mouse && (key == PRESS_SHIFT_LEFT || key == PRESS_SHIFT_RIGHT);
    if (!binding || scrolls_text || moves_mouse)
        return false;
    ui->is_running = false;
    code_tabs_update(ui);
    code_view_perform(&ui->code.view, course_ui_waves(ui), binding->request, binding->argument);
    return true;
}
