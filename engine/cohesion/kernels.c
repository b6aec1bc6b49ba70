#include "cohesion/kernels.h"

typedef struct {
  const CotGraph *graph;
  uint32_t *support, *strong, *low;
  uint8_t *edge_gone, *vertex_gone;
} Peel;

bool cot_peel_core(const CotGraph *graph, CotNumbers *numbers, const CotTask *task, GError **error) {
  CotNumber *degree = numbers->of_vertex;
  g_autofree CotVertex *queue = g_new(CotVertex, graph->vertex_count + 1UL);
  for (CotVertex vertex = 0; vertex < graph->vertex_count; vertex++)
    degree[vertex] = cot_graph_degree(graph, vertex);
  for (uint32_t level = 0, head = 0, tail = 0; tail < graph->vertex_count; level++) {
    if (cot_task_cancelled(task, error))
      return false;
    for (CotVertex vertex = 0; vertex < graph->vertex_count; vertex++)
      if (degree[vertex] == level)
        queue[tail++] = vertex;
    for (; head < tail; head++)
      COT_FOR_EACH_NEIGHBOUR (graph, queue[head], neighbour)
        if (degree[neighbour] > level && --degree[neighbour] == level)
          queue[tail++] = neighbour;
  }
  return true;
}

/* Lists the two other edges of each triangle that `edge` still has. */
static uint32_t list_triangles(const Peel *peel, CotEdge edge, CotEdge *others) {
  const CotGraph *graph = peel->graph;
  const CotVertex low = peel->low[edge], high = cot_graph_high_end(graph, low, edge);
  const CotVertex small = cot_graph_degree(graph, low) < cot_graph_degree(graph, high) ? low : high;
  uint32_t count = 0;
  COT_FOR_EACH_NEIGHBOUR (graph, small, third) {
    const CotEdge far = cot_graph_find_edge(graph, low ^ high ^ small, third);
    if (far == COT_NO_EDGE || peel->edge_gone[far])
      continue;
    const CotEdge near = cot_graph_find_edge(graph, small, third);
    if (!peel->edge_gone[near]) {
      others[count++] = far;
      others[count++] = near;
    }
  }
  return count;
}

static uint64_t count_support(Peel *peel, CotEdge *others, const CotTask *task) {
  uint64_t sum = 0;
  COT_FOR_EACH_EDGE (peel->graph, edge, low, high) {
    if (edge % 1024 == 0 && cot_task_cancelled(task, NULL))
      return 0;
    peel->low[edge] = MIN(low, high);
    peel->support[edge] = list_triangles(peel, edge, others) / 2;
    sum += peel->support[edge];
  }
  return sum / 3;
}

bool cot_peel_mutual(const CotGraph *graph, CotNumbers *numbers, const CotTask *task, GError **error) {
  g_autofree uint32_t *lows = g_new(uint32_t, graph->edge_count + 1);
  g_autofree uint8_t *gone = g_new0(uint8_t, graph->edge_count + 1);
  g_autofree CotEdge *queue = g_new(CotEdge, graph->edge_count + 1);
  g_autofree CotEdge *others = g_new(CotEdge, 2UL * graph->vertex_count + 1);
  Peel peel = {.graph = graph, .support = numbers->of_edge, .low = lows, .edge_gone = gone};
  numbers->triangles = count_support(&peel, others, task);
  for (uint64_t level = 0, head = 0, tail = 0; tail < graph->edge_count; level++) {
    for (CotEdge edge = 0; edge < graph->edge_count; edge++)
      if (peel.support[edge] == level)
        queue[tail++] = edge;
    for (; head < tail; head++) {
      if (cot_task_cancelled(task, error))
        return false;
      const uint32_t count = list_triangles(&peel, queue[head], others);
      gone[queue[head]] = 1;
      for (uint32_t i = 0; i < count; i++)
        if (peel.support[others[i]] > level && --peel.support[others[i]] == level)
          queue[tail++] = others[i];
    }
  }
  COT_FOR_EACH_EDGE (graph, edge, low, high) {
    numbers->of_vertex[low] = MAX(numbers->of_vertex[low], numbers->of_edge[edge]);
    numbers->of_vertex[high] = MAX(numbers->of_vertex[high], numbers->of_edge[edge]);
  }
  return true;
}

static bool remove_if_weak(Peel *peel, CotVertex vertex, CotNumber level, CotEdge *others) {
  uint32_t strong = 0;
  COT_FOR_EACH_NEIGHBOUR (peel->graph, vertex, neighbour) {
    const CotEdge edge = cot_graph_find_edge(peel->graph, vertex, neighbour);
    strong += !peel->edge_gone[edge] && peel->support[edge] >= level;
  }
  if (strong > level)
    return false;
  COT_FOR_EACH_NEIGHBOUR (peel->graph, vertex, neighbour) {
    const CotEdge edge = cot_graph_find_edge(peel->graph, vertex, neighbour);
    for (uint32_t i = peel->edge_gone[edge] ? 0 : list_triangles(peel, edge, others); i > 0; i--)
      peel->support[others[i - 1]]--;
    peel->edge_gone[edge] = 1;
  }
  return true;
}

bool cot_peel_fami(const CotGraph *graph, CotNumbers *numbers, const CotTask *task, GError **error) {
  g_autofree uint32_t *lows = g_new(uint32_t, graph->edge_count + 1);
  g_autofree uint32_t *support = g_new(uint32_t, graph->edge_count + 1);
  g_autofree uint8_t *gone = g_new0(uint8_t, graph->edge_count + 1);
  g_autofree uint8_t *vertex_gone = g_new0(uint8_t, graph->vertex_count + 1UL);
  g_autofree CotEdge *others = g_new(CotEdge, 2UL * graph->vertex_count + 1);
  Peel peel = {.graph = graph, .support = support, .low = lows, .edge_gone = gone};
  numbers->triangles = count_support(&peel, others, task);
  for (uint32_t level = 0, left = graph->vertex_count; left > 0;) {
    const uint32_t before = left;
    for (CotVertex vertex = 0; vertex < graph->vertex_count; vertex++) {
      if (cot_task_cancelled(task, error))
        return false;
      if (!vertex_gone[vertex] && remove_if_weak(&peel, vertex, level, others)) {
        vertex_gone[vertex] = 1;
        numbers->of_vertex[vertex] = level;
        left--;
      }
    }
    level += left == before;
  }
  return true;
}
