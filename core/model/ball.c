#include "core/model/ball.h"

static void rest(ball_t *ball)
{
    ball->ball_x = BALL_SCREEN_WIDTH / 2;
    ball->ball_y = BALL_SCREEN_HEIGHT / 2;
    ball->dx = ball->dy = 0;
}

static void find_sides(ball_t *ball)
{
    ball->west = ball->ball_x - BALL_HALF;
    ball->east = ball->ball_x + BALL_HALF;
    ball->north = ball->ball_y - BALL_HALF;
    ball->south = ball->ball_y + BALL_HALF;
}

void ball_init(ball_t *ball)
{
    rest(ball);
    find_sides(ball);
    ball->colour = BALL_BLACK;
}

/* One place decides the speed, and the frame has the first word. */
static int8_t steer(int8_t speed, int centre, int size, bool less, bool more)
{
    if (centre == BALL_MARGIN)
        speed = 1;
    else if (centre == size - BALL_MARGIN)
        speed = -1;
    else if (less)
        speed = -1;
    else if (more)
        speed = 1;
    return speed;
}

static uint32_t draw(const ball_t *ball, int x, int y, bool visible)
{
    const bool on_ball = x >= ball->west && x < ball->east && y >= ball->north && y < ball->south;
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
    ball->colour = draw(ball, in->x, in->y, in->visible);
    find_sides(ball);

    const int8_t dx = steer(ball->dx, ball->ball_x, BALL_SCREEN_WIDTH, in->left, in->right);
    const int8_t dy = steer(ball->dy, ball->ball_y, BALL_SCREEN_HEIGHT, in->up, in->down);
    if (in->step) {
        ball->ball_x += ball->dx;
        ball->ball_y += ball->dy;
    }
    ball->dx = dx;
    ball->dy = dy;

    if (in->rst)
        rest(ball);
}

uint32_t ball_colour(int centre_x, int centre_y, int x, int y, bool visible)
{
    ball_t ball = {.ball_x = (uint16_t)centre_x, .ball_y = (uint16_t)centre_y};
    find_sides(&ball);
    return draw(&ball, x, y, visible);
}
