/* Keys and mouse reports, from ncurses, as events. */
#pragma once

#include "core/base/terminal_graphics.h"
#include "tui/view/terminal.h"

void input_start(void);
event_t input_read(void);        /* EVENT_NONE when nothing is waiting */
graphics_t input_graphics(void); /* the best that the terminal has offered so far */
