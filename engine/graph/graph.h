/* The frozen simple undirected graph: flat arrays that never change, shared between threads without locks. */
#pragma once

#include "base/task.h"
#include "graph/string-table.h"

typedef uint32_t CotVertex;
/* Edges are numbered in the order of their (lower end, higher end). */
typedef uint64_t CotEdge;
/* One piece of writing, such as a title or a post. Several vertices may share it. */
typedef uint32_t CotText;

#define COT_NO_VERTEX UINT32_MAX
#define COT_NO_EDGE UINT64_MAX

typedef enum { COT_WEIGHT_STRENGTH, COT_WEIGHT_DISTANCE, COT_WEIGHT_PROBABILITY } CotWeightMeaning;

/* The arcs that an edge stood for in the file. An edge given without direction has all three bits. */
typedef enum {
  COT_ARC_UP = 1, /* from the lower vertex to the higher */
  COT_ARC_DOWN = 2,
  COT_ARC_UNDIRECTED = 7,
} CotArcs;

typedef struct {
  const char *name;
  CotStrings values; /* by vertex; empty where missing */
} CotAttribute;

typedef struct CotStore CotStore;

typedef struct {
  CotVertex vertex_count;
  CotEdge edge_count;
  const uint64_t *offsets;     /* vertex_count + 1 places in `neighbours` */
  const CotVertex *neighbours; /* ascending for each vertex */
  const CotEdge *first_edge;   /* vertex_count + 1: the first edge whose lower end is this vertex */

  const double *weights; /* by edge; NULL without weights */
  CotWeightMeaning weight_meaning;
  const uint8_t *arcs; /* CotArcs by edge; NULL when nothing is directed */

  CotStrings ids;
  CotStrings labels; /* empty where the file gave none */
  CotText text_count;
  CotStrings texts;
  const uint64_t *text_offsets; /* vertex_count + 1 places in `vertex_texts`; NULL without text */
  const CotText *vertex_texts;
  uint32_t attribute_count;
  const CotAttribute *attributes;

  GPtrArray *storage; /* owns the arrays */
  CotStore *store;    /* NULL unless they are mapped from a file; then see store/store.h before reading them */
} CotGraph;

/* For code that makes graphs: fill the fields, passing each g_malloc'ed array through cot_graph_keep(). */
CotGraph *cot_graph_new(void);
void *cot_graph_keep(CotGraph *graph, void *array);

CotGraph *cot_graph_ref(const CotGraph *graph);
void cot_graph_unref(CotGraph *graph);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CotGraph, cot_graph_unref)

static inline uint32_t cot_graph_degree(const CotGraph *graph, CotVertex vertex) {
  return (uint32_t)(graph->offsets[vertex + 1] - graph->offsets[vertex]);
}

static inline const CotVertex *cot_graph_neighbours(const CotGraph *graph, CotVertex vertex) {
  return graph->neighbours + graph->offsets[vertex];
}

/* The higher end of an edge whose lower end is `low`. */
static inline CotVertex cot_graph_high_end(const CotGraph *graph, CotVertex low, CotEdge edge) {
  return graph->neighbours[graph->offsets[low + 1] - (graph->first_edge[low + 1] - edge)];
}

/* Both loops declare their variables. Leave them with return or goto: break only skips a turn. */
#define COT_FOR_EACH_NEIGHBOUR(graph, vertex, neighbour)                                                               \
  for (uint64_t neighbour##_at = (graph)->offsets[vertex], neighbour##_end = (graph)->offsets[(vertex) + 1];           \
       neighbour##_at < neighbour##_end; neighbour##_at++)                                                             \
    for (CotVertex neighbour = (graph)->neighbours[neighbour##_at], neighbour##_once = 1; neighbour##_once;            \
         neighbour##_once = 0)

#define COT_FOR_EACH_EDGE(graph, edge, low, high)                                                                      \
  for (CotVertex low = 0; low < (graph)->vertex_count; low++)                                                          \
    for (CotEdge edge = (graph)->first_edge[low]; edge < (graph)->first_edge[low + 1]; edge++)                         \
      for (CotVertex high = cot_graph_high_end(graph, low, edge), high##_once = 1; high##_once; high##_once = 0)

/* The edge between two vertices in either order, or COT_NO_EDGE. O(log degree). */
CotEdge cot_graph_find_edge(const CotGraph *graph, CotVertex a, CotVertex b);
/* How close a tie is whatever its weight means: larger is closer, and 1 without weights. */
double cot_graph_closeness(const CotGraph *graph, CotEdge edge);

static inline const char *cot_graph_id(const CotGraph *graph, CotVertex vertex) {
  return cot_strings_get(&graph->ids, vertex);
}

/* What to call a vertex: its label, else its id. */
const char *cot_graph_name(const CotGraph *graph, CotVertex vertex);
const CotText *cot_graph_texts(const CotGraph *graph, CotVertex vertex, size_t *count);
/* By exact name, else regardless of case; NULL if there is none. */
const CotAttribute *cot_graph_attribute(const CotGraph *graph, const char *name);
