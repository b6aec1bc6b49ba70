/* What one more anchor would change, found by playing the fall again in the same order. The play visits only the parts
 * at the anchor and those that share a link with a part that outlasts its turn. Every other part has no more whole
 * links at its turn than before, and needs no fewer, so it falls as before. What is left at the end has all the links
 * it needs, and nothing fell that had them: the answer is exact, whatever the anchors so far. */
#pragma once

#include "anchors/fall.h"

typedef enum {
  COT_VISIT_WAITING, /* for its turn */
  COT_VISIT_FELL,    /* at its turn */
  COT_VISIT_HELD,    /* past its turn; at the end, it stands */
  COT_VISIT_FELL_LATE,
} CotVisitState;

typedef struct {
  CotPart part;
  uint32_t support, need; /* `support` stops changing once it has fallen */
  uint32_t first_bond;
  uint32_t fell_after; /* a turn; only for COT_VISIT_FELL_LATE */
  CotVisitState state;
} CotVisit;

/* A link that belongs to a held part, in the list of each of its visits. */
typedef struct {
  uint32_t visits[3], next[3];
  bool whole;
} CotBond;

/* For one thread. */
typedef struct {
  CotVertex anchor;
  CotVisit *visits; /* those that it started from come first */
  uint32_t visit_count, start_count;
  CotVertex *joiners; /* those who would become members, but for the anchor */
  CotVertex joiner_count;

  const CotFall *fall;
  uint32_t *visit_of; /* by part: 1 + its place in `visits`, or 0 */
  uint32_t *added;    /* by vertex: zero between trials */
  CotPart *spokes;    /* by vertex: in a quick trial, 1 + its edge to the anchor; else 0 */
  bool is_quick;
  uint64_t *waiting; /* a heap of turn and visit */
  uint32_t *late;    /* the visits that fell late, in order */
  uint32_t waiting_count, late_count, visit_room;
  CotBond *bonds;
  uint32_t bond_count, bond_room;
  CotIntersector room;
} CotTrial;

CotTrial *cot_trial_new(const CotLinks *links);
void cot_trial_free(CotTrial *trial);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CotTrial, cot_trial_free)

/* `anchor` is not yet one. Returns false when cancelled. */
bool cot_trial_run(CotTrial *trial, const CotFall *fall, CotVertex anchor, const CotTask *task, GError **error);
/* The same joiners, without a visit to the edges at the anchor; it cannot be committed. Two such edges in a triangle
 * hold each other up while its third edge stands, so the play may take them as standing and credit that edge at once.
 * `starts` must have every part that is one link short and shares a link with the anchor that is not its own. */
bool cot_trial_run_quick(CotTrial *trial, const CotFall *fall, CotVertex anchor, const CotPart *starts, uint32_t count,
                         const CotTask *task, GError **error);
/* Makes the anchor of the last run real in the fall that it ran on. The order of the play becomes the fall's. */
void cot_trial_commit(const CotTrial *trial, CotFall *fall);

/* Before the commit. */
static inline CotVertex cot_trial_gain(const CotTrial *trial) {
  return trial->joiner_count + !cot_fall_holds(trial->fall, trial->anchor);
}
