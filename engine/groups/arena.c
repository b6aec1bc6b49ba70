#include "groups/arena.h"

#include "graph/bulk.h"
#include "groups/cost.h"

#include <stdlib.h>

enum { POLL_EVERY = 4096, FEW_TIES = 24 };

static void count_ties(CotArena *arena) {
  const CotGraph *graph = arena->graph;
  for (uint32_t i = 0; i < arena->vertices->len; i++)
    arena->wanted[cot_vertex_at(arena->vertices, i)] = true;
  for (uint32_t i = 0; i < arena->vertices->len; i++) {
    const CotVertex vertex = cot_vertex_at(arena->vertices, i);
    uint32_t degree = 0;
    COT_FOR_EACH_NEIGHBOUR (graph, vertex, neighbour)
      degree += arena->wanted[neighbour];
    arena->entries[vertex].degree = degree;
    arena->tie_count += degree;
  }
  for (CotEdge edge = 0; edge < graph->edge_count; edge++)
    arena->dearest = MAX(arena->dearest, cot_edge_cost(graph, edge));
}

/* Advances close_offsets[v + 1] for each close tie of v, and stores the tie there once `close` exists. */
static bool pass_close_ties(CotArena *arena, const CotTask *task, GError **error) {
  const CotGraph *graph = arena->graph;
  for (uint32_t i = 0; graph->weights && i < arena->vertices->len; i++) {
    if (i % POLL_EVERY == 0 && cot_task_cancelled(task, error))
      return false;
    const CotVertex low = cot_vertex_at(arena->vertices, i);
    for (CotEdge edge = graph->first_edge[low]; edge < graph->first_edge[low + 1]; edge++) {
      const CotTie tie = {cot_edge_cost(graph, edge), cot_graph_high_end(graph, low, edge)};
      if (tie.cost == arena->dearest || !arena->wanted[tie.to])
        continue;
      const uint64_t here = arena->close_offsets[low + 1]++, there = arena->close_offsets[tie.to + 1]++;
      if (arena->close) {
        arena->close[here] = tie;
        arena->close[there] = (CotTie){tie.cost, low};
      }
    }
  }
  return true;
}

static bool gather_close_ties(CotArena *arena, const CotTask *task, GError **error) {
  if (!pass_close_ties(arena, task, error))
    return false;
  uint64_t places = 0;
  for (CotVertex vertex = 0; vertex < arena->vertex_count; vertex++) {
    const uint64_t count = arena->close_offsets[vertex + 1];
    arena->close_offsets[vertex + 1] = places;
    places += count;
  }
  arena->close = cot_bulk_new(CotTie, places);
  return pass_close_ties(arena, task, error);
}

CotArena *cot_arena_new(const CotGraph *graph, GArray *vertices, GArray *query, uint32_t k, const CotTask *task,
                        GError **error) {
  g_autoptr(CotArena) arena = g_new(CotArena, 1);
  *arena = (CotArena){
      .graph = graph,
      .vertex_count = graph->vertex_count,
      .k = k,
      .vertices = g_array_ref(vertices),
      .query = g_array_ref(query),
      .entries = cot_bulk_new0(CotEntry, graph->vertex_count),
      .close_offsets = cot_bulk_new0(uint64_t, graph->vertex_count),
      .wanted = cot_bulk_new0(bool, graph->vertex_count),
  };
  for (uint32_t i = 0; i < query->len; i++)
    arena->entries[cot_vertex_at(query, i)].queried = true;
  count_ties(arena);
  arena->ties = cot_bulk_new(CotTie, arena->tie_count);
  return gather_close_ties(arena, task, error) ? g_steal_pointer(&arena) : NULL;
}

void cot_arena_free(CotArena *arena) {
  g_array_unref(arena->vertices);
  g_array_unref(arena->query);
  g_free(arena->entries);
  g_free(arena->ties);
  g_free(arena->close);
  g_free(arena->close_offsets);
  g_free(arena->wanted);
  g_free(arena);
}

static int compare_ties(const void *one, const void *other) {
  const CotTie *a = one, *b = other;
  if (a->cost != b->cost)
    return a->cost < b->cost ? -1 : 1;
  return (a->to > b->to) - (a->to < b->to);
}

static const CotTie *sorted_close_ties(CotArena *arena, CotVertex vertex, uint32_t *count) {
  CotTie *ties = arena->close + arena->close_offsets[vertex];
  *count = (uint32_t)(arena->close_offsets[vertex + 1] - arena->close_offsets[vertex]);
  if (arena->entries[vertex].close_sorted)
    return ties;
  arena->entries[vertex].close_sorted = true;
  if (*count > FEW_TIES) {
    qsort(ties, *count, sizeof *ties, compare_ties);
    return ties;
  }
  for (uint32_t i = 1; i < *count; i++) {
    const CotTie tie = ties[i];
    uint32_t at = i;
    for (; at > 0 && tie.cost < ties[at - 1].cost; at--)
      ties[at] = ties[at - 1];
    ties[at] = tie;
  }
  return ties;
}

void cot_arena_list(CotArena *arena, CotVertex vertex) {
  uint32_t close_count = 0;
  const CotTie *close = sorted_close_ties(arena, vertex, &close_count);
  arena->entries[vertex].listed = true;
  arena->entries[vertex].first_tie = arena->listed_count;
  for (uint32_t i = 0; i < close_count; i++) {
    arena->ties[arena->listed_count++] = close[i];
    arena->wanted[close[i].to] = false;
  }
  COT_FOR_EACH_NEIGHBOUR (arena->graph, vertex, neighbour)
    if (arena->wanted[neighbour])
      arena->ties[arena->listed_count++] = (CotTie){arena->dearest, neighbour};
  for (uint32_t i = 0; i < close_count; i++)
    arena->wanted[close[i].to] = true;
}

double cot_arena_rate(CotArena *arena, CotVertex vertex) {
  uint32_t close_count = 0;
  const CotTie *close = sorted_close_ties(arena, vertex, &close_count);
  double sum = 0;
  for (uint32_t i = 0; i < arena->k; i++)
    sum += i < close_count ? close[i].cost : arena->dearest;
  return sum / arena->k;
}

void cot_answer_clear(CotAnswer *answer) {
  g_clear_pointer(&answer->members, g_array_unref);
}

void cot_answer_set(CotAnswer *answer, const GArray *members, double weight) {
  if (!answer->members)
    answer->members = cot_vertices_new();
  g_array_set_size(answer->members, 0);
  g_array_append_vals(answer->members, members->data, members->len);
  answer->weight = weight;
}
