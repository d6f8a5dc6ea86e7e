/* Quartus's project archive, .qar. Intel does not describe it; this is what real files hold.
 *
 *   the archive:  71 02, the number of files (16 bits), and then the files
 *   a file:       its packed size (32 bits), 16 bits that we do not need, its name's length
 *                 (16 bits), its name, and its contents as a zlib stream
 *
 * Numbers are little-endian. Use it through archive_reader.h. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <sys/types.h>

typedef struct qar qar_t;

qar_t *qar_open(const char *path); /* NULL unless it starts as such an archive does */
void qar_free(qar_t *qar);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(qar_t, qar_free)

/* Goes to the next file, and gives its name in UTF-8. NULL after the last, or after an error. */
const char *qar_next(qar_t *qar);

/* More of that file's contents, as read() gives them: 0 at their end, and -1 after an error. */
ssize_t qar_read(qar_t *qar, void *block, size_t size);

const char *qar_error(const qar_t *qar); /* "it is cut short"; or NULL */
