/* What an inquiry finds. Immutable and reference-counted. */
#pragma once

#include "cohesion/comparison.h"
#include "cohesion/subgraph.h"
#include "widgets/questions/inquiry.h"

typedef struct {
  CotInquiry *inquiry; /* with its k settled */
  CotView *view;       /* empty where there is no answer */
  char *refusal;       /* translated: why there is none; else NULL */
  int64_t largest_k;   /* that has an answer; -1 if none has, or if any k has */
  GArray *selection;   /* CotVertex: what the view starts with selected; may be NULL */
  char *selection_title;
  CotNumbers *numbers; /* of the whole graph, by the inquiry's model; may be NULL */

  /* One of these, or none after a refusal. */
  CotSubgraph *subgraph;
  CotComparison *comparison;
  CotGroup *group;
  CotAnchors *anchors;
} CotFinding;

typedef struct {
  CotGraph *graph;
  CotInquiry *inquiry;
  /* Any of the rest may be NULL: they only save work. */
  CotNumbers *const *whole_numbers; /* by CotMeasure */
  CotFinding *earlier;              /* on the same graph */
} CotFindingRequest;

/* For workers. A question with no answer is no error, but a finding with a refusal. */
CotFinding *cot_finding_new(const CotFindingRequest *request, const CotTask *task, GError **error);
CotFinding *cot_finding_ref(const CotFinding *finding);
void cot_finding_unref(CotFinding *finding);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CotFinding, cot_finding_unref)
