#include "tui/view/terminal.h"

#include <errno.h>
#include <fcntl.h>
#include <ncurses.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include "tui/view/terminal/terminal_parts.h"

#define MOUSE_OFF "\033[?1003l\033[?1002l\033[?1000l\033[?1006l"
#define MOUSE_ON "\033[?1000h\033[?1002h\033[?1006h"
#define MOUSE_MOTION "\033[?1003h"

/* Signals that the main loop deals with, and those after which it never runs again. */
static const int noted_signals[] = {SIGINT, SIGTERM, SIGHUP, SIGTSTP, SIGCONT, SIGWINCH};
static const int fatal_signals[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTRAP, SIGQUIT};

static struct {
    SCREEN *screen;
    colours_t colours;
    bool has_mouse, tracks_motion, is_too_small;
    canvas_t *canvas, *shown;
    int signal_pipe[2];
    volatile sig_atomic_t ending_signal;
    volatile sig_atomic_t child; /* the program that has the terminal, or 0 */
    struct termios modes;        /* as they were */
    char rescue[512];            /* what undoes full-screen mode, ready for a signal handler */
    struct sigaction former[NSIG];
} terminal;

static void send_text(const char *text)
{
    const ssize_t written = write(STDOUT_FILENO, text, strlen(text));
    (void)written; /* a terminal that is gone needs nothing */
}

/* We wait for the program that has the terminal, so it must end with us. */
static void pass_on_ending_signal(void)
{
    if (terminal.ending_signal && terminal.child)
        kill(terminal.child, terminal.ending_signal);
}

static void note_signal(int number)
{
    const int saved_errno = errno;
    if (number == SIGINT || number == SIGTERM || number == SIGHUP) {
        terminal.ending_signal = number;
        pass_on_ending_signal();
    }
    const unsigned char byte = number;
    const ssize_t written = write(terminal.signal_pipe[1], &byte, 1);
    (void)written; /* a full pipe will wake the loop anyway */
    errno = saved_errno;
}

static void rescue_and_die(int number)
{
    send_text(terminal.rescue);
    tcsetattr(STDIN_FILENO, TCSAFLUSH, &terminal.modes);
    sigaction(number, &terminal.former[number], NULL);
    (void)raise(number);
}

static void set_handler(int number, void (*handler)(int), struct sigaction *former)
{
    const struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART | SA_ONSTACK};
    sigaction(number, &action, former);
}

void terminal_guard_thread(void)
{
    static _Thread_local char spare[1 << 16];
    stack_t present;
    if (sigaltstack(NULL, &present) == 0 && present.ss_flags & SS_DISABLE)
        sigaltstack(&(stack_t){.ss_sp = spare, .ss_size = sizeof spare}, NULL);
}

/* These come before ncurses starts, which would otherwise install handlers of its own. */
static void catch_signals(void)
{
    terminal_guard_thread();
    for (size_t i = 0; i < G_N_ELEMENTS(noted_signals); i++)
        set_handler(noted_signals[i], note_signal, &terminal.former[noted_signals[i]]);
    for (size_t i = 0; i < G_N_ELEMENTS(fatal_signals); i++)
        set_handler(fatal_signals[i], rescue_and_die, &terminal.former[fatal_signals[i]]);
}

static void release_signals(void)
{
    for (size_t i = 0; i < G_N_ELEMENTS(noted_signals); i++)
        sigaction(noted_signals[i], &terminal.former[noted_signals[i]], NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(fatal_signals); i++)
        sigaction(fatal_signals[i], &terminal.former[fatal_signals[i]], NULL);
    close(terminal.signal_pipe[0]);
    close(terminal.signal_pipe[1]);
}

static void prepare_rescue(void)
{
    static const char *const capabilities[] = {"sgr0", "cnorm", "rmkx", "rmcup"};
    g_strlcpy(terminal.rescue, terminal.has_mouse ? MOUSE_OFF : "", sizeof terminal.rescue);
    for (size_t i = 0; i < G_N_ELEMENTS(capabilities); i++) {
        const char *text = tigetstr(capabilities[i]);
        if (text && !strstr(text, "$<")) /* with padding, only ncurses can send it */
            g_strlcat(terminal.rescue, text, sizeof terminal.rescue);
    }
}

static void ask_for_mouse(void)
{
    if (terminal.has_mouse)
        send_text(terminal.tracks_motion ? MOUSE_ON MOUSE_MOTION : MOUSE_OFF MOUSE_ON);
}

static void take_screen(void)
{
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row && size.ws_col)
        resize_term(size.ws_row, size.ws_col);
    reset_prog_mode();
    refresh();
    curs_set(0);
    ask_for_mouse();
    g_clear_pointer(&terminal.shown, canvas_free);
}

static void leave_screen(void)
{
    graphics_overlay_take_down();
    if (terminal.has_mouse)
        send_text(MOUSE_OFF);
    endwin();
}

bool terminal_is_present(void)
{
    return isatty(STDIN_FILENO) && isatty(STDOUT_FILENO);
}

bool terminal_open(problem_t **problem)
{
    if (!terminal_is_present() || tcgetattr(STDIN_FILENO, &terminal.modes) != 0)
        return problem_set(problem, PROBLEM_USAGE, "This needs a terminal.");
    if (pipe2(terminal.signal_pipe, O_CLOEXEC | O_NONBLOCK) != 0)
        return problem_set(problem, PROBLEM_SYSTEM, "Cannot make a pipe: %s.", g_strerror(errno));
    catch_signals();
    terminal.screen = newterm(NULL, stdout, stdin);
    if (!terminal.screen || !tigetstr("cup")) {
        if (terminal.screen)
            endwin();
        release_signals();
        const char *name = g_getenv("TERM");
        problem_set(problem, PROBLEM_USAGE,
                    "TERM is \"%s\", which names no terminal that can show a full screen.",
                    name ? name : "");
        return problem_advise(problem,
                              "Try \"export TERM=xterm-256color\", or read a lesson as plain "
                              "text with \"cursorlab lesson 1 --print\".");
    }
    terminal.has_mouse = tigetstr("kmous") != NULL;
    prepare_rescue();
    input_start();
    terminal.colours = display_start();
    def_prog_mode();
    take_screen();
    return true;
}

void terminal_close(void)
{
    flushinp(); /* or the shell would get the last mouse reports */
    leave_screen();
    delscreen(terminal.screen);
    g_clear_pointer(&terminal.canvas, canvas_free);
    g_clear_pointer(&terminal.shown, canvas_free);
    release_signals();
    if (terminal.ending_signal)
        (void)raise(terminal.ending_signal);
}

void terminal_track_motion(bool wanted)
{
    if (terminal.tracks_motion == wanted)
        return;
    terminal.tracks_motion = wanted;
    ask_for_mouse();
}

static void suspend(void)
{
    leave_screen();
    set_handler(SIGTSTP, SIG_DFL, NULL);
    (void)raise(SIGTSTP);
    set_handler(SIGTSTP, note_signal, NULL);
}

static event_kind_t take_signal(void)
{
    unsigned char number = 0;
    if (read(terminal.signal_pipe[0], &number, 1) != 1)
        return EVENT_NONE;
    if (terminal.ending_signal)
        return EVENT_QUIT;
    if (number == SIGTSTP)
        suspend();
    take_screen();
    return EVENT_REDRAW;
}

static event_t take_event(void)
{
    const event_kind_t kind = terminal.ending_signal ? EVENT_QUIT : take_signal();
    if (kind != EVENT_NONE)
        return (event_t){.kind = kind};
    const event_t event = input_read();
    if (!terminal.is_too_small || event.kind == EVENT_NONE)
        return event;
    /* Keys must not act on a screen that cannot be seen. */
    return (event_t){.kind = event.key == 'q' ? EVENT_QUIT : EVENT_REDRAW};
}

event_t terminal_wait(int milliseconds)
{
    const event_t event = take_event();
    if (event.kind != EVENT_NONE)
        return event;
    struct pollfd sources[] = {{.fd = STDIN_FILENO, .events = POLLIN},
                               {.fd = terminal.signal_pipe[0], .events = POLLIN}};
    if (poll(sources, G_N_ELEMENTS(sources), milliseconds) == 0)
        return event;
    if (sources[0].revents & (POLLHUP | POLLERR | POLLNVAL))
        return (event_t){.kind = EVENT_QUIT};
    return take_event();
}

static void draw_too_small(area_t area)
{
    g_autofree char *needed = g_strdup_printf("It needs %d×%d, and has %d×%d.", TERMINAL_MIN_WIDTH,
                                              TERMINAL_MIN_HEIGHT, area.width, area.height);
    const int top = MAX(area.height / 2 - 2, 0);
    area_centre(area, top, STYLE_WARNING, "The terminal is too small.");
    area_centre(area, top + 1, STYLE_PLAIN, needed);
    area_centre(area, top + 2, STYLE_PLAIN, "Make the window larger,");
    area_centre(area, top + 3, STYLE_PLAIN, "or press q to quit.");
}

canvas_t *terminal_canvas(void)
{
    canvas_free(terminal.canvas);
    terminal.canvas = canvas_new(COLS, LINES, g_get_charset(NULL), terminal.colours);
    terminal.is_too_small = COLS < TERMINAL_MIN_WIDTH || LINES < TERMINAL_MIN_HEIGHT;
    if (!terminal.is_too_small)
        return terminal.canvas;
    draw_too_small(canvas_area(terminal.canvas));
    terminal_show();
    return NULL;
}

void terminal_show(void)
{
    if (terminal.is_too_small)
        terminal_overlay(NULL, (area_t){0});
    if (graphics_overlay_needs_clearing())
        g_clear_pointer(&terminal.shown, canvas_free);
    const bool starts_afresh = display_show(terminal.canvas, terminal.shown);
    graphics_overlay_show(starts_afresh);
    canvas_free(terminal.shown);
    terminal.shown = g_steal_pointer(&terminal.canvas);
}

static void ignore_signal(G_GNUC_UNUSED int number)
{
}

/* While another program has the terminal, Ctrl-C is its own and Ctrl-Z stops us both. A handler
 * that does nothing is not inherited, as SIG_IGN would be. */
static void lend_signals(bool is_lent)
{
    set_handler(SIGINT, is_lent ? ignore_signal : note_signal, NULL);
    set_handler(SIGQUIT, is_lent ? ignore_signal : rescue_and_die, NULL);
    set_handler(SIGTSTP, is_lent ? SIG_DFL : note_signal, NULL);
}

bool terminal_run(const char *const *argv, int *status, problem_t **problem)
{
    lend_signals(true);
    leave_screen();
    pid_t child = 0;
    const int error = posix_spawnp(&child, argv[0], NULL, NULL, (char *const *)argv, environ);
    terminal.child = error ? 0 : child;
    pass_on_ending_signal();
    int result = 0;
    while (!error && waitpid(child, &result, 0) < 0 && errno == EINTR)
        continue;
    terminal.child = 0;
    *status = WIFEXITED(result) ? WEXITSTATUS(result) : -1;
    tcsetattr(STDIN_FILENO, TCSADRAIN, &terminal.modes); /* the program may have crashed */
    lend_signals(false);
    take_screen();
    return !error || problem_set(problem, PROBLEM_TOOL_MISSING, "Cannot run %s: %s.", argv[0],
                                 g_strerror(error));
}
