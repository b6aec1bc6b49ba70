#include "graph/graph.h"

#include "base/sort.h"
#include "store/sections.h"

#include <string.h>

CotGraph *cot_graph_new(void) {
  CotGraph *graph = g_atomic_rc_box_new0(CotGraph);
  graph->storage = g_ptr_array_new_with_free_func(g_free);
  return graph;
}

void *cot_graph_keep(CotGraph *graph, void *array) {
  g_ptr_array_add(graph->storage, array);
  return array;
}

CotGraph *cot_graph_ref(const CotGraph *graph) {
  return g_atomic_rc_box_acquire((CotGraph *)graph);
}

static void clear_graph(void *graph) {
  g_ptr_array_unref(((CotGraph *)graph)->storage);
  g_clear_pointer(&((CotGraph *)graph)->store, cot_store_free);
}

void cot_graph_unref(CotGraph *graph) {
  g_atomic_rc_box_release_full(graph, clear_graph);
}

CotEdge cot_graph_find_edge(const CotGraph *graph, CotVertex a, CotVertex b) {
  const CotVertex low = MIN(a, b), high = MAX(a, b);
  const size_t count = graph->first_edge[low + 1] - graph->first_edge[low];
  if (count == 0)
    return COT_NO_EDGE;
  const CotVertex *higher = graph->neighbours + graph->offsets[low + 1] - count;
  const size_t at = cot_lower_bound(higher, count, high);
  return at < count && higher[at] == high ? graph->first_edge[low] + at : COT_NO_EDGE;
}

double cot_graph_closeness(const CotGraph *graph, CotEdge edge) {
  if (!graph->weights)
    return 1;
  const double weight = graph->weights[edge];
  return graph->weight_meaning == COT_WEIGHT_DISTANCE ? 1 / MAX(weight, 1e-12) : weight;
}

const char *cot_graph_name(const CotGraph *graph, CotVertex vertex) {
  const char *label = cot_strings_get(&graph->labels, vertex);
  return *label ? label : cot_graph_id(graph, vertex);
}

const CotText *cot_graph_texts(const CotGraph *graph, CotVertex vertex, size_t *count) {
  *count = graph->text_offsets ? graph->text_offsets[vertex + 1] - graph->text_offsets[vertex] : 0;
  return *count ? graph->vertex_texts + graph->text_offsets[vertex] : NULL;
}

const CotAttribute *cot_graph_attribute(const CotGraph *graph, const char *name) {
  const CotAttribute *near = NULL;
  for (uint32_t i = 0; i < graph->attribute_count; i++) {
    if (strcmp(graph->attributes[i].name, name) == 0)
      return &graph->attributes[i];
    if (!near && g_ascii_strcasecmp(graph->attributes[i].name, name) == 0)
      near = &graph->attributes[i];
  }
  return near;
}
