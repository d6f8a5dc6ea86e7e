#include "tui/progress_line.h"

#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "tui/output.h"

enum { FIRST_DELAY_US = 400000, REDRAW_US = 100000, BAR_WIDTH = 20, LINE_WIDTH = 76 };
enum { FIRST_LOG_US = 30000000, LOG_US = 60000000 };

struct meter {
    job_t *job;
    const char *stage;
    gint64 start, stage_start, next_draw;
    bool is_on_terminal, is_shown;
    meter_condition_t *should_cancel;
    void *cancel_context;
    struct sigaction earlier_interrupt;
};

static job_t *volatile interruptible;

static void interrupt(int signal_number)
{
    (void)signal_number;
    job_cancel(interruptible);
}

static void draw(const char *stage, double fraction, void *context)
{
    meter_t *meter = context;
    if (meter->should_cancel && meter->should_cancel(meter->cancel_context))
        job_cancel(meter->job);
    const gint64 now = g_get_monotonic_time();
    if (g_strcmp0(stage, meter->stage) != 0)
        meter->stage_start = now;
    meter->stage = stage;
    if (now < meter->next_draw)
        return;
    meter->next_draw = now + (meter->is_on_terminal ? REDRAW_US : LOG_US);

    g_autoptr(GString) line = g_string_new(stage);
    const double in_stage = (double)(now - meter->stage_start) / G_USEC_PER_SEC;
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
        g_string_append_printf(line, " %.0f s", (double)(now - meter->start) / G_USEC_PER_SEC);
    if (!meter->is_on_terminal) {
        output_text(stderr, "Still working: %s\n", line->str);
        return;
    }
    fputc('\r', stderr);
    output_text(stderr, "%-*.*s", LINE_WIDTH, LINE_WIDTH, line->str);
    meter->is_shown = true;
}

meter_t *meter_new_unlimited(void)
{
    meter_t *meter = g_new0(meter_t, 1);
    meter->job = interruptible = job_new();
    meter->start = g_get_monotonic_time();
    meter->is_on_terminal = isatty(STDERR_FILENO);
    meter->next_draw = meter->start + (meter->is_on_terminal ? FIRST_DELAY_US : FIRST_LOG_US);
    job_listen(meter->job, draw, meter);
    /* A second Ctrl-C ends the program at once. */
    const struct sigaction action = {.sa_handler = interrupt, .sa_flags = SA_RESETHAND};
    sigaction(SIGINT, &action, &meter->earlier_interrupt);
    return meter;
}

meter_t *meter_new(void)
{
    meter_t *meter = meter_new_unlimited();
    job_set_time_limit(meter->job, run_limits_get().command_seconds);
    return meter;
}

job_t *meter_job(const meter_t *meter)
{
    return meter->job;
}

void meter_cancel_when(meter_t *meter, meter_condition_t *condition, void *context)
{
    meter->should_cancel = condition;
    meter->cancel_context = context;
}

void meter_clear(meter_t *meter)
{
    if (meter->is_shown)
        fprintf(stderr, "\r%*s\r", LINE_WIDTH, "");
    meter->is_shown = false;
}

void meter_free(meter_t *meter)
{
    if (!meter)
        return;
    meter_clear(meter);
    sigaction(SIGINT, &meter->earlier_interrupt, NULL);
    interruptible = NULL;
    job_free(meter->job);
    g_free(meter);
}
