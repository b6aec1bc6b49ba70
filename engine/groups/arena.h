/* Where a group is looked for: the connected part of the k-core that holds the query, with the cost of each edge.
 * Vertices keep the graph's numbers. Private to engine/groups. */
#pragma once

#include "graph/graph.h"

/* Packed, since there are two for each edge. */
typedef struct __attribute__((packed, aligned(4))) {
  double cost;
  CotVertex to;
} CotTie;

typedef struct {
  CotVertex vertex_count; /* of the graph; those outside the arena have no ties */
  uint32_t k;
  GArray *vertices; /* CotVertex, ascending */
  GArray *query;    /* CotVertex, ascending */
  bool *queried;
  uint64_t *offsets; /* vertex_count + 1 places in `ties` */
  CotTie *ties;
  bool *sorted; /* by vertex: its ties are in order of cost */
} CotArena;

/* A connected k-core that holds the query. */
typedef struct {
  GArray *members; /* CotVertex, in any order */
  double weight;
} CotAnswer;

double cot_edge_cost(const CotGraph *graph, CotEdge edge);
/* Refuses a graph in which some weight gives no cost. */
bool cot_check_costs(const CotGraph *graph, GError **error);

/* Keeps a reference to both arrays. NULL when cancelled. */
CotArena *cot_arena_new(const CotGraph *graph, GArray *vertices, GArray *query, uint32_t k, const CotTask *task,
                        GError **error);
void cot_arena_free(CotArena *arena);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CotArena, cot_arena_free)

/* Puts a vertex's ties in order of cost. It is done on demand, since a search meets few vertices. */
void cot_arena_sort(CotArena *arena, CotVertex vertex);

static inline uint32_t cot_arena_degree(const CotArena *arena, CotVertex vertex) {
  return (uint32_t)(arena->offsets[vertex + 1] - arena->offsets[vertex]);
}

#define COT_FOR_EACH_TIE(arena, vertex, tie)                                                                           \
  for (const CotTie *tie = (arena)->ties + (arena)->offsets[vertex],                                                   \
                    *tie##_end = (arena)->ties + (arena)->offsets[(vertex) + 1];                                       \
       tie < tie##_end; tie++)

static inline GArray *cot_vertices_new(void) {
  return g_array_new(FALSE, FALSE, sizeof(CotVertex));
}

static inline CotVertex cot_vertex_at(const GArray *vertices, size_t index) {
  return g_array_index(vertices, CotVertex, index);
}

void cot_answer_clear(CotAnswer *answer);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CotAnswer, cot_answer_clear)
/* Copies `members`. */
void cot_answer_set(CotAnswer *answer, const GArray *members, double weight);
