/* Rankings that try no anchor, to compare the others with. The brink is the parts that stand at k − 1 but not at k; the
 * candidates are the vertices of their links, but in a core not its members, whom anchoring cannot change. */
#include "anchors/methods.h"
#include "base/sort.h"

enum { POLL_EVERY = 1024 };

static bool is_on_brink(const CotFall *fall, CotPart part) {
  return fall->turn[part] != COT_STANDS && fall->turn[part] >= fall->last_layer;
}

/* By vertex: the links at it that have a part on the brink. */
static uint64_t *count_brink_links(const CotChoice *choice, GError **error) {
  const CotFall *fall = choice->fall;
  const CotLinks *links = fall->links;
  g_autofree uint64_t *counts = g_new0(uint64_t, links->graph->vertex_count + 1UL);
  for (uint32_t turn = fall->last_layer; turn < fall->turn_count; turn++) {
    if (turn % POLL_EVERY == 0 && cot_task_cancelled(choice->task, error))
      return NULL;
    const CotPart part = fall->order[turn];
    const CotLinkList list = cot_links_of(links, part, &choice->trial->room);
    for (uint32_t i = 0; i < list.count; i++) {
      const CotPart first = list.first[i], second = list.second[i];
      if ((first < part && is_on_brink(fall, first)) || (second < part && is_on_brink(fall, second)))
        continue;
      const CotVertex apex = cot_links_apex(links, part, first);
      counts[links->ends[part][0]]++;
      counts[links->ends[part][1]] += !links->is_core;
      counts[apex] += !links->is_core || !cot_fall_holds(fall, apex);
    }
  }
  return g_steal_pointer(&counts);
}

/* Its edges to candidates, but none that the truss holds already. */
static uint32_t degree_on_brink(const CotFall *fall, const uint64_t *brink_links, CotVertex vertex) {
  const CotLinks *links = fall->links;
  uint32_t count = 0;
  for (uint64_t at = links->graph->offsets[vertex]; at < links->graph->offsets[vertex + 1]; at++)
    count +=
        brink_links[links->graph->neighbours[at]] > 0 && (links->is_core || fall->turn[links->parts[at]] != COT_STANDS);
  return count;
}

/* Below 2^31. */
static uint32_t score(const CotChoice *choice, const uint64_t *brink_links, CotVertex vertex, GRand *random) {
  switch (choice->request->method) {
  case COT_ANCHORS_DEGREE:
    return degree_on_brink(choice->fall, brink_links, vertex);
  case COT_ANCHORS_SUPPORT:
    return MIN(brink_links[vertex], INT32_MAX);
  default:
    return g_rand_int(random) >> 1;
  }
}

CotVertex *cot_rank_baseline(const CotChoice *choice, GError **error) {
  const CotVertex count = choice->fall->links->graph->vertex_count;
  g_autofree uint64_t *brink_links = count_brink_links(choice, error);
  if (!brink_links)
    return NULL;
  g_autoptr(GRand) random = g_rand_new_with_seed(choice->request->seed);
  g_autofree uint64_t *keys = g_new(uint64_t, count + 1UL);
  for (CotVertex vertex = 0; vertex < count; vertex++) {
    const uint64_t comes_last = choice->request->method != COT_ANCHORS_RANDOM && brink_links[vertex] == 0;
    keys[vertex] = comes_last << 63 | (uint64_t)(INT32_MAX - score(choice, brink_links, vertex, random)) << 32 | vertex;
  }
  cot_sort_u64(keys, count);
  CotVertex *ranking = g_new(CotVertex, count + 1UL);
  for (CotVertex i = 0; i < count; i++)
    ranking[i] = (CotVertex)keys[i];
  return ranking;
}
