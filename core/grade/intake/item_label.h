/* What an item's name says about whose it is. */
#pragma once

#include "core/grade/intake/download.h"

typedef struct {
    const item_t *item;
    guint index;               /* among the download's items */
    char *owner;               /* the same for all of one student's items */
    char *id, *name, *attempt; /* each may be "" */
    char *file;                /* within the hand-in; "" for its folder or its receipt */
    int64_t order;
    bool is_late;
} label_t;

/* NULL when that site would not use the name. */
label_t *label_read(site_t site, const item_t *item, const char *name);
void label_free(void *pointer);
