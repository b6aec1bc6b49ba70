/* Arrays with an entry for each vertex or edge. Large ones ask for huge pages, which spare most page faults and most
 * address translation on scattered reads. They are ordinary allocations: free them with g_free(). */
#pragma once

#include <glib.h>

void *cot_bulk_advise(void *array, size_t bytes);

/* One entry more than asked for, so never NULL. `count` is evaluated twice. */
#define cot_bulk_new(type, count) ((type *)cot_bulk_advise(g_new(type, (count) + 1UL), (count) * sizeof(type)))
#define cot_bulk_new0(type, count) ((type *)cot_bulk_advise(g_new0(type, (count) + 1UL), (count) * sizeof(type)))
