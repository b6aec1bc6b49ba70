/* An index of ids for when memory is short. Where CotIds keeps a copy of each short id to spare a cache miss, this
 * keeps four bytes a slot. */
#pragma once

#include "graph/graph.h"

typedef struct {
  CotStringsDraft *strings;
  CotVertex *slots, *by_number; /* both hold an index plus one */
  uint64_t slot_count, number_count;
} CotSlimIds;

/* Indexes the distinct `strings`, to which new ids will be added. */
void cot_slim_ids_init(CotSlimIds *ids, CotStringsDraft *strings);
/* Leaves the strings. */
void cot_slim_ids_clear(CotSlimIds *ids);
CotVertex cot_slim_ids_intern(CotSlimIds *ids, const char *id, size_t length);
CotVertex cot_slim_ids_find(const CotSlimIds *ids, const char *id, size_t length);
