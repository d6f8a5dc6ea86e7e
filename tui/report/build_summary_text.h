/* A build's summary for a person, on standard output. */
#pragma once

#include "core/export/tool_flow.h"

void summary_print(const summary_t *summary, const folder_t *folder);

/* A labelled paragraph, wrapped for 80 columns. */
void summary_print_entry(const char *label, const char *text);
