// Runs the module that verilator.c writes: harness FRAMES FILE. The last frame's pixels, from one
// rise of vsync to the next, go to FILE.
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <vector>

#include "Vbench.h"

enum { CLOCKS_TO_LOCK = 200, MOST_PIXELS = 1 << 23 };

int main(int count, char **arguments)
{
    if (count != 3)
        return EXIT_FAILURE;
    Vbench top;
    for (int half = 0; half < 2 * CLOCKS_TO_LOCK; half++) {
        top.board_clock = half & 1;
        top.eval();
    }
    std::vector<uint32_t> pixels(MOST_PIXELS);
    size_t length = 0, last_length = 0;
    bool dac_clock = false, vsync = false;
    for (long rises = std::atol(arguments[1]) + 1; rises > 0 && length < MOST_PIXELS;) {
        const uint32_t colour = top.colour;
        top.clock ^= 1;
        top.eval();
        if (top.dac_clock && !dac_clock)
            pixels[length++] = colour;
        dac_clock = top.dac_clock;
        if (top.vsync && !vsync) {
            rises--;
            last_length = length;
            length = 0;
        }
        vsync = top.vsync;
    }
    std::FILE *file = std::fopen(arguments[2], "wb");
    return file && std::fwrite(pixels.data(), sizeof pixels[0], last_length, file) == last_length &&
                   std::fclose(file) == 0
               ? EXIT_SUCCESS
               : EXIT_FAILURE;
}
