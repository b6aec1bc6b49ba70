#include "cohesion/peeling.h"

#include "graph/bulk.h"

enum { TIES_A_BLOCK = 32, POLL_EVERY = 1024 };

static bool measure_lists(CotPeeling *peeling, const CotTask *task, GError **error) {
  const CotRanked *ranked = peeling->ranked;
  uint32_t start = 0;
  for (CotVertex low = 0; low < ranked->vertex_count; low++) {
    if (low % POLL_EVERY == 0 && cot_task_cancelled(task, error))
      return false;
    uint32_t length = peeling->lists[low].firm;
    for (CotTie tie = ranked->row[low], end = ranked->row[low + 1]; tie < end; tie++) {
      const uint32_t support = ranked->support[tie];
      ranked->support[tie] = support ? support : COT_SETTLED;
      peeling->low[tie] = low;
      peeling->lists[ranked->high[tie]].firm += support > 0;
      length += support > 0;
    }
    peeling->lists[low] = (CotPeelList){.start = start, .firm = length};
    peeling->longest_list = MAX(peeling->longest_list, length);
    start += length;
  }
  peeling->listed_count = start / 2;
  return true;
}

static inline void append(const CotPeeling *peeling, CotVertex vertex, CotVertex neighbour, CotTie tie) {
  const uint32_t place = peeling->lists[vertex].start + peeling->lists[vertex].length++;
  peeling->neighbours[place] = neighbour;
  peeling->ties[place] = tie;
}

static bool fill_lists(const CotPeeling *peeling, const CotTask *task, GError **error) {
  const CotRanked *ranked = peeling->ranked;
  for (CotTie tie = 0; tie < ranked->tie_count; tie++) {
    if (tie % (64 * POLL_EVERY) == 0 && cot_task_cancelled(task, error))
      return false;
    if (ranked->support[tie] != COT_SETTLED) {
      append(peeling, peeling->low[tie], ranked->high[tie], tie);
      append(peeling, ranked->high[tie], peeling->low[tie], tie);
    }
  }
  return true;
}

CotPeeling *cot_peeling_new(CotRanked *ranked, const CotTask *task, GError **error) {
  g_autoptr(CotPeeling) peeling = g_new0(CotPeeling, 1);
  peeling->ranked = ranked;
  peeling->lists = cot_bulk_new0(CotPeelList, ranked->vertex_count);
  peeling->low = cot_bulk_new(CotVertex, ranked->tie_count);
  if (!measure_lists(peeling, task, error))
    return NULL;
  peeling->neighbours = cot_bulk_new0(CotVertex, 2UL * peeling->listed_count + COT_INTERSECT_SLACK);
  peeling->ties = cot_bulk_new(CotTie, 2UL * peeling->listed_count);
  peeling->block_count = (ranked->tie_count + TIES_A_BLOCK - 1) / TIES_A_BLOCK;
  peeling->blocks = cot_bulk_new(uint32_t, peeling->block_count);
  for (uint32_t i = 0; i < peeling->block_count; i++)
    peeling->blocks[i] = i * TIES_A_BLOCK;
  cot_intersector_init(&peeling->intersector, peeling->longest_list);
  return fill_lists(peeling, task, error) ? g_steal_pointer(&peeling) : NULL;
}

void cot_peeling_free(CotPeeling *peeling) {
  cot_intersector_clear(&peeling->intersector);
  g_free(peeling->lists);
  g_free(peeling->neighbours);
  g_free(peeling->ties);
  g_free(peeling->low);
  g_free(peeling->blocks);
  g_free(peeling);
}

/* Sweeping costs less than keeping buckets in order at each of the far more numerous changes of support. A tie is
 * swept once for each level it outlives, which is at most its number of triangles. */
CotTie cot_peeling_find_weak(CotPeeling *peeling, uint32_t level, CotTie *found) {
  uint32_t kept = 0, count = 0;
  for (uint32_t i = 0; i < peeling->block_count; i++) {
    const CotTie first = peeling->blocks[i];
    const uint32_t *support = peeling->ranked->support + first;
    const size_t size = MIN(TIES_A_BLOCK, peeling->ranked->tie_count - first);
    uint32_t in_all = COT_SETTLED, weak = 0;
    for (size_t j = 0; j < size; j++) {
      in_all &= support[j];
      weak += support[j] <= level;
    }
    for (size_t j = 0; weak && j < size; j++) {
      found[count] = first + j;
      count += support[j] <= level;
    }
    peeling->blocks[kept] = first;
    kept += !in_all;
  }
  peeling->block_count = kept;
  return count;
}
