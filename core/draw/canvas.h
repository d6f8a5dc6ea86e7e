/* The screen as a grid of cells in memory. Everything is drawn here, and terminal_show sends it.
 * Drawing is clipped to an area, takes any text safely, and falls back to ASCII by itself. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

/* What a cell means. The terminal chooses colours, or only bold and reverse where it has none. */
typedef enum {
    STYLE_PLAIN,
    STYLE_FAINT, /* borders, units, comments */
    STYLE_STRONG,
    STYLE_EMPHASIS,
    STYLE_TITLE,
    STYLE_KEY, /* a key to press, a knob, the time cursor */
    STYLE_CODE,
    STYLE_KEYWORD,
    STYLE_LITERAL,
    STYLE_GOOD,
    STYLE_WARNING,
    STYLE_BAD,
    STYLE_SIGNAL,   /* a driven level */
    STYLE_RELEASED, /* Z */
    STYLE_SELECTED,
    STYLE_BAR,   /* the title line */
    STYLE_PAINT, /* the cell's own colours */
    STYLE_COUNT,
} style_t;

typedef enum { COLOURS_NONE, COLOURS_16, COLOURS_256, COLOURS_TRUE } colours_t;

typedef struct {
    gunichar glyph; /* 0: the right half of a wide one */
    style_t style;
    uint32_t foreground, background; /* 0xRRGGBB, with STYLE_PAINT */
} cell_t;

typedef struct {
    int width, height;
    bool unicode;
    colours_t colours;
    cell_t *cells;
} canvas_t;

/* A rectangle of a canvas. Coordinates in it start at its own top left corner. */
typedef struct {
    canvas_t *canvas;
    int x, y, width, height;
} area_t;

canvas_t *canvas_new(int width, int height, bool unicode, colours_t colours);
void canvas_free(canvas_t *canvas);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(canvas_t, canvas_free)

area_t canvas_area(canvas_t *canvas);
char *canvas_line(const canvas_t *canvas, int y); /* as text, with no spaces at its end */

/* The text as it will be drawn: printable, on one line, and in ASCII unless `unicode`. */
char *canvas_spell(const char *text, bool unicode);
int canvas_columns(const char *spelled);

area_t area_part(area_t area, int x, int y, int width, int height); /* cut to fit */
bool area_contains(area_t area, int canvas_x, int canvas_y);
cell_t *area_cell(area_t area, int x, int y); /* NULL outside */

void area_put(area_t area, int x, int y, style_t style, gunichar glyph);
void area_paint(area_t area, int x, int y, gunichar glyph, uint32_t foreground,
                uint32_t background);
void area_fill(area_t area, style_t style, gunichar glyph);

/* These return the column after the text. What does not fit ends in an ellipsis. */
int area_text(area_t area, int x, int y, style_t style, const char *text);
int area_printf(area_t area, int x, int y, style_t style, const char *format, ...)
    G_GNUC_PRINTF(5, 6);
void area_centre(area_t area, int y, style_t style, const char *text);
int area_measure(area_t area, const char *text); /* in columns */

/* Clears the area, draws a border with a title (or NULL), and returns what is inside. */
area_t area_box(area_t area, const char *title);
void area_title(area_t box, const char *title);
