/* Holding the fast engine against GHDL's simulator. */
#pragma once

#include "core/bench/open.h"
#include "core/vhdl/confirm/confirm.h"

#define ENGINES_IEEE "library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;\n"

/* A project of one file, whose top entity is `t`. */
project_t *engines_project(const char *vhdl);
design_t *engines_load(project_t *project, engine_t engine);

uint64_t engines_random_level(GRand *random, uint32_t width);

/* Runs the project on both engines, with the same seeded random inputs, and asserts that every
 * output agrees at each of `rounds` instants, wherever the simulator knows its value. That must be
 * so for each assigned output bit at least once.
 *
 * Ports named clk and clk2 are clocks of 20 and 30 ns. One whose name starts with "rst" is high at
 * first and seldom after. One that starts with "strobe" never changes together with another. */
void engines_assert_designs_agree(design_t *fast, design_t *ghdl, guint32 seed, unsigned rounds);
void engines_assert_project_agrees(project_t *project, guint32 seed, unsigned rounds);
void engines_assert_agree(const char *vhdl, guint32 seed, unsigned rounds);

/* Runs the fast engine alone in that way, then for `rest` more with steady inputs, and confirms the
 * run as if it had failed at its end. */
confirmation_t engines_confirm(project_t *project, unsigned rounds, sim_time_t rest,
                               int64_t budget);
