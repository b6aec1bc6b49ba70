/* What stands under some anchors, and an order in which the rest can fall: at its turn, each part has fewer whole links
 * than it needs. A link belongs to the first of its parts to fall. */
#pragma once

#include "anchors/links.h"

/* The turn of a part that never falls. */
#define COT_STANDS UINT32_MAX

typedef struct {
  const CotLinks *links;
  uint8_t *anchored; /* by vertex */
  uint32_t *degree;  /* by vertex: the standing parts that it is an end of */
  CotVertex size;    /* how many vertices are members */
  uint32_t *turn;    /* by part */
  uint32_t *owned;   /* by part that falls: how many links belong to it */
  CotPart *order;    /* by turn; COT_NO_PART where a part has moved away */
  uint32_t turn_count;
  uint32_t last_layer; /* as peeled: the first turn of the parts that would stand at k − 1 */
} CotFall;

/* Has no anchors, and is of no use until it is peeled. `links` must outlive it. */
CotFall *cot_fall_new(const CotLinks *links);
void cot_fall_free(CotFall *fall);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CotFall, cot_fall_free)
/* Both are of the same links. */
void cot_fall_assign(CotFall *fall, const CotFall *from);

/* Works everything out from `anchored`. `in_layers` lets the weakest parts fall first, which takes a little longer but
 * leaves most of them far short of their need, so that trials stay small. */
bool cot_fall_peel(CotFall *fall, bool in_layers, const CotTask *task, GError **error);

static inline bool cot_fall_holds(const CotFall *fall, CotVertex vertex) {
  return fall->anchored[vertex] || fall->degree[vertex] >= fall->links->least_degree;
}

static inline bool cot_fall_owns(const CotFall *fall, CotPart part, CotPart first, CotPart second) {
  return MIN(fall->turn[first], fall->turn[second]) > fall->turn[part];
}

static inline bool cot_fall_is_one_short(const CotFall *fall, CotPart part) {
  return fall->turn[part] != COT_STANDS && fall->owned[part] + 1 == cot_links_need(fall->links, fall->anchored, part);
}

/* Adds a part that stands to the degree of its ends. */
static inline void cot_fall_count_part(CotFall *fall, CotPart part) {
  fall->degree[fall->links->ends[part][0]]++;
  fall->degree[fall->links->ends[part][1]] += !fall->links->is_core;
}
