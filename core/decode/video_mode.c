#include "core/decode/video_mode.h"
#include "core/base/text.h"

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
    {"1152x864@75", 108000000, {1152, 64, 128, 256, true}, {864, 1, 3, 32, true}},
    {"1280x720@60", 74250000, {1280, 110, 40, 220, true}, {720, 5, 5, 20, true}},
    {"1280x768@60", 79500000, {1280, 64, 128, 192, false}, {768, 3, 7, 20, true}},
    {"1280x800@60", 83500000, {1280, 72, 128, 200, false}, {800, 3, 6, 22, true}},
    {"1280x960@60", 108000000, {1280, 96, 112, 312, true}, {960, 1, 3, 36, true}},
    {"1280x1024@60", 108000000, {1280, 48, 112, 248, true}, {1024, 1, 3, 38, true}},
    {"1280x1024@75", 135000000, {1280, 16, 144, 248, true}, {1024, 1, 3, 38, true}},
    {"1360x768@60", 85500000, {1360, 64, 112, 256, true}, {768, 3, 6, 18, true}},
    {"1366x768@60", 85500000, {1366, 70, 143, 213, true}, {768, 3, 3, 24, true}},
    {"1400x1050@60", 121750000, {1400, 88, 144, 232, false}, {1050, 3, 4, 32, true}},
    {"1440x900@60", 106500000, {1440, 80, 152, 232, false}, {900, 3, 6, 25, true}},
    {"1600x900@60", 108000000, {1600, 24, 80, 96, true}, {900, 1, 3, 96, true}},
    {"1600x1200@60", 162000000, {1600, 64, 192, 304, true}, {1200, 1, 3, 46, true}},
    {"1680x1050@60", 146250000, {1680, 104, 176, 280, false}, {1050, 3, 6, 30, true}},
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

static void add_axis_generics(GPtrArray *generics, char letter, const video_axis_t *axis)
{
    text_add(generics, "%c_visible_g=%u", letter, axis->visible);
    text_add(generics, "%c_front_g=%u", letter, axis->front);
    text_add(generics, "%c_sync_g=%u", letter, axis->sync);
    text_add(generics, "%c_back_g=%u", letter, axis->back);
    text_add(generics, "%c_polarity_g='%d'", letter, axis->positive);
}

char **video_generics(const video_axis_t *h, const video_axis_t *v)
{
    GPtrArray *generics = g_ptr_array_new();
    add_axis_generics(generics, 'h', h);
    add_axis_generics(generics, 'v', v);
    return array_steal_strings(generics);
}
