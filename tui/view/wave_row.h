/* One row of a waveform in character cells. */
#pragma once

#include "core/draw/canvas.h"
#include "core/sim/trace.h"

/* Column c is centred on the instant (first + c) * step, so scrolling never moves an edge. */
typedef struct {
    double step;
    int64_t first;
    sim_time_t start, end; /* nothing is drawn outside these */
} wave_grid_t;

int wave_grid_column(const wave_grid_t *grid, sim_time_t time);
sim_time_t wave_grid_time(const wave_grid_t *grid, double column);

int wave_row_height(const trace_row_t *row, bool is_tall);

/* The area is as high as wave_row_height said. */
void wave_row_draw(area_t area, const trace_row_t *row, const wave_grid_t *grid);
void wave_row_draw_cursor(area_t area, int column, style_t style);
