/* The same graph for igraph, with the same vertex and edge numbers. */
#pragma once

#include "graph/graph.h"

#include <igraph.h>

static inline void to_igraph(const CotGraph *graph, igraph_t *copy) {
  igraph_vector_int_t ends;
  igraph_vector_int_init(&ends, 2 * (igraph_integer_t)graph->edge_count);
  COT_FOR_EACH_EDGE (graph, edge, low, high) {
    VECTOR(ends)[2 * edge] = low;
    VECTOR(ends)[2 * edge + 1] = high;
  }
  igraph_create(copy, &ends, graph->vertex_count, IGRAPH_UNDIRECTED);
  igraph_vector_int_destroy(&ends);
}
