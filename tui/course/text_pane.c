/* The box of text: the step with its prediction and knobs, a check's result, or the hints. */
#include "tui/course/course_ui.h"

#include "tui/course/requests.h"
#include "tui/view/markdown_page.h"

enum { MARGINS = 4, LONGEST_LINE = 96, AIRY_HEIGHT = 30, TABS_WIDTH = 23, MORE_WIDTH = 18 };

static void set_answer_field(const course_ui_t *ui, page_t *page)
{
    page_begin(page, STYLE_KEY, "▶", 2);
    if (ui->is_typing) {
        page_verbatim(page, STYLE_STRONG, ui->entry);
        page_verbatim(page, STYLE_KEY, "_");
        return;
    }
    const prediction_t *prediction = ui->step->prediction;
    const bool is_number = g_ascii_isdigit(prediction->answer[0]) || prediction->answer[0] == '-';
    const char *prompt = "Press Enter, then type your answer.";
    if (ui->answer == ANSWER_WRONG)
        prompt = "Try again, or n for the answer.";
    else if (prediction->choices)
        prompt = "Type its number, then Enter.";
    else if (is_number)
        prompt = "Type your answer, then Enter.";
    page_words(page, STYLE_FAINT, prompt);
}

static void set_prediction(const course_ui_t *ui, page_t *page)
{
    const prediction_t *prediction = ui->step->prediction;
    if (ui->answer == ANSWER_WRONG) {
        page_printf(page, STYLE_BAD, "✗ Not %s.", ui->given);
        typeset_run_on(page, prediction_reason(prediction, ui->given));
    }
    if (course_ui_is_asking(ui)) {
        set_answer_field(ui, page);
        return;
    }
    if (ui->answer == ANSWER_RIGHT)
        page_printf(page, STYLE_GOOD, "✓ Yes, %s.", prediction->answer);
    else
        page_printf(page, STYLE_KEY, "The answer is %s.", prediction->answer);
    typeset_run_on(page, ui->step->sequel);
}

/* The latest first, for that is the one that was asked for. */
static void set_hints(const course_ui_t *ui, page_t *page)
{
    const GPtrArray *hints = ui->step->hints;
    for (int i = course_ui_hints_shown(ui) - 1; i >= 0; i--) {
        page_gap(page);
        page_printf(page, STYLE_TITLE, "Hint %d of %u.", i + 1, hints->len);
        typeset_run_on(page, hints->pdata[i]);
    }
    if (course_ui_hints_shown(ui) < (int)hints->len) {
        page_gap(page);
        page_printf(page, STYLE_FAINT, "Still stuck? h gives the next one.");
    }
}

static page_t *set_text(const course_ui_t *ui, area_t area, int width)
{
    page_t *page = page_new(MIN(width - MARGINS, LONGEST_LINE), area.canvas->unicode);
    if (ui->text_kind == TEXT_RESULT) {
        results_set(ui, page);
    } else if (ui->text_kind == TEXT_HINTS) {
        set_hints(ui, page);
    } else if (ui->text_kind == TEXT_SOLUTION) {
        typeset_document(page, ui->step->solution, false);
    } else {
        typeset_document(page, ui->step->text, false);
        if (ui->step->prediction)
            set_prediction(ui, page);
    }
    return page;
}

static int knob_lines(const course_ui_t *ui)
{
    return ui->text_kind == TEXT_LESSON ? ui->step->knob_count : 0;
}

/* An answer's room is kept from the start, so that the panes do not jump when it comes. */
int text_pane_height(const course_ui_t *ui, area_t body, int width)
{
    course_ui_t answered = *ui;
    answered.answer = ANSWER_SHOWN;
    g_autoptr(page_t) now = set_text(ui, body, width);
    g_autoptr(page_t) then = set_text(&answered, body, width);
    return MAX(page_height(now), page_height(then)) + knob_lines(ui) + 2;
}

static void draw_knobs(course_ui_t *ui, area_t area)
{
    const step_t *step = ui->step;
    const knob_t *knobs = step->view.scene->knobs;
    int label_width = 0;
    for (int i = 0; i < knob_lines(ui); i++)
        label_width = MAX(label_width, area_measure(area, knobs[step->knobs[i]].label));
    for (int i = 0; i < knob_lines(ui); i++) {
        const knob_t *knob = &knobs[step->knobs[i]];
        const bool is_typed = ui->is_typing && !course_ui_is_asking(ui) && i == ui->knob;
        g_autofree char *value = is_typed ? g_strconcat(ui->entry, "_", NULL)
                                          : knob_format(knob, ui->scene.knobs[step->knobs[i]]);
        area_text(area, 0, i, STYLE_STRONG, knob->label);
        const int left = label_width + 2;
        area_put(area, left, i, STYLE_KEY, u'◂');
        const int right = area_printf(area, left + 1, i, STYLE_SELECTED, " %s ", value);
        area_put(area, right, i, STYLE_KEY, u'▸');
        area_printf(area, right + 2, i, STYLE_KEY, "%c/%c", KNOB_KEYS[i],
                    g_ascii_toupper(KNOB_KEYS[i]));
        course_ui_add_hotspot(ui, area_part(area, left - 1, i, 2, 1), REQUEST_TURN, -i - 1);
        course_ui_add_hotspot(ui, area_part(area, left + 1, i, right + 1 - left, 1), REQUEST_TURN,
                              i + 1);
    }
}

static void draw_titles(course_ui_t *ui, area_t box)
{
    if (!course_ui_has_text(ui, TEXT_RESULT) && !course_ui_has_text(ui, TEXT_HINTS) &&
        !course_ui_has_text(ui, TEXT_SOLUTION)) {
        area_printf(area_part(box, 1, 0, box.width - 2, 1), 0, 0, STYLE_TITLE, " %s ",
                    ui->step->title);
        return;
    }
    const bool title_fits = area_measure(box, ui->step->title) +
                                TABS_WIDTH * (course_ui_has_text(ui, TEXT_SOLUTION) ? 2 : 1) <=
                            box.width;
    const char *const titles[TEXT_COUNT] = {title_fits ? ui->step->title : "Task", "Result",
                                            "Hints", "Our choices"};
    int x = 1;
    for (text_kind_t text_kind = 0; text_kind < TEXT_COUNT; text_kind++)
        if (course_ui_has_text(ui, text_kind))
            x = layout_tab(ui, box, x, titles[text_kind], text_kind == ui->text_kind, REQUEST_TEXT,
                           text_kind);
}

static void mark_border(course_ui_t *ui, area_t box, int y, const char *text, int direction)
{
    const int width = area_measure(box, text), left = box.width - 2 - width;
    area_text(box, left, y, STYLE_KEY, text);
    course_ui_add_hotspot(ui, area_part(box, left, y, width, 1), REQUEST_SCROLL, direction);
}

/* On the lower border, so that it takes no line from the text. */
static void draw_needs(course_ui_t *ui, area_t box)
{
    g_autoptr(GString) text = g_string_new(" N needs");
    for (char **drill = ui->step->needs; *drill; drill++)
        g_string_append_printf(text, " %s%s%s", *drill,
                               progress_has_passed(ui->progress, *drill) ? " ✓" : "",
                               drill[1] ? "," : " ");
    const area_t border =
        area_part(box, 1, box.height - 1, box.width - (ui->text_has_more ? MORE_WIDTH : 2), 1);
    const int end = area_text(border, 0, 0, STYLE_FAINT, text->str);
    area_text(border, 1, 0, STYLE_KEY, "N");
    course_ui_add_hotspot(ui, area_part(border, 0, 0, end, 1), REQUEST_DRILL, 0);
}

static int question_end(const course_ui_t *ui, int width, area_t area)
{
    g_autoptr(page_t) page = page_new(width, area.canvas->unicode);
    typeset_document(page, ui->step->text, false);
    return page_height(page);
}

void text_pane_draw(course_ui_t *ui, area_t box)
{
    area_t inside = area_box(box, NULL);
    if (box.canvas->height >= AIRY_HEIGHT && text_pane_height(ui, box, box.width) + 2 <= box.height)
        inside = area_part(inside, 0, 1, inside.width, inside.height);
    draw_titles(ui, box);
    g_autoptr(page_t) page = set_text(ui, box, box.width);
    const int room = inside.height - knob_lines(ui), hidden = MAX(page_height(page) - room, 0);
    if (ui->scroll == SCROLL_TO_ANSWER && !course_ui_is_asking(ui))
        ui->scroll = question_end(ui, page_width(page), box) - 1;
    ui->scroll = CLAMP(ui->scroll, 0, hidden);
    ui->text_has_more = ui->scroll < hidden;
    ui->text_area = area_part(inside, 1, 0, inside.width - 2, room);
    page_draw(page, ui->text_area, ui->scroll);
    draw_knobs(ui, area_part(inside, 1, MIN(page_height(page) + 1, room), inside.width - 2,
                             knob_lines(ui)));
    if (ui->step->needs && ui->text_kind == TEXT_LESSON)
        draw_needs(ui, box);
    if (ui->scroll > 0)
        mark_border(ui, box, 0, " ▲ PgUp ", -1);
    if (ui->text_has_more)
        mark_border(ui, box, box.height - 1, " ▼ more: PgDn ", 1);
}
