/* Pictures at the terminal's own resolution, through sixel or kitty's protocol. */
#pragma once

#include "core/base/picture.h"

typedef enum { GRAPHICS_NONE, GRAPHICS_SIXEL, GRAPHICS_KITTY } graphics_t;

/* A terminal that has either says so in its answer, which comes in among the keys. */
#define GRAPHICS_KITTY_QUESTION "\033_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\033\\"
#define GRAPHICS_SIXEL_QUESTION "\033[c"
#define GRAPHICS_KITTY_ERASE "\033_Ga=d,d=A,q=2\033\\"

/* What an answer offers. It starts after the escape, and ends before any closing one. */
graphics_t graphics_offered(const char *answer);

/* Appends what draws the picture at the cursor. */
void graphics_encode(GString *out, graphics_t graphics, const picture_t *picture);
