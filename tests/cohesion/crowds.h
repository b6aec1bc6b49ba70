/* Graphs that reach what small ones cannot: long lists, hubs, and enough edges for several threads. */
#pragma once

#include "graph/graph.h"

/* Overlapping near-cliques of up to 70 members, and a few hubs tied to much of the graph. */
CotGraph *test_graph_crowd(uint32_t seed, CotVertex vertex_count);
