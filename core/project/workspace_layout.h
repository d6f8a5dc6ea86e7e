/* A whole workspace among the PATHs holds every lesson's top levels, pin files and copies. Only the
 * exercise's own lesson counts. It is known by its folders' names, since a hand-in lacks its hidden
 * files. */
#pragma once

#include "core/base/problem.h"

/* Where a workspace keeps an exercise. */
typedef struct {
    const char *folder; /* "07-final-board"; NULL: a workspace is a folder like any other */
    const char *name;   /* its file is NAME.vhd */
    bool is_board, is_drill;
} lesson_place_t;

/* `paths` are the entries of `folder`. If that is a workspace, they are replaced by those that
 * count. `top` is --top, or NULL. `notes` gets a sentence if work of the user's own is left out. */
bool workspace_layout_narrow(const char *folder, GPtrArray *paths, lesson_place_t place,
                             const char *top, GPtrArray *notes, problem_t **problem);
