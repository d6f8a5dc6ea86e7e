/* The gates of a netlist. Stored likeness shapes depend on their numbers, so add at the end. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* Inputs are listed in order where they are more than operands. */
typedef enum {
    /* These only move bits. */
    GATE_SIGNAL, /* driver, initial value (if any): a signal or a variable */
    GATE_PORT,   /* a wire across an entity's edge */
    GATE_NOP,
    GATE_CONCAT, /* from the left */
    GATE_EXTRACT,
    GATE_TRUNCATE,
    GATE_ZERO_EXTEND,
    GATE_SIGN_EXTEND,

    /* Each bit of these depends on the same bit of their data. */
    GATE_MUX,  /* selector, then an input for each of its values */
    GATE_PMUX, /* selector, default, then input 2+j for the selector's bit j */
    GATE_TRI,  /* enable, data */
    GATE_RESOLVER,
    GATE_LATCH, /* data, enable */
    GATE_AND,
    GATE_OR,
    GATE_XOR,
    GATE_NAND,
    GATE_NOR,
    GATE_XNOR,
    GATE_NOT,

    /* These work on whole numbers. */
    GATE_ADD,
    GATE_SUB,
    GATE_NEG,
    GATE_ABS,
    GATE_MUL,
    GATE_UDIV,
    GATE_SDIV,
    GATE_UMOD,
    GATE_SMOD,
    GATE_SREM,
    GATE_UMIN,
    GATE_SMIN,
    GATE_UMAX,
    GATE_SMAX,
    GATE_LSL,
    GATE_LSR,
    GATE_ASR,
    GATE_ROL,
    GATE_ROR,
    GATE_EQ,
    GATE_NE,
    GATE_ULT,
    GATE_ULE,
    GATE_UGT,
    GATE_UGE,
    GATE_SLT,
    GATE_SLE,
    GATE_SGT,
    GATE_SGE,
    GATE_REDUCE_OR,
    GATE_REDUCE_AND,
    GATE_REDUCE_XOR,
    GATE_INDEX_SCALE,     /* index, times the first parameter */
    GATE_DYNAMIC_EXTRACT, /* vector, offset */
    GATE_DYNAMIC_INSERT,  /* vector, data, offset, enable (if any) */

    GATE_RISING,
    GATE_FALLING,
    GATE_DFF,       /* edge, data, initial value (if any) */
    GATE_ASYNC_DFF, /* edge, data, reset, its value, initial value (if any) */
    GATE_MULTI_DFF, /* edge, data, the flip-flop for other edges, initial value (if any) */

    /* A memory and its ports form a ring through their first inputs and outputs. */
    GATE_MEMORY,           /* ring, contents (if any) */
    GATE_MEMORY_READ,      /* ring, address; gives ring, data */
    GATE_MEMORY_SYNC_READ, /* ring, address, edge, enable; gives ring, data */
    GATE_MEMORY_WRITE,     /* ring, address, edge, enable, data */
    GATE_MEMORY_JOIN,

    GATE_ZEROS,
    GATE_ONES,
    GATE_ALL_X,
    GATE_ALL_Z,
    GATE_UNSIGNED_WORD,
    GATE_SIGNED_WORD,
    GATE_BIT_WORDS,   /* 32 bits a parameter, from the right */
    GATE_LOGIC_WORDS, /* pairs of value and marks: a marked 0 is Z, a marked 1 is X */

    GATE_INOUT, /* driver; gives what is read, and the driver again for the port */
    GATE_ASSERTION,

    /* These are ours. */
    GATE_INPUT,        /* a pin; the parameter is its port */
    GATE_PAD,          /* driver: an inout pin as the design reads it; likewise */
    GATE_CLOCK_SOURCE, /* reference, stop, multiply, divide, phase, declared period: a PLL output */
} gate_kind_t;

bool gate_is_bitwise(gate_kind_t kind);
bool gate_is_numeric(gate_kind_t kind);
bool gate_is_flip_flop(gate_kind_t kind);
bool gate_is_constant(gate_kind_t kind);
