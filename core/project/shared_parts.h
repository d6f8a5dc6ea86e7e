/* A part of the course that other parts instantiate, as `send` and `receive` do `ps2_filter`. Its
 * file belongs to one lesson, so it may lie outside the PATHs. */
#pragma once

#include <stdbool.h>

typedef struct {
    const char *entity;  /* a key; its file is ENTITY.vhd */
    const char *folder;  /* its lesson's: "04-host-send" */
    const char *starter; /* the path of the file that `init` copies */
} shared_part_t;

const shared_part_t *shared_part_find(const shared_part_t *parts, const char *key); /* or NULL */

/* "lessons/04-host-send/start/ps2_filter.vhd" */
char *shared_part_starter_name(const shared_part_t *part);

/* Whether that file is the part's starter, untouched. */
bool shared_part_is_starter(const shared_part_t *part, const char *path);

/* Where to look for it, seen from a file in `folder`: beside that, and then in its lesson's folder
 * next to this one. NULL-ended. */
char **shared_part_places(const shared_part_t *part, const char *folder);

/* The PATHs, and all the places in which they may find these parts, which may be NULL. */
char **shared_parts_widen(const shared_part_t *parts, const char *const *paths);

/* Lessons 11 and 12 share mouse_port, which is no exercise. The student fills it in from lesson 7,
 * since a ready-made one would be that lesson's answer. */
#define MOUSE_PORT_LESSON "11-sprite-pointer"
#define MOUSE_PORT_FILE "mouse_port.vhd"
bool mouse_port_is_starter(const char *path);
