#include "definition.h"

#include "support/graphs.h"

#include <string.h>

enum { UNWEIGHTED, WHOLE_DISTANCES, STRENGTHS, PROBABILITIES, WIDE_DISTANCES, KINDS };

static double random_weight(uint32_t kind, GRand *random) {
  switch (kind) {
  case WHOLE_DISTANCES:
    return g_rand_int_range(random, 0, 6);
  case STRENGTHS:
    return floor(1 / g_rand_double_range(random, 0.02, 1));
  case PROBABILITIES:
    return fmin(1, g_rand_int_range(random, 0, 110) / 100.0);
  default:
    return pow(10, g_rand_double_range(random, -12, 12));
  }
}

CotGraph *weighted_graph(uint32_t seed, CotVertex most_vertices) {
  CotGraph *graph = test_graph_random(seed, most_vertices);
  const uint32_t kind = seed % KINDS;
  if (kind == UNWEIGHTED)
    return graph;
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  double *weights = cot_graph_keep(graph, g_new(double, graph->edge_count + 1));
  for (CotEdge edge = 0; edge < graph->edge_count; edge++)
    weights[edge] = random_weight(kind, random);
  graph->weights = weights;
  graph->weight_meaning = kind == STRENGTHS       ? COT_WEIGHT_STRENGTH
                          : kind == PROBABILITIES ? COT_WEIGHT_PROBABILITY
                                                  : COT_WEIGHT_DISTANCE;
  return graph;
}

static double load_in(const CotGraph *graph, const bool *set, CotVertex vertex) {
  double load = 0;
  COT_FOR_EACH_NEIGHBOUR (graph, vertex, other) {
    if (!set[other])
      continue;
    const double weight = graph->weights ? graph->weights[cot_graph_find_edge(graph, vertex, other)] : 1;
    const double costs[] = {
        [COT_WEIGHT_STRENGTH] = 1 / weight, [COT_WEIGHT_DISTANCE] = weight, [COT_WEIGHT_PROBABILITY] = 1 - weight};
    load += graph->weights ? costs[graph->weight_meaning] : 1;
  }
  return load;
}

static uint32_t degree_in(const CotGraph *graph, const bool *set, CotVertex vertex) {
  uint32_t degree = 0;
  COT_FOR_EACH_NEIGHBOUR (graph, vertex, other)
    degree += set[other];
  return degree;
}

double slow_weight(const CotGraph *graph, const bool *set) {
  double twice = 0;
  for (CotVertex vertex = 0; vertex < graph->vertex_count; vertex++)
    twice += set[vertex] ? load_in(graph, set, vertex) : 0;
  return twice / 2;
}

static bool step_inside(G_GNUC_UNUSED CotVertex from, CotVertex to, G_GNUC_UNUSED const CotGraph *graph,
                        const void *set) {
  return ((const bool *)set)[to];
}

static bool holds_query(const CotGroupRequest *request, const bool *set) {
  for (size_t i = 0; i < request->query_count; i++)
    if (!set[request->query[i]])
      return false;
  return true;
}

static uint32_t size_of(const CotGraph *graph, const bool *set) {
  uint32_t size = 0;
  for (CotVertex vertex = 0; vertex < graph->vertex_count; vertex++)
    size += set[vertex];
  return size;
}

bool slow_is_group(const CotGraph *graph, const CotGroupRequest *request, const bool *set) {
  if (!holds_query(request, set))
    return false;
  for (CotVertex vertex = 0; vertex < graph->vertex_count; vertex++)
    if (set[vertex] && degree_in(graph, set, vertex) < request->k)
      return false;
  g_autoptr(GArray) part = cot_graph_walk(graph, request->query, 1, UINT32_MAX, step_inside, set, NULL, NULL);
  return part->len == size_of(graph, set);
}

double slow_least_weight(const CotGraph *graph, const CotGroupRequest *request) {
  g_autofree bool *set = g_new(bool, graph->vertex_count);
  uint32_t query = 0;
  for (size_t i = 0; i < request->query_count; i++)
    query |= 1U << request->query[i];
  double least = INFINITY;
  for (uint32_t bits = query; bits < 1U << graph->vertex_count; bits = (bits + 1) | query) {
    for (CotVertex vertex = 0; vertex < graph->vertex_count; vertex++)
      set[vertex] = bits >> vertex & 1;
    if (slow_is_group(graph, request, set))
      least = fmin(least, slow_weight(graph, set));
  }
  return least;
}

/* Shrinks the set to the connected k-core that holds the query, if it has one. */
static bool keep_connected_core(const CotGraph *graph, const CotGroupRequest *request, bool *set) {
  for (bool changed = true; changed;) {
    changed = false;
    for (CotVertex vertex = 0; vertex < graph->vertex_count; vertex++) {
      if (set[vertex] && degree_in(graph, set, vertex) < request->k) {
        set[vertex] = false;
        changed = true;
      }
    }
  }
  if (!holds_query(request, set))
    return false;
  g_autoptr(GArray) part = cot_graph_walk(graph, request->query, 1, UINT32_MAX, step_inside, set, NULL, NULL);
  memset(set, 0, graph->vertex_count);
  for (uint32_t i = 0; i < part->len; i++)
    set[g_array_index(part, CotVertex, i)] = true;
  return holds_query(request, set);
}

/* Of those still in `next`, by their loads in `set`. */
static CotVertex heaviest_of(const CotGraph *graph, const CotGroupRequest *request, const bool *set, const bool *next) {
  CotVertex heaviest = COT_NO_VERTEX;
  for (CotVertex vertex = 0; vertex < graph->vertex_count; vertex++) {
    bool removable = next[vertex];
    for (size_t i = 0; i < request->query_count; i++)
      removable &= request->query[i] != vertex;
    if (removable && (heaviest == COT_NO_VERTEX || load_in(graph, set, vertex) > load_in(graph, set, heaviest)))
      heaviest = vertex;
  }
  return heaviest;
}

bool *slow_icg(const CotGraph *graph, const CotGroupRequest *request) {
  g_autofree bool *next = memset(g_new(bool, graph->vertex_count), true, graph->vertex_count);
  bool *set = NULL;
  while (keep_connected_core(graph, request, next) && !(set && memcmp(set, next, graph->vertex_count) == 0)) {
    g_free(set);
    set = g_memdup2(next, graph->vertex_count);
    for (uint32_t i = request->method == COT_GROUP_ICG_M ? MAX(1, size_of(graph, set) / 10) : 1; i > 0; i--) {
      const CotVertex heaviest = heaviest_of(graph, request, set, next);
      if (heaviest != COT_NO_VERTEX)
        next[heaviest] = false;
    }
  }
  return set;
}

void assert_same_weight(double found, double expected) {
  g_assert_cmpfloat(fabs(found - expected), <=, 1e-9 * expected);
}

CotGroup *checked_group(const CotGraph *graph, const CotGroupRequest *request) {
  g_autoptr(GError) error = NULL;
  CotGroup *group = cot_group_find(graph, request, NULL, &error);
  g_assert_no_error(error);
  g_autofree bool *set = g_new0(bool, graph->vertex_count);
  for (CotVertex i = 0; i < group->count; i++) {
    g_assert_true(i == 0 || group->vertices[i - 1] < group->vertices[i]);
    set[group->vertices[i]] = true;
  }
  g_assert_true(slow_is_group(graph, request, set));
  assert_same_weight(group->weight, slow_weight(graph, set));
  return group;
}
