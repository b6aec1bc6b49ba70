#include "graph/ids.h"

#include <string.h>

static uint32_t hash_of(const char *id, size_t length) {
  uint64_t hash = UINT64_C(0xcbf29ce484222325);
  for (size_t i = 0; i < length; i++)
    hash = (hash ^ (uint8_t)id[i]) * UINT64_C(0x100000001b3);
  return (uint32_t)((hash ^ hash >> 29) * UINT64_C(0x9e3779b97f4a7c15) >> 32);
}

/* The slot that holds the id, or the empty one where it belongs. */
static CotIdSlot *probe(const CotIds *ids, uint32_t hash, const char *id, size_t length) {
  for (uint64_t at = hash;; at++) {
    CotIdSlot *slot = &ids->slots[at & (ids->slot_count - 1)];
    if (!slot->index_plus_one)
      return slot;
    if (slot->hash != hash)
      continue;
    const char *known = cot_strings_draft_get(&ids->strings, slot->index_plus_one - 1);
    if (strncmp(known, id, length) == 0 && known[length] == '\0')
      return slot;
  }
}

static void grow(CotIds *ids) {
  const uint64_t count = MAX(ids->slot_count * 2, 64);
  CotIdSlot *slots = g_new0(CotIdSlot, count);
  for (uint64_t i = 0; i < ids->slot_count; i++) {
    if (!ids->slots[i].index_plus_one)
      continue;
    uint64_t at = ids->slots[i].hash;
    while (slots[at & (count - 1)].index_plus_one)
      at++;
    slots[at & (count - 1)] = ids->slots[i];
  }
  g_free(ids->slots);
  ids->slots = slots;
  ids->slot_count = count;
}

CotVertex cot_ids_intern(CotIds *ids, const char *id, size_t length) {
  if (ids->strings.count * 2 >= ids->slot_count)
    grow(ids);
  const uint32_t hash = hash_of(id, length);
  CotIdSlot *slot = probe(ids, hash, id, length);
  if (!slot->index_plus_one) {
    cot_strings_draft_set(&ids->strings, ids->strings.count, id, (gssize)length);
    *slot = (CotIdSlot){hash, cot_ids_count(ids)};
  }
  return slot->index_plus_one - 1;
}

CotVertex cot_ids_find(const CotIds *ids, const char *id, size_t length) {
  return ids->slots ? probe(ids, hash_of(id, length), id, length)->index_plus_one - 1 : COT_NO_VERTEX;
}

void cot_ids_clear(CotIds *ids) {
  cot_strings_draft_clear(&ids->strings);
  g_free(ids->slots);
  *ids = (CotIds){0};
}
