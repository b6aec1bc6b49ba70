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
  uint64_t slot_count, filled_slots;
  CotVertex *by_number; /* index_plus_one for the ids that are numbers below `number_count`, as in most edge lists */
  uint64_t number_count;
  uint64_t hashed_numbers; /* the ids that are larger numbers */
} CotIds;

/* `id` needs no NUL, and must hold none. */
CotVertex cot_ids_intern(CotIds *ids, const char *id, size_t length);
/* COT_NO_VERTEX when unknown. */
CotVertex cot_ids_find(const CotIds *ids, const char *id, size_t length);
/* Looks only in `by_number`, and gives COT_NO_VERTEX for the rest. The cache misses of one call overlap. */
void cot_ids_recall_numbers(const CotIds *ids, const uint32_t *numbers, size_t count, CotVertex *indices);
void cot_ids_clear(CotIds *ids);

static inline CotVertex cot_ids_count(const CotIds *ids) {
  return (CotVertex)ids->strings.count;
}
