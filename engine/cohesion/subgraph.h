/* The strong core of a graph by one model, and the separate groups it falls into. Immutable and reference-counted. */
#pragma once

#include "cohesion/model.h"
#include "cohesion/view.h"

typedef struct {
  CotModel model;
  const CotVertex *containing; /* keep only this vertex's group; may be NULL */
  const CotNumbers *numbers;   /* from cot_model_numbers(), to save computing them; may be NULL */
} CotSubgraphRequest;

typedef struct {
  const CotVertex *vertices; /* ascending, in the whole graph */
  CotVertex vertex_count;
  CotEdge edge_count;
} CotSubgraphPart;

typedef struct {
  CotGraph *whole;
  CotModel model;
  CotNumbers *numbers;  /* of the whole graph */
  CotVertex containing; /* or COT_NO_VERTEX */
  CotSubgraphPart all;
  CotSubgraphPart *groups; /* by falling vertex count, then falling edge count, then first vertex */
  uint32_t group_count;
  double clustering;  /* the share of its paths of two edges that a third closes; 0 without such paths */
  double modularity;  /* of the whole graph, unweighted, divided into the groups and one part for everyone else */
  CotVertex *grouped; /* holds the groups' vertices */
} CotSubgraph;

/* An empty subgraph is no error, but a `containing` outside the subgraph is: it gives that vertex's largest k. */
CotSubgraph *cot_subgraph_new(const CotGraph *whole, const CotSubgraphRequest *request, const CotTask *task,
                              GError **error);
CotSubgraph *cot_subgraph_ref(const CotSubgraph *subgraph);
void cot_subgraph_unref(CotSubgraph *subgraph);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CotSubgraph, cot_subgraph_unref)

/* Translated sentences: its size or, when it is empty, the largest k for which it would not be. */
char *cot_subgraph_describe(const CotSubgraph *subgraph);
/* `part` is &subgraph->all or one of its groups. `containing` is marked as a query. */
CotView *cot_subgraph_view(const CotSubgraph *subgraph, const CotSubgraphPart *part, const CotTask *task,
                           GError **error);
