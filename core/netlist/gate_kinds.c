#include "core/netlist/gate_kinds.h"

#include <glib.h>
#include <string.h>

static const gate_type_t types[] = {
    {"$extract", GATE_EXTRACT, 1, 1, 1},
    {"$const_UB32", GATE_UNSIGNED_WORD, 0, 1, 1},
    {"$mux2", GATE_MUX, 3, 1, 0},
    {"$mux4", GATE_MUX, 5, 1, 0},
    {"$pmux", GATE_PMUX, 2, 1, 0},
    {"$signal", GATE_SIGNAL, 1, 1, 0},
    {"$isignal", GATE_SIGNAL, 2, 1, 0},
    {"$output", GATE_SIGNAL, 1, 1, 0},
    {"$ioutput", GATE_SIGNAL, 2, 1, 0},
    {"$port", GATE_NOP, 1, 1, 0},
    {"$nop", GATE_NOP, 1, 1, 0},
    {"$enable", GATE_NOP, 1, 1, 0},
    {"$concat2", GATE_CONCAT, 2, 1, 0},
    {"$concat3", GATE_CONCAT, 3, 1, 0},
    {"$concat4", GATE_CONCAT, 4, 1, 0},
    {"$concatn", GATE_CONCAT, 1, 1, 0},
    {"$utrunc", GATE_TRUNCATE, 1, 1, 0},
    {"$strunc", GATE_TRUNCATE, 1, 1, 0},
    {"$uextend", GATE_ZERO_EXTEND, 1, 1, 0},
    {"$sextend", GATE_SIGN_EXTEND, 1, 1, 0},
    {"$tri", GATE_TRI, 2, 1, 0},
    {"$resolver", GATE_RESOLVER, 2, 1, 0},
    {"$dlatch", GATE_LATCH, 2, 1, 0},
    {"$and", GATE_AND, 2, 1, 0},
    {"$or", GATE_OR, 2, 1, 0},
    {"$xor", GATE_XOR, 2, 1, 0},
    {"$nand", GATE_NAND, 2, 1, 0},
    {"$nor", GATE_NOR, 2, 1, 0},
    {"$xnor", GATE_XNOR, 2, 1, 0},
    {"$add", GATE_ADD, 2, 1, 0},
    {"$sub", GATE_SUB, 2, 1, 0},
    {"$umul", GATE_MUL, 2, 1, 0},
    {"$smul", GATE_MUL, 2, 1, 0},
    {"$udiv", GATE_UDIV, 2, 1, 0},
    {"$sdiv", GATE_SDIV, 2, 1, 0},
    {"$umod", GATE_UMOD, 2, 1, 0},
    {"$smod", GATE_SMOD, 2, 1, 0},
    {"$srem", GATE_SREM, 2, 1, 0},
    {"$umin", GATE_UMIN, 2, 1, 0},
    {"$smin", GATE_SMIN, 2, 1, 0},
    {"$umax", GATE_UMAX, 2, 1, 0},
    {"$smax", GATE_SMAX, 2, 1, 0},
    {"$lsl", GATE_LSL, 2, 1, 0},
    {"$lsr", GATE_LSR, 2, 1, 0},
    {"$asr", GATE_ASR, 2, 1, 0},
    {"$rol", GATE_ROL, 2, 1, 0},
    {"$ror", GATE_ROR, 2, 1, 0},
    {"$eq", GATE_EQ, 2, 1, 0},
    {"$ne", GATE_NE, 2, 1, 0},
    {"$ult", GATE_ULT, 2, 1, 0},
    {"$ule", GATE_ULE, 2, 1, 0},
    {"$ugt", GATE_UGT, 2, 1, 0},
    {"$uge", GATE_UGE, 2, 1, 0},
    {"$slt", GATE_SLT, 2, 1, 0},
    {"$sle", GATE_SLE, 2, 1, 0},
    {"$sgt", GATE_SGT, 2, 1, 0},
    {"$sge", GATE_SGE, 2, 1, 0},
    {"$addidx", GATE_ADD, 2, 1, 0},
    {"$not", GATE_NOT, 1, 1, 0},
    {"$neg", GATE_NEG, 1, 1, 0},
    {"$abs", GATE_ABS, 1, 1, 0},
    {"$red_or", GATE_REDUCE_OR, 1, 1, 0},
    {"$red_and", GATE_REDUCE_AND, 1, 1, 0},
    {"$red_xor", GATE_REDUCE_XOR, 1, 1, 0},
    {"$posedge", GATE_RISING, 1, 1, 0},
    {"$negedge", GATE_FALLING, 1, 1, 0},
    {"$memidx", GATE_INDEX_SCALE, 1, 1, 1},
    {"$dyn_extract", GATE_DYNAMIC_EXTRACT, 2, 1, 1},
    {"$dyn_insert", GATE_DYNAMIC_INSERT, 3, 1, 1},
    {"$dyn_insert_en", GATE_DYNAMIC_INSERT, 4, 1, 1},
    {"$dff", GATE_DFF, 2, 1, 0},
    {"$idff", GATE_DFF, 3, 1, 0},
    {"$adff", GATE_ASYNC_DFF, 4, 1, 0},
    {"$iadff", GATE_ASYNC_DFF, 5, 1, 0},
    {"$mdff", GATE_MULTI_DFF, 3, 1, 0},
    {"$midff", GATE_MULTI_DFF, 4, 1, 0},
    {"$memory", GATE_MEMORY, 1, 1, 0},
    {"$memory_init", GATE_MEMORY, 2, 1, 0},
    {"$mem_rd", GATE_MEMORY_READ, 2, 2, 0},
    {"$mem_rd_sync", GATE_MEMORY_SYNC_READ, 4, 2, 0},
    {"$mem_wr_sync", GATE_MEMORY_WRITE, 5, 1, 0},
    {"$mem_multiport", GATE_MEMORY_JOIN, 2, 1, 0},
    {"$const_0", GATE_ZEROS, 0, 1, 0},
    {"$const_1", GATE_ONES, 0, 1, 0},
    {"$const_X", GATE_ALL_X, 0, 1, 0},
    {"$const_Z", GATE_ALL_Z, 0, 1, 0},
    {"$const_SB32", GATE_SIGNED_WORD, 0, 1, 1},
    {"$const_bit", GATE_BIT_WORDS, 0, 1, 0},
    {"$const_UL32", GATE_LOGIC_WORDS, 0, 1, 2},
    {"$const_log", GATE_LOGIC_WORDS, 0, 1, 0},
    {"$inout", GATE_INOUT, 1, 2, 0},
    {"$iinout", GATE_INOUT, 2, 2, 0},
    {"$assert", GATE_ASSERTION, 1, 0, 0},
    {"$assume", GATE_ASSERTION, 1, 0, 0},
    {"$cover", GATE_ASSERTION, 1, 0, 0},
    {"$assert_cover", GATE_ASSERTION, 1, 0, 0},
    {"\\cursorlab_clock_source", GATE_CLOCK_SOURCE, 6, 1, 0},
};

const gate_type_t *gate_type_find(const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(types); i++)
        if (strcmp(types[i].name, name) == 0)
            return &types[i];
    return NULL;
}

bool gate_is_bitwise(gate_kind_t kind)
{
    return kind >= GATE_MUX && kind <= GATE_NOT;
}

bool gate_is_numeric(gate_kind_t kind)
{
    return kind >= GATE_ADD && kind <= GATE_DYNAMIC_INSERT;
}

bool gate_is_flip_flop(gate_kind_t kind)
{
    return kind >= GATE_DFF && kind <= GATE_MULTI_DFF;
}

bool gate_is_constant(gate_kind_t kind)
{
    return kind >= GATE_ZEROS && kind <= GATE_LOGIC_WORDS;
}
