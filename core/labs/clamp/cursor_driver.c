#include "core/labs/clamp/cursor_driver.h"

#include "core/labs/common/latency_finder.h"

const cursor_axis_t cursor_axes[AXIS_COUNT] = {
    [AXIS_X] = {"x", "dx_i", "cursor_x_o", "width_g", "left", "right", 1},
    [AXIS_Y] = {"y", "dy_i", "cursor_y_o", "height_g", "top", "bottom", -1},
};

enum { SAFE_STEP = 60, START_CLOCKS = 1000, RESTING_PIXEL = 5 };

char **cursor_generics(cursor_screen_t screen)
{
    g_autofree char *text =
        g_strdup_printf("width_g=%d height_g=%d size_g=%d", screen.extent[AXIS_X],
                        screen.extent[AXIS_Y], screen.size);
    return g_strsplit(text, " ", -1);
}

cursor_t *cursor_new(design_t *design, cursor_screen_t screen)
{
    cursor_t *cursor = g_new(cursor_t, 1);
    *cursor =
        (cursor_t){.design = design, .rig = rig_new(design, RIG_PIXEL_PERIOD), .screen = screen};
    cursor->move_port = rig_port(cursor->rig, "move_i");
    for (int axis = 0; axis < AXIS_COUNT; axis++) {
        cursor->offset_ports[axis] = rig_port(cursor->rig, cursor_axes[axis].offset_port);
        cursor->position_ports[axis] = rig_port(cursor->rig, cursor_axes[axis].position_port);
        cursor->sign[axis] = cursor_axes[axis].sign;
    }
    return cursor;
}

void cursor_free(cursor_t *cursor)
{
    if (!cursor)
        return;
    rig_free(cursor->rig);
    design_free(cursor->design);
    g_free(cursor);
}

static void set_offsets(cursor_t *cursor, int dx, int dy)
{
    design_set(cursor->design, cursor->offset_ports[AXIS_X], (uint64_t)dx);
    design_set(cursor->design, cursor->offset_ports[AXIS_Y], (uint64_t)dy);
}

void cursor_reset(cursor_t *cursor)
{
    set_offsets(cursor, 0, 0);
    rig_reset(cursor->rig);
    rig_clocks(cursor->rig, LATENCY_MAX + 1);
}

void cursor_power_up(cursor_t *cursor)
{
    set_offsets(cursor, 0, 0);
    rig_set(cursor->rig, "x_i", RESTING_PIXEL);
    rig_set(cursor->rig, "y_i", RESTING_PIXEL);
    rig_set(cursor->rig, "visible_i", 1);
    rig_set(cursor->rig, "buttons_i", 0);
    rig_set(cursor->rig, "rst_i", 1);
    rig_start(cursor->rig);
    cursor_reset(cursor);
}

int cursor_position(cursor_t *cursor, int axis)
{
    if (!rig_is_sound(cursor->rig))
        return 0;
    const value_t value = design_get(cursor->design, cursor->position_ports[axis]);
    if (value.unknown)
        rig_no_opinion(cursor->rig, cursor_axes[axis].position_port);
    return (int)value.level;
}

/* The offsets stay after the strobe, as a packet decoder's do. */
void cursor_move(cursor_t *cursor, int dx, int dy)
{
    set_offsets(cursor, dx, dy);
    design_set(cursor->design, cursor->move_port, 1);
    rig_clocks(cursor->rig, 1);
    design_set(cursor->design, cursor->move_port, 0);
    if (cursor->ignores_strobe)
        set_offsets(cursor, 0, 0);
    rig_clocks(cursor->rig, LATENCY_MAX);
}

int cursor_move_axis(cursor_t *cursor, int axis, int offset)
{
    const bool by_dx = (axis == AXIS_X) != cursor->axes_are_swapped;
    cursor_move(cursor, by_dx ? offset : 0, by_dx ? 0 : offset);
    return cursor_position(cursor, axis);
}

static bool walk_to(cursor_t *cursor, int axis, int position)
{
    for (int now = cursor_position(cursor, axis); now != position;) {
        const int step = CLAMP(position - now, -SAFE_STEP, SAFE_STEP);
        now += step;
        if (cursor_move_axis(cursor, axis, step * cursor->sign[axis]) != now)
            return false;
    }
    return true;
}

bool cursor_go_to(cursor_t *cursor, int axis, int position)
{
    if (walk_to(cursor, axis, position))
        return true;
    cursor_reset(cursor);
    return walk_to(cursor, axis, position);
}

bool cursor_start_at(cursor_t *cursor, const int position[AXIS_COUNT])
{
    cursor_power_up(cursor);
    const bool arrived =
        walk_to(cursor, AXIS_X, position[AXIS_X]) && walk_to(cursor, AXIS_Y, position[AXIS_Y]);
    set_offsets(cursor, 0, 0);
    rig_run(cursor->rig, START_CLOCKS * RIG_PIXEL_PERIOD, NULL);
    return arrived;
}
