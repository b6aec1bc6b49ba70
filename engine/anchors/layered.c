/* The greedy choice, with two savings that cannot change a gain.
 *
 * Most vertices need no trial. Take the first part away from the anchor that outlasts its turn. It has gained one link
 * at most, the one through the anchor, so it was one link short and that link was not its own. A vertex that is the
 * apex of no such link saves only parts at itself, which adds one to the degree of some neighbours; and that makes a
 * member only of a neighbour who has standing edges and is one short. Vertices with neither chance bring nobody but
 * themselves.
 *
 * Most trials need no repeating. A new anchor changes only the parts that its own trial visited, and keeps the others
 * in order. A trial that visited none of those would play out the same, and what it brings then depends only on the
 * degrees of the outsiders whose parts it saves. */
#include "anchors/methods.h"
#include "base/parallel.h"
#include "base/sort.h"

#include <string.h>

enum { TRIALS_A_CHUNK = 16, PARTS_A_CHUNK = 1024, FIRST_STARTS = 6 };

typedef struct {
  CotVertex joiners;
  uint32_t reach;     /* the parts that its trial visits */
  CotVertex *watched; /* the trial holds while neither its anchor nor one of these is stirred */
  CotPart *starts;    /* for its quick trial, with repeats and some that are no longer needed */
  uint32_t watched_count, start_count, start_room;
  bool has_chance, is_known;
} Prospect;

typedef struct {
  CotChoice *choice;
  Prospect *prospects; /* by vertex */
  uint8_t *stirred;    /* by vertex: in a link with a part that the last anchor changed */
  CotVertex *due;      /* those to try in this round */
  CotVertex due_count;
  CotTrial *trials[COT_MOST_ANCHOR_WORKERS];
} Greedy;

static void clear_greedy(Greedy *greedy) {
  for (CotVertex vertex = 0; vertex < greedy->choice->fall->links->graph->vertex_count; vertex++) {
    g_free(greedy->prospects[vertex].watched);
    g_free(greedy->prospects[vertex].starts);
  }
  for (size_t i = 1; i < COT_MOST_ANCHOR_WORKERS; i++)
    g_clear_pointer(&greedy->trials[i], cot_trial_free);
  g_free(greedy->prospects);
  g_free(greedy->stirred);
  g_free(greedy->due);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Greedy, clear_greedy)

static void add_start(Prospect *prospect, CotPart part) {
  if (prospect->start_count == prospect->start_room) {
    prospect->start_room = 2 * prospect->start_room + FIRST_STARTS;
    prospect->starts = g_renew(CotPart, prospect->starts, prospect->start_room);
  }
  prospect->starts[prospect->start_count++] = part;
  prospect->has_chance = true;
}

static void note_chances_at_part(Greedy *greedy, CotPart part, CotLinkList list) {
  const CotFall *fall = greedy->choice->fall;
  for (uint32_t i = 0; i < list.count; i++)
    if (!cot_fall_owns(fall, part, list.first[i], list.second[i]))
      add_start(&greedy->prospects[cot_links_apex(fall->links, part, list.first[i])], part);
}

static void note_chances_at_vertex(Greedy *greedy, CotVertex vertex) {
  const CotFall *fall = greedy->choice->fall;
  if (fall->degree[vertex] > 0 && fall->degree[vertex] + 1 == fall->links->least_degree && !fall->anchored[vertex])
    COT_FOR_EACH_NEIGHBOUR (fall->links->graph, vertex, neighbour)
      greedy->prospects[neighbour].has_chance = true;
}

static bool note_all_chances(Greedy *greedy, GError **error) {
  const CotChoice *choice = greedy->choice;
  const CotFall *fall = choice->fall;
  for (CotPart part = 0; part < fall->links->part_count; part++) {
    if (part % PARTS_A_CHUNK == 0 && cot_task_cancelled(choice->task, error))
      return false;
    if (cot_fall_is_one_short(fall, part) && fall->owned[part] < fall->links->support[part])
      note_chances_at_part(greedy, part, cot_links_of(fall->links, part, &choice->trial->room));
  }
  for (CotVertex vertex = 0; vertex < fall->links->graph->vertex_count; vertex++)
    note_chances_at_vertex(greedy, vertex);
  return true;
}

/* Every visited part shares a link with the anchor or with a held part, so a change to it stirs the anchor or both ends
 * of that part. */
static void watch(Prospect *prospect, const CotTrial *trial) {
  const CotFall *fall = trial->fall;
  const CotGraph *graph = fall->links->graph;
  g_autofree CotVertex *watched =
      g_new(CotVertex, 3UL * trial->visit_count + cot_graph_degree(graph, trial->anchor) + 1);
  uint32_t count = 0, distinct = 0;
  for (uint32_t i = 0; i < trial->visit_count; i++) {
    const CotVisit *visit = &trial->visits[i];
    if (visit->state == COT_VISIT_FELL)
      continue;
    const CotVertex *ends = fall->links->ends[visit->part];
    watched[count++] = ends[cot_graph_degree(graph, ends[1]) < cot_graph_degree(graph, ends[0])];
    for (int side = 0; side < 2 && visit->state == COT_VISIT_HELD; side++)
      if (!cot_fall_holds(fall, ends[side]))
        watched[count++] = ends[side];
  }
  COT_FOR_EACH_NEIGHBOUR (graph, trial->anchor, neighbour)
    if (fall->degree[neighbour] > 0 && !cot_fall_holds(fall, neighbour))
      watched[count++] = neighbour;
  cot_sort_u32(watched, count);
  for (uint32_t i = 0; i < count; i++)
    if (distinct == 0 || watched[i] != watched[distinct - 1])
      watched[distinct++] = watched[i];
  g_free(prospect->watched);
  prospect->watched = g_memdup2(watched, distinct * sizeof *watched);
  prospect->watched_count = distinct;
}

static void try_vertices(uint64_t begin, uint64_t end, uint32_t worker, void *data) {
  Greedy *greedy = data;
  const CotChoice *choice = greedy->choice;
  if (!greedy->trials[worker])
    greedy->trials[worker] = cot_trial_new(choice->fall->links);
  CotTrial *trial = greedy->trials[worker];
  for (uint64_t i = begin; i < end; i++) {
    Prospect *prospect = &greedy->prospects[greedy->due[i]];
    if (!cot_trial_run_quick(trial, choice->fall, greedy->due[i], prospect->starts, prospect->start_count, choice->task,
                             NULL))
      return;
    prospect->start_count = trial->is_quick ? trial->start_count : 0;
    for (uint32_t j = 0; j < prospect->start_count; j++)
      prospect->starts[j] = trial->visits[j].part;
    prospect->joiners = trial->joiner_count;
    prospect->reach = trial->visit_count;
    prospect->is_known = true;
    watch(prospect, trial);
  }
  if (worker == 0)
    cot_choice_report(choice, (double)end / greedy->due_count);
}

static bool update_prospects(Greedy *greedy, GError **error) {
  const CotChoice *choice = greedy->choice;
  greedy->due_count = 0;
  for (CotVertex vertex = 0; vertex < choice->fall->links->graph->vertex_count; vertex++) {
    const Prospect *prospect = &greedy->prospects[vertex];
    if (!prospect->has_chance || !cot_choice_allows(choice, vertex))
      continue;
    bool is_due = !prospect->is_known || greedy->stirred[vertex];
    for (uint32_t i = 0; i < prospect->watched_count && !is_due; i++)
      is_due = greedy->stirred[prospect->watched[i]];
    if (is_due)
      greedy->due[greedy->due_count++] = vertex;
  }
  return cot_parallel_for(greedy->due_count, TRIALS_A_CHUNK, try_vertices, greedy, choice->task, error);
}

/* Of equal gains, the one that lends a link to the most parts, since later anchors may then save them; after that, the
 * one with most neighbours. COT_NO_VERTEX if none gains anything. */
static CotVertex best_vertex(const Greedy *greedy) {
  const CotFall *fall = greedy->choice->fall;
  const CotGraph *graph = fall->links->graph;
  CotVertex best = COT_NO_VERTEX;
  uint64_t best_worth = 0;
  for (CotVertex vertex = 0; vertex < graph->vertex_count; vertex++) {
    const Prospect *prospect = &greedy->prospects[vertex];
    const uint64_t gain = prospect->joiners + !cot_fall_holds(fall, vertex), worth = gain << 32 | prospect->reach;
    if (gain == 0 || worth < best_worth || !cot_choice_allows(greedy->choice, vertex))
      continue;
    if (worth > best_worth || cot_graph_degree(graph, vertex) > cot_graph_degree(graph, best)) {
      best = vertex;
      best_worth = worth;
    }
  }
  return best;
}

static bool note_changes(Greedy *greedy, GError **error) {
  const CotTrial *trial = greedy->choice->trial;
  const CotLinks *links = trial->fall->links;
  memset(greedy->stirred, 0, links->graph->vertex_count);
  greedy->stirred[trial->anchor] = true;
  for (uint32_t i = 0; i < trial->visit_count; i++) {
    if (i % PARTS_A_CHUNK == 0 && cot_task_cancelled(greedy->choice->task, error))
      return false;
    const CotPart part = trial->visits[i].part;
    const CotLinkList list = cot_links_of(links, part, &trial->room);
    greedy->stirred[links->ends[part][0]] = greedy->stirred[links->ends[part][1]] = true;
    for (uint32_t j = 0; j < list.count; j++)
      greedy->stirred[cot_links_apex(links, part, list.first[j])] = true;
    if (cot_fall_is_one_short(trial->fall, part))
      note_chances_at_part(greedy, part, list);
  }
  for (CotVertex vertex = 0; vertex < links->graph->vertex_count; vertex++)
    if (greedy->stirred[vertex])
      note_chances_at_vertex(greedy, vertex);
  return true;
}

bool cot_choose_layered(CotChoice *choice, GError **error) {
  const size_t count = choice->fall->links->graph->vertex_count + 1UL;
  g_auto(Greedy) greedy = {choice, g_new0(Prospect, count), g_new0(uint8_t, count), g_new(CotVertex, count),
                           .trials = {choice->trial}};
  if (!note_all_chances(&greedy, error))
    return false;
  while (cot_choice_left(choice) > 0) {
    if (!update_prospects(&greedy, error))
      return false;
    const CotVertex best = best_vertex(&greedy);
    if (best == COT_NO_VERTEX)
      break;
    if (!cot_choice_add(choice, best, error) || (cot_choice_left(choice) > 0 && !note_changes(&greedy, error)))
      return false;
  }
  return true;
}
