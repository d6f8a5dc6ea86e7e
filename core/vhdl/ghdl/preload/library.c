/* This runs inside GHDL, not inside cursorlab: see ../preload.c.
 * The table starts with 1024 entries of 12 bytes, and is allocated as GHDL starts. */
#include <stdio.h>
#include <stdlib.h>

#ifdef __GLIBC__
#include <malloc.h>

enum { FIRST_SIZE = 1024 * 12, ROOM = 2048 * FIRST_SIZE, MOST_TABLES = 8 };

void *plain_malloc(size_t size) __asm__("__libc_malloc");
void *plain_realloc(void *ptr, size_t size) __asm__("__libc_realloc");
int plain_setvbuf(FILE *stream, char *buf, int modes, size_t n) __asm__("_IO_setvbuf");

/* Room that is never touched takes no memory. */
void *malloc(size_t size)
{
    static int tables;
    return plain_malloc(size == FIRST_SIZE && tables++ < MOST_TABLES ? ROOM : size);
}

void *realloc(void *ptr, size_t size)
{
    return ptr && size && size <= malloc_usable_size(ptr) ? ptr : plain_realloc(ptr, size);
}

/* GHDL would write its netlist with a system call for each word. */
int setvbuf(FILE *stream, char *buf, int modes, size_t n)
{
    return stream == stdout ? 0 : plain_setvbuf(stream, buf, modes, n);
}
#endif
