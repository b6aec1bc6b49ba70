/* What an edge adds to a group's weight. */
#pragma once

#include "graph/graph.h"

static inline double cot_edge_cost(const CotGraph *graph, CotEdge edge) {
  if (!graph->weights)
    return 1;
  const double weight = graph->weights[edge];
  if (graph->weight_meaning == COT_WEIGHT_STRENGTH)
    return 1 / weight;
  return graph->weight_meaning == COT_WEIGHT_DISTANCE ? weight : 1 - weight;
}

/* Refuses a graph in which some weight gives no cost. */
bool cot_check_costs(const CotGraph *graph, GError **error);
