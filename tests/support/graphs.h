/* Small graphs for tests. */
#pragma once

#include "cohesion/view.h"
#include "graph/builder.h"

/* From pairs such as "a-b b-c:2.5 c>d e": `-` is an edge, `>` an arc, `:` a weight, and a lone name a vertex. */
CotGraph *test_graph_parse(const char *pairs);
/* Overlapping near-cliques and a few stray edges, which show faults that uniform graphs hide. Ids count from "0". */
CotGraph *test_graph_random(uint32_t seed, CotVertex most_vertices);
/* The same before freezing, so that labels or text can be added. */
CotBuilder *test_builder_random(uint32_t seed, CotVertex most_vertices);
/* Freezes and frees. */
CotGraph *test_builder_finish(CotBuilder *builder);
CotVertex test_vertex(const CotGraph *graph, const char *id);

/* The view around a vertex, which must not fail. */
CotView *test_view(const CotGraph *graph, CotVertex focus, uint32_t depth, CotMeasure measure);
/* One of a random graph, with a random focus, depth and measure. */
CotView *test_view_random(const CotGraph *graph, uint32_t seed);
