/* The options of every command that takes a design: --engine --top --board --port --set. */
#pragma once

#include "core/bench/board_setup.h"

/* A command's `shared_options`. */
extern const GOptionEntry design_options[];

/* What they said, with `paths` left NULL. The engine is ENGINE_FAST unless one was named. */
setup_request_t design_options_request(void);
