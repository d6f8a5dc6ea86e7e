#include "core/model/ball.h"

static void centre(ball_t *ball)
{
    ball->x = (ball_axis_t){BALL_SCREEN_WIDTH / 2, 0};
    ball->y = (ball_axis_t){BALL_SCREEN_HEIGHT / 2, 0};
}

void ball_init(ball_t *ball)
{
    centre(ball);
    ball->drawn_x = ball->x.centre;
    ball->drawn_y = ball->y.centre;
    ball->colour = BALL_BLACK;
}

/* One place decides the speed, and the frame has the first word. */
static ball_axis_t move(ball_axis_t axis, int size, bool step, bool less, bool more)
{
    ball_axis_t next = axis;

    if (axis.centre == BALL_MARGIN)
        next.speed = 1;
    else if (axis.centre == size - BALL_MARGIN)
        next.speed = -1;
    else if (less)
        next.speed = -1;
    else if (more)
        next.speed = 1;

    if (step)
        next.centre = axis.centre + axis.speed;
    return next;
}

uint32_t ball_colour(int centre_x, int centre_y, int x, int y, bool visible)
{
    const bool on_ball = x >= centre_x - BALL_HALF && x < centre_x + BALL_HALF &&
                         y >= centre_y - BALL_HALF && y < centre_y + BALL_HALF;
    const bool on_frame = x < BALL_FRAME || x >= BALL_SCREEN_WIDTH - BALL_FRAME || y < BALL_FRAME ||
                          y >= BALL_SCREEN_HEIGHT - BALL_FRAME;
    if (!visible)
        return BALL_BLACK;
    if (on_frame)
        return BALL_RED;
    return on_ball ? BALL_BLUE : BALL_WHITE;
}

void ball_tick(ball_t *ball, const ball_in_t *in)
{
    ball->colour = ball_colour(ball->drawn_x, ball->drawn_y, in->x, in->y, in->visible);
    ball->drawn_x = ball->x.centre;
    ball->drawn_y = ball->y.centre;

    ball->x = move(ball->x, BALL_SCREEN_WIDTH, in->step, in->left, in->right);
    ball->y = move(ball->y, BALL_SCREEN_HEIGHT, in->step, in->up, in->down);
    if (in->rst)
        centre(ball);
}
