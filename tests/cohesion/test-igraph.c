#include "cohesion/crowds.h"
#include "cohesion/numbers.h"
#include "cohesion/to-igraph.h"
#include "support/graphs.h"

static void assert_agreement(const CotGraph *graph) {
  g_autoptr(CotNumbers) core = cot_numbers_new(graph, COT_MEASURE_CORE, NULL, NULL);
  g_autoptr(CotNumbers) mutual = cot_numbers_new(graph, COT_MEASURE_MUTUAL, NULL, NULL);
  igraph_t copy;
  igraph_vector_int_t expected;
  to_igraph(graph, &copy);
  igraph_vector_int_init(&expected, 0);

  igraph_coreness(&copy, &expected, IGRAPH_ALL);
  for (CotVertex vertex = 0; vertex < graph->vertex_count; vertex++)
    g_assert_cmpint(core->of_vertex[vertex], ==, VECTOR(expected)[vertex]);
  igraph_trussness(&copy, &expected);
  for (CotEdge edge = 0; edge < graph->edge_count; edge++)
    g_assert_cmpint(mutual->of_edge[edge] + 2, ==, VECTOR(expected)[edge]);

  igraph_vector_int_destroy(&expected);
  igraph_destroy(&copy);
}

static void test_small(void) {
  for (uint32_t seed = 0; seed < 1000; seed++) {
    g_autoptr(CotGraph) graph = test_graph_random(seed, 60);
    assert_agreement(graph);
  }
}

static void test_large(void) {
  for (uint32_t seed = 0; seed < 7; seed++) {
    g_autoptr(CotGraph) graph = test_graph_crowd(seed, 300U << seed);
    assert_agreement(graph);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/igraph/small", test_small);
  g_test_add_func("/igraph/large", test_large);
  return g_test_run();
}
