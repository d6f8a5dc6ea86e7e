/* A scene's screen, or two side by side, over its readings. */
#include "core/course/pane.h"
#include "tui/view/picture_view.h"

enum { DARK = 0x101010 };

static void draw_notice(area_t glass, const char *notice)
{
    const int width = MIN(area_measure(glass, notice), glass.width - 2);
    g_autoptr(page_t) page = page_new(width, glass.canvas->unicode);
    page_printf(page, STYLE_SELECTED, "%s", notice);
    const int height = page_height(page);
    const area_t sign = area_part(glass, (glass.width - width) / 2 - 1, (glass.height - height) / 2,
                                  width + 2, height);
    area_fill(sign, STYLE_SELECTED, ' ');
    page_draw(page, area_part(sign, 1, 0, width, height), 0);
}

/* Returns the part of the area that it took. */
static area_t draw_screen(area_t area, const screen_t *screen)
{
    uint32_t dark_pixel = DARK;
    const picture_t dark = {1, 1, &dark_pixel}, *picture = screen->picture;
    const area_t glass = picture ? picture_view_fit(area, picture->width, picture->height)
                                 : picture_view_fit(area, 4, 3);
    picture_view_draw(glass, picture ? picture : &dark);
    if (picture && screen->has_beam)
        picture_view_mark(glass, picture, screen->beam_x, screen->beam_y, u'●');
    if (screen->notice)
        draw_notice(glass, screen->notice);
    return glass;
}

static void draw_pair(area_t area, const screen_t *screens)
{
    /* Side by side, unless they come out larger one above the other. */
    const area_t beside = area_part(area, 0, 0, (area.width - 1) / 2, area.height - 1);
    const area_t above = area_part(area, 0, 0, area.width, area.height / 2 - 1);
    const bool is_stacked =
        picture_view_fit(above, 4, 3).width > picture_view_fit(beside, 4, 3).width + 4;
    for (int i = 0; i < SCENE_MAX_SCREENS; i++) {
        const area_t half =
            is_stacked ? area_part(area, 0, i * (above.height + 1), area.width, above.height + 1)
                       : area_part(area, i * (beside.width + 1), 0, beside.width, area.height);
        const area_t glass =
            draw_screen(area_part(half, 0, 1, half.width, half.height), &screens[i]);
        if (screens[i].caption)
            area_centre(half, glass.y - half.y - 1, STYLE_STRONG, screens[i].caption);
    }
}

static char *draw(area_t area, const moment_t *moment)
{
    screen_t screens[SCENE_MAX_SCREENS] = {0};
    const scene_t *scene = moment->run->scene;
    const int count =
        scene->screens ? scene->screens(moment->run, moment->time, moment->argument, screens) : 0;
    area = pane_draw_readings(area, moment);
    if (count > 1)
        draw_pair(area, screens);
    else
        draw_screen(area, &screens[0]);
    const char *caption = count == 1 && screens[0].caption ? screens[0].caption : "Screen";
    char *title = g_strdup(count > 1 ? "Screens" : caption);
    for (int i = 0; i < count; i++) {
        g_free(screens[i].caption);
        g_free(screens[i].notice);
    }
    return title;
}

const pane_t screen_pane = {.name = "screen", .draw = draw};
