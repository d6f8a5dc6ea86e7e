/* The checks of `pointer`, on one rig. */
#pragma once

#include "core/labs/common/beam_scan.h"
#include "core/model/pointer.h"

enum { POINTER_WIDTH = 1280, POINTER_HEIGHT = 1024 };

/* check_sprite.c */
void pointer_place(const beam_t *beam, int32_t x, int32_t y);
void pointer_check_sprite(checker_t *checker, const beam_t *beam);

/* mouse.c */
void pointer_check_clicks(checker_t *checker, const beam_t *beam);
void pointer_check_bar(checker_t *checker, rig_t *rig);
