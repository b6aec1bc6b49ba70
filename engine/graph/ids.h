/* Gives each distinct string the next free index. */
#pragma once

#include "graph/graph.h"

typedef struct {
  uint32_t hash;
  CotVertex index_plus_one;
  uint64_t key; /* a short id itself, else where its bytes start */
} CotIdSlot;

/* Zero it to begin. */
typedef struct {
  CotStringsDraft strings;
  CotIdSlot *slots;
  uint64_t slot_count;
  CotVertex *by_number; /* remembers index_plus_one for ids that are small numbers, as in most edge lists */
  uint64_t number_count;
} CotIds;

/* `id` needs no NUL, and must hold none. */
CotVertex cot_ids_intern(CotIds *ids, const char *id, size_t length);
/* COT_NO_VERTEX when unknown. */
CotVertex cot_ids_find(const CotIds *ids, const char *id, size_t length);
void cot_ids_clear(CotIds *ids);

static inline CotVertex cot_ids_count(const CotIds *ids) {
  return (CotVertex)ids->strings.count;
}
