/* The checks of `packet`. */
#pragma once

#include "core/labs/packet/byte_stimulus.h"

/* Returns whether packets come out one for one, without which no other check can be tried. */
bool packet_check_strobe(checker_t *checker, trial_t *trial);

/* A few offsets, the buttons and overflow; and then every offset. */
void packet_check_fields(checker_t *checker, trial_t *trial);
void packet_sweep_offsets(checker_t *checker, trial_t *trial);

/* Replies, and getting back in step. */
void packet_check_replies(checker_t *checker, trial_t *trial);
void packet_check_recovery(checker_t *checker, trial_t *trial);

/* Gives `id` its result. A `message` stands in for the usual ones. */
void packet_check_time_out(checker_t *checker, trial_t *trial, const char *id, const char *message);
