/* Louvain's method (Blondel et al., 2008): move vertices while modularity rises, merge each community, repeat. */
#pragma once

#include "base/task.h"

typedef struct {
  uint32_t count;
  uint64_t *offsets; /* count + 1 */
  uint32_t *targets; /* each tie appears from both ends; loops are allowed */
  double *weights;   /* positive */
} CotTies;

void cot_ties_clear(CotTies *ties);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CotTies, cot_ties_clear)

/* Fills `community` by vertex, and `between` with the ties among the communities. Seeded, so always the same. */
bool cot_louvain(const CotTies *ties, uint32_t *community, CotTies *between, const CotTask *task, GError **error);
