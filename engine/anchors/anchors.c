#include "anchors/methods.h"
#include "base/error.h"
#include "base/sort.h"
#include "store/store.h"

static void clear_choice(CotChoice *choice) {
  cot_fall_free(choice->fall);
  cot_trial_free(choice->trial);
  g_free(choice->barred);
  g_array_unref(choice->anchors);
  g_array_unref(choice->brought);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CotChoice, clear_choice)

void cot_choice_report(const CotChoice *choice, double done) {
  const uint32_t chosen = choice->anchors->len;
  cot_task_report(choice->task, _("Choosing anchors"), (chosen + done) / (chosen + MAX(cot_choice_left(choice), 1)));
}

bool cot_choice_add(CotChoice *choice, CotVertex anchor, GError **error) {
  CotTrial *trial = choice->trial;
  cot_choice_report(choice, 1);
  if (!cot_trial_run(trial, choice->fall, anchor, choice->task, error))
    return false;
  const CotAnchor added = {anchor, cot_trial_gain(trial)};
  g_array_append_val(choice->anchors, added);
  g_array_append_vals(choice->brought, trial->joiners, trial->joiner_count);
  if (!cot_fall_holds(choice->fall, anchor))
    g_array_append_val(choice->brought, anchor);
  cot_trial_commit(trial, choice->fall);
  return true;
}

static bool add_fixed(CotChoice *choice, GError **error) {
  const CotAnchorRequest *request = choice->request;
  for (uint32_t i = 0; i < request->fixed_count; i++)
    if (!choice->fall->anchored[request->fixed[i]] && !cot_choice_add(choice, request->fixed[i], error))
      return false;
  for (uint32_t i = 0; i < choice->anchors->len; i++)
    g_array_index(choice->anchors, CotAnchor, i).fixed = true;
  return true;
}

static bool choose_by_rank(CotChoice *choice, GError **error) {
  g_autofree CotVertex *ranking = cot_rank_baseline(choice, error);
  if (!ranking || !add_fixed(choice, error))
    return false;
  for (CotVertex i = 0; i < choice->fall->links->graph->vertex_count && cot_choice_left(choice) > 0; i++)
    if (cot_choice_allows(choice, ranking[i]) && !cot_choice_add(choice, ranking[i], error))
      return false;
  return true;
}

static bool choose(CotChoice *choice, GError **error) {
  static bool (*const searches[COT_ANCHOR_METHOD_COUNT])(CotChoice *, GError **) = {
      [COT_ANCHORS_LAYERED] = cot_choose_layered,
      [COT_ANCHORS_NAIVE] = cot_choose_naive,
      [COT_ANCHORS_EXACT] = cot_choose_exact,
  };
  if (!searches[choice->request->method])
    return choose_by_rank(choice, error);
  return add_fixed(choice, error) && (cot_choice_left(choice) == 0 || searches[choice->request->method](choice, error));
}

/* An edge between two anchors may stand only by triangles with vertices that are no members. */
static bool holds_edge(const CotChoice *choice, CotPart edge) {
  const CotFall *fall = choice->fall;
  const CotVertex *ends = fall->links->ends[edge];
  if (fall->turn[edge] != COT_STANDS || !cot_fall_holds(fall, ends[0]) || !cot_fall_holds(fall, ends[1]))
    return false;
  if (!fall->anchored[ends[0]] || !fall->anchored[ends[1]] || fall->links->need_at_anchor == 0)
    return true;
  const CotLinkList list = cot_links_of(fall->links, edge, &choice->trial->room);
  for (uint32_t i = 0; i < list.count; i++)
    if (MIN(fall->turn[list.first[i]], fall->turn[list.second[i]]) == COT_STANDS &&
        cot_fall_holds(fall, cot_links_apex(fall->links, edge, list.first[i])))
      return true;
  return false;
}

static void list_members(CotAnchors *result, const CotChoice *choice) {
  const CotLinks *links = choice->fall->links;
  result->members = g_new(CotVertex, choice->fall->size + 1UL);
  for (CotVertex vertex = 0; vertex < links->graph->vertex_count; vertex++)
    if (cot_fall_holds(choice->fall, vertex))
      result->members[result->size_after++] = vertex;
  if (links->is_core)
    return;
  result->holds_edge = g_new(uint8_t, links->part_count + 1UL);
  for (CotPart edge = 0; edge < links->part_count; edge++)
    result->holds_edge[edge] = holds_edge(choice, edge);
}

static void list_followers(CotAnchors *result, const CotChoice *choice) {
  result->anchor_count = choice->anchors->len;
  result->anchors = g_array_steal(choice->anchors, NULL);
  result->follower_count = choice->brought->len;
  result->followers = g_memdup2(choice->brought->data, (result->follower_count + 1UL) * sizeof(CotVertex));
  result->brought = g_array_steal(choice->brought, NULL);
  cot_sort_u32(result->followers, result->follower_count);
  CotVertex *next = result->brought;
  for (uint32_t i = 0; i < result->anchor_count; next += result->anchors[i++].gain) {
    cot_sort_u32(next, result->anchors[i].gain);
    result->anchors[i].followers = next;
  }
}

static bool all_in_graph(const CotGraph *graph, const CotVertex *vertices, uint32_t count) {
  for (uint32_t i = 0; i < count; i++)
    if (vertices[i] >= graph->vertex_count)
      return false;
  return true;
}

CotAnchors *cot_anchors_new(const CotGraph *whole, const CotAnchorRequest *request, const CotTask *task,
                            GError **error) {
  g_return_val_if_fail(request->model.kind == COT_MODEL_TRUSS || request->model.kind == COT_MODEL_CORE, NULL);
  g_return_val_if_fail(all_in_graph(whole, request->fixed, request->fixed_count), NULL);
  g_return_val_if_fail(all_in_graph(whole, request->barred, request->barred_count), NULL);
  if (!cot_store_check_all(whole, task, error))
    return NULL;
  g_autoptr(CotLinks) links = cot_links_new(whole, request->model, request->triangles, task, error);
  if (!links)
    return NULL;
  const CotTask few = cot_links_task(task);
  g_auto(CotChoice) choice = {
      .request = request,
      .task = &few,
      .fall = cot_fall_new(links),
      .trial = cot_trial_new(links),
      .barred = g_new0(uint8_t, whole->vertex_count + 1UL),
      .anchors = g_array_new(FALSE, FALSE, sizeof(CotAnchor)),
      .brought = g_array_new(TRUE, FALSE, sizeof(CotVertex)), /* the terminator keeps its data from being NULL */
  };
  for (uint32_t i = 0; i < request->barred_count; i++)
    choice.barred[request->barred[i]] = true;
  if (!cot_fall_peel(choice.fall, true, task, error) || !choose(&choice, error) || cot_task_cancelled(task, error))
    return NULL;

  CotAnchors *result = g_atomic_rc_box_new0(CotAnchors);
  result->whole = cot_graph_ref(whole);
  result->model = request->model;
  result->triangles = links->triangles;
  list_members(result, &choice);
  list_followers(result, &choice);
  result->size_before = result->size_after - result->follower_count;
  result->notice = cot_anchors_notice(result, request);
  return result;
}

CotAnchors *cot_anchors_ref(const CotAnchors *anchors) {
  return g_atomic_rc_box_acquire((CotAnchors *)anchors);
}

static void clear_anchors(void *data) {
  CotAnchors *anchors = data;
  cot_graph_unref(anchors->whole);
  g_free(anchors->anchors);
  g_free(anchors->followers);
  g_free(anchors->members);
  g_free(anchors->notice);
  g_free(anchors->holds_edge);
  g_free(anchors->brought);
}

void cot_anchors_unref(CotAnchors *anchors) {
  g_atomic_rc_box_release_full(anchors, clear_anchors);
}

uint32_t cot_anchors_default_k(const CotGraph *whole, const CotNumbers *numbers) {
  enum { LEAST_LEVEL = 2 }; /* below it, only anchors follow */
  g_autofree CotVertex *with_number = g_new0(CotVertex, numbers->largest + 1UL);
  for (CotVertex vertex = 0; vertex < whole->vertex_count; vertex++)
    with_number[numbers->of_vertex[vertex]]++;
  CotNumber level = 0;
  for (CotVertex left = whole->vertex_count; left > whole->vertex_count / 2 && level < numbers->largest; level++)
    left -= with_number[level];
  return MAX(level, LEAST_LEVEL) + (numbers->measure == COT_MEASURE_MUTUAL ? 2 : 0);
}
