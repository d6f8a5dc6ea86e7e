/* Confirmations in the cache, by the source, the netlist and the inputs of the runs. */
#pragma once

#include "core/base/cache.h"
#include "core/vhdl/confirm/confirm.h"

cache_key_t *cached_confirmation_key(const confirm_request_t *request);
bool cached_confirmation_load(cache_key_t *key, confirmation_t *confirmation);
void cached_confirmation_store(cache_key_t *key, const confirmation_t *confirmation);
