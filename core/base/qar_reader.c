#include "core/base/qar_reader.h"

#include <stdint.h>
#include <stdio.h>
#include <sys/stat.h>
#include <zlib.h>

#include "core/base/foreign_text.h"

#define CUT_SHORT "it is cut short"

enum { SIGNATURE = 0x0271, BLOCK_SIZE = 1 << 14 };

struct qar {
    FILE *file;
    off_t size, next_at;
    uint32_t files_left;
    const char *error;

    /* Of the present file. */
    char *name;
    uint32_t packed_left;
    bool has_ended;
    z_stream stream;
    unsigned char packed[BLOCK_SIZE];
};

static uint32_t read_number(qar_t *qar, int bytes)
{
    uint32_t number = 0;
    for (int i = 0; i < bytes; i++) {
        const int byte = getc(qar->file);
        if (byte == EOF) {
            qar->error = CUT_SHORT;
            return 0;
        }
        number |= (uint32_t)byte << (8 * i);
    }
    return number;
}

qar_t *qar_open(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return NULL;
    g_autoptr(qar_t) qar = g_new0(qar_t, 1);
    qar->size = status.st_size;
    qar->file = fopen(path, "rbe");
    if (!qar->file || read_number(qar, 2) != SIGNATURE || inflateInit(&qar->stream) != Z_OK)
        return NULL;
    qar->files_left = read_number(qar, 2);
    qar->next_at = ftello(qar->file);
    return g_steal_pointer(&qar);
}

void qar_free(qar_t *qar)
{
    if (!qar)
        return;
    if (qar->file)
        (void)fclose(qar->file);
    inflateEnd(&qar->stream);
    g_free(qar->name);
    g_free(qar);
}

const char *qar_next(qar_t *qar)
{
    if (!qar->error && qar->files_left == 0 && qar->next_at != qar->size)
        qar->error = "it holds more than its header says";
    if (qar->error || qar->files_left == 0)
        return NULL;
    qar->files_left--;
    (void)fseeko(qar->file, qar->next_at, SEEK_SET);
    qar->packed_left = read_number(qar, 4);
    read_number(qar, 2);
    const uint32_t length = read_number(qar, 2);
    g_autofree char *name = g_malloc0(length + 1);
    const bool has_name = fread(name, 1, length, qar->file) == length;
    qar->next_at = ftello(qar->file) + qar->packed_left;
    if (qar->error || !has_name || qar->next_at > qar->size) {
        qar->error = CUT_SHORT;
        return NULL;
    }
    g_free(qar->name);
    qar->name = foreign_text_decode(name, length);
    qar->has_ended = false;
    qar->stream.avail_in = 0;
    inflateReset(&qar->stream);
    return qar->name;
}

ssize_t qar_read(qar_t *qar, void *block, size_t size)
{
    z_stream *stream = &qar->stream;
    stream->next_out = block;
    stream->avail_out = (uInt)size;
    while (stream->avail_out > 0 && !qar->has_ended) {
        if (stream->avail_in == 0) {
            stream->next_in = qar->packed;
            stream->avail_in =
                (uInt)fread(qar->packed, 1, MIN(qar->packed_left, BLOCK_SIZE), qar->file);
            qar->packed_left -= stream->avail_in;
        }
        const int status = inflate(stream, Z_NO_FLUSH);
        qar->has_ended = status == Z_STREAM_END;
        if (status != Z_OK && !qar->has_ended) {
            qar->error = "a file in it is damaged";
            return -1;
        }
    }
    return (ssize_t)(size - stream->avail_out);
}

const char *qar_error(const qar_t *qar)
{
    return qar->error;
}
