#include "core/replay/model_screen.h"

#include "core/bench/bench.h"
#include "core/labs/common/models.h"

enum { PACKETS_BETWEEN_SNAPSHOTS = 64, MARK = 0xff2060 };

#define SETTLING (2 * SIM_MS)
#define PATIENCE (200 * SIM_MS)

struct twin {
    design_t *design;
    port_map_t *map;
    bench_t *bench;
    GPtrArray *snapshots; /* before each PACKETS_BETWEEN_SNAPSHOTS-th packet */
    guint sent;
    sim_time_t quiet_since; /* SIM_NEVER while a packet is on its way */
    picture_t *picture;
    guint pictured; /* how many packets the picture is after; G_MAXUINT for none yet */
};

static void add_axis(GPtrArray *generics, char axis, const video_axis_t *timing)
{
    g_ptr_array_add(generics, g_strdup_printf("%c_visible_g=%u", axis, timing->visible));
    g_ptr_array_add(generics, g_strdup_printf("%c_front_g=%u", axis, timing->front));
    g_ptr_array_add(generics, g_strdup_printf("%c_sync_g=%u", axis, timing->sync));
    g_ptr_array_add(generics, g_strdup_printf("%c_back_g=%u", axis, timing->back));
}

static void free_snapshot(void *snapshot)
{
    bench_snapshot_free(snapshot);
}

twin_t *twin_new(const video_mode_t *mode, problem_t **problem)
{
    g_autoptr(GPtrArray) generics = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(generics, g_strdup_printf("clk_hz_g=%u", mode->clock_hz));
    add_axis(generics, 'h', &mode->h);
    add_axis(generics, 'v', &mode->v);
    g_ptr_array_add(generics, NULL);

    twin_t *twin = g_new(twin_t, 1);
    *twin = (twin_t){.snapshots = g_ptr_array_new_with_free_func(free_snapshot),
                     .quiet_since = SIM_NEVER,
                     .pictured = G_MAXUINT};
    twin->design = model_load(&board_model, (const char *const *)generics->pdata, NULL, problem);
    const port_request_t ports = {.board = BOARD_DEFAULT};
    twin->map = twin->design ? port_map_find(twin->design, &ports, problem) : NULL;
    twin->bench = twin->map ? bench_new(twin->design, twin->map, problem) : NULL;
    if (!twin->bench)
        g_clear_pointer(&twin, twin_free);
    return twin;
}

void twin_free(twin_t *twin)
{
    if (!twin)
        return;
    g_ptr_array_unref(twin->snapshots);
    picture_free(twin->picture);
    bench_free(twin->bench);
    port_map_free(twin->map);
    design_free(twin->design);
    g_free(twin);
}

const picture_t *twin_picture(const twin_t *twin)
{
    return twin->picture;
}

static void jump_towards(twin_t *twin, guint wanted)
{
    if (twin->snapshots->len == 0)
        return;
    const guint nearest = MIN(wanted / PACKETS_BETWEEN_SNAPSHOTS, twin->snapshots->len - 1);
    if (twin->sent <= wanted && twin->sent >= nearest * PACKETS_BETWEEN_SNAPSHOTS)
        return;
    bench_restore(twin->bench, twin->snapshots->pdata[nearest], NULL);
    twin->sent = nearest * PACKETS_BETWEEN_SNAPSHOTS;
    twin->quiet_since = SIM_NEVER;
}

static void send_next(twin_t *twin, const GArray *packets)
{
    if (twin->sent == twin->snapshots->len * PACKETS_BETWEEN_SNAPSHOTS)
        g_ptr_array_add(twin->snapshots, bench_snapshot(twin->bench));
    uint8_t bytes[PS2_PACKET_MAX];
    ps2_packet_encode(&g_array_index(packets, ps2_message_t, twin->sent++).packet, PS2_ID_PLAIN,
                      bytes);
    ps2_device_send(&twin->bench->state.mouse.device, bytes, ps2_packet_size(PS2_ID_PLAIN));
    twin->quiet_since = SIM_NEVER;
}

static bool take_picture(twin_t *twin)
{
    const sim_time_t now = bench_now(twin->bench);
    twin->quiet_since = MIN(twin->quiet_since, now);
    const frame_t *frame = monitor_frame(twin->bench->monitor);
    if (!(frame && frame->start > twin->quiet_since + SETTLING) &&
        now < twin->quiet_since + PATIENCE)
        return false;
    picture_free(twin->picture);
    twin->picture = frame ? frame_picture(frame) : NULL;
    twin->pictured = twin->sent;
    return true;
}

bool twin_develop(twin_t *twin, const GArray *packets, sim_time_t time, deadline_t deadline)
{
    guint wanted = 0;
    while (wanted < packets->len && g_array_index(packets, ps2_message_t, wanted).end <= time)
        wanted++;
    if (wanted == twin->pictured)
        return true;
    jump_towards(twin, wanted);
    const bench_state_t *state = &twin->bench->state;
    while (!deadline_has_passed(deadline)) {
        const bool is_ready = state->starter.is_done && mouse_is_quiet(&state->mouse);
        if (is_ready && twin->sent < wanted)
            send_next(twin, packets);
        else if (is_ready && take_picture(twin))
            return true;
        bench_tick(twin->bench, NULL);
    }
    return false;
}

/* The colour of most pixels, if there is one: the majority vote of Boyer and Moore. */
static uint32_t background_of(const picture_t *picture)
{
    uint32_t colour = 0;
    size_t lead = 0;
    for (size_t i = 0; i < (size_t)picture->width * picture->height; i++) {
        colour = lead == 0 ? picture->pixels[i] : colour;
        lead = picture->pixels[i] == colour ? lead + 1 : lead - 1;
    }
    return colour;
}

static int kind_of(uint32_t colour, uint32_t background)
{
    return colour == 0 ? 0 : colour == background ? 1 : 2;
}

differences_t twin_compare(const picture_t *yours, const picture_t *model)
{
    const uint32_t own_background = background_of(yours), background = background_of(model);
    differences_t differences = {.marked = picture_new(yours->width, yours->height),
                                 .ignores_colours = own_background != background};
    for (uint32_t y = 0; y < yours->height; y++) {
        for (uint32_t x = 0; x < yours->width; x++) {
            const uint32_t own = yours->pixels[(size_t)y * yours->width + x];
            const uint32_t due = x < model->width && y < model->height
                                     ? model->pixels[(size_t)y * model->width + x]
                                     : 0;
            const bool differs = differences.ignores_colours
                                     ? kind_of(own, own_background) != kind_of(due, background)
                                     : own != due;
            differences.marked->pixels[(size_t)y * yours->width + x] =
                differs ? MARK : own >> 2 & 0x3f3f3f;
            if (differs && differences.count++ == 0) {
                differences.first_x = (int32_t)x;
                differences.first_y = (int32_t)y;
            }
        }
    }
    return differences;
}
