#include "core/labs/common/scene_helpers.h"
#include "core/course/scene.h"

enum { CURSOR_SIZE = 16 };

picture_t *lab_picture_new(void)
{
    return picture_new(video_mode_default()->h.visible, video_mode_default()->v.visible);
}

void lab_picture_paint(picture_t *picture, const clamp_t *clamp, uint8_t buttons, uint32_t left,
                       uint32_t top)
{
    uint32_t *pixel = picture->pixels;
    for (uint32_t y = top; y < top + picture->height; y++)
        for (uint32_t x = left; x < left + picture->width; x++)
            *pixel++ = clamp_colour(clamp, (uint16_t)x, (uint16_t)y, true, buttons);
}

clamp_t lab_picture_clamp(void)
{
    clamp_t clamp;
    clamp_init(&clamp, video_mode_default()->h.visible, video_mode_default()->v.visible,
               CURSOR_SIZE);
    return clamp;
}

rig_t *beam_rig_new(const video_axis_t *h, const video_axis_t *v, sim_time_t period, uint32_t x,
                    uint32_t y)
{
    g_auto(GStrv) generics = video_generics(h, v);
    rig_t *rig = rig_new_model(&sync_model, (const char *const *)generics, period);
    rig_set(rig, "enable_i", 1);
    model_force(rig_design(rig), "x", x);
    model_force(rig_design(rig), "y", y);
    return rig;
}

sync_out_t beam_rig_feed(rig_t *beam, rig_t *part)
{
    const sync_out_t out = {.x = (uint16_t)rig_get(beam, "x_o"),
                            .y = (uint16_t)rig_get(beam, "y_o"),
                            .visible = rig_get(beam, "visible_o")};
    rig_set(part, "x_i", out.x);
    rig_set(part, "y_i", out.y);
    rig_set(part, "visible_i", out.visible);
    return out;
}

void rig_move(rig_t *rig, int dx, int dy)
{
    rig_set(rig, "dx_i", (uint64_t)dx);
    rig_set(rig, "dy_i", (uint64_t)dy);
    rig_set(rig, "move_i", 1);
    rig_clocks(rig, 1);
    rig_set(rig, "move_i", 0);
}

void scene_drive_move(trace_t *inputs, sim_time_t time, int dx, int dy)
{
    scene_drive(inputs, "dx_i", time - RIG_PIXEL_PERIOD, dx);
    scene_drive(inputs, "dy_i", time - RIG_PIXEL_PERIOD, dy);
    scene_pulse(inputs, "move_i", time, RIG_PIXEL_PERIOD);
}
