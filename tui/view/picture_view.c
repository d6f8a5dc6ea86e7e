#include "tui/view/picture_view.h"

enum { BINS = 1 << 15, SHADES = 5, OUTSIDE = 0x1c1c1c, RARE_PER_MILLE = 5 };

static uint32_t bin_of(uint32_t rgb)
{
    return (rgb >> 9 & 0x7c00) | (rgb >> 6 & 0x3e0) | (rgb >> 3 & 0x1f);
}

static int brightness(uint32_t rgb)
{
    return (int)(3 * (rgb >> 16 & 0xff) + 6 * (rgb >> 8 & 0xff) + (rgb & 0xff)) / 10;
}

/* Only black is blank. */
static int shade_of(uint32_t rgb)
{
    return rgb == 0 ? 0 : 1 + brightness(rgb) * (SHADES - 1) / 256;
}

int picture_view_stacking(area_t area)
{
    return area.canvas->unicode && area.canvas->colours != COLOURS_NONE ? 2 : 1;
}

static void put_shade(area_t area, int x, int y, int shade)
{
    static const gunichar blocks[SHADES] = {' ', u'░', u'▒', u'▓', u'█'};
    area_put(area, x, y, STYLE_PLAIN,
             area.canvas->unicode ? blocks[shade] : (gunichar) " .:+#"[shade]);
}

static void put_pixels(area_t area, int x, int y, uint32_t upper, uint32_t lower)
{
    if (area.canvas->colours == COLOURS_NONE)
        put_shade(area, x, y, shade_of(upper));
    else
        area_paint(area, x, y, upper == lower ? ' ' : u'▀', upper, lower);
}

area_t picture_view_fit(area_t area, uint32_t width, uint32_t height)
{
    /* A cell is about twice as high as it is wide. */
    const int widest = (int)((2 * (uint64_t)area.height * width + height / 2) / MAX(height, 1));
    const int columns = MIN(area.width, widest);
    const int rows = (int)(((uint64_t)columns * height + width) / MAX(2 * width, 1));
    return area_part(area, (area.width - columns) / 2, (area.height - rows) / 2, columns, rows);
}

typedef struct {
    const picture_t *picture;
    const uint32_t *process_list; /* how often each colour occurs */
    int columns, rows;
} shrinking_t;

typedef struct {
    uint32_t rarest, commonest;
} block_t;

static block_t survey_block(const shrinking_t *shrinking, int column, int row)
{
    const picture_t *picture = shrinking->picture;
    const uint32_t *process_list = shrinking->process_list;
    const size_t left = (size_t)column * picture->width / shrinking->columns;
    const size_t right = (size_t)(column + 1) * picture->width / shrinking->columns;
    const size_t top = (size_t)row * picture->height / shrinking->rows;
    const size_t bottom = (size_t)(row + 1) * picture->height / shrinking->rows;
    uint32_t last = picture->pixels[top * picture->width + left];
    block_t block = {last, last};
    for (size_t y = top; y < MAX(bottom, top + 1); y++) {
        for (size_t x = left; x < MAX(right, left + 1); x++) {
            const uint32_t pixel = picture->pixels[y * picture->width + x];
            if (pixel == last)
                continue;
            last = pixel;
            if (process_list[bin_of(pixel)] < process_list[bin_of(block.rarest)])
                block.rarest = pixel;
            if (process_list[bin_of(pixel)] > process_list[bin_of(block.commonest)])
                block.commonest = pixel;
        }
    }
    return block;
}

static uint32_t *read_processes(const picture_t *picture)
{
    uint32_t *process_list = g_new0(uint32_t, BINS);
    const size_t count = (size_t)picture->width * picture->height;
    for (size_t start = 0, end = 0; start < count; start = end) {
        while (end < count && picture->pixels[end] == picture->pixels[start])
            end++;
        process_list[bin_of(picture->pixels[start])] += end - start;
    }
    return process_list;
}

/* Without colour, a small thing as bright as its surroundings gets another shade. */
static int block_shade(const shrinking_t *shrinking, block_t block)
{
    const int shade = shade_of(block.rarest);
    const uint64_t all = (uint64_t)shrinking->picture->width * shrinking->picture->height;
    const bool is_small =
        shrinking->process_list[bin_of(block.rarest)] < all * RARE_PER_MILLE / 1000;
    const bool is_on_plain = shrinking->process_list[bin_of(block.commonest)] > all / 4;
    if (is_small && is_on_plain && shade == shade_of(block.commonest))
        return shade < SHADES - 1 ? SHADES - 1 : 1;
    return shade;
}

void picture_view_draw(area_t area, const picture_t *picture)
{
    if (picture->width == 0 || picture->height == 0)
        return;
    const int stacked = picture_view_stacking(area);
    g_autofree uint32_t *process_list = read_processes(picture);
    const shrinking_t shrinking = {picture, process_list, area.width, area.height * stacked};
    for (int y = 0; y < area.height; y++) {
        for (int x = 0; x < area.width; x++) {
            const block_t upper = survey_block(&shrinking, x, y * stacked);
            const block_t lower = stacked > 1 ? survey_block(&shrinking, x, 2 * y + 1) : upper;
            if (area.canvas->colours == COLOURS_NONE)
                put_shade(area, x, y, block_shade(&shrinking, upper));
            else
                put_pixels(area, x, y, upper.rarest, lower.rarest);
        }
    }
}

void picture_view_pick(area_t area, const picture_t *picture, int column, int row, uint32_t *x,
                       uint32_t *y)
{
    g_autofree uint32_t *process_list = read_processes(picture);
    const uint32_t left = (uint32_t)column * picture->width / (uint32_t)area.width;
    const uint32_t right = (uint32_t)(column + 1) * picture->width / (uint32_t)area.width;
    const uint32_t top = (uint32_t)row * picture->height / (uint32_t)area.height;
    const uint32_t bottom = (uint32_t)(row + 1) * picture->height / (uint32_t)area.height;
    *x = (left + MAX(right, left + 1) - 1) / 2;
    *y = (top + MAX(bottom, top + 1) - 1) / 2;
    uint32_t rarest = process_list[bin_of(picture->pixels[(size_t)*y * picture->width + *x])];
    for (uint32_t line = top; line < bottom; line++) {
        for (uint32_t at = left; at < right; at++) {
            const uint32_t count =
                process_list[bin_of(picture->pixels[(size_t)line * picture->width + at])];
            if (count >= rarest)
                continue;
            rarest = count;
            *x = at;
            *y = line;
        }
    }
}

static uint32_t pixel_at(const picture_t *picture, int x, int y, uint32_t outside)
{
    if (x < 0 || y < 0 || x >= (int)picture->width || y >= (int)picture->height)
        return outside;
    return picture->pixels[(size_t)y * picture->width + x];
}

void picture_view_magnify(area_t area, const picture_t *picture, int x, int y)
{
    const int stacked = picture_view_stacking(area);
    const uint32_t outside = area.canvas->colours == COLOURS_NONE ? 0 : OUTSIDE;
    const int left = x - area.width / 2, top = y - area.height * stacked / 2;
    for (int row = 0; row < area.height; row++)
        for (int column = 0; column < area.width; column++)
            put_pixels(area, column, row,
                       pixel_at(picture, left + column, top + row * stacked, outside),
                       pixel_at(picture, left + column, top + (row + 1) * stacked - 1, outside));
}

void picture_view_mark(area_t area, const picture_t *picture, uint32_t x, uint32_t y,
                       gunichar glyph)
{
    if (x >= picture->width || y >= picture->height)
        return;
    const int column = (int)((((uint64_t)x + 1) * area.width - 1) / picture->width);
    const int row = (int)((((uint64_t)y + 1) * area.height - 1) / picture->height);
    const uint32_t behind = picture->pixels[(size_t)y * picture->width + x];
    if (area.canvas->colours == COLOURS_NONE)
        area_put(area, column, row, STYLE_STRONG, glyph);
    else
        area_paint(area, column, row, glyph, brightness(behind) > 150 ? 0 : 0xffffff, behind);
}
