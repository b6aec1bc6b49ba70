#include "widgets/questions/finding.h"

#include "base/error.h"
#include "base/wording.h"

enum { SMALL_CORE = 40, LARGE_CORE = 1000, LONGEST_NAME = 40 };

typedef bool (*Finder)(CotFinding *finding, const CotFindingRequest *request, const CotTask *task, GError **error);

static bool same_numbers(CotModel a, CotModel b) {
  if (a.kind == COT_MODEL_KS || b.kind == COT_MODEL_KS)
    return a.kind == b.kind && a.s == b.s;
  return cot_model_measure(a.kind) == cot_model_measure(b.kind);
}

static bool find_numbers(CotFinding *finding, const CotFindingRequest *request, const CotTask *task, GError **error) {
  const CotModel model = finding->inquiry->model;
  const CotFinding *earlier = request->earlier;
  const CotNumbers *known = earlier && same_numbers(earlier->inquiry->model, model) ? earlier->numbers : NULL;
  if (!known && request->whole_numbers && model.kind != COT_MODEL_KS)
    known = request->whole_numbers[cot_model_measure(model.kind)];
  finding->numbers = known ? cot_numbers_ref(known) : cot_model_numbers(request->graph, model, task, error);
  return finding->numbers != NULL;
}

static int64_t largest_k_of(const CotGraph *graph, CotModelKind kind, const CotNumbers *numbers) {
  int64_t largest = -1;
  for (CotVertex vertex = 0; vertex < graph->vertex_count; vertex++)
    largest = MAX(largest, cot_model_largest_k(graph, kind, numbers, vertex));
  return largest;
}

/* The least k that leaves no more than `most` vertices, or else the largest that leaves any. */
static uint32_t k_leaving(const CotGraph *graph, CotModelKind kind, const CotNumbers *numbers, CotVertex most) {
  g_autofree CotVertex *with_number = g_new0(CotVertex, numbers->largest + 1UL);
  for (CotVertex vertex = 0; vertex < graph->vertex_count; vertex++)
    with_number[numbers->of_vertex[vertex]]++;
  CotNumber level = 0;
  for (CotVertex left = graph->vertex_count; left > most && level < numbers->largest; level++)
    left -= with_number[level];
  return level + (kind == COT_MODEL_TRUSS ? 2 : 0);
}

/* About a tenth of the graph is where groups come apart, and the figure can still show everyone. */
static uint32_t strong_k(const CotFinding *finding, const CotGraph *graph) {
  const CotVertex most = MIN(CLAMP(graph->vertex_count / 10, SMALL_CORE, LARGE_CORE), graph->vertex_count / 2);
  return k_leaving(graph, finding->inquiry->model.kind, finding->numbers, most);
}

static bool find_subgraph(CotFinding *finding, const CotFindingRequest *request, const CotTask *task, GError **error) {
  const CotInquiry *inquiry = finding->inquiry;
  const CotVertex containing = inquiry->scope == COT_SCOPE_GROUP ? inquiry->focus : COT_NO_VERTEX;
  const CotSubgraph *old = request->earlier ? request->earlier->subgraph : NULL;
  const CotSubgraphRequest wanted = {inquiry->model, containing == COT_NO_VERTEX ? NULL : &containing,
                                     finding->numbers};
  const bool same = old && old->numbers == finding->numbers && old->model.kind == inquiry->model.kind &&
                    old->model.k == inquiry->model.k && old->containing == containing;
  finding->subgraph = same ? cot_subgraph_ref(old) : cot_subgraph_new(request->graph, &wanted, task, error);
  if (finding->subgraph && finding->subgraph->all.vertex_count == 0) {
    g_autofree char *why = cot_subgraph_describe(finding->subgraph);
    g_set_error_literal(error, COT_ERROR, COT_ERROR_REQUEST, why);
    g_clear_pointer(&finding->subgraph, cot_subgraph_unref);
  }
  return finding->subgraph != NULL;
}

static char *title_of_part(const CotFinding *finding) {
  const CotInquiry *inquiry = finding->inquiry;
  g_autofree char *model = cot_model_title(inquiry->model);
  if (inquiry->scope == COT_SCOPE_GROUP) {
    g_autofree char *name = cot_printable(cot_graph_name(finding->subgraph->whole, inquiry->focus), LONGEST_NAME);
    /* Translators: a person, and a model such as "5-core". */
    return g_strdup_printf(_("The group of %s in the %s"), name, model);
  }
  if (inquiry->group == COT_EVERY_GROUP)
    return g_steal_pointer(&model);
  return g_strdup_printf(_("Group %s of the %s"), cot_count(inquiry->group + 1).text, model);
}

static bool find_core(CotFinding *finding, const CotFindingRequest *request, const CotTask *task, GError **error) {
  CotInquiry *inquiry = finding->inquiry;
  const CotGraph *graph = request->graph;
  const CotModelKind kind = inquiry->model.kind;
  if (!find_numbers(finding, request, task, error))
    return false;
  finding->largest_k = inquiry->scope == COT_SCOPE_GROUP
                           ? cot_model_largest_k(graph, kind, finding->numbers, inquiry->focus)
                           : largest_k_of(graph, kind, finding->numbers);
  if (inquiry->model.k == COT_AUTO_K) {
    const uint32_t k = strong_k(finding, graph);
    inquiry->model.k = finding->largest_k < 0 ? k : MIN(k, finding->largest_k);
  }
  if (!find_subgraph(finding, request, task, error))
    return false;
  const CotSubgraph *subgraph = finding->subgraph;
  const CotSubgraphPart *part =
      inquiry->group < subgraph->group_count ? &subgraph->groups[inquiry->group] : &subgraph->all;
  finding->view = cot_subgraph_view(subgraph, part, task, error);
  if (!finding->view)
    return false;
  g_free(finding->view->title); /* nobody shares the view yet */
  finding->view->title = title_of_part(finding);
  return true;
}

static CotComparison *compare(const CotFindingRequest *request, const CotTask *task, GError **error) {
  const CotInquiry *inquiry = request->inquiry;
  const CotFinding *earlier = request->earlier;
  if (earlier && earlier->comparison && earlier->inquiry->focus == inquiry->focus)
    return cot_comparison_new(earlier->comparison->around, inquiry->model.s, earlier->comparison, task, error);
  const CotViewRequest near = {inquiry->focus, COT_AUTO_DEPTH, COT_MEASURE_MUTUAL};
  g_autoptr(CotView) around = cot_view_new(request->graph, &near, task, error);
  return around ? cot_comparison_new(around, inquiry->model.s, NULL, task, error) : NULL;
}

/* The view holds everyone around the focus, so that those whom a model drops can be seen beside those it keeps. */
static bool find_comparison(CotFinding *finding, const CotFindingRequest *request, const CotTask *task,
                            GError **error) {
  CotModel *model = &finding->inquiry->model;
  const CotComparison *comparison = finding->comparison = compare(request, task, error);
  if (!comparison)
    return false;
  const CotView *around = comparison->around;
  const CotVertex count = around->graph->vertex_count;
  if (model->k == COT_AUTO_K)
    model->k = k_leaving(around->graph, COT_MODEL_MUTUAL, comparison->numbers[COT_MODEL_MUTUAL], count / 2);
  finding->largest_k = largest_k_of(around->graph, model->kind, comparison->numbers[model->kind]);
  finding->selection = cot_comparison_list(comparison, model->kind, model->k, true);

  g_autofree char *name = cot_printable(cot_view_name(around, around->focus), LONGEST_NAME);
  g_autofree char *model_title = cot_model_title(*model), *meaning = cot_model_meaning(*model);
  finding->selection_title = g_strdup_printf(_("Kept by the %s"), model_title);
  g_autofree char *title = g_strdup_printf(_("Around %s"), name);
  /* Translators: a model such as "5-core", two counts, and a sentence that explains the model. */
  g_autofree char *subtitle = g_strdup_printf(_("The %s keeps %s of %s. %s"), model_title,
                                              cot_count(finding->selection->len).text, cot_count(count).text, meaning);
  g_autofree uint8_t *marks = g_new0(uint8_t, count);
  marks[around->focus] = COT_MARK_QUERY;
  const CotResultRequest everyone = {around->origin, count,          .measure = cot_model_measure(model->kind),
                                     .marks = marks, .title = title, .subtitle = subtitle};
  finding->view = cot_view_new_result(request->graph, &everyone, task, error);
  return finding->view != NULL;
}

static bool find_group(CotFinding *finding, const CotFindingRequest *request, const CotTask *task, GError **error) {
  CotInquiry *inquiry = finding->inquiry;
  if (!find_numbers(finding, request, task, error))
    return false;
  CotGroupRequest wanted = {cot_people_vertices(inquiry->people), cot_people_count(inquiry->people),
                            .method = inquiry->group_method, .cores = finding->numbers};
  CotNumber largest = 0;
  if (!cot_group_largest_k(request->graph, &wanted, &largest, task, error))
    return false;
  finding->largest_k = largest > 0 ? (int64_t)largest : -1;
  if (inquiry->model.k == COT_AUTO_K)
    inquiry->model.k = cot_group_default_k(largest);
  wanted.k = inquiry->model.k;
  finding->group = cot_group_find(request->graph, &wanted, task, error);
  finding->view = finding->group ? cot_group_view(request->graph, finding->group, task, error) : NULL;
  return finding->view != NULL;
}

static bool find_anchors(CotFinding *finding, const CotFindingRequest *request, const CotTask *task, GError **error) {
  CotInquiry *inquiry = finding->inquiry;
  if (inquiry->model.k == COT_AUTO_K) {
    if (!find_numbers(finding, request, task, error))
      return false;
    inquiry->model.k = MAX(cot_anchors_default_k(request->graph, finding->numbers), strong_k(finding, request->graph));
  }
  const CotAnchorRequest wanted = {
      .model = inquiry->model,
      .budget = inquiry->budget,
      .method = inquiry->anchor_method,
      .triangles = inquiry->triangles,
      .fixed = cot_people_vertices(inquiry->people),
      .fixed_count = MIN(cot_people_count(inquiry->people), inquiry->budget),
      .barred = cot_people_vertices(inquiry->barred),
      .barred_count = cot_people_count(inquiry->barred),
  };
  finding->anchors = cot_anchors_new(request->graph, &wanted, task, error);
  finding->view = finding->anchors ? cot_anchors_view(finding->anchors, task, error) : NULL;
  return finding->view != NULL;
}

CotFinding *cot_finding_new(const CotFindingRequest *request, const CotTask *task, GError **error) {
  static const struct {
    Finder find;
    const char *step, *nothing;
  } kinds[COT_INQUIRY_COUNT] = {
      {find_core, N_("Finding the strong core"), N_("No such core")},
      {find_group, N_("Finding the closest group"), N_("No such group")},
      {find_anchors, N_("Finding the people to keep"), N_("No answer")},
  };
  const CotInquiry *inquiry = request->inquiry;
  if (request->earlier && request->earlier->inquiry == inquiry)
    return cot_finding_ref(request->earlier);
  g_autoptr(CotFinding) finding = g_atomic_rc_box_new0(CotFinding);
  finding->inquiry = cot_inquiry_copy(inquiry);
  finding->largest_k = -1;
  cot_task_report(task, _(kinds[inquiry->kind].step), -1);
  const Finder find = inquiry->scope == COT_SCOPE_AROUND ? find_comparison : kinds[inquiry->kind].find;
  g_autoptr(GError) failure = NULL;
  if (find(finding, request, task, &failure))
    return g_steal_pointer(&finding);
  if (failure->domain != COT_ERROR) {
    g_propagate_error(error, g_steal_pointer(&failure));
    return NULL;
  }
  finding->refusal = g_strdup(failure->message);
  const CotResultRequest nobody = {.members = &inquiry->focus,
                                   .measure = cot_model_measure(inquiry->model.kind),
                                   .title = _(kinds[inquiry->kind].nothing),
                                   .subtitle = finding->refusal};
  finding->view = cot_view_new_result(request->graph, &nobody, task, error);
  return finding->view ? g_steal_pointer(&finding) : NULL;
}

CotFinding *cot_finding_ref(const CotFinding *finding) {
  return g_atomic_rc_box_acquire((CotFinding *)finding);
}

static void clear_finding(void *data) {
  CotFinding *finding = data;
  cot_inquiry_unref(finding->inquiry);
  g_clear_pointer(&finding->view, cot_view_unref);
  g_free(finding->refusal);
  g_clear_pointer(&finding->selection, g_array_unref);
  g_free(finding->selection_title);
  g_clear_pointer(&finding->numbers, cot_numbers_unref);
  g_clear_pointer(&finding->subgraph, cot_subgraph_unref);
  g_clear_pointer(&finding->comparison, cot_comparison_unref);
  g_clear_pointer(&finding->group, cot_group_free);
  g_clear_pointer(&finding->anchors, cot_anchors_unref);
}

void cot_finding_unref(CotFinding *finding) {
  g_atomic_rc_box_release_full(finding, clear_finding);
}
