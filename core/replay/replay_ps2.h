/* The PS/2 socket of a design that is being replayed: its two lines as rows, with the decoder's,
 * and the mouse with which the run can go on. */
#pragma once

#include "core/bench/bench.h"
#include "core/replay/tape_player.h"

typedef struct {
    pin_t clock, data;           /* where the design reads the lines */
    pin_t clock_pull, data_pull; /* a part's outputs that pull them low */
    trace_row_t *clock_row, *data_row;
    ps2_rows_t rows;
    GArray *packets; /* ps2_message_t */

    /* The rest is private. */
    player_t *player;
    bench_t *bench;
    ps2_port_t part_port;
    ps2_decoder_t decoder;
    ps2_reader_t reader;
    scan_reader_t key_reader;
    sim_time_t read_until;
    value_t *ports; /* as the tape has them at that time */
    uint64_t *inputs;
} replay_ps2_t;

/* `bench` is NULL for a part, which needs ports ps2_clk_i and ps2_data_i. NULL without a socket. */
replay_ps2_t *replay_ps2_new(player_t *player, bench_t *bench, trace_t *trace);
void replay_ps2_free(replay_ps2_t *ps2);

void replay_ps2_read_on(replay_ps2_t *ps2); /* up to the tape's end */

mouse_t *replay_ps2_mouse(replay_ps2_t *ps2); /* NULL when a keyboard is plugged in */
void replay_ps2_run_part(replay_ps2_t *ps2, sim_time_t until); /* while the player is recording */
