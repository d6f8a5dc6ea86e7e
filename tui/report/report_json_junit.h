/* A report for a program. docs/checks.md describes both forms. */
#pragma once

#include <jansson.h>

#include "core/check/report.h"

json_t *report_json(const report_t *report);
char *report_junit(const report_t *report);
