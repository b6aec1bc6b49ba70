#include "groups/arena.h"

#include "base/error.h"
#include "base/wording.h"

#include <stdlib.h>

enum { POLL_EVERY = 4096, LONGEST_NAME = 60 };

/* No sum of such costs overflows. */
static const double LARGEST_COST = 1e200;

double cot_edge_cost(const CotGraph *graph, CotEdge edge) {
  if (!graph->weights)
    return 1;
  const double weight = graph->weights[edge];
  if (graph->weight_meaning == COT_WEIGHT_STRENGTH)
    return 1 / weight;
  return graph->weight_meaning == COT_WEIGHT_DISTANCE ? weight : 1 - weight;
}

/* Why an edge has no cost, or NULL. */
static const char *fault_of(const CotGraph *graph, CotEdge edge) {
  const double weight = graph->weights[edge];
  if (graph->weight_meaning == COT_WEIGHT_STRENGTH && !(weight > 0))
    return _("The closest group needs strengths above 0: drop such ties with a minimum weight, or read the weights as "
             "distances or probabilities.");
  if (graph->weight_meaning == COT_WEIGHT_DISTANCE && !(weight >= 0))
    return _("The closest group needs distances of 0 or more.");
  if (graph->weight_meaning == COT_WEIGHT_PROBABILITY && !(weight >= 0 && weight <= 1))
    return _("The closest group needs probabilities from 0 to 1.");
  if (cot_edge_cost(graph, edge) > LARGEST_COST)
    return _("The closest group needs strengths of at least 1e-200 and distances of at most 1e200.");
  return NULL;
}

bool cot_check_costs(const CotGraph *graph, GError **error) {
  if (!graph->weights)
    return true;
  COT_FOR_EACH_EDGE(graph, edge, low, high) {
    const char *fault = fault_of(graph, edge);
    if (!fault)
      continue;
    g_autofree char *one = cot_printable(cot_graph_name(graph, low), LONGEST_NAME);
    g_autofree char *other = cot_printable(cot_graph_name(graph, high), LONGEST_NAME);
    char weight[G_ASCII_DTOSTR_BUF_SIZE];
    /* Translators: the last %s is a sentence that says which weights are allowed. */
    g_set_error(error, COT_ERROR, COT_ERROR_REQUEST, _("The tie between “%s” and “%s” has the weight %s. %s"), one,
                other, g_ascii_formatd(weight, sizeof weight, "%.15g", graph->weights[edge]), fault);
    return false;
  }
  return true;
}

static bool fill_ties(CotArena *arena, const CotGraph *graph, const CotTask *task, GError **error) {
  g_autofree bool *inside = g_new0(bool, graph->vertex_count);
  for (uint32_t i = 0; i < arena->vertices->len; i++)
    inside[cot_vertex_at(arena->vertices, i)] = true;
  /* offsets[v + 1] starts at v's first place, and ends past its last. */
  uint64_t places = 0;
  for (CotVertex v = 0; v < graph->vertex_count; v++) {
    arena->offsets[v + 1] = places;
    if (inside[v]) {
      COT_FOR_EACH_NEIGHBOUR(graph, v, u)
        places += inside[u];
    }
  }
  arena->ties = g_new(CotTie, places);
  for (uint32_t i = 0; i < arena->vertices->len; i++) {
    if (i % POLL_EVERY == 0 && cot_task_cancelled(task, error))
      return false;
    const CotVertex low = cot_vertex_at(arena->vertices, i);
    for (CotEdge edge = graph->first_edge[low]; edge < graph->first_edge[low + 1]; edge++) {
      const CotVertex high = cot_graph_high_end(graph, low, edge);
      if (!inside[high])
        continue;
      const double cost = cot_edge_cost(graph, edge);
      arena->ties[arena->offsets[low + 1]++] = (CotTie){cost, high};
      arena->ties[arena->offsets[high + 1]++] = (CotTie){cost, low};
    }
  }
  return true;
}

CotArena *cot_arena_new(const CotGraph *graph, GArray *vertices, GArray *query, uint32_t k, const CotTask *task,
                        GError **error) {
  g_autoptr(CotArena) arena = g_new(CotArena, 1);
  *arena = (CotArena){
      .vertex_count = graph->vertex_count,
      .k = k,
      .vertices = g_array_ref(vertices),
      .query = g_array_ref(query),
      .queried = g_new0(bool, graph->vertex_count),
      .offsets = g_new0(uint64_t, (size_t)graph->vertex_count + 1),
      .sorted = g_new0(bool, graph->vertex_count),
  };
  for (uint32_t i = 0; i < query->len; i++)
    arena->queried[cot_vertex_at(query, i)] = true;
  return fill_ties(arena, graph, task, error) ? g_steal_pointer(&arena) : NULL;
}

void cot_arena_free(CotArena *arena) {
  g_array_unref(arena->vertices);
  g_array_unref(arena->query);
  g_free(arena->queried);
  g_free(arena->offsets);
  g_free(arena->ties);
  g_free(arena->sorted);
  g_free(arena);
}

static int compare_ties(const void *one, const void *other) {
  const CotTie *a = one, *b = other;
  if (a->cost != b->cost)
    return a->cost < b->cost ? -1 : 1;
  return (a->to > b->to) - (a->to < b->to);
}

void cot_arena_sort(CotArena *arena, CotVertex vertex) {
  if (arena->sorted[vertex])
    return;
  arena->sorted[vertex] = true;
  double dearest = 0;
  COT_FOR_EACH_TIE(arena, vertex, tie)
    dearest = MAX(dearest, tie->cost);
  /* Most ties of a social graph are equally weak, and need only be moved to the end. */
  CotTie *ties = arena->ties + arena->offsets[vertex];
  uint32_t cheaper = 0;
  for (uint32_t i = 0; i < cot_arena_degree(arena, vertex); i++) {
    const CotTie tie = ties[i];
    if (tie.cost < dearest) {
      ties[i] = ties[cheaper];
      ties[cheaper++] = tie;
    }
  }
  if (cheaper > 1)
    qsort(ties, cheaper, sizeof *ties, compare_ties);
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
