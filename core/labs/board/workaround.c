#include "core/labs/board/workaround.h"

void workaround_rewire(const workaround_t *workaround, port_map_t *map)
{
    if (workaround->swaps_syncs) {
        pin_t *hsync = &map->pins[board_find_role(map->board, ROLE_HSYNC)];
        pin_t *vsync = &map->pins[board_find_role(map->board, ROLE_VSYNC)];
        const pin_t first = *hsync;
        *hsync = *vsync;
        *vsync = first;
    }
    if (workaround->ignores_blank && board_has_role(map->board, ROLE_DAC_BLANK))
        map->pins[board_find_role(map->board, ROLE_DAC_BLANK)] = (pin_t){0};
    if (workaround->ignores_blank)
        map->blank = (pin_t){0};
}

void workaround_set_up(const workaround_t *workaround, bench_t *bench)
{
    ps2_port_t *ps2 = &bench->state.ps2;
    bench->state.sync_generator.is_on = workaround->makes_syncs;
    ps2->ignores_held_lines = workaround->ignores_held_lines;
    ps2->mouse.is_lenient = workaround->is_lenient;
    ps2->mouse.taken_for_enable = workaround->taken_for_enable;
    ps2->mouse.device.framing = workaround->framing;
}

/* By then the design has had its time, and the bring-up has not yet touched a key or the plug. */
void workaround_step(const workaround_t *workaround, bench_t *bench)
{
    mouse_t *mouse = &bench->state.ps2.mouse;
    if (workaround->start == MOUSE_WAITS || bench_now(bench) != BRING_UP_MOUSE_WAIT)
        return;
    if (workaround->start == MOUSE_TAKES_REQUEST) {
        ps2_device_assume_request(&mouse->device, bench_now(bench));
        return;
    }
    mouse->reporting = true;
    mouse->remote = false;
    if (workaround->start == MOUSE_ACKNOWLEDGES)
        ps2_device_send(&mouse->device, (const uint8_t[]){PS2_ACKNOWLEDGE}, 1);
}
