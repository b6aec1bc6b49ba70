#include "anchors/fall.h"

#include "base/error.h"
#include "graph/bulk.h"

#include <string.h>

enum { POLL_EVERY = 1024 };

CotFall *cot_fall_new(const CotLinks *links) {
  CotFall *fall = g_new0(CotFall, 1);
  fall->links = links;
  fall->anchored = cot_bulk_new0(uint8_t, links->graph->vertex_count);
  fall->degree = cot_bulk_new(uint32_t, links->graph->vertex_count);
  fall->turn = cot_bulk_new(uint32_t, links->part_count);
  fall->owned = cot_bulk_new(uint32_t, links->part_count);
  fall->order = cot_bulk_new(CotPart, links->part_count);
  return fall;
}

void cot_fall_free(CotFall *fall) {
  g_free(fall->anchored);
  g_free(fall->degree);
  g_free(fall->turn);
  g_free(fall->owned);
  g_free(fall->order);
  g_free(fall);
}

void cot_fall_assign(CotFall *fall, const CotFall *from) {
  const size_t vertices = from->links->graph->vertex_count, parts = from->links->part_count;
  memcpy(fall->anchored, from->anchored, vertices);
  memcpy(fall->degree, from->degree, vertices * sizeof *fall->degree);
  memcpy(fall->turn, from->turn, parts * sizeof *fall->turn);
  memcpy(fall->owned, from->owned, parts * sizeof *fall->owned);
  memcpy(fall->order, from->order, from->turn_count * sizeof *fall->order);
  fall->size = from->size;
  fall->turn_count = from->turn_count;
  fall->last_layer = from->last_layer;
}

/* While peeling, `owned` counts the whole links of every part, and `order` is the queue. */
static void queue_if_weak(CotFall *fall, CotPart part, uint32_t layer) {
  if (fall->owned[part] <= layer && fall->turn[part] == COT_STANDS &&
      fall->owned[part] < cot_links_need(fall->links, fall->anchored, part)) {
    fall->turn[part] = fall->turn_count;
    fall->order[fall->turn_count++] = part;
  }
}

static void break_links(CotFall *fall, CotPart part, uint32_t layer, const CotIntersector *room) {
  const CotLinkList list = cot_links_of(fall->links, part, room);
  for (uint32_t i = 0; i < list.count; i++) {
    const CotPart first = list.first[i], second = list.second[i];
    if (!cot_fall_owns(fall, part, first, second))
      continue;
    fall->owned[first]--;
    fall->owned[second] -= second != first;
    queue_if_weak(fall, first, layer);
    queue_if_weak(fall, second, layer);
  }
}

static void count_members(CotFall *fall) {
  const CotVertex vertex_count = fall->links->graph->vertex_count;
  memset(fall->degree, 0, vertex_count * sizeof *fall->degree);
  for (CotPart part = 0; part < fall->links->part_count; part++)
    if (fall->turn[part] == COT_STANDS)
      cot_fall_count_part(fall, part);
  fall->size = 0;
  for (CotVertex vertex = 0; vertex < vertex_count; vertex++)
    fall->size += cot_fall_holds(fall, vertex);
}

/* Queues what falls in a layer of itself, and returns the next layer in which anything might. */
static uint32_t start_layer(CotFall *fall, uint32_t layer) {
  const uint32_t before = fall->turn_count;
  uint32_t weakest = UINT32_MAX;
  for (CotPart part = 0; part < fall->links->part_count; part++) {
    queue_if_weak(fall, part, layer);
    weakest = MIN(weakest, fall->turn[part] == COT_STANDS ? fall->owned[part] : UINT32_MAX);
  }
  return fall->turn_count > before ? layer + 1 : MAX(weakest, layer + 1);
}

bool cot_fall_peel(CotFall *fall, bool in_layers, const CotTask *task, GError **error) {
  const CotLinks *links = fall->links;
  g_auto(CotIntersector) room;
  cot_intersector_init(&room, links->largest_degree);
  memcpy(fall->owned, links->support, links->part_count * sizeof *fall->owned);
  memset(fall->turn, 0xff, links->part_count * sizeof *fall->turn);
  fall->turn_count = fall->last_layer = 0;
  for (uint32_t layer = in_layers ? 0 : MAX(links->need, 1) - 1, turn = 0; layer < links->need;) {
    if (cot_task_cancelled(task, error))
      return false;
    const uint32_t next_layer = start_layer(fall, layer);
    for (; turn < fall->turn_count; turn++) {
      if (turn % POLL_EVERY == 0) {
        if (cot_task_cancelled(task, error))
          return false;
        cot_task_report(task, _("Finding who would leave"), (double)turn / links->part_count);
      }
      if (fall->owned[fall->order[turn]] > 0)
        break_links(fall, fall->order[turn], layer, &room);
    }
    if (layer + 1 < links->need)
      fall->last_layer = turn;
    layer = next_layer;
  }
  count_members(fall);
  return true;
}
