/* The checks of `send`, in the order of a transfer. `usual` is F4, sent to a well-behaved mouse;
 * later checks compare with it, so that a wrong bit costs only its own check. */
#pragma once

#include "core/labs/send/byte_transfer.h"

typedef struct {
    checker_t *checker;
    trial_t *trial;
    transfer_t usual;
} send_checks_t;

/* Each returns whether the later ones can be tried. */
bool send_check_opening(send_checks_t *send); /* idle, request, inhibit */
bool send_check_frame(send_checks_t *send);   /* edges, bits, parity, stop */
void send_check_ending(send_checks_t *send);  /* done, busy, and all that can go wrong */

/* A mouse that is as late and as slow as the standard allows. */
transfer_t send_late_transfer(const transfer_t *usual);
