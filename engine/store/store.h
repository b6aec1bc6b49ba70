/* Graphs that are mapped from a .coterie file. cot_read() opens one, and also makes a nameless one of a graph that is
 * too large for memory; cot_write() saves one.
 *
 * Opening checks next to nothing, so an array may be read only after one of the checks below has passed for that part.
 * Walks, views, searches and the analyses do that themselves, for every vertex they return. All functions here accept a
 * graph that has no store, and then do nothing. They are safe on any thread. */
#pragma once

#include "cohesion/external/external.h"

/* Whether cot_read() takes this path for a store. `format` may be NULL. */
bool cot_store_claims(const char *path, const char *format);

typedef enum {
  COT_PART_NAME = 1,  /* id, label and degree */
  COT_PART_EDGES = 2, /* neighbours; weights, arcs and numbers of the edges to higher ones; its own numbers */
  COT_PART_TEXT_LIST = 4,
  COT_PART_DETAILS = 8, /* texts, their list, and attributes */
  COT_PART_ALL = 15,
} CotVertexParts;

bool cot_store_check(const CotGraph *graph, const CotVertex *vertices, size_t count, CotVertexParts parts,
                     GError **error);
/* The name and edges of a vertex and of each neighbour, so that the edges between them can be looked up. */
bool cot_store_check_around(const CotGraph *graph, CotVertex vertex, GError **error);
/* Those parts of every vertex. */
bool cot_store_check_each(const CotGraph *graph, CotVertexParts parts, const CotTask *task, GError **error);
/* Everything in the CotGraph and its numbers, and cot_store_admits(). Only the first call costs. */
bool cot_store_check_all(const CotGraph *graph, const CotTask *task, GError **error);
/* Whether the memory that the user allowed is enough for work on the whole graph. */
bool cot_store_admits(const CotGraph *graph, GError **error);

/* Whether whole-graph work must keep its arrays by edge on the disk. */
bool cot_store_is_tight(const CotGraph *graph);
/* Whether the allowed memory would also hold a part of this size, with its numbers and layout. */
bool cot_store_admits_part(const CotGraph *graph, CotVertex vertex_count, CotEdge edge_count, GError **error);
/* The bytes left for buffers. */
uint64_t cot_store_room(const CotGraph *graph);
/* Where memory is tight, gives the mapped pages back; they return when touched. */
void cot_store_rest(const CotGraph *graph);
/* For a loop over the edges of ascending vertices: rests once in every few megabytes. */
static inline void cot_store_pass(const CotGraph *graph, CotVertex vertex) {
  if (G_UNLIKELY(graph->store) && (graph->offsets[vertex] ^ graph->offsets[vertex + 1]) >> 19)
    cot_store_rest(graph);
}

/* The stored numbers, else those computed out of core, which happens once. `of_vertex` is checked; `of_edge` goes with
 * COT_PART_EDGES. The graph must have a store. */
CotNumbers *cot_store_numbers(const CotGraph *graph, CotMeasure measure, const CotTask *task, GError **error);
/* The numbers if they cost nothing, else NULL. Both arrays go with COT_PART_EDGES. Belongs to the graph. */
const CotNumbers *cot_store_known_numbers(const CotGraph *graph, CotMeasure measure);
/* The vertex to open on, or COT_NO_VERTEX if none is stored. */
CotVertex cot_store_focus(const CotGraph *graph);
/* What the out-of-core algorithms have read so far. */
CotTraffic cot_store_traffic(const CotGraph *graph);

/* Checked vertices, ascending, among which are all whose id is `name` or whose name is like it but for case and
 * accents. Without an index, that is all vertices. A GArray of CotVertex. */
GArray *cot_store_namesakes(const CotGraph *graph, const char *name, GError **error);
bool cot_store_has_index(const CotGraph *graph);
