/* Mutual-friend numbers: level by level, remove the ties with too little support and weaken the other two ties of each
 * of their triangles. Lists shed removed ties as they go, so later intersections are short. Most of a group falls in
 * one cascade, and once every tie at two vertices is bound to fall, their triangles are never looked for. */
#include "base/error.h"
#include "base/parallel.h"
#include "cohesion/kernels.h"
#include "cohesion/peeling.h"
#include "graph/bulk.h"

enum { POLL_EVERY = 4096, VERTICES_A_CHUNK = 4096, LOOK_AHEAD = 4 };

typedef struct {
  CotPeeling *peeling;
  CotTie *queue;
  CotTie queued, doomed; /* places in `queue`: its end, and how far `firm` has been lowered */
  CotNumber level;
} Peel;

static void note_doomed(Peel *peel) {
  const CotPeeling *peeling = peel->peeling;
  for (CotTie i = peel->doomed, end = peel->queued; i < end; i++) {
    peeling->lists[peeling->low[peel->queue[i]]].firm--;
    peeling->lists[peeling->ranked->high[peel->queue[i]]].firm--;
  }
  peel->doomed = peel->queued;
}

static void shed_stale(const CotPeeling *peeling, CotPeelList *list) {
  if (list->stale < 8 || list->stale * 2 < list->length)
    return;
  CotVertex *neighbours = peeling->neighbours + list->start;
  CotTie *ties = peeling->ties + list->start;
  uint32_t kept = 0;
  for (uint32_t i = 0, length = list->length; i < length; i++) {
    const CotTie tie = ties[i];
    neighbours[kept] = neighbours[i];
    ties[kept] = tie;
    kept += peeling->ranked->support[tie] < COT_SETTLED;
  }
  list->length = kept;
  list->stale = 0;
}

static void break_triangles(Peel *peel, CotPeelList *a, CotPeelList *b) {
  const CotPeeling *peeling = peel->peeling;
  shed_stale(peeling, a);
  shed_stale(peeling, b);
  const uint32_t found = cot_intersect(&peeling->intersector, peeling->neighbours + a->start, a->length,
                                       peeling->neighbours + b->start, b->length);
  const CotTie *a_ties = peeling->ties + a->start, *b_ties = peeling->ties + b->start;
  uint32_t *support = peeling->ranked->support;
  const uint32_t last_firm = peel->level + 1;
  CotTie queued = peel->queued;
  for (uint32_t i = 0; i < found; i++) {
    const CotTie first = a_ties[peeling->intersector.in_a[i]], second = b_ties[peeling->intersector.in_b[i]];
    const uint32_t of_first = support[first], of_second = support[second];
    const uint32_t whole = (of_first | of_second) < COT_SETTLED;
    support[first] = of_first - whole;
    support[second] = of_second - whole;
    if (G_UNLIKELY(of_first == last_firm) && whole)
      peel->queue[queued++] = first;
    if (G_UNLIKELY(of_second == last_firm) && whole)
      peel->queue[queued++] = second;
  }
  peel->queued = queued;
}

static void remove_tie(Peel *peel, CotTie tie) {
  const CotPeeling *peeling = peel->peeling;
  CotPeelList *a = &peeling->lists[peeling->low[tie]], *b = &peeling->lists[peeling->ranked->high[tie]];
  const bool matters = peeling->ranked->support[tie] > 0 && (a->firm || b->firm);
  peeling->ranked->support[tie] = COT_SETTLED | peel->level;
  a->stale++;
  b->stale++;
  if (matters)
    break_triangles(peel, a, b);
}

/* Each step needs what the one before it fetched. */
static inline void prefetch(const CotPeeling *peeling, const CotTie *coming) {
  const CotVertex *ends[] = {peeling->low, peeling->ranked->high};
  __builtin_prefetch(&peeling->ranked->support[coming[2 * LOOK_AHEAD]]);
  for (size_t i = 0; i < G_N_ELEMENTS(ends); i++) {
    __builtin_prefetch(&ends[i][coming[3 * LOOK_AHEAD]]);
    __builtin_prefetch(&peeling->lists[ends[i][coming[2 * LOOK_AHEAD]]]);
    const uint32_t start = peeling->lists[ends[i][coming[LOOK_AHEAD]]].start;
    __builtin_prefetch(peeling->neighbours + start);
    __builtin_prefetch(peeling->neighbours + start + 16);
    __builtin_prefetch(peeling->ties + start);
    __builtin_prefetch(peeling->ties + start + 16);
  }
}

/* Leaves each tie's number in its support. */
static bool peel_ties(CotRanked *ranked, const CotTask *task, GError **error) {
  g_autoptr(CotPeeling) peeling = cot_peeling_new(ranked, task, error);
  if (!peeling)
    return false;
  g_autofree CotTie *queue = cot_bulk_new(CotTie, peeling->listed_count);
  for (uint32_t level = 1, removed = 0; removed < peeling->listed_count; level++) {
    Peel peel = {peeling, queue, .queued = cot_peeling_find_weak(peeling, level, queue), .level = level};
    for (CotTie next = 0; next < peel.queued; next++, removed++) {
      if (removed % POLL_EVERY == 0) {
        if (cot_task_cancelled(task, error))
          return false;
        cot_task_report(task, _("Counting mutual friends"), (double)removed / peeling->listed_count);
      }
      note_doomed(&peel);
      if (peel.queued - next > 3 * LOOK_AHEAD)
        prefetch(peeling, queue + next);
      remove_tie(&peel, queue[next]);
    }
    if (cot_task_cancelled(task, error))
      return false;
  }
  return true;
}

typedef struct {
  const CotGraph *graph;
  const CotRanked *ranked;
  CotNumbers *numbers;
} Result;

static CotTie find_tie(const CotRanked *ranked, CotVertex a, CotVertex b) {
  const CotVertex low = MIN(a, b), high = MAX(a, b);
  CotTie tie = ranked->row[low];
  for (uint32_t span = cot_ranked_row_length(ranked, low); span > 1; span -= span / 2)
    tie += (ranked->high[tie + span / 2] <= high) * (span / 2);
  return tie;
}

static void number_edges(uint64_t begin, uint64_t end, G_GNUC_UNUSED uint32_t worker, void *data) {
  const Result *result = data;
  const CotGraph *graph = result->graph;
  const CotRanked *ranked = result->ranked;
  for (CotVertex low = begin; low < end; low++)
    for (CotEdge edge = graph->first_edge[low]; edge < graph->first_edge[low + 1]; edge++) {
      const CotTie tie = find_tie(ranked, ranked->rank[low], ranked->rank[cot_graph_high_end(graph, low, edge)]);
      result->numbers->of_edge[edge] = ranked->support[tie] & ~COT_SETTLED;
    }
}

bool cot_peel_mutual(const CotGraph *graph, CotNumbers *numbers, const CotTask *task, GError **error) {
  g_autoptr(CotRanked) ranked = cot_ranked_new(graph, task, error);
  Result result = {graph, ranked, numbers};
  if (!ranked || !peel_ties(ranked, task, error) ||
      !cot_parallel_for(graph->vertex_count, VERTICES_A_CHUNK, number_edges, &result, task, error))
    return false;
  numbers->triangles = ranked->triangles;
  COT_FOR_EACH_EDGE (graph, edge, low, high) {
    numbers->of_vertex[low] = MAX(numbers->of_vertex[low], numbers->of_edge[edge]);
    numbers->of_vertex[high] = MAX(numbers->of_vertex[high], numbers->of_edge[edge]);
  }
  return true;
}
