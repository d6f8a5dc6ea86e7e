#include "core/decode/video_mode.h"

#include <string.h>

#define DEFAULT_MODE "800x600@60"

static const video_mode_t modes[] = {
    {"640x480@60", 25175000, {640, 16, 96, 48, false}, {480, 10, 2, 33, false}},
    {"640x480@72", 31500000, {640, 24, 40, 128, false}, {480, 9, 3, 28, false}},
    {"640x480@75", 31500000, {640, 16, 64, 120, false}, {480, 1, 3, 16, false}},
    {"800x600@56", 36000000, {800, 24, 72, 128, true}, {600, 1, 2, 22, true}},
    {"800x600@60", 40000000, {800, 40, 128, 88, true}, {600, 1, 4, 23, true}},
    {"800x600@72", 50000000, {800, 56, 120, 64, true}, {600, 37, 6, 23, true}},
    {"800x600@75", 49500000, {800, 16, 80, 160, true}, {600, 1, 3, 21, true}},
    {"1024x768@60", 65000000, {1024, 24, 136, 160, false}, {768, 3, 6, 29, false}},
    {"1024x768@70", 75000000, {1024, 24, 136, 144, false}, {768, 3, 6, 29, false}},
    {"1024x768@75", 78750000, {1024, 16, 96, 176, true}, {768, 1, 3, 28, true}},
    {"1280x720@60", 74250000, {1280, 110, 40, 220, true}, {720, 5, 5, 20, true}},
    {"1280x1024@60", 108000000, {1280, 48, 112, 248, true}, {1024, 1, 3, 38, true}},
    {"1920x1080@60", 148500000, {1920, 88, 44, 148, true}, {1080, 4, 5, 36, true}},
};

const video_mode_t *video_modes(size_t *count)
{
    *count = G_N_ELEMENTS(modes);
    return modes;
}

const video_mode_t *video_mode_default(void)
{
    return video_mode_find(DEFAULT_MODE, NULL);
}

const video_mode_t *video_mode_find(const char *name, problem_t **problem)
{
    for (size_t i = 0; i < G_N_ELEMENTS(modes); i++)
        if (g_ascii_strcasecmp(modes[i].name, name) == 0)
            return &modes[i];
    problem_set(problem, PROBLEM_USAGE, "There is no video mode \"%s\".", name);
    problem_advise(problem, "Modes are named like %s; \"cursorlab modes\" lists them.",
                   DEFAULT_MODE);
    return NULL;
}

double video_mode_line_hz(const video_mode_t *mode)
{
    return (double)mode->clock_hz / video_axis_total(&mode->h);
}

double video_mode_frame_hz(const video_mode_t *mode)
{
    return video_mode_line_hz(mode) / video_axis_total(&mode->v);
}
