/* What the student can ask for, the keys that ask for it, and what each request does. */
#pragma once

#include "tui/course/course_ui.h"

typedef enum {
    REQUEST_NEXT = WAVE_REQUEST_COUNT,
    REQUEST_BACK,
    REQUEST_MENU,
    REQUEST_RESTART,
    REQUEST_SCROLL,
    REQUEST_TYPE,
    REQUEST_TURN,   /* the argument is the knob's place from 1, negative for down */
    REQUEST_STRIDE, /* likewise */
    REQUEST_NAME_ARROWS,
    REQUEST_RUN,
    REQUEST_NUDGE_X,
    REQUEST_NUDGE_Y,
    REQUEST_BUTTON,
    REQUEST_NEXT_TAB,
    REQUEST_TAB,
    REQUEST_DRILL,
    REQUEST_EDIT,
    REQUEST_CHECK,
    REQUEST_CANCEL,
    REQUEST_HINT,
    REQUEST_NEXT_TEXT,
    REQUEST_TEXT,
    REQUEST_NEXT_FAULT,
    REQUEST_RESULT,
    REQUEST_MENU_LESSON,
    REQUEST_MENU_STEP,
    REQUEST_PLAY,
    REQUEST_WORKBENCH,
    REQUEST_HELP,
    REQUEST_QUIT,
    REQUEST_COUNT,
} request_t;

#define KNOB_KEYS "asdf"

extern const binding_t course_ui_bindings[];

const binding_t *request_for_key(const course_ui_t *ui, uint32_t key);
bool request_code_key(course_ui_t *ui, uint32_t key); /* true if the code view has taken it */
void request_perform(course_ui_t *ui, int request, int argument);

/* What the arrows or brackets move by; its name is NULL where they do nothing. */
stride_t request_stride(course_ui_t *ui, int index);
