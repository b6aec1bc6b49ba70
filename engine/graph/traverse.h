/* Walking a graph and cutting pieces out of it. */
#pragma once

#include "graph/graph.h"

/* Says whether an edge of the graph may be used. */
typedef bool (*CotEdgeFilter)(CotEdge edge, const void *data);

/* The vertices within `depth` steps of any of `starts`, ascending, as a GArray of CotVertex. `filter` may be NULL. */
GArray *cot_graph_reach(const CotGraph *graph, const CotVertex *starts, size_t start_count, uint32_t depth,
                        CotEdgeFilter filter, const void *filter_data, const CotTask *task, GError **error);

/* The same with a filter that is asked only about steps to new vertices, and need not look the edge up. */
typedef bool (*CotStepFilter)(CotVertex from, CotVertex to, const CotGraph *graph, const void *data);
GArray *cot_graph_walk(const CotGraph *graph, const CotVertex *starts, size_t start_count, uint32_t depth,
                       CotStepFilter filter, const void *filter_data, const CotTask *task, GError **error);

/* The subgraph on ascending `members`, whose vertex i is members[i]. It keeps weights and arcs but no ids, labels,
 * text or attributes. `filter` may be NULL. */
CotGraph *cot_graph_induce(const CotGraph *graph, const CotVertex *members, CotVertex count, CotEdgeFilter filter,
                           const void *filter_data, const CotTask *task, GError **error);

/* Fills `component` by vertex, numbering components in the order of their lowest vertex, and returns how many there
 * are. `filter` may be NULL. */
uint32_t cot_graph_components(const CotGraph *graph, CotEdgeFilter filter, const void *filter_data,
                              uint32_t *component);
