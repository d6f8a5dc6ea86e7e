/* The VHDL that stands around a top entity in GHDL's simulator. Requests and answers are lines:
 *
 *   PORT BITS               set an input
 *   -1 MS NS FS             run until then; with -2, only one step
 *   -3, -4, -5              get watched, freeze, end; see fork_snapshot.c
 *   -6                      tell the objects' values; this and the rest are for state.h
 *   -7 HANDLE BITS          keep this value for an object
 *   -8 MS NS FS             skip time until then
 *   -9                      load the values that were kept
 *
 *   P WIDTH LEFT RIGHT      a port, from the harness that describes them
 *   T TIME TICKS WORD       the tap's word has changed
 *   C TICKS                 the tap's clock at the end of a run
 *   S TIME VALUE VALUE ...  a run ended at TIME, with these values on the ports
 *   F PID                   a frozen copy has been left behind
 *   E                       the process that was simulating has ended
 *   O, G, V                 an object, a round of a generate, the objects' values; see
 * state_access.c
 *
 * A time is "123 fs". Values are characters of std_ulogic, bit 0 last; a dot ends a port's. After
 * each run the simulator goes on for a moment, to let that instant's logic settle. */
#pragma once

#include "core/base/process.h"
#include "core/project/project.h"
#include "core/sim/design.h"

#define HARNESS_ENTITY "cursorlab_harness"
#define HARNESS_TELL "-6\n"
#define HARNESS_GIVE "-7"
#define HARNESS_LOAD "-9\n"

/* That moment, in femtoseconds. Late clocks need longer, since one may drive the next. */
static inline sim_time_t harness_settling_time(bool can_be_loaded)
{
    return can_be_loaded ? 160 : 1;
}

char *harness_packages(problem_t **problem); /* which a harness and a rewritten design use */

/* Only elaboration knows the ports' widths. This one tells them, and ends. */
char *harness_describing(const project_t *project, const char *const *generics,
                         problem_t **problem);

/* Runs the design under its wiring, from its present inputs. */
char *harness_running(const project_t *project, const char *const *generics, const design_t *design,
                      bool can_be_loaded, problem_t **problem);

/* Requests, added to `requests`. */
void harness_set(GString *requests, const design_t *design, uint32_t port);
void harness_run(GString *requests, sim_time_t until, bool one_step);
void harness_skip(GString *requests, sim_time_t until);

/* fork_snapshot.c */
/* Once, before the first copy. Copies keep the answers' pipe open, so from then on the end of the
 * simulation is told by the answer "E". */
void fork_snapshot_prepare(process_t *simulator);

/* Between runs. `folder` is where the simulator runs. Returns the copy's pipe, or -1. */
int fork_snapshot_take(process_t *simulator, const char *folder, job_t *job, problem_t **problem);

/* Going back is these two. The copy stays, and can be thawed again. */
bool fork_snapshot_end(process_t *simulator, job_t *job, problem_t **problem);
bool fork_snapshot_restore(int copy, problem_t **problem);
