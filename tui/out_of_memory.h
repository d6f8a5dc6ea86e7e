/* GLib aborts when it gets no memory, as under "ulimit -v". This makes that a message, and exit
 * status 3. */
#pragma once

#include <stdbool.h>

void no_memory_prepare(bool wants_json);
