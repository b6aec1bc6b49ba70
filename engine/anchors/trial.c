#include "anchors/trial.h"

#define NONE UINT32_MAX
enum { POLL_EVERY = 1024, FIRST_ROOM = 64, CORNERS = 3 };

CotTrial *cot_trial_new(const CotLinks *links) {
  CotTrial *trial = g_new0(CotTrial, 1);
  trial->visit_of = g_new0(uint32_t, links->part_count + 1UL);
  trial->added = g_new0(uint32_t, links->graph->vertex_count + 1UL);
  trial->spokes = g_new0(CotPart, links->graph->vertex_count + 1UL);
  trial->joiners = g_new(CotVertex, links->graph->vertex_count + 1UL);
  cot_intersector_init(&trial->room, links->largest_degree);
  return trial;
}

void cot_trial_free(CotTrial *trial) {
  g_free(trial->visits);
  g_free(trial->joiners);
  g_free(trial->visit_of);
  g_free(trial->added);
  g_free(trial->spokes);
  g_free(trial->waiting);
  g_free(trial->late);
  g_free(trial->bonds);
  cot_intersector_clear(&trial->room);
  g_free(trial);
}

static void rise(uint64_t *heap, size_t at, uint64_t entry) {
  for (; at > 0 && heap[(at - 1) / 2] > entry; at = (at - 1) / 2)
    heap[at] = heap[(at - 1) / 2];
  heap[at] = entry;
}

static uint32_t take_earliest(CotTrial *trial) {
  uint64_t *heap = trial->waiting;
  const uint32_t earliest = (uint32_t)heap[0], count = --trial->waiting_count;
  size_t at = 0;
  for (size_t child = 1; child < count; at = child, child = 2 * at + 1) {
    child += heap[child + 1] < heap[child] && child + 1 < count;
    heap[at] = heap[child];
  }
  rise(heap, at, heap[count]);
  return earliest;
}

/* In a quick trial: whether the edge has a link through the anchor that it does not count already. */
static bool is_credited(const CotTrial *trial, CotPart edge) {
  const CotFall *fall = trial->fall;
  const CotPart first = trial->spokes[fall->links->ends[edge][0]], second = trial->spokes[fall->links->ends[edge][1]];
  return first && second && !cot_fall_owns(fall, edge, first - 1, second - 1) &&
         cot_links_counts(fall->links, edge, first - 1, second - 1);
}

/* The visit of a part, begun if need be; NONE for a part that stands anyway. */
static uint32_t visit_part(CotTrial *trial, CotPart part) {
  const CotFall *fall = trial->fall;
  if (fall->turn[part] == COT_STANDS)
    return NONE;
  if (trial->visit_of[part])
    return trial->visit_of[part] - 1;
  const CotVertex *ends = fall->links->ends[part];
  if (trial->is_quick && (ends[0] == trial->anchor || ends[1] == trial->anchor))
    return NONE;
  if (trial->visit_count == trial->visit_room) {
    trial->visit_room = MAX(FIRST_ROOM, 2 * trial->visit_room);
    trial->visits = g_renew(CotVisit, trial->visits, trial->visit_room);
    trial->waiting = g_renew(uint64_t, trial->waiting, trial->visit_room);
    trial->late = g_renew(uint32_t, trial->late, trial->visit_room);
  }
  const uint32_t visit = trial->visit_count++;
  trial->visit_of[part] = visit + 1;
  const uint32_t support = fall->owned[part] + (trial->is_quick && is_credited(trial, part));
  trial->visits[visit] = (CotVisit){part, support, cot_links_need(fall->links, fall->anchored, part), NONE};
  rise(trial->waiting, trial->waiting_count++, (uint64_t)fall->turn[part] << 32 | visit);
  return visit;
}

/* The owner counts the link already; the others gain it. */
static void add_bond(CotTrial *trial, uint32_t owner, CotPart first, CotPart second) {
  CotBond bond = {{owner, visit_part(trial, first), NONE}, .whole = true};
  if (second != first)
    bond.visits[2] = visit_part(trial, second);
  if (trial->bond_count == trial->bond_room) {
    trial->bond_room = MAX(FIRST_ROOM, 2 * trial->bond_room);
    trial->bonds = g_renew(CotBond, trial->bonds, trial->bond_room);
  }
  for (uint32_t corner = 0; corner < CORNERS; corner++) {
    if (bond.visits[corner] == NONE)
      continue;
    CotVisit *visit = &trial->visits[bond.visits[corner]];
    visit->support += corner > 0;
    bond.next[corner] = visit->first_bond;
    visit->first_bond = trial->bond_count;
  }
  trial->bonds[trial->bond_count++] = bond;
}

static void hold(CotTrial *trial, uint32_t visit) {
  const CotFall *fall = trial->fall;
  const CotPart part = trial->visits[visit].part;
  trial->visits[visit].state = COT_VISIT_HELD;
  if (fall->owned[part] == 0)
    return;
  const CotLinkList list = cot_links_of(fall->links, part, &trial->room);
  for (uint32_t i = 0; i < list.count; i++)
    if (cot_fall_owns(fall, part, list.first[i], list.second[i]))
      add_bond(trial, visit, list.first[i], list.second[i]);
}

static void weaken(CotTrial *trial, uint32_t index, uint32_t now) {
  CotVisit *visit = &trial->visits[index];
  if (--visit->support < visit->need && visit->state == COT_VISIT_HELD) {
    visit->state = COT_VISIT_FELL_LATE;
    visit->fell_after = now;
    trial->late[trial->late_count++] = index;
  }
}

static void break_bonds(CotTrial *trial, uint32_t visit, uint32_t now) {
  for (uint32_t at = trial->visits[visit].first_bond; at != NONE;) {
    CotBond *bond = &trial->bonds[at];
    for (uint32_t corner = 0; corner < CORNERS; corner++)
      if (bond->visits[corner] == visit)
        at = bond->next[corner];
      else if (bond->whole && bond->visits[corner] != NONE)
        weaken(trial, bond->visits[corner], now);
    bond->whole = false;
  }
}

static void let_fall(CotTrial *trial, uint32_t visit) {
  const uint32_t now = trial->fall->turn[trial->visits[visit].part];
  uint32_t next = trial->late_count;
  trial->visits[visit].state = COT_VISIT_FELL;
  break_bonds(trial, visit, now);
  for (; next < trial->late_count; next++)
    break_bonds(trial, trial->late[next], now);
}

static bool will_stand(const CotTrial *trial, CotPart part) {
  return trial->fall->turn[part] == COT_STANDS ||
         (trial->visit_of[part] && trial->visits[trial->visit_of[part] - 1].state == COT_VISIT_HELD);
}

static bool spoke_will_stand(const CotTrial *trial, CotPart spoke) {
  const CotLinks *links = trial->fall->links;
  const CotLinkList list = cot_links_of(links, spoke, &trial->room);
  const CotPart *opposite = links->ends[spoke][0] == trial->anchor ? list.second : list.first;
  for (uint32_t i = 0; i < list.count; i++)
    if (will_stand(trial, opposite[i]))
      return true;
  return false;
}

static bool would_join_with_one_more(const CotTrial *trial, CotVertex vertex) {
  const CotFall *fall = trial->fall;
  return fall->degree[vertex] + trial->added[vertex] + 1 == fall->links->least_degree && !fall->anchored[vertex] &&
         vertex != trial->anchor;
}

static void find_joiners(CotTrial *trial) {
  const CotLinks *links = trial->fall->links;
  for (uint32_t i = 0; i < trial->visit_count; i++)
    for (int side = links->is_core; side < 2 && trial->visits[i].state == COT_VISIT_HELD; side++) {
      const CotVertex end = links->ends[trial->visits[i].part][side];
      if (would_join_with_one_more(trial, end))
        trial->joiners[trial->joiner_count++] = end;
      trial->added[end]++;
    }
  if (trial->is_quick)
    COT_FOR_EACH_NEIGHBOUR (links->graph, trial->anchor, neighbour)
      if (would_join_with_one_more(trial, neighbour) && trial->fall->turn[trial->spokes[neighbour] - 1] != COT_STANDS &&
          spoke_will_stand(trial, trial->spokes[neighbour] - 1))
        trial->joiners[trial->joiner_count++] = neighbour;
  for (uint32_t i = 0; i < trial->visit_count; i++)
    for (int side = 0; side < 2 && trial->visits[i].state == COT_VISIT_HELD; side++)
      trial->added[links->ends[trial->visits[i].part][side]] = 0;
}

static void begin(CotTrial *trial, const CotFall *fall, CotVertex anchor, bool is_quick) {
  for (uint32_t i = 0; i < trial->visit_count; i++)
    trial->visit_of[trial->visits[i].part] = 0;
  trial->visit_count = trial->joiner_count = trial->waiting_count = trial->late_count = trial->bond_count = 0;
  trial->fall = fall;
  trial->anchor = anchor;
  trial->is_quick = is_quick;
}

static bool play(CotTrial *trial, const CotTask *task, GError **error) {
  trial->start_count = trial->visit_count;
  for (uint32_t step = 0;; step++) {
    if (step % POLL_EVERY == 0 && cot_task_cancelled(task, error))
      return false;
    if (trial->waiting_count == 0)
      break;
    const uint32_t visit = take_earliest(trial);
    (trial->visits[visit].support >= trial->visits[visit].need ? hold : let_fall)(trial, visit);
  }
  find_joiners(trial);
  return true;
}

bool cot_trial_run(CotTrial *trial, const CotFall *fall, CotVertex anchor, const CotTask *task, GError **error) {
  begin(trial, fall, anchor, false);
  uint32_t count;
  const CotPart *parts = cot_links_parts_at(fall->links, anchor, &count);
  for (uint32_t i = 0; i < count; i++) {
    const uint32_t visit = visit_part(trial, parts[i]);
    if (visit != NONE)
      trial->visits[visit].need = fall->links->need_at_anchor;
  }
  return play(trial, task, error);
}

bool cot_trial_run_quick(CotTrial *trial, const CotFall *fall, CotVertex anchor, const CotPart *starts, uint32_t count,
                         const CotTask *task, GError **error) {
  if (fall->links->is_core)
    return cot_trial_run(trial, fall, anchor, task, error);
  begin(trial, fall, anchor, true);
  uint32_t degree;
  const CotPart *spokes = cot_links_parts_at(fall->links, anchor, &degree);
  const CotVertex *neighbours = cot_graph_neighbours(fall->links->graph, anchor);
  for (uint32_t i = 0; i < degree; i++)
    trial->spokes[neighbours[i]] = spokes[i] + 1;
  for (uint32_t i = 0; i < count; i++)
    if (cot_fall_is_one_short(fall, starts[i]))
      visit_part(trial, starts[i]);
  const bool done = play(trial, task, error);
  for (uint32_t i = 0; i < degree; i++)
    trial->spokes[neighbours[i]] = 0;
  return done;
}

static void give_turn(CotFall *fall, CotPart part, uint32_t turn) {
  fall->order[turn] = part;
  fall->turn[part] = turn;
}

/* Parts only move to later turns, so the order closes up in place, from the first turn that one of them left. */
static void move_late_parts(const CotTrial *trial, CotFall *fall, uint32_t first_turn) {
  uint32_t filled = first_turn;
  for (uint32_t turn = first_turn, moved = 0; moved < trial->late_count; turn++) {
    const CotPart part = fall->order[turn];
    fall->order[turn] = COT_NO_PART;
    if (part != COT_NO_PART)
      give_turn(fall, part, filled++);
    for (; moved < trial->late_count && trial->visits[trial->late[moved]].fell_after == turn; moved++)
      give_turn(fall, trial->visits[trial->late[moved]].part, filled++);
  }
}

void cot_trial_commit(const CotTrial *trial, CotFall *fall) {
  fall->size += cot_trial_gain(trial);
  fall->anchored[trial->anchor] = true;
  uint32_t first_turn = fall->turn_count;
  for (uint32_t i = 0; i < trial->visit_count; i++) {
    const CotVisit *visit = &trial->visits[i];
    fall->owned[visit->part] = visit->support;
    if (visit->state == COT_VISIT_FELL)
      continue;
    fall->order[fall->turn[visit->part]] = COT_NO_PART;
    if (visit->state == COT_VISIT_FELL_LATE) {
      first_turn = MIN(first_turn, fall->turn[visit->part]);
    } else {
      fall->turn[visit->part] = COT_STANDS;
      cot_fall_count_part(fall, visit->part);
    }
  }
  move_late_parts(trial, fall, first_turn);
}
