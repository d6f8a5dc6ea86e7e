/* A port of the top entity as a signal, the same on both engines. */
#pragma once

#include "core/sim/signal.h"
#include "core/vhdl/project.h"

/* Only elaboration knows the width. The strings belong to the project. */
signal_t port_describe(const project_t *project, const declaration_t *port, uint32_t width);
