/* Keys and mouse reports, from ncurses, as events. */
#include "tui/view/terminal/terminal_parts.h"

#include <ncurses.h>
#include <stdlib.h>

enum { ESCAPE_DELAY_MS = 30, REPORT_DELAY_MS = 100 };

/* Many terminfo entries name only one of the two forms of mouse report, so we read both. */
enum { KEY_SGR_MOUSE = KEY_MAX + 1000, KEY_X10_MOUSE };

enum { REPORT_BUTTON = 3, REPORT_MOTION = 32, REPORT_WHEEL = 64, X10_OFFSET = 32 };

static const struct {
    int code;
    uint32_t key;
    const char *sequence; /* what most terminals send, whatever their terminfo entry says */
} keys[] = {
    {KEY_LEFT, PRESS_LEFT, "\033[D"},
    {KEY_RIGHT, PRESS_RIGHT, "\033[C"},
    {KEY_UP, PRESS_UP, "\033[A"},
    {KEY_DOWN, PRESS_DOWN, "\033[B"},
    {KEY_SLEFT, PRESS_SHIFT_LEFT, "\033[1;2D"},
    {KEY_SRIGHT, PRESS_SHIFT_RIGHT, "\033[1;2C"},
    {KEY_SR, PRESS_SHIFT_UP, "\033[1;2A"},
    {KEY_SF, PRESS_SHIFT_DOWN, "\033[1;2B"},
    {KEY_BTAB, PRESS_SHIFT_TAB, "\033[Z"},
    {KEY_PPAGE, PRESS_PAGE_UP, "\033[5~"},
    {KEY_NPAGE, PRESS_PAGE_DOWN, "\033[6~"},
    {KEY_HOME, PRESS_HOME, "\033[H"},
    {KEY_HOME, PRESS_HOME, "\033[1~"},
    {KEY_END, PRESS_END, "\033[F"},
    {KEY_END, PRESS_END, "\033[4~"},
    {KEY_ENTER, PRESS_ENTER, NULL},
    {KEY_BACKSPACE, PRESS_BACKSPACE, NULL},
    {'\b', PRESS_BACKSPACE, NULL},
    {'\r', PRESS_ENTER, NULL},
};

static graphics_t offered;

graphics_t input_graphics(void)
{
    return offered;
}

void input_start(void)
{
    cbreak();
    noecho();
    keypad(stdscr, TRUE);
    set_escdelay(ESCAPE_DELAY_MS);
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++)
        if (keys[i].sequence && key_defined(keys[i].sequence) == 0)
            define_key(keys[i].sequence, keys[i].code);
    define_key(NULL, KEY_MOUSE);
    define_key("\033[<", KEY_SGR_MOUSE);
    define_key("\033[M", KEY_X10_MOUSE);
}

static event_t mouse_event(long report, long column, long row, bool is_release)
{
    event_t event = {.x = (int)column - 1, .y = (int)row - 1, .button = report & REPORT_BUTTON};
    if (report & REPORT_WHEEL) {
        if (event.button <= 1)
            event.wheel = event.button == 0 ? -1 : 1;
        event.kind = event.wheel ? EVENT_WHEEL : EVENT_REDRAW;
    } else if (report & REPORT_MOTION) {
        event.kind = EVENT_MOTION;
    } else {
        event.kind =
            is_release || event.button == POINTER_NONE ? EVENT_BUTTON_UP : EVENT_BUTTON_DOWN;
    }
    return event;
}

static event_t read_sgr_mouse(void)
{
    long numbers[3] = {0};
    size_t count = 0;
    for (;;) {
        const int next = getch();
        if (next >= '0' && next <= '9' && numbers[count] < G_MAXINT16)
            numbers[count] = numbers[count] * 10 + next - '0';
        else if (next == ';' && count < 2)
            count++;
        else if ((next == 'M' || next == 'm') && count == 2)
            return mouse_event(numbers[0], numbers[1], numbers[2], next == 'm');
        else
            return (event_t){.kind = EVENT_REDRAW};
    }
}

static event_t read_x10_mouse(void)
{
    const int report = getch(), column = getch(), row = getch();
    if (row == ERR)
        return (event_t){.kind = EVENT_REDRAW};
    return mouse_event(report - X10_OFFSET, column - X10_OFFSET, row - X10_OFFSET, false);
}

/* The tail of a sequence that nobody knows must not be taken for key presses. */
static event_t read_escape(void)
{
    enum { LONGEST_ANSWER = 400 };
    timeout(0);
    int next = getch();
    if (next != '[' && next != 'O' && next != '_') {
        if (next != ERR)
            ungetch(next);
        return (event_t){.kind = EVENT_KEY, .key = PRESS_ESCAPE};
    }
    const bool is_string = next == '_'; /* which an escape and a backslash end */
    g_autoptr(GString) answer = g_string_append_c(g_string_new(NULL), (char)next);
    timeout(REPORT_DELAY_MS);
    do {
        next = getch();
        g_string_append_c(answer, (char)(next & 0x7f));
    } while (next != ERR && answer->len < LONGEST_ANSWER &&
             (is_string ? next != '\\' : next >= ' ' && next < '@'));
    const graphics_t graphics = graphics_offered(answer->str);
    offered = MAX(offered, graphics);
    return (event_t){.kind = EVENT_REDRAW};
}

event_t input_read(void)
{
    timeout(0);
    const int code = getch();
    timeout(REPORT_DELAY_MS);
    switch (code) {
    case ERR:
        return (event_t){.kind = EVENT_NONE};
    case KEY_SGR_MOUSE:
        return read_sgr_mouse();
    case KEY_X10_MOUSE:
        return read_x10_mouse();
    case PRESS_ESCAPE:
        return read_escape();
    case '\f':
        clearok(curscr, TRUE);
        return (event_t){.kind = EVENT_REDRAW};
    default:
        break;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++)
        if (keys[i].code == code)
            return (event_t){.kind = EVENT_KEY, .key = keys[i].key};
    if (code > 0 && code <= PRESS_BACKSPACE)
        return (event_t){.kind = EVENT_KEY, .key = code};
    return (event_t){.kind = EVENT_REDRAW};
}
