/* A test rig for one part: a clock on clk_i, and every other port by its name.
 *
 * Whole clocks end on a falling edge, so what is set then is steady at the next rising one.
 * The first problem sticks: after it nothing runs and every run returns false, so that a scenario
 * can be written straight down and ask rig_finish at its end. */
#pragma once

#include "core/engine/model/model.h"
#include "core/sim/trace.h"

#define RIG_PIXEL_PERIOD (25 * SIM_NS)

typedef struct rig rig_t;

/* It shares the design. Without a port clk_i the period is only the length of a step. */
rig_t *rig_new(design_t *design, sim_time_t period);
/* A model, powered up. The generics must be ones that it takes. */
rig_t *rig_new_model(const model_t *model, const char *const *generics, sim_time_t period);
void rig_free(rig_t *rig);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(rig_t, rig_free)

design_t *rig_design(const rig_t *rig);
sim_time_t rig_now(const rig_t *rig);

/* A port that must exist. Hot loops keep the number, for design_set and design_get. */
uint32_t rig_port(const rig_t *rig, const char *name);

/* Before rig_start: rig_run stops when this output or inout changes. */
void rig_watch(rig_t *rig, const char *port);

/* Before rig_start: logs the port in the tap from bit `first` up. See rig_run. */
void rig_tap(rig_t *rig, const char *port, uint32_t first);

/* Powers up, or starts over, with the inputs as they are set. It ends any recording. */
bool rig_start(rig_t *rig);

/* For an inout, the level that the outside gives the pad. It takes effect at the next run. */
void rig_set(rig_t *rig, const char *port, uint64_t level);

/* Of a port, or of a model's inner signal. A U or an X makes rig_get and rig_get_signed
 * PROBLEM_NO_OPINION; rig_value leaves it to you. */
uint64_t rig_get(rig_t *rig, const char *port);
int64_t rig_get_signed(rig_t *rig, const char *signal);
value_t rig_value(rig_t *rig, const char *port);

/* Says that the event simulator shows U or X on this port. Returns false. */
bool rig_no_opinion(rig_t *rig, const char *port);

/* Runs for that many periods, whatever changes. With 0 it only takes in the new inputs. */
bool rig_clocks(rig_t *rig, uint64_t count);

/* As design_run: until that time, or until a watched port changes. `batch` may be NULL. */
bool rig_run(rig_t *rig, sim_time_t until, batch_t *batch);

/* Holds rst_i high for a few clocks, then lets it go. */
bool rig_reset(rig_t *rig);

/* From now on adds these signals (NULL-ended; NULL: all ports) to the borrowed trace, which makes
 * runs slow. Names that the design lacks are left out. `source` is "model", "yours" or NULL.
 * With a NULL trace it stops recording. */
void rig_record(rig_t *rig, trace_t *trace, const char *source, const char *const *names);

bool rig_is_sound(const rig_t *rig); /* nothing has gone wrong so far */

/* False, with the problem, if anything went wrong. */
bool rig_finish(rig_t *rig, problem_t **problem);
