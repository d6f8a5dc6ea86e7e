/* The frame at the cursor, and the model's beside it. */
#include "core/decode/cursor_finder.h"
#include "tui/workbench/state.h"

static void forget_comparison(screen_pane_t *screen)
{
    g_clear_pointer(&screen->own, picture_free);
    picture_free(screen->differences.marked);
    screen->differences = (differences_t){0};
    screen->model_is_ready = false;
}

static void take_frame(screen_pane_t *screen, frame_t *frame)
{
    if (frame == screen->frame)
        return;
    if (!frame || !screen->frame || !frame_repeats(frame, screen->frame)) {
        picture_free(screen->raster);
        screen->raster = frame ? film_raster(frame) : NULL;
    }
    frame_unref(screen->frame);
    screen->frame = frame_ref(frame);
    forget_comparison(screen);
}

static bool develop_model(workbench_t *workbench, deadline_t deadline)
{
    screen_pane_t *screen = &workbench->screen;
    const socket_t *socket = workbench->replay->socket;
    if (screen->twin_mode != screen->frame->timing.mode) {
        twin_free(screen->twin);
        screen->twin = twin_new(screen->twin_mode = screen->frame->timing.mode, NULL);
    }
    g_autoptr(GArray) packets =
        socket ? g_array_ref(socket->packets) : g_array_new(FALSE, FALSE, sizeof(ps2_message_t));
    if (screen->twin && !twin_develop(screen->twin, packets, screen->frame->start, deadline))
        return false;
    screen->own = frame_picture(screen->frame);
    if (screen->twin && twin_picture(screen->twin))
        screen->differences = twin_compare(screen->own, twin_picture(screen->twin));
    return screen->model_is_ready = true;
}

void screen_go_to_cursor(workbench_t *workbench)
{
    const frame_t *frame = workbench->screen.frame;
    g_autoptr(picture_t) picture = frame ? frame_picture(frame) : NULL;
    beam_t beam = {0};
    if (picture && cursor_spot(picture, NULL, &beam.x, &beam.y))
        screen_go_to(workbench, beam);
    else if (picture)
        workbench_notify(workbench, STYLE_PLAIN, "No cursor is to be seen in this frame.");
}

bool screen_develop(workbench_t *workbench, sim_time_t time, deadline_t deadline)
{
    screen_pane_t *screen = &workbench->screen;
    film_t *film = workbench->replay->film;
    screen->is_developing = !film_develop(film, time, deadline);
    if (screen->is_developing)
        return false;
    take_frame(screen, film_frame(film));
    focus_t *focus = &workbench->subject.focus;
    if (focus->seeks_cursor && workbench->waves.cursor == focus->time)
        screen_go_to_cursor(workbench);
    focus->seeks_cursor = false;
    screen->is_developing = screen->compares && screen->frame && !screen->model_is_ready &&
                            !develop_model(workbench, deadline);
    return !screen->is_developing;
}

/* A design may move its cursor at once, or only for the next frame. */
bool screen_is_disturbed(const workbench_t *workbench)
{
    const frame_t *frame = workbench->screen.frame;
    const socket_t *socket = workbench->replay->socket;
    for (guint i = 0; socket && i < socket->packets->len; i++) {
        const sim_time_t end = g_array_index(socket->packets, ps2_message_t, i).end;
        if (end > frame->start - frame->timing.frame_time && end < frame->end)
            return true;
    }
    return false;
}

void screen_go_to(workbench_t *workbench, beam_t beam)
{
    enum { CLOCKS_IN_VIEW = 12 };
    const replay_t *replay = workbench->replay;
    waves_t *waves = &workbench->waves;
    waves_look_at(waves, film_time_of(workbench->screen.frame, beam),
                  MAX(CLOCKS_IN_VIEW, waves->plot.width / 5) * MAX(replay->clock, SIM_NS));
    /* The colour that is brightest there is the one to ask about. */
    const picture_t *raster = workbench->screen.raster;
    if (beam.x >= (int32_t)raster->width || beam.y >= (int32_t)raster->height)
        return;
    const uint32_t colour = raster->pixels[(size_t)beam.y * raster->width + (size_t)beam.x];
    int brightest = -1;
    for (pin_role_t role = ROLE_RED; role <= ROLE_BLUE; role++) {
        const pin_t pin = port_map_pin(replay->bench->map, role);
        const int level = (int)(colour >> 8 * (ROLE_BLUE - role) & 0xff);
        if (pin.connected && level > brightest) {
            workbench_show_row(workbench, replay_row_of(replay, pin.port));
            brightest = level;
        }
    }
}

void screen_clear(screen_pane_t *screen)
{
    take_frame(screen, NULL);
    twin_free(screen->twin);
    picture_free(screen->inlay);
}
