/* Which of a student's files count, and what they were called before the site renamed them. */
#pragma once

#include "core/grade/intake/item_label.h"

/* `labels` are one student's, earliest first. Those that a later one replaces are taken out. */
void repeats_settle(site_t site, GPtrArray *labels, handin_t *handin);
