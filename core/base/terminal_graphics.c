#include "core/base/terminal_graphics.h"

enum { PALETTE_SIZE = 256, BAND = 6, SHORTEST_RUN = 4, KITTY_CHUNK = 3072 };

graphics_t graphics_offered(const char *answer)
{
    if (g_str_has_prefix(answer, "_Gi=31;OK"))
        return GRAPHICS_KITTY;
    return g_regex_match_simple("^\\[\\?\\d+(;\\d*)*;4[;c]", answer, 0, 0) ? GRAPHICS_SIXEL
                                                                           : GRAPHICS_NONE;
}

static void encode_kitty(GString *out, const picture_t *picture)
{
    g_autoptr(GBytes) png = picture_png(picture);
    gsize size = 0;
    const guchar *bytes = png ? g_bytes_get_data(png, &size) : NULL;
    for (gsize done = 0; done < size; done += KITTY_CHUNK) {
        g_autofree char *text = g_base64_encode(bytes + done, MIN(size - done, KITTY_CHUNK));
        g_string_append_printf(out, "\033_G%sm=%d;%s\033\\",
                               done ? "" : "a=T,f=100,i=1,p=1,C=1,q=2,", done + KITTY_CHUNK < size,
                               text);
    }
}

/* Gives each pixel its colour's number, or returns false if the palette cannot hold them. */
static bool number_colours(const picture_t *picture, uint32_t mask, uint8_t *numbers,
                           GArray *palette)
{
    g_autoptr(GHashTable) known = g_hash_table_new(NULL, NULL);
    g_array_set_size(palette, 0);
    for (size_t i = 0; i < (size_t)picture->width * picture->height; i++) {
        const uint32_t colour = picture->pixels[i] & mask;
        if (i > 0 && colour == (picture->pixels[i - 1] & mask)) {
            numbers[i] = numbers[i - 1];
            continue;
        }
        guint number = GPOINTER_TO_UINT(g_hash_table_lookup(known, GUINT_TO_POINTER(colour)));
        if (!number && palette->len == PALETTE_SIZE)
            return false;
        if (!number) {
            number = g_array_append_val(palette, picture->pixels[i])->len;
            g_hash_table_insert(known, GUINT_TO_POINTER(colour), GUINT_TO_POINTER(number));
        }
        numbers[i] = (uint8_t)(number - 1);
    }
    return true;
}

static void put_sixels(GString *out, const uint8_t *sixels, uint32_t width)
{
    for (uint32_t start = 0, end = 0; start < width; start = end) {
        while (end < width && sixels[end] == sixels[start])
            end++;
        if (end - start >= SHORTEST_RUN)
            g_string_append_printf(out, "!%u", end - start);
        for (uint32_t i = end - start >= SHORTEST_RUN ? end - 1 : start; i < end; i++)
            g_string_append_c(out, (char)('?' + sixels[start]));
    }
}

static void put_band(GString *out, const uint8_t *numbers, uint32_t width, uint32_t rows)
{
    g_autofree uint8_t *sixels = g_malloc0((size_t)PALETTE_SIZE * width);
    bool is_used[PALETTE_SIZE] = {false};
    for (uint32_t y = 0; y < rows; y++) {
        for (uint32_t x = 0; x < width; x++) {
            const uint8_t number = numbers[(size_t)y * width + x];
            sixels[(size_t)number * width + x] |= 1 << y;
            is_used[number] = true;
        }
    }
    for (unsigned number = 0; number < PALETTE_SIZE; number++) {
        if (!is_used[number])
            continue;
        g_string_append_printf(out, "#%u", number);
        put_sixels(out, sixels + (size_t)number * width, width);
        g_string_append_c(out, '$');
    }
}

static unsigned per_cent(uint32_t colour, int shift)
{
    return ((colour >> shift & 0xff) * 100 + 127) / 255;
}

static void encode_sixel(GString *out, const picture_t *picture)
{
    static const uint32_t masks[] = {0xffffff, 0xf8f8f8, 0xf0f0f0, 0xe0e0c0};
    g_autofree uint8_t *numbers = g_malloc0((size_t)picture->width * picture->height + 1);
    g_autoptr(GArray) palette = ARRAY_NEW(uint32_t);
    for (size_t i = 0;
         i < G_N_ELEMENTS(masks) && !number_colours(picture, masks[i], numbers, palette);)
        i++;
    g_string_append_printf(out, "\033P0;1q\"1;1;%u;%u", picture->width, picture->height);
    for (guint i = 0; i < palette->len; i++) {
        const uint32_t colour = g_array_index(palette, uint32_t, i);
        g_string_append_printf(out, "#%u;2;%u;%u;%u", i, per_cent(colour, 16), per_cent(colour, 8),
                               per_cent(colour, 0));
    }
    for (uint32_t y = 0; y < picture->height; y += BAND) {
        g_string_append(out, y ? "-" : "");
        put_band(out, numbers + (size_t)y * picture->width, picture->width,
                 MIN(BAND, picture->height - y));
    }
    g_string_append(out, "\033\\");
}

void graphics_encode(GString *out, graphics_t graphics, const picture_t *picture)
{
    if (graphics == GRAPHICS_KITTY)
        encode_kitty(out, picture);
    else if (graphics == GRAPHICS_SIXEL)
        encode_sixel(out, picture);
}
