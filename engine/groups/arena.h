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
  uint32_t degree;   /* 0 outside the arena */
  bool listed;       /* its ties are in `ties` */
  bool close_sorted; /* its ties in `close` are in order of cost */
  bool queried;
  uint64_t first_tie; /* once listed */
} CotEntry;

/* Most ties of a social graph are equally weak, and a search meets few vertices. So only the closer ties are gathered
 * at the start, and a vertex's whole list is made when it is first asked for. */
typedef struct {
  const CotGraph *graph;
  CotVertex vertex_count; /* of the graph */
  uint32_t k;
  GArray *vertices;  /* CotVertex, ascending */
  GArray *query;     /* CotVertex, ascending */
  CotEntry *entries; /* by vertex */
  CotTie *ties;
  uint64_t tie_count, listed_count; /* two for each edge */
  double dearest;                   /* the largest cost */
  CotTie *close;                    /* the ties that cost less */
  uint64_t *close_offsets;          /* vertex_count + 1 places in `close` */
  bool *wanted;                     /* by vertex: in the arena, but for a moment while a list is made */
} CotArena;

/* A connected k-core that holds the query. */
typedef struct {
  GArray *members; /* CotVertex, in any order */
  double weight;
} CotAnswer;

/* Keeps a reference to both arrays; the graph must outlive it. NULL when cancelled. */
CotArena *cot_arena_new(const CotGraph *graph, GArray *vertices, GArray *query, uint32_t k, const CotTask *task,
                        GError **error);
void cot_arena_free(CotArena *arena);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CotArena, cot_arena_free)

void cot_arena_list(CotArena *arena, CotVertex vertex);
/* The mean cost of a vertex's k cheapest ties. */
double cot_arena_rate(CotArena *arena, CotVertex vertex);

static inline uint32_t cot_arena_degree(const CotArena *arena, CotVertex vertex) {
  return arena->entries[vertex].degree;
}

/* Cheapest first. They stay where they are. */
static inline const CotTie *cot_arena_ties(CotArena *arena, CotVertex vertex) {
  if (!arena->entries[vertex].listed)
    cot_arena_list(arena, vertex);
  return arena->ties + arena->entries[vertex].first_tie;
}

#define COT_FOR_EACH_TIE(arena, vertex, tie)                                                                           \
  for (const CotTie *tie = cot_arena_ties(arena, vertex), *tie##_end = tie + cot_arena_degree(arena, vertex);          \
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
