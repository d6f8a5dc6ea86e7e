#include "tui/course/layout.h"

#include "tui/course/menu.h"
#include "tui/course/requests.h"
#include "tui/course/result_text.h"
#include "tui/course/text_pane.h"
#include "tui/course/title_and_key_bars.h"
#include "tui/view/picture_view.h"

enum {
    SHEET_MIN_WIDTH = 46, /* beside a pane */
    SHEET_MAX_WIDTH = 68,
    CHECKS_MIN_WIDTH = 26,
    CHECKS_MAX_WIDTH = 40,
    TOP_MIN_HEIGHT = 11,
    TOP_EASY_HEIGHT = 15,
    TOP_LARGE_HEIGHT = 28,
    LOWER_MIN_HEIGHT = 7,
    SOURCE_MIN_HEIGHT = 10,
    ROOMY_HEIGHT = 32, /* enough for a pane and a source file at once */
};

int layout_tab(study_t *study, area_t box, int x, const char *title, bool is_open, int request,
               int argument)
{
    const area_t border = area_part(box, 0, 0, box.width - 1, 1);
    const int end =
        area_printf(border, x, 0, is_open ? STYLE_SELECTED : STYLE_FAINT, " %s ", title);
    study_add_hotspot(study, area_part(border, x, 0, end - x, 1), request, argument);
    return end + 1;
}

static void draw_tabs(study_t *study, area_t box)
{
    static const char *const titles[TAB_COUNT] = {"Waves", "Model", "Your VHDL", "Picture",
                                                  "Solution"};
    int x = 1;
    for (tab_t tab = 0; tab < TAB_COUNT; tab++)
        if (study_has_tab(study, tab))
            x = layout_tab(study, box, x, titles[tab], tab == study->tab, REQUEST_TAB, tab);
    g_autofree char *file =
        study_shows_source(study) ? g_path_get_basename(study->source.path) : NULL;
    const guint models = g_strv_length(study->lesson->models);
    g_autofree char *remark =
        study->tab == TAB_MODEL && models > 1
            ? g_strdup_printf(" %s, %d of %u · Tab ", file, study->model_index + 1, models)
        : file ? g_strdup_printf(" %s · Tab ", file)
               : g_strdup(" Tab ");
    const int left = box.width - 2 - area_measure(box, remark);
    if (left >= x)
        area_text(box, left, 0, STYLE_FAINT, remark);
}

static void draw_lower(study_t *study, area_t box)
{
    const area_t inside = study->lower_area = area_box(box, NULL);
    draw_tabs(study, box);
    if (study->tab == TAB_WAVES) {
        waves_draw(study_waves(study), area_part(box, 1, 1, inside.width, inside.height + 1));
    } else if (study->tab == TAB_PICTURE) {
        const picture_t *picture = desk_result(study->desk)->evidence.picture;
        picture_view_draw(picture_view_fit(inside, picture->width, picture->height), picture);
    } else {
        source_draw(&study->source, inside);
    }
}

static void draw_pane(study_t *study, area_t box)
{
    const area_t inside = area_box(box, NULL);
    const stage_t *stage = &study->stage;
    const pane_t *pane = stage->view->pane ? pane_find(stage->view->pane) : NULL;
    if (pane && !stage->problem) {
        const moment_t moment = stage_moment(stage);
        g_autofree char *title = pane->draw(inside, &moment);
        area_title(box, title ? title : "");
        study->pane_area = inside;
        return;
    }
    g_autoptr(page_t) page = page_new(inside.width - 2, inside.canvas->unicode);
    if (stage->problem)
        page_printf(page, STYLE_BAD, "%s", stage->problem->message);
    else
        page_printf(page, STYLE_BAD, "There is no tui/view/panes/%s.c.", stage->view->pane);
    page_draw(page, area_part(inside, 1, 0, inside.width - 2, inside.height), 0);
    area_title(box, "Cannot show this");
}

/* Waves get what their rows need, and larger rows only when the text and the pane can spare it. */
static int lower_height(study_t *study, int body_height, int sheet_height)
{
    if (study->tab != TAB_WAVES) {
        const int least = body_height >= ROOMY_HEIGHT ? TOP_EASY_HEIGHT : 0;
        return MAX(body_height - MAX(sheet_height, least),
                   study->sheet == SHEET_LESSON ? SOURCE_MIN_HEIGHT : LOWER_MIN_HEIGHT);
    }
    const waves_t *waves = study_waves(study);
    if (!waves || waves->rows->len == 0)
        return 0;
    static const int top_heights[] = {
        [WAVES_TALL] = TOP_EASY_HEIGHT, [WAVES_SPACIOUS] = TOP_LARGE_HEIGHT};
    for (waves_size_t size = WAVES_SPACIOUS; size > WAVES_COMPACT; size--) {
        const int height = waves_height(waves, size) + 1;
        if (body_height - height >= MAX(sheet_height, top_heights[size]))
            return height;
    }
    /* A failure's words, and a hint, come before the last rows. */
    const int words =
        study->sheet == SHEET_LESSON ? 0 : MIN(sheet_height, body_height - LOWER_MIN_HEIGHT);
    return MIN(waves_height(waves, WAVES_COMPACT) + 1, body_height - MAX(words, TOP_MIN_HEIGHT));
}

/* Room that the text does not need goes to a list of the lesson's steps. */
static void draw_left(study_t *study, area_t column, int needed)
{
    const int outline = (int)study->lesson->steps->len + 2;
    const bool has_outline = column.height - outline >= MAX(needed + 2, TOP_EASY_HEIGHT);
    const int height = column.height - (has_outline ? outline : 0);
    sheet_draw(study, area_part(column, 0, 0, column.width, height));
    if (has_outline)
        menu_draw_outline(study, area_part(column, 0, height, column.width, outline));
}

static void draw_body(study_t *study, area_t body)
{
    const stage_t *stage = &study->stage;
    const bool has_room = study->tab == TAB_WAVES || body.height >= ROOMY_HEIGHT;
    const bool has_checks = study_is_at_desk(study) &&
                            (!stage->view->pane || study->desk->report || study->desk->thread);
    const bool has_pane = !has_checks && (stage->problem || (stage->view->pane && has_room));
    const int checks_width = CLAMP(body.width * 3 / 10, CHECKS_MIN_WIDTH, CHECKS_MAX_WIDTH);
    const int width = has_checks ? body.width - checks_width
                      : has_pane ? CLAMP(body.width * 9 / 20, SHEET_MIN_WIDTH, SHEET_MAX_WIDTH)
                                 : body.width;
    const int needed = sheet_height(study, body, width);
    const int lower = lower_height(study, body.height, needed);
    const int top = body.height - lower;

    draw_left(study, area_part(body, 0, 0, width, top), needed);
    const area_t beside = area_part(body, width, 0, body.width - width, top);
    if (has_checks)
        results_draw_checks(study, beside);
    else if (has_pane)
        draw_pane(study, beside);
    if (lower > 0)
        draw_lower(study, area_part(body, 0, top, body.width, lower));
}

void layout_draw(study_t *study, area_t screen)
{
    g_array_set_size(study->hotspots, 0);
    study->sheet_area = study->pane_area = study->lower_area = (area_t){0};
    const area_t body = area_part(screen, 0, 1, screen.width, screen.height - 2);
    const area_t bottom_line = area_part(screen, 0, screen.height - 1, screen.width, 1);
    bars_draw_title(study, area_part(screen, 0, 0, screen.width, 1));
    if (study->overlay == OVERLAY_MENU) {
        menu_draw(study, body, bottom_line);
    } else {
        draw_body(study, body);
        bars_draw_keys(study, bottom_line);
    }
    if (study->notice)
        bars_draw_notice(study, screen);
    if (study->overlay == OVERLAY_HELP)
        keys_draw_help(screen, study_bindings);
}
