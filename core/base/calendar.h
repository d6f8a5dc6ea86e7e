/* Times of day and lengths of time, as people write them. A time has no zone: it is the number of
 * seconds that the same clock reading has in UTC. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

enum { CALENDAR_MINUTE = 60, CALENDAR_HOUR = 3600, CALENDAR_DAY = 86400 };

/* "2026-03-01 17:00:30". The seconds, or the whole time of day, may be left out: the time is then
 * the last second of that minute or day, which is what a deadline means. */
bool calendar_read_time(const char *text, int64_t *seconds);

/* "2 days", "1 day 3 hours", "90 min". A bare "0" needs no unit. */
bool calendar_read_duration(const char *text, int64_t *seconds);
char *calendar_duration_text(int64_t seconds); /* its two largest units */
