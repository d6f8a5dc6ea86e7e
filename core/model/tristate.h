/* One pin of an open-collector bus: it pulls the line low, or lets go. It has no clock.
 *
 * In:  enable, data, pin.  Out: pull_low, data.
 * Not modelled: the time that the pull-up takes to raise the line. */
#pragma once

#include <stdbool.h>

typedef struct {
    bool enable, data;
    bool pin; /* the level that the others leave the line at: 1 unless one of them pulls */
} tristate_in_t;

typedef struct {
    bool pull_low; /* true: the pin is '0'; false: it is 'Z' */
    bool data;     /* the level on the line, whoever made it */
} tristate_out_t;

tristate_out_t tristate_outputs(tristate_in_t in);
