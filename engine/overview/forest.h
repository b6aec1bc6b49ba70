/* The fewest edges that keep every group of every mutual-friend level connected: a maximum spanning forest. */
#pragma once

#include "cohesion/numbers.h"

typedef struct {
  CotVertex a, b;
  CotNumber number;
} CotLink;

/* A GArray of CotLink, by falling number. It reads the edges once, in order, and takes O(n) memory. */
GArray *cot_forest_new(const CotGraph *graph, const CotNumbers *mutual, const CotTask *task, GError **error);

/* The root of a vertex's set, in disjoint sets where a root is its own parent. */
static inline CotVertex cot_set_root(CotVertex *parent, CotVertex vertex) {
  for (; parent[vertex] != vertex; vertex = parent[vertex])
    parent[vertex] = parent[parent[vertex]];
  return vertex;
}
