#include "graph/traverse.h"

#include "base/sort.h"
#include "graph/pairs.h"

enum { POLL_EVERY = 256 };

static bool first_visit(uint64_t *seen, CotVertex vertex) {
  const uint64_t bit = UINT64_C(1) << vertex % 64;
  const bool first = !(seen[vertex / 64] & bit);
  seen[vertex / 64] |= bit;
  return first;
}

GArray *cot_graph_reach(const CotGraph *graph, const CotVertex *starts, size_t start_count, uint32_t depth,
                        CotEdgeFilter filter, const void *filter_data, const CotTask *task, GError **error) {
  g_autofree uint64_t *seen = g_new0(uint64_t, graph->vertex_count / 64 + 1);
  g_autoptr(GArray) reached = g_array_new(FALSE, FALSE, sizeof(CotVertex));
  for (size_t i = 0; i < start_count; i++)
    if (first_visit(seen, starts[i]))
      g_array_append_val(reached, starts[i]);

  for (uint32_t step = 0, next = 0; step < depth && next < reached->len; step++) {
    for (const uint32_t frontier_end = reached->len; next < frontier_end; next++) {
      if (next % POLL_EVERY == 0 && cot_task_cancelled(task, error))
        return NULL;
      const CotVertex vertex = g_array_index(reached, CotVertex, next);
      COT_FOR_EACH_NEIGHBOUR (graph, vertex, neighbour)
        if ((!filter || filter(cot_graph_find_edge(graph, vertex, neighbour), filter_data)) &&
            first_visit(seen, neighbour))
          g_array_append_val(reached, neighbour);
    }
  }
  cot_sort_u32((CotVertex *)reached->data, reached->len);
  return g_steal_pointer(&reached);
}

CotGraph *cot_graph_induce(const CotGraph *graph, const CotVertex *members, CotVertex count, CotEdgeFilter filter,
                           const void *filter_data, const CotTask *task, GError **error) {
  /* One more than the new index, so that pages which no member touches are never written. */
  g_autofree CotVertex *renumbered = g_new0(CotVertex, graph->vertex_count + 1UL);
  CotEdge most_edges = 1;
  for (CotVertex i = 0; i < count; i++) {
    renumbered[members[i]] = i + 1;
    most_edges += graph->first_edge[members[i] + 1] - graph->first_edge[members[i]];
  }

  g_autoptr(CotGraph) part = cot_graph_new();
  CotEdge *first_edge = cot_graph_keep(part, g_new(CotEdge, count + 1UL));
  double *weights = graph->weights ? cot_graph_keep(part, g_new(double, most_edges)) : NULL;
  uint8_t *arcs = graph->arcs ? cot_graph_keep(part, g_new(uint8_t, most_edges)) : NULL;
  g_autofree CotVertex *high_ends = g_new(CotVertex, most_edges);
  CotEdge kept = 0;
  for (CotVertex i = 0; i < count; i++) {
    if (i % POLL_EVERY == 0 && cot_task_cancelled(task, error))
      return NULL;
    first_edge[i] = kept;
    for (CotEdge edge = graph->first_edge[members[i]]; edge < graph->first_edge[members[i] + 1]; edge++) {
      const CotVertex high = renumbered[cot_graph_high_end(graph, members[i], edge)];
      if (!high || (filter && !filter(edge, filter_data)))
        continue;
      if (weights)
        weights[kept] = graph->weights[edge];
      if (arcs)
        arcs[kept] = graph->arcs[edge];
      high_ends[kept++] = high - 1;
    }
  }
  first_edge[count] = kept;

  part->weights = weights;
  part->weight_meaning = graph->weight_meaning;
  part->arcs = arcs;
  return cot_graph_set_edges(part, count, first_edge, high_ends, task, error) ? g_steal_pointer(&part) : NULL;
}

static uint32_t find_root(uint32_t *parent, uint32_t vertex) {
  while (parent[vertex] != vertex)
    vertex = parent[vertex] = parent[parent[vertex]];
  return vertex;
}

uint32_t cot_graph_components(const CotGraph *graph, CotEdgeFilter filter, const void *filter_data,
                              uint32_t *component) {
  for (CotVertex vertex = 0; vertex < graph->vertex_count; vertex++)
    component[vertex] = vertex;
  COT_FOR_EACH_EDGE (graph, edge, low, high) {
    if (filter && !filter(edge, filter_data))
      continue;
    const uint32_t a = find_root(component, low), b = find_root(component, high);
    component[MAX(a, b)] = MIN(a, b);
  }
  /* A parent is lower than its child, so it already holds its final number. */
  uint32_t count = 0;
  for (CotVertex vertex = 0; vertex < graph->vertex_count; vertex++)
    component[vertex] = component[vertex] == vertex ? count++ : component[component[vertex]];
  return count;
}
