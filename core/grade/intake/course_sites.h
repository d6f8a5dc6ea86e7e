/* How each course site names the files in its download. */
#pragma once

#include "core/grade/intake/download.h"

/* With SITE_UNKNOWN, the names decide. A download with nobody in it is a problem. */
class_t *sites_read_class(const download_t *download, site_t site, problem_t **problem);

/* The whole download as one hand-in. */
class_t *sites_read_one(const download_t *download, const char *name);
