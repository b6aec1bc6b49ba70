/* Whom each model keeps of the vertices around a focus. As in any view, only what lies inside the view counts.
 * It holds the answer for every k, so that moving k recomputes nothing. Immutable and reference-counted. */
#pragma once

#include "cohesion/model.h"

typedef struct {
  CotView *around;
  uint32_t s;
  CotNumbers *numbers[COT_MODEL_COUNT]; /* of around->graph, by CotModelKind */
} CotComparison;

/* With an `earlier` comparison of the same view, which may be NULL, only the (k,s)-core is computed again. */
CotComparison *cot_comparison_new(const CotView *around, uint32_t s, const CotComparison *earlier, const CotTask *task,
                                  GError **error);
void cot_comparison_unref(CotComparison *comparison);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CotComparison, cot_comparison_unref)

/* `vertex` is in around->graph. */
static inline bool cot_comparison_keeps(const CotComparison *comparison, CotModelKind kind, uint32_t k,
                                        CotVertex vertex) {
  return cot_model_largest_k(comparison->around->graph, kind, comparison->numbers[kind], vertex) >= k;
}

/* Those whom the model keeps, or else drops, as an ascending GArray of the whole graph's CotVertex. */
GArray *cot_comparison_list(const CotComparison *comparison, CotModelKind kind, uint32_t k, bool kept);
