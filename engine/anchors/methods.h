/* The ways to choose anchors. Each adds to a choice until its budget is spent or nothing is left to gain. */
#pragma once

#include "anchors/trial.h"

typedef struct {
  const CotAnchorRequest *request;
  const CotTask *task; /* never NULL, with at most COT_MOST_ANCHOR_WORKERS threads */
  CotFall *fall;
  CotTrial *trial; /* after cot_choice_add(), the play of that anchor */
  uint8_t *barred; /* by vertex */
  GArray *anchors; /* CotAnchor, without `followers` */
  GArray *brought; /* CotVertex: each anchor's followers in turn */
} CotChoice;

bool cot_choice_add(CotChoice *choice, CotVertex anchor, GError **error);
/* `done` is the finished share of the search for the next anchor. */
void cot_choice_report(const CotChoice *choice, double done);

static inline bool cot_choice_allows(const CotChoice *choice, CotVertex vertex) {
  return !choice->barred[vertex] && !choice->fall->anchored[vertex];
}

static inline uint32_t cot_choice_left(const CotChoice *choice) {
  const uint32_t budget = MIN(choice->request->budget, choice->fall->links->graph->vertex_count);
  return budget - MIN(budget, choice->anchors->len);
}

bool cot_choose_layered(CotChoice *choice, GError **error);
bool cot_choose_naive(CotChoice *choice, GError **error);
bool cot_choose_exact(CotChoice *choice, GError **error);

/* All vertices, in the order in which a baseline method takes them. The fall has no anchors yet. */
CotVertex *cot_rank_baseline(const CotChoice *choice, GError **error);

/* Translated sentences for CotAnchors.notice, or NULL. */
char *cot_anchors_notice(const CotAnchors *anchors, const CotAnchorRequest *request);
