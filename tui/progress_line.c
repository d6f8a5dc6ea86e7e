#include "tui/progress_line.h"

#include <signal.h>
#include <unistd.h>

#include "tui/output.h"

enum { FIRST_DELAY_US = 400000, REDRAW_US = 100000, BAR_WIDTH = 20, LINE_WIDTH = 76 };
enum { FIRST_LOG_US = 30000000, LOG_US = 60000000 };

struct progress_line {
    job_t *job;
    const char *stage;
    gint64 start, stage_start, next_draw;
    bool is_on_terminal, is_shown;
    progress_line_condition_t *should_cancel;
    void *cancel_context;
    struct sigaction earlier_interrupt;
};

static progress_line_t *volatile interruptible;

/* A second Ctrl-C ends the program at once. */
static void interrupt(G_GNUC_UNUSED int signal_number)
{
    job_cancel(interruptible->job);
    sigaction(SIGINT, &interruptible->earlier_interrupt, NULL);
}

static void draw(const char *stage, double fraction, void *context)
{
    progress_line_t *progress_line = context;
    if (progress_line->should_cancel && progress_line->should_cancel(progress_line->cancel_context))
        job_cancel(progress_line->job);
    const gint64 now = g_get_monotonic_time();
    if (g_strcmp0(stage, progress_line->stage) != 0)
        progress_line->stage_start = now;
    progress_line->stage = stage;
    if (now < progress_line->next_draw)
        return;
    progress_line->next_draw = now + (progress_line->is_on_terminal ? REDRAW_US : LOG_US);

    g_autoptr(GString) line = g_string_new(stage);
    const double in_stage = (double)(now - progress_line->stage_start) / G_USEC_PER_SEC;
    if (fraction >= 0) {
        g_string_append(line, " [");
        for (int i = 0; i < BAR_WIDTH; i++)
            g_string_append_c(line, i < fraction * BAR_WIDTH ? '#' : '.');
        g_string_append_c(line, ']');
    }
    const double left =
        fraction > 0 && fraction < 1 && in_stage > 1 ? in_stage / fraction - in_stage : 0;
    if (left > 100)
        g_string_append_printf(line, " about %.0f min to go", left / 60);
    else if (left > 0)
        g_string_append_printf(line, " about %.0f s to go", left + 0.5);
    else
        g_string_append_printf(line, " %.0f s",
                               (double)(now - progress_line->start) / G_USEC_PER_SEC);
    if (!progress_line->is_on_terminal) {
        output_text(stderr, "Still working: %s\n", line->str);
        return;
    }
    fputc('\r', stderr);
    output_text(stderr, "%-*.*s", LINE_WIDTH, LINE_WIDTH, line->str);
    progress_line->is_shown = true;
}

progress_line_t *progress_line_new_unlimited(void)
{
    progress_line_t *progress_line = g_new0(progress_line_t, 1);
    progress_line->job = job_new();
    progress_line->start = g_get_monotonic_time();
    progress_line->is_on_terminal = isatty(STDERR_FILENO);
    progress_line->next_draw =
        progress_line->start + (progress_line->is_on_terminal ? FIRST_DELAY_US : FIRST_LOG_US);
    job_listen(progress_line->job, draw, progress_line);
    interruptible = progress_line;
    sigaction(SIGINT, NULL, &progress_line->earlier_interrupt);
    sigaction(SIGINT, &(struct sigaction){.sa_handler = interrupt}, NULL);
    return progress_line;
}

progress_line_t *progress_line_new(void)
{
    progress_line_t *progress_line = progress_line_new_unlimited();
    job_set_time_limit(progress_line->job, run_limits_get().command_seconds);
    return progress_line;
}

job_t *progress_line_job(const progress_line_t *progress_line)
{
    return progress_line->job;
}

void progress_line_cancel_when(progress_line_t *progress_line, progress_line_condition_t *condition,
                               void *context)
{
    progress_line->should_cancel = condition;
    progress_line->cancel_context = context;
}

void progress_line_clear(progress_line_t *progress_line)
{
    if (progress_line->is_shown)
        fprintf(stderr, "\r%*s\r", LINE_WIDTH, "");
    progress_line->is_shown = false;
}

void progress_line_free(progress_line_t *progress_line)
{
    if (!progress_line)
        return;
    progress_line_clear(progress_line);
    sigaction(SIGINT, &progress_line->earlier_interrupt, NULL);
    job_free(progress_line->job);
    g_free(progress_line);
}
