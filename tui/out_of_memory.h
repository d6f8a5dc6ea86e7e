/* GLib aborts when it gets no memory, as under "ulimit -v". This makes that a message, and exit
 * status 3. */
#pragma once

#include <stdbool.h>

void out_of_memory_prepare(bool wants_json);
