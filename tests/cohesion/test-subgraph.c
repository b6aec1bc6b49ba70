#include "base/error.h"
#include "cohesion/comparison.h"
#include "cohesion/definitions.h"
#include "cohesion/subgraph.h"
#include "support/graphs.h"

static CotModel model_for(uint32_t seed) {
  return (CotModel){MIN(seed % 7, COT_MODEL_KS), seed / 7 % 6, seed / 42 % 5};
}

static SlowGraph *slow_model(const CotGraph *graph, CotModel model) {
  SlowGraph *slow = slow_graph_new(graph);
  slow_keep_model(slow, model);
  return slow;
}

static void assert_part_is(const CotSubgraph *subgraph, const CotSubgraphPart *part, const SlowGraph *expected) {
  g_autoptr(CotView) view = cot_subgraph_view(subgraph, part, NULL, NULL);
  assert_view_is(view, expected);
  g_assert_cmpuint(part->edge_count, ==, view->graph->edge_count);
}

static double slow_clustering(const SlowGraph *slow) {
  double paths = 0, closed = 0;
  for (CotVertex middle = 0; middle < slow->size; middle++)
    for (CotVertex a = 0; a < slow->size; a++)
      for (CotVertex b = 0; b < a && slow_has_edge(slow, middle, a); b++) {
        paths += slow_has_edge(slow, middle, b);
        closed += slow_has_edge(slow, middle, b) && slow_has_edge(slow, a, b);
      }
  return paths > 0 ? closed / paths : 0;
}

static double slow_modularity(const CotGraph *graph, const uint32_t *part_of) {
  const double ends = 2 * (double)graph->edge_count;
  double sum = 0;
  for (CotVertex a = 0; a < graph->vertex_count; a++)
    for (CotVertex b = 0; b < graph->vertex_count; b++)
      if (part_of[a] == part_of[b])
        sum += (cot_graph_find_edge(graph, a, b) != COT_NO_EDGE) -
               cot_graph_degree(graph, a) * cot_graph_degree(graph, b) / ends;
  return ends > 0 ? sum / ends : 0;
}

static void assert_groups(const CotSubgraph *subgraph) {
  g_autofree uint32_t *part_of = g_new0(uint32_t, subgraph->whole->vertex_count);
  CotVertex covered = 0;
  for (uint32_t i = 0; i < subgraph->group_count; i++) {
    const CotSubgraphPart *group = &subgraph->groups[i];
    g_autoptr(SlowGraph) expected = slow_model(subgraph->whole, subgraph->model);
    slow_keep_near(expected, group->vertices[0], UINT32_MAX);
    assert_part_is(subgraph, group, expected);
    g_assert_true(i == 0 || group[-1].vertex_count >= group->vertex_count);
    for (CotVertex j = 0; j < group->vertex_count; j++, covered++) {
      g_assert_cmpuint(part_of[group->vertices[j]], ==, 0);
      part_of[group->vertices[j]] = i + 1;
    }
  }
  g_assert_cmpuint(covered, ==, subgraph->all.vertex_count);
  g_assert_cmpfloat_with_epsilon(subgraph->modularity, slow_modularity(subgraph->whole, part_of), 1e-9);
}

static void test_definitions(void) {
  uint32_t split = 0;
  for (uint32_t seed = 0; seed < 5000; seed++) {
    g_autoptr(CotGraph) graph = test_graph_random(seed, 32);
    const CotVertex member = seed % graph->vertex_count;
    const CotSubgraphRequest request = {model_for(seed), seed % 11 < 3 ? &member : NULL};
    g_autoptr(GError) error = NULL;
    g_autoptr(CotSubgraph) subgraph = cot_subgraph_new(graph, &request, NULL, &error);
    g_autoptr(SlowGraph) expected = slow_model(graph, request.model);
    if (request.containing && !expected->has_vertex[member]) {
      g_assert_error(error, COT_ERROR, COT_ERROR_REQUEST);
      continue;
    }
    g_assert_no_error(error);
    if (request.containing)
      slow_keep_near(expected, member, UINT32_MAX);
    assert_part_is(subgraph, &subgraph->all, expected);
    assert_groups(subgraph);
    g_assert_cmpfloat_with_epsilon(subgraph->clustering, slow_clustering(expected), 1e-9);
    split += subgraph->group_count > 1;
  }
  g_assert_cmpuint(split, >, 200);
}

/* Zhang et al.'s printed algorithm lowers only one end of a tie that turns weak, and so keeps part of this graph. */
static void test_weak_tie_counts_at_both_ends(void) {
  g_autoptr(CotGraph) graph = test_graph_parse("1-2 1-3 1-4 1-6 1-7 2-3 2-7 2-8 3-8 4-7 4-8 7-8");
  g_autoptr(CotSubgraph) subgraph = cot_subgraph_new(graph, &(CotSubgraphRequest){{COT_MODEL_KS, 2, 2}}, NULL, NULL);
  g_assert_cmpuint(subgraph->all.vertex_count, ==, 0);
}

static void test_descriptions(void) {
  const struct {
    const char *pairs;
    CotModel model;
    const char *expected;
  } cases[] = {
      {"a-b b-c", {COT_MODEL_CORE, 3}, "The 3-core is empty: the largest core is 1."},
      {"a-b b-c c-a", {COT_MODEL_TRUSS, UINT32_MAX}, "The 4294967295-truss is empty: the largest truss is 3."},
      {"a-b b-c c-a", {COT_MODEL_KS, 3, 1}, "The (3,1)-core is empty: for this s, the largest k is 2."},
      {"a-b b-c c-a",
       {COT_MODEL_KS, 1, UINT32_MAX},
       "The (1,4294967295)-core is empty, as it is for every k above 0: try a smaller s."},
      {"a", {COT_MODEL_TRUSS, 2}, "The 2-truss is empty: the graph has no edge."},
      {"", {COT_MODEL_FAMI, 0}, "The 0-fami is empty: the graph has no edge."},
      {"a-b c-d e", {COT_MODEL_FAMI, 1}, "The 1-fami has 4 vertices and 2 edges in 2 groups."},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(CotGraph) graph = test_graph_parse(cases[i].pairs);
    g_autoptr(CotSubgraph) subgraph = cot_subgraph_new(graph, &(CotSubgraphRequest){cases[i].model}, NULL, NULL);
    g_autofree char *description = cot_subgraph_describe(subgraph);
    g_assert_cmpstr(description, ==, cases[i].expected);
  }
}

static void test_comparison(void) {
  for (uint32_t seed = 0; seed < 1500; seed++) {
    g_autoptr(CotGraph) graph = test_graph_random(seed, 32);
    const CotModel model = model_for(seed);
    const CotViewRequest request = {seed % graph->vertex_count, 1 + seed % 2, seed % 3};
    g_autoptr(CotView) around = cot_view_new(graph, &request, NULL, NULL);
    g_autoptr(CotComparison) earlier = seed % 5 ? cot_comparison_new(around, 2, NULL, NULL, NULL) : NULL;
    g_autoptr(CotComparison) comparison = cot_comparison_new(around, model.s, earlier, NULL, NULL);

    g_autoptr(SlowGraph) expected = slow_graph_new(graph);
    slow_keep_near(expected, request.focus, request.depth);
    slow_keep_model(expected, model);
    g_autoptr(GArray) kept = cot_comparison_list(comparison, model.kind, model.k, true);
    for (uint32_t i = 0; i < kept->len; i++)
      g_assert_true(expected->has_vertex[g_array_index(kept, CotVertex, i)]);
    g_autoptr(GArray) dropped = cot_comparison_list(comparison, model.kind, model.k, false);
    g_assert_cmpuint(dropped->len + kept->len, ==, around->graph->vertex_count);
    for (uint32_t i = 0; i < dropped->len; i++)
      g_assert_false(expected->has_vertex[g_array_index(dropped, CotVertex, i)]);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/subgraph/definitions", test_definitions);
  g_test_add_func("/subgraph/weak-tie-counts-at-both-ends", test_weak_tie_counts_at_both_ends);
  g_test_add_func("/subgraph/descriptions", test_descriptions);
  g_test_add_func("/subgraph/comparison", test_comparison);
  return g_test_run();
}
