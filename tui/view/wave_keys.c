/* The keys that every waveform has, in the course and in the workbench. */
#include <math.h>

#include "tui/view/waves.h"

enum { SLIDES_PER_VIEW = 4, COLUMNS_PER_CLOCK = 6 };

const binding_t wave_keys[] = {
    {{PRESS_LEFT, 'h'}, WAVE_STEP, -1, 0, "← → h l", "a small step, as a clock"},
    {{PRESS_RIGHT, 'l'}, WAVE_STEP, 1, 0, NULL, NULL},
    {{',', '<'}, WAVE_SLIDE, -1, 0, ", .", "a quarter of the view"},
    {{'.', '>'}, WAVE_SLIDE, 1, 0, NULL, NULL},
    {{'b'}, WAVE_EDGE, -1, 0, "b w", "edges of the marked row"},
    {{'w'}, WAVE_EDGE, 1, 0, NULL, NULL},
    {{PRESS_HOME, 'g'}, WAVE_END, -1, 0, "Home End", "first and last instant"},
    {{PRESS_END, 'G'}, WAVE_END, 1, 0, NULL, NULL},
    {{'+', '='}, WAVE_ZOOM, 1, 0, "+ - z Z", "zoom in, out, all, clocks"},
    {{'-', '_'}, WAVE_ZOOM, -1, 0, NULL, NULL},
    {{'z'}, WAVE_FIT, 0, 0, NULL, NULL},
    {{'Z'}, WAVE_ZOOM_TO_CLOCKS, 0, 0, NULL, NULL},
    {{0}, 0, 0, 0, NULL, NULL},
};

void waves_move_by_clocks(waves_t *waves, int direction, double length)
{
    const sim_time_t clock = MAX(waves->clock, 1);
    waves_move_to(waves,
                  waves->cursor + direction * MAX(llround(length / (double)clock), 1) * clock);
}

const char *waves_perform(waves_t *waves, int request, int direction)
{
    if (request == WAVE_ZOOM_TO_CLOCKS && !waves->clock)
        return "No clock is known here; + zooms in.";
    if (request == WAVE_SLIDE)
        waves_move_by_clocks(waves, direction, (double)waves->span / SLIDES_PER_VIEW);
    else if (request == WAVE_EDGE)
        waves_to_edge(waves, direction);
    else if (request == WAVE_END)
        waves_move_to(waves, direction < 0 ? waves->trace->start : waves->trace->end);
    else if (request == WAVE_ROW)
        waves_select(waves, direction);
    else if (request == WAVE_ZOOM)
        waves_zoom(waves, direction);
    else if (request == WAVE_FIT)
        waves_fit(waves);
    else if (request == WAVE_ZOOM_TO_CLOCKS)
        waves_look_at(waves, waves->cursor, waves->clock * waves->plot.width / COLUMNS_PER_CLOCK);
    return NULL;
}
