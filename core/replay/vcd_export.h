/* Some rows over some time, saved with every change as a VCD and a GTKWave save file beside it. */
#pragma once

#include "core/replay/replay.h"

typedef struct export vcd_export_t;

/* Neither file may exist yet. With SIM_NEVER as the marker there is only the VCD, which may. */
vcd_export_t *vcd_export_new(replay_t *replay, const GPtrArray *rows, sim_time_t from,
                             sim_time_t until, sim_time_t marker, const char *path,
                             problem_t **problem);
void vcd_export_free(vcd_export_t *export); /* unfinished, it leaves no file */
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vcd_export_t, vcd_export_free)

/* True when it is over, with the problem if it has failed. */
bool vcd_export_continue(vcd_export_t *export, deadline_t deadline, problem_t **problem);

/* How far it has come; short of `until` at the end if the file became full. */
sim_time_t vcd_export_position(const vcd_export_t *export);
