/* The standard video modes (VESA DMT), named like "800x600@60". */
#pragma once

#include <stdint.h>

#include "core/base/problem.h"

/* In clocks for a line, in lines for a frame, and in the order in which they come. */
typedef struct {
    uint32_t visible, front, sync, back;
    bool positive; /* the pulse is high */
} video_axis_t;

typedef struct {
    const char *name;
    uint32_t clock_hz;
    video_axis_t h, v;
} video_mode_t;

const video_mode_t *video_modes(size_t *count);
const video_mode_t *video_mode_default(void); /* the lab's 800x600@60 */
const video_mode_t *video_mode_find(const char *name, problem_t **problem);

static inline uint32_t video_axis_total(const video_axis_t *axis)
{
    return axis->visible + axis->front + axis->sync + axis->back;
}

double video_mode_line_hz(const video_mode_t *mode);
double video_mode_frame_hz(const video_mode_t *mode);

/* The generics of the lesson's sync entity for this timing: "h_visible_g=800" and so on. */
char **video_generics(const video_axis_t *h, const video_axis_t *v);
