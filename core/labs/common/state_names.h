/* The models' states by their names in the VHDL, each list NULL-ended. */
#pragma once

extern const char *const send_state_names[];
extern const char *const receive_state_names[];
extern const char *const packet_state_names[];
