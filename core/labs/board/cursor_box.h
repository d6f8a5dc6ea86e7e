/* The cursor is the pixels that differ between runs with different mouse input. */
#pragma once

#include "core/device/video_frame.h"

enum { X, Y, AXES };
enum { CURSOR_BOX_FAINT = 16 }; /* a contrast under which two colours look the same */

typedef struct {
    bool visible;
    bool is_scattered;  /* its pixels lie in groups far apart */
    bool is_cross_hair; /* as large as the screen; the box is then where its lines cross */
    int32_t start[AXES], size[AXES]; /* on the raster, of the box around it */
    uint32_t colours;                /* a digest, whatever its place */
} cursor_box_t;

/* The part of a frame in which the cursor is looked for. */
typedef struct {
    box_t box;
    box_t readout; /* where the design writes the position in figures; it is taken as black */
} search_area_t;

picture_t *cursor_box_window(const frame_t *frame, const box_t *window);
picture_t *cursor_box_view(const frame_t *frame, const search_area_t *view);

/* Around the places that look different in four or more of the pictures. A cursor does not do that
 * once it has moved clear of itself. */
box_t cursor_box_find_readout(const picture_t *const *pictures, int count, const box_t *window);

/* What `picture` alone shows: the pixels in which it differs from two others that agree. */
cursor_box_t cursor_box_find(const picture_t *picture, const picture_t *other,
                             const picture_t *third, const box_t *window);

/* The same for each of three pictures, without the rows and columns in which more than one shows
 * something. That leaves what has moved aslant, and drops a gauge or a mark on a ruler. */
void cursor_box_find_movers(const picture_t *const pictures[3], const box_t *window,
                            cursor_box_t seen[3]);

int cursor_box_contrast(uint32_t a, uint32_t b); /* the largest difference in red, green or blue */

/* Too large to be a cursor of that size, even one that has grown. */
bool cursor_box_dwarfs(const cursor_box_t *cursor_box, const int32_t size[AXES]);

bool cursor_box_overlap(const cursor_box_t *a, const cursor_box_t *b);

/* From one's middle to the other's, in pixels to the right or down. */
int32_t cursor_box_travel(const cursor_box_t *from, const cursor_box_t *to, int axis);

/* Pixels between it and an edge of `field`: the right or lower one for a positive `towards`. */
int32_t cursor_box_gap(const cursor_box_t *cursor_box, const box_t *field, int axis, int towards);

/* cursor_template.c */
typedef struct cursor_template cursor_template_t;

/* Of the pixels within `seen` that differ from the background. NULL when there are none. */
cursor_template_t *cursor_template_new(const picture_t *picture, const picture_t *background,
                                       const box_t *window, const cursor_box_t *seen);
void cursor_template_free(cursor_template_t *cursor_template);

/* Narrows `seen` to the one place that shows the template. False with none, or with several. */
bool cursor_template_find(const cursor_template_t *cursor_template, const picture_t *picture,
                          const picture_t *background, const box_t *window, cursor_box_t *seen);
