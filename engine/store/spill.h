/* The builder's way for a graph that does not fit in memory: pairs go to the disk as they come, and an external sort
 * makes a nameless store of them. */
#pragma once

#include "graph/ids.h"
#include "graph/pairs.h"
#include "store/budget.h"

typedef struct CotSpill CotSpill;

/* Whether a graph of this size, which is being built under `cap`, must leave memory. */
bool cot_spill_is_needed(const CotBuildOptions *options, uint64_t cap, CotGraphSize size);

/* From now on `ids` holds only its strings, and must be asked through the spill, whose index is a third the size. */
CotSpill *cot_spill_new(CotIds *ids);
void cot_spill_free(CotSpill *spill);
CotVertex cot_spill_intern(CotSpill *spill, const char *id, size_t length);
CotVertex cot_spill_find(const CotSpill *spill, const char *id, size_t length);
/* Frees the index, after which no id can be asked for. */
void cot_spill_forget_ids(CotSpill *spill);

/* Empties `pairs`. A failure surfaces in cot_spill_finish(). */
void cot_spill_take(CotSpill *spill, CotPairs *pairs);

/* Takes over `vertices`, a graph with everything but edges, and merges the pairs as cot_pairs_merge() does. */
CotGraph *cot_spill_finish(CotSpill *spill, CotGraph *vertices, const CotBuildOptions *options, CotGraphSize size,
                           CotMergeCounts *counts, const CotTask *task, GError **error);
