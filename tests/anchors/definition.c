#include "anchors/definition.h"

TestSet test_set(const CotVertex *vertices, uint32_t count) {
  TestSet set = 0;
  for (uint32_t i = 0; i < count; i++)
    set |= test_only(vertices[i]);
  return set;
}

static bool has_arc(const CotGraph *graph, CotVertex from, CotVertex to) {
  return !graph->arcs || (graph->arcs[cot_graph_find_edge(graph, from, to)] & (from < to ? COT_ARC_UP : COT_ARC_DOWN));
}

static bool counts(const CotGraph *graph, CotTriangles triangles, const CotVertex corners[3]) {
  for (int first = 0; first < 3; first++)
    for (int step = 1; step < 3; step++) {
      const CotVertex a = corners[first], b = corners[(first + step) % 3], c = corners[(first + 2 * step) % 3];
      if (has_arc(graph, a, b) && has_arc(graph, b, c) &&
          (triangles == COT_TRIANGLES_CYCLE ? has_arc(graph, c, a) : has_arc(graph, a, c)))
        return true;
    }
  return triangles == COT_TRIANGLES_ANY;
}

TestProblem *test_problem_new(const CotGraph *graph, CotModel model, CotTriangles triangles) {
  g_assert_cmpuint(graph->vertex_count, <=, TEST_MOST_VERTICES);
  TestProblem *problem = g_new0(TestProblem, 1);
  problem->count = graph->vertex_count;
  problem->model = model;
  for (CotVertex vertex = 0; vertex < graph->vertex_count; vertex++)
    problem->neighbours[vertex] = test_set(cot_graph_neighbours(graph, vertex), cot_graph_degree(graph, vertex));
  COT_FOR_EACH_EDGE (graph, edge, a, b)
    COT_FOR_EACH_NEIGHBOUR (graph, a, c)
      if ((problem->neighbours[b] & test_only(c)) && counts(graph, triangles, (CotVertex[]){a, b, c}))
        problem->apexes[a][b] = problem->apexes[b][a] |= test_only(c);
  return problem;
}

static bool edge_may_stay(const TestProblem *problem, const TestSubgraph *left, TestSet anchors, CotVertex a,
                          CotVertex b) {
  const TestSet ends = test_only(a) | test_only(b);
  if ((left->members & ends) != ends)
    return false;
  const uint32_t support = test_size(left->neighbours[a] & left->neighbours[b] & problem->apexes[a][b]);
  return problem->model.kind == COT_MODEL_CORE || support + 2 >= problem->model.k || ((anchors & ends) && support >= 1);
}

TestSubgraph test_anchored(const TestProblem *problem, TestSet anchors) {
  const uint32_t least_degree = problem->model.kind == COT_MODEL_CORE ? problem->model.k : MAX(problem->model.k, 2) - 1;
  TestSubgraph left = {0};
  for (CotVertex vertex = 0; vertex < problem->count; vertex++) {
    left.members |= test_only(vertex);
    left.neighbours[vertex] = problem->neighbours[vertex];
  }
  for (bool changed = true; changed;) {
    changed = false;
    for (CotVertex a = 0; a < problem->count; a++) {
      if ((left.members & ~anchors & test_only(a)) && test_size(left.neighbours[a]) < least_degree) {
        left.members ^= test_only(a);
        changed = true;
      }
      for (TestSet rest = left.neighbours[a]; rest; rest &= rest - 1) {
        const CotVertex b = (CotVertex)__builtin_ctzll(rest);
        if (edge_may_stay(problem, &left, anchors, a, b))
          continue;
        left.neighbours[a] ^= test_only(b);
        left.neighbours[b] ^= test_only(a);
        changed = true;
      }
    }
  }
  return left;
}

/* NOLINTNEXTLINE(misc-no-recursion): as deep as the budget, which is small */
uint32_t test_best_size(const TestProblem *problem, TestSet anchors, TestSet allowed, uint32_t more) {
  uint32_t best = test_size(test_anchored(problem, anchors).members);
  for (CotVertex vertex = 0; vertex < problem->count && more > 0; vertex++)
    if (allowed & ~anchors & test_only(vertex)) {
      const uint32_t size =
          test_best_size(problem, anchors | test_only(vertex), allowed & (test_only(vertex) - 1), more - 1);
      best = MAX(best, size);
    }
  return best;
}

static void check_list(const CotVertex *vertices, uint32_t count, TestSet expected) {
  g_assert_cmphex(test_set(vertices, count), ==, expected);
  for (uint32_t i = 1; i < count; i++)
    g_assert_cmpuint(vertices[i - 1], <, vertices[i]);
}

static void check_subgraph(const TestProblem *problem, const CotAnchors *result, TestSet anchors) {
  const TestSet before = test_anchored(problem, 0).members;
  const TestSubgraph after = test_anchored(problem, anchors);
  g_assert_cmpuint(result->size_before, ==, test_size(before));
  check_list(result->members, result->size_after, after.members);
  check_list(result->followers, result->follower_count, after.members & ~before);
  g_assert_true(!result->holds_edge == (problem->model.kind == COT_MODEL_CORE));
  if (result->holds_edge)
    COT_FOR_EACH_EDGE (result->whole, edge, a, b)
      g_assert_cmpint(result->holds_edge[edge], ==, (after.neighbours[a] >> b) & 1);
}

CotAnchors *test_checked_anchors(const CotGraph *graph, const CotAnchorRequest *request) {
  g_autoptr(GError) error = NULL;
  CotAnchors *result = cot_anchors_new(graph, request, &(CotTask){.threads = 1}, &error);
  g_assert_no_error(error);
  g_autofree TestProblem *problem = test_problem_new(graph, request->model, request->triangles);
  const TestSet fixed = test_set(request->fixed, request->fixed_count);
  const TestSet allowed = ~test_set(request->barred, request->barred_count);
  const bool is_greedy = request->method == COT_ANCHORS_LAYERED || request->method == COT_ANCHORS_NAIVE;

  TestSet anchors = 0, members = test_anchored(problem, 0).members;
  for (uint32_t i = 0; i < result->anchor_count; i++) {
    const CotAnchor *anchor = &result->anchors[i];
    const TestSet with = test_anchored(problem, anchors | test_only(anchor->vertex)).members;
    g_assert_cmpint(anchor->fixed, ==, i < test_size(fixed));
    g_assert_true((anchor->fixed ? fixed : allowed) & ~anchors & test_only(anchor->vertex));
    check_list(anchor->followers, anchor->gain, with & ~members);
    if (is_greedy && !anchor->fixed)
      g_assert_cmpuint(test_size(with), ==, test_best_size(problem, anchors, allowed, 1));
    anchors |= test_only(anchor->vertex);
    members = with;
  }
  check_subgraph(problem, result, anchors);

  const uint32_t budget = MAX(request->budget, test_size(fixed));
  g_assert_cmphex(anchors & fixed, ==, fixed);
  g_assert_cmpuint(result->anchor_count, <=, budget);
  if (request->method == COT_ANCHORS_EXACT)
    g_assert_cmpuint(result->size_after, ==, test_best_size(problem, fixed, allowed, budget - test_size(fixed)));
  else if (is_greedy && result->anchor_count < budget)
    g_assert_cmpuint(result->size_after, ==, test_best_size(problem, anchors, allowed, 1));
  else if (!is_greedy)
    g_assert_cmpuint(result->anchor_count, ==, MIN(budget, graph->vertex_count - test_size(~allowed & ~fixed)));
  return result;
}
