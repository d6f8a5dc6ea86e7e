/* How a design's registers start on the chip. The rules are in start_rules.c. A change takes effect
 * at the next design_start. Only the board matters to the event engine; the rest finds nothing
 * there. */
#pragma once

#include "core/board/board.h"
#include "core/project/project.h"
#include "core/sim/design.h"

/* The tools for Xilinx's chips and for the iCE40 keep each initial value. */
typedef enum { CHIP_ALTERA, CHIP_OTHER } chip_t;

typedef struct power_up power_up_t;

/* For the front end. A design begins with Altera's rules, as the lab's board has them. */
void power_up_attach(design_t *design);
void power_up_free(power_up_t *power_up);

void power_up_set_board(design_t *design, const board_t *board);

typedef enum {
    /* The start is certain, but a student may expect the other. */
    START_LEFT_END,
    START_RESET_WINS,
    START_RESET_STATE,
    /* The other start is unlikely, and only worth trying after a failure. */
    START_TRI_STATE,
    /* The chip may have either start. */
    START_STATE_MACHINE,
    START_SET_AND_CLEAR,
    START_ONLY_SET,
    START_UNKNOWN_LEFT_END,
} start_reason_t;

static inline bool start_is_in_doubt(start_reason_t reason, bool has_failed)
{
    return reason >= (has_failed ? START_TRI_STATE : START_STATE_MACHINE);
}

/* A register with two starts. It outlives the design, but not the project. */
typedef struct {
    const char *name, *value, *other; /* interned; the values as VHDL writes them */
    start_reason_t reason;
    location_t place; /* of the declaration */
} other_start_t;

/* Those on which an output depends, as other_start_t. With a `reset` port, which is high at first,
 * it leaves out the registers that this port resets. */
GArray *power_up_other_starts(const design_t *design, const char *reset);

/* Gives these registers their other start, and the rest their own. NULL-ended; may be NULL. */
void power_up_choose(design_t *design, const char *const *names);

/* Leaves a register out of power_up_other_starts, once its start is seen to change nothing. */
void power_up_dismiss(design_t *design, const char *name);

/* The registers and memories of a started design, to be compared with another such copy. */
GBytes *power_up_copy_registers(const design_t *design);

/* The first register that starts otherwise on `board` than it does now, there at `other`. */
bool power_up_differs_on(const design_t *design, const board_t *board, other_start_t *found);
