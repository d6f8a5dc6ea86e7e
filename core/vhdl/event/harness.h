/* The VHDL that stands around a top entity in GHDL's simulator. Its answers are lines:
 *
 *   P WIDTH LEFT RIGHT      a port, from the harness that describes them
 *   T TIME TICKS WORD       the tap's word has changed
 *   C TICKS                 the tap's clock at the end of a run
 *   S TIME VALUE VALUE ...  a run ended at TIME, with these values on the ports
 *   F PID                   a frozen copy has been left behind; see freezer.h
 *   E                       the process that was simulating has ended
 *
 * A time is "123 fs". Values are characters of std_ulogic, bit 0 last; a dot ends a port's. After
 * each run the simulator goes on by 1 fs, to let that instant's delta cycles finish. */
#pragma once

#include "core/sim/design.h"
#include "core/vhdl/project.h"

#define HARNESS_ENTITY "cursorlab_harness"

/* Only elaboration knows the ports' widths. This one tells them, and ends. */
char *harness_describing(const project_t *project, const char *const *generics,
                         problem_t **problem);

/* Runs the design under its wiring, from its present inputs. */
char *harness_running(const project_t *project, const char *const *generics, const design_t *design,
                      problem_t **problem);

/* Requests, added to `requests`. */
void harness_set(GString *requests, const design_t *design, uint32_t port);
void harness_run(GString *requests, sim_time_t until, bool one_step);
