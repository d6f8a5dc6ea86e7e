/* The report's picture: what a real monitor would show, which may be less than the bench has seen.
 */
#include <string.h>

#include "core/labs/board/check_areas.h"

enum { GLYPH_WIDTH = 5, GLYPH_HEIGHT = 7, GLYPH_PITCH = 6 };
enum { MESSAGE_SCALE = 8, LABEL_SCALE = 3, LABEL_HEIGHT = 36 };
enum { MESSAGE_COLOUR = 0xC0C0C0, LABEL_BACKGROUND = 0xFFD54A };

/* Only the letters that the messages need. The top bit of a row's five is its left end. */
static const uint8_t glyphs[][GLYPH_HEIGHT] = {
    ['A' - 'A'] = {14, 17, 17, 31, 17, 17, 17}, ['E' - 'A'] = {31, 16, 16, 30, 16, 16, 31},
    ['F' - 'A'] = {31, 16, 16, 30, 16, 16, 16}, ['G' - 'A'] = {14, 17, 16, 23, 17, 17, 14},
    ['H' - 'A'] = {17, 17, 17, 31, 17, 17, 17}, ['I' - 'A'] = {14, 4, 4, 4, 4, 4, 14},
    ['L' - 'A'] = {16, 16, 16, 16, 16, 16, 31}, ['M' - 'A'] = {17, 27, 21, 21, 17, 17, 17},
    ['N' - 'A'] = {17, 25, 25, 21, 19, 19, 17}, ['O' - 'A'] = {14, 17, 17, 17, 17, 17, 14},
    ['R' - 'A'] = {30, 17, 17, 30, 20, 18, 17}, ['S' - 'A'] = {15, 16, 16, 14, 1, 1, 30},
    ['T' - 'A'] = {31, 4, 4, 4, 4, 4, 4},       ['U' - 'A'] = {17, 17, 17, 17, 17, 17, 14},
    ['W' - 'A'] = {17, 17, 17, 21, 21, 27, 17},
};

/* In the middle of the picture's top `height` rows. What does not fit is cut off. */
static void write_centred(picture_t *picture, int height, const char *text, int scale,
                          uint32_t colour)
{
    const int width = (int)strlen(text) * GLYPH_PITCH * scale;
    const int left = ((int)picture->width - width) / 2, top = (height - GLYPH_HEIGHT * scale) / 2;
    for (int y = 0; y < GLYPH_HEIGHT * scale; y++)
        for (int x = MAX(-left, 0); x < MIN(width, (int)picture->width - left); x++) {
            const char letter = text[x / scale / GLYPH_PITCH];
            const int column = x / scale % GLYPH_PITCH;
            if (letter != ' ' && column < GLYPH_WIDTH &&
                glyphs[letter - 'A'][y / scale] >> (GLYPH_WIDTH - 1 - column) & 1)
                picture->pixels[(size_t)(top + y) * picture->width + (size_t)(left + x)] = colour;
        }
}

/* The label is part of the picture, so that it goes wherever the picture does. */
void label_recovered_picture(result_t *result)
{
    const picture_t *recovered = result->evidence.picture;
    if (!recovered)
        return;
    picture_t *labelled = picture_new(recovered->width, recovered->height + LABEL_HEIGHT);
    const size_t label_pixels = (size_t)recovered->width * LABEL_HEIGHT;
    for (size_t i = 0; i < label_pixels; i++)
        labelled->pixels[i] = LABEL_BACKGROUND;
    memcpy(labelled->pixels + label_pixels, recovered->pixels,
           sizeof *recovered->pixels * recovered->width * recovered->height);
    write_centred(labelled, LABEL_HEIGHT, "NOT WHAT THE MONITOR SHOWS", LABEL_SCALE, 0);
    result_show_picture(result, labelled);
}

static const char *monitor_message(const board_check_t *check)
{
    if (check->loses_syncs || check->monitor.state == MONITOR_NO_SIGNAL)
        return "NO SIGNAL";
    return check->monitor.state == MONITOR_OUT_OF_RANGE ? "OUT OF RANGE" : "";
}

void show_monitor_picture(board_check_t *check)
{
    report_t *report = check->checker->report;
    result_t *cause = report_find_severity(report, SEVERITY_NO_PICTURE);
    if (!cause) {
        report->picture = check->frame ? frame_picture(check->frame) : NULL;
        return;
    }
    if (!cause->evidence.picture && check->frame)
        result_show_picture(cause, frame_picture(check->frame));
    for (guint i = 0; i < report->results->len; i++)
        label_recovered_picture(report->results->pdata[i]);
    const video_mode_t *mode = check->mode ? check->mode : video_mode_default();
    report->picture = picture_new(mode->h.visible, mode->v.visible);
    write_centred(report->picture, (int)mode->v.visible, monitor_message(check), MESSAGE_SCALE,
                  MESSAGE_COLOUR);
}
