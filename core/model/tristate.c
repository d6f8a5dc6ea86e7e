#include "core/model/tristate.h"

tristate_out_t tristate_outputs(tristate_in_t in)
{
    /* A 1 is never driven. It is left to the pull-up, so there can be no fight. */
    const bool pull_low = in.enable && !in.data;

    /* The line is high only while nobody pulls it low: a wired AND. */
    return (tristate_out_t){.pull_low = pull_low, .data = in.pin && !pull_low};
}
