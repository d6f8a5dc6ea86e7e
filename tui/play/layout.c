/* Where everything stands, and the panes of the screen, the magnifier and the mouse. */
#include "core/draw/page.h"
#include "tui/play/play.h"
#include "tui/view/picture_view.h"

enum { TALL = 36, MOUSE_HEIGHT = 5, MIN_SIDE_WIDTH = 30 };

static void draw_title(const play_t *play, area_t line)
{
    static const char *const engines[] = {[ENGINE_MODEL] = "C model",
                                          [ENGINE_FAST] = "VHDL",
                                          [ENGINE_GHDL] = "VHDL in GHDL's simulator"};
    const design_t *design = play->setup->design;
    area_fill(line, STYLE_BAR, ' ');
    g_autofree char *time =
        sim_time_format(bench_now(play->bench) / (100 * SIM_MS) * (100 * SIM_MS));
    g_autofree char *pace =
        play->frame && play->speed > 0
            ? g_strdup_printf("%.*f of %.0f frames a second ", play->speed < 0.1,
                              MIN(play->speed, 1) * play->frame->timing.frame_hz,
                              play->frame->timing.frame_hz)
            : g_strdup_printf("%s ", time);
    const int room = line.width - area_measure(line, pace);
    area_printf(area_part(line, 0, 0, room - 1, 1), 1, 0, STYLE_BAR, "Play · %s · %s", design->name,
                engines[design->engine]);
    area_text(line, room, 0, STYLE_BAR, pace);
}

void play_draw_screen(play_t *play, area_t box, const char *title)
{
    const monitor_status_t status = monitor_status(play->bench->monitor);
    const char *usual_title = play->picture ? status.text : "Screen";
    const area_t inside = area_box(box, title ? title : usual_title);
    if (play->picture && !bench_dac_lacks_clock(play->bench)) {
        play->screen_area = picture_view_fit(inside, play->picture->width, play->picture->height);
        picture_view_draw(play->screen_area, play->picture);
        return;
    }
    play->screen_area = inside;
    g_autoptr(page_t) page = page_new(inside.width - 4, inside.canvas->unicode);
    page_printf(page, STYLE_WARNING, "%s",
                play->picture ? "The screen is black: the video DAC gets no clock on VGA_CLK."
                              : status.text);
    page_draw(page,
              area_part(inside, 2, MAX(inside.height / 2 - 2, 0), inside.width - 4, inside.height),
              0);
}

static void draw_magnifier(const play_t *play, area_t box)
{
    g_autofree char *title = play->picture
                                 ? g_strdup_printf("1:1 at %d,%d", play->focus_x, play->focus_y)
                                 : g_strdup("1:1");
    const area_t inside = area_box(box, title);
    if (play->picture && !bench_dac_lacks_clock(play->bench))
        picture_view_magnify(inside, play->picture, play->focus_x, play->focus_y);
}

static void draw_mouse(const play_t *play, area_t box)
{
    static const struct {
        uint8_t bit;
        const char *name;
    } buttons[] = {
        {PS2_BUTTON_LEFT, "left"}, {PS2_BUTTON_MIDDLE, "middle"}, {PS2_BUTTON_RIGHT, "right"}};
    const mouse_t *mouse = &play->bench->state.ps2.mouse;
    const area_t inside = area_box(box, "Mouse");
    if (mouse_is_streaming(mouse))
        area_printf(inside, 1, 0, STYLE_GOOD, "reporting · %u packet%s", mouse->packet_count,
                    mouse->packet_count == 1 ? "" : "s");
    else
        area_text(inside, 1, 0, STYLE_WARNING,
                  mouse->device.activity == PS2_OFF ? "unplugged" : "silent until it gets F4");
    for (int i = 0, x = 1; i < (int)G_N_ELEMENTS(buttons); i++) {
        const bool is_held = play->mouse_input.buttons & buttons[i].bit;
        x = 1 + area_printf(inside, x, 1, is_held ? STYLE_KEY : STYLE_FAINT, "%s %s",
                            is_held ? "●" : "○", buttons[i].name);
    }
    const GArray *messages = trace_find(play->trace, "meaning", NULL)->spans;
    if (messages->len > 0)
        area_text(inside, 1, 2, STYLE_PLAIN,
                  g_array_index(messages, annotation_t, messages->len - 1).label);
}

static void draw_views(play_t *play, area_t area)
{
    const video_mode_t *mode = play->frame ? play->frame->timing.mode : video_mode_default();
    const int wanted = (area.height - 2) * 2 * (int)mode->h.visible / (int)mode->v.visible + 2;
    const int width = MIN(MAX(wanted, 44), area.width - MIN_SIDE_WIDTH);
    play_draw_screen(play, area_part(area, 0, 0, width, area.height), NULL);
    const int mouse_height = area.height >= 3 * MOUSE_HEIGHT ? MOUSE_HEIGHT : 0;
    draw_magnifier(play, area_part(area, width, 0, area.width, area.height - mouse_height));
    const area_t below =
        area_part(area, width, area.height - mouse_height, area.width, mouse_height);
    if (mouse_height && play->bench->state.ps2.has_keyboard)
        typing_draw(play, below);
    else if (mouse_height)
        draw_mouse(play, below);
}

/* What the user must know to make sense of the rest, or NULL. */
static char *notice(const play_t *play)
{
    const bench_t *bench = play->bench;
    if (play->borrowed_parts)
        return g_strdup_printf("From the solution: %s", play->borrowed_parts);
    char *other_clock = setup_describe_other_clock(play->setup);
    if (other_clock)
        return other_clock;
    if (!bench->ps2_clock.connected || !bench->ps2_data.connected)
        return g_strdup("The mouse is not connected: the design lacks the PS/2 ports.");
    for (goal_t goal = 0; goal < GOAL_COUNT; goal++) {
        char *remedy = bring_up_describe(bench, goal);
        if (remedy)
            return remedy;
    }
    if (play->setup->why_event_engine)
        return g_strconcat("Slow, for the fast engine cannot build it. ",
                           play->setup->why_event_engine, NULL);
    const char *choice = play->setup->project ? project_notes(play->setup->project)[0] : NULL;
    return g_strdup(choice ? choice : play->setup->map->note);
}

static void draw_reminders(area_t line)
{
    static const char *const running[][2] = {
        {"←↑↓→", "move"}, {"f", "fling"},  {"u i o", "buttons"}, {"space", "debug"},  {"?", "help"},
        {"q", "quit"},    {"r", "replug"}, {"Tab", "choose"},    {"Enter", "switch"}, {NULL}};
    int x = 1;
    for (const char *const(*reminder)[2] = running; (*reminder)[0]; reminder++)
        x = keys_draw_reminder(line, x, (*reminder)[0], (*reminder)[1]);
}

void play_draw(play_t *play, area_t screen)
{
    const bool is_tall = screen.height >= TALL;
    g_autofree char *words = notice(play);
    const int top = words ? 2 : 1, bottom = screen.height - 1;
    draw_title(play, area_part(screen, 0, 0, screen.width, 1));
    if (words)
        area_text(screen, 1, 1, STYLE_WARNING, words);

    const int lower = panel_height(play, screen.width, is_tall);
    draw_views(play, area_part(screen, 0, top, screen.width, bottom - lower - top));
    panel_draw(play, area_part(screen, 0, bottom - lower, screen.width, lower), is_tall);
    const area_t last_line = area_part(screen, 0, bottom, screen.width, 1);
    if (play->fault)
        area_text(last_line, 1, 0, STYLE_WARNING, play->fault);
    else if (play_is_typing(play))
        typing_draw_reminders(&play->typing, last_line);
    else
        draw_reminders(last_line);
    if (play->shows_help)
        keys_draw_help(screen, play_is_typing(play) ? typing_keys : play_keys, NULL);
}
