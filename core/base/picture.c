#include "core/base/picture.h"

#include <png.h>
#include <string.h>

#include "core/base/files.h"

static size_t pixel_count(const picture_t *picture)
{
    return (size_t)picture->width * picture->height;
}

picture_t *picture_new(uint32_t width, uint32_t height)
{
    picture_t *picture = g_new(picture_t, 1);
    *picture = (picture_t){.width = width, .height = height};
    picture->pixels = g_new0(uint32_t, pixel_count(picture) + 1);
    return picture;
}

picture_t *picture_copy(const picture_t *picture)
{
    picture_t *copy = picture_new(picture->width, picture->height);
    memcpy(copy->pixels, picture->pixels, pixel_count(picture) * sizeof *copy->pixels);
    return copy;
}

void picture_free(picture_t *picture)
{
    if (picture)
        g_free(picture->pixels);
    g_free(picture);
}

static uint8_t *rgb_bytes(const picture_t *picture)
{
    uint8_t *bytes = g_malloc(3 * pixel_count(picture) + 1);
    for (size_t i = 0; i < pixel_count(picture); i++) {
        bytes[3 * i] = (uint8_t)(picture->pixels[i] >> 16);
        bytes[3 * i + 1] = (uint8_t)(picture->pixels[i] >> 8);
        bytes[3 * i + 2] = (uint8_t)picture->pixels[i];
    }
    return bytes;
}

char *picture_hash(const picture_t *picture)
{
    g_autofree uint8_t *bytes = rgb_bytes(picture);
    return g_compute_checksum_for_data(G_CHECKSUM_SHA256, bytes, 3 * pixel_count(picture));
}

GBytes *picture_png(const picture_t *picture)
{
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = picture->width,
                       .height = picture->height,
                       .format = PNG_FORMAT_RGB};
    g_autofree uint8_t *bytes = rgb_bytes(picture);
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    g_autofree uint8_t *png = g_malloc(size);
    return png_image_write_to_memory(&image, png, &size, 0, bytes, 0, NULL) ? g_bytes_new(png, size)
                                                                            : NULL;
}

bool picture_write_png(const picture_t *picture, const char *path, problem_t **problem)
{
    g_autoptr(GBytes) png = picture_png(picture);
    if (!png)
        return problem_set(problem, PROBLEM_SYSTEM, "Cannot write %s: the picture is empty.", path);
    return files_write(path, g_bytes_get_data(png, NULL), (gssize)g_bytes_get_size(png), problem);
}
