#include "tui/course/text_pane.h"

#include "tui/course/layout.h"
#include "tui/course/requests.h"
#include "tui/course/result_text.h"
#include "tui/view/markdown_page.h"

enum { MARGINS = 4, LONGEST_LINE = 96, AIRY_HEIGHT = 30, TABS_WIDTH = 23 };

static void set_answer_field(const study_t *study, page_t *page)
{
    page_begin(page, STYLE_KEY, "▶", 2);
    if (study->is_typing) {
        page_verbatim(page, STYLE_STRONG, study->entry);
        page_verbatim(page, STYLE_KEY, "_");
        return;
    }
    const prediction_t *prediction = study->step->prediction;
    const bool is_number = g_ascii_isdigit(prediction->answer[0]) || prediction->answer[0] == '-';
    page_words(page, STYLE_FAINT,
               study->answer == ANSWER_WRONG ? "Try again, or n for the answer."
               : prediction->choices         ? "Type its number, then Enter."
               : is_number                   ? "Type your answer, then Enter."
                                             : "Press Enter, then type your answer.");
}

static void set_prediction(const study_t *study, page_t *page)
{
    const prediction_t *prediction = study->step->prediction;
    if (study->answer == ANSWER_WRONG) {
        page_printf(page, STYLE_BAD, "✗ Not %s.", study->given);
        typeset_run_on(page, prediction_reason(prediction, study->given));
    }
    if (study_is_asking(study)) {
        set_answer_field(study, page);
        return;
    }
    if (study->answer == ANSWER_RIGHT)
        page_printf(page, STYLE_GOOD, "✓ Yes, %s.", prediction->answer);
    else
        page_printf(page, STYLE_KEY, "The answer is %s.", prediction->answer);
    typeset_run_on(page, study->step->sequel);
}

/* The latest first, for that is the one that was asked for. */
static void set_hints(const study_t *study, page_t *page)
{
    const GPtrArray *hints = study->step->hints;
    for (int i = study_hints_shown(study) - 1; i >= 0; i--) {
        page_gap(page);
        page_printf(page, STYLE_TITLE, "Hint %d of %u.", i + 1, hints->len);
        typeset_run_on(page, hints->pdata[i]);
    }
    if (study_hints_shown(study) < (int)hints->len) {
        page_gap(page);
        page_printf(page, STYLE_FAINT, "Still stuck? h gives the next one.");
    }
}

static page_t *set_sheet(const study_t *study, area_t area, int width)
{
    page_t *page = page_new(MIN(width - MARGINS, LONGEST_LINE), area.canvas->unicode);
    if (study->sheet == SHEET_RESULT) {
        results_set(study, page);
    } else if (study->sheet == SHEET_HINTS) {
        set_hints(study, page);
    } else {
        typeset_document(page, study->step->text, false);
        if (study->step->prediction)
            set_prediction(study, page);
    }
    return page;
}

static int knob_lines(const study_t *study)
{
    return study->sheet == SHEET_LESSON ? study->step->knob_count : 0;
}

/* An answer's room is kept from the start, so that the panes do not jump when it comes. */
int sheet_height(const study_t *study, area_t body, int width)
{
    study_t answered = *study;
    answered.answer = ANSWER_SHOWN;
    g_autoptr(page_t) now = set_sheet(study, body, width);
    g_autoptr(page_t) then = set_sheet(&answered, body, width);
    return MAX(page_height(now), page_height(then)) + knob_lines(study) + 2;
}

static void draw_knobs(study_t *study, area_t area)
{
    const step_t *step = study->step;
    const knob_t *knobs = step->view.scene->knobs;
    int label_width = 0;
    for (int i = 0; i < knob_lines(study); i++)
        label_width = MAX(label_width, area_measure(area, knobs[step->knobs[i]].label));
    for (int i = 0; i < knob_lines(study); i++) {
        const knob_t *knob = &knobs[step->knobs[i]];
        const bool is_typed = study->is_typing && !study_is_asking(study) && i == study->knob;
        g_autofree char *value = is_typed ? g_strconcat(study->entry, "_", NULL)
                                          : knob_format(knob, study->stage.knobs[step->knobs[i]]);
        area_text(area, 0, i, STYLE_STRONG, knob->label);
        const int left = label_width + 2;
        area_put(area, left, i, STYLE_KEY, u'◂');
        const int right = area_printf(area, left + 1, i, STYLE_SELECTED, " %s ", value);
        area_put(area, right, i, STYLE_KEY, u'▸');
        area_printf(area, right + 2, i, STYLE_KEY, "%c/%c", KNOB_KEYS[i],
                    g_ascii_toupper(KNOB_KEYS[i]));
        study_add_hotspot(study, area_part(area, left - 1, i, 2, 1), REQUEST_TURN, -i - 1);
        study_add_hotspot(study, area_part(area, left + 1, i, right + 1 - left, 1), REQUEST_TURN,
                          i + 1);
    }
}

static void draw_titles(study_t *study, area_t box)
{
    if (!study_has_sheet(study, SHEET_RESULT) && !study_has_sheet(study, SHEET_HINTS)) {
        area_printf(area_part(box, 1, 0, box.width - 2, 1), 0, 0, STYLE_TITLE, " %s ",
                    study->step->title);
        return;
    }
    const bool title_fits = area_measure(box, study->step->title) + TABS_WIDTH <= box.width;
    const char *const titles[SHEET_COUNT] = {title_fits ? study->step->title : "Task", "Result",
                                             "Hints"};
    int x = 1;
    for (sheet_t sheet = 0; sheet < SHEET_COUNT; sheet++)
        if (study_has_sheet(study, sheet))
            x = layout_tab(study, box, x, titles[sheet], sheet == study->sheet, REQUEST_SHEET,
                           sheet);
}

static void mark_border(study_t *study, area_t box, int y, const char *text, int direction)
{
    const int width = area_measure(box, text), left = box.width - 2 - width;
    area_text(box, left, y, STYLE_KEY, text);
    study_add_hotspot(study, area_part(box, left, y, width, 1), REQUEST_SCROLL, direction);
}

static int question_end(const study_t *study, int width, area_t area)
{
    g_autoptr(page_t) page = page_new(width, area.canvas->unicode);
    typeset_document(page, study->step->text, false);
    return page_height(page);
}

void sheet_draw(study_t *study, area_t box)
{
    area_t inside = area_box(box, NULL);
    if (box.canvas->height >= AIRY_HEIGHT && sheet_height(study, box, box.width) + 2 <= box.height)
        inside = area_part(inside, 0, 1, inside.width, inside.height);
    draw_titles(study, box);
    g_autoptr(page_t) page = set_sheet(study, box, box.width);
    const int room = inside.height - knob_lines(study), hidden = MAX(page_height(page) - room, 0);
    if (study->scroll == SCROLL_TO_ANSWER && !study_is_asking(study))
        study->scroll = question_end(study, page_width(page), box) - 1;
    study->scroll = CLAMP(study->scroll, 0, hidden);
    study->sheet_has_more = study->scroll < hidden;
    study->sheet_area = area_part(inside, 1, 0, inside.width - 2, room);
    page_draw(page, study->sheet_area, study->scroll);
    draw_knobs(study, area_part(inside, 1, MIN(page_height(page) + 1, room), inside.width - 2,
                                knob_lines(study)));
    if (study->scroll > 0)
        mark_border(study, box, 0, " ▲ PgUp ", -1);
    if (study->sheet_has_more)
        mark_border(study, box, box.height - 1, " ▼ more: PgDn ", 1);
}
