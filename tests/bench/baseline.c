/* Times igraph, and prints the seconds as JSON. It fails if igraph's numbers differ from Coterie's.
 *
 *   baseline read EDGE-LIST                  reading and simplifying
 *   baseline core|truss FILE FORMAT          the whole graph; FORMAT may be "auto"
 *   baseline truss FILE FORMAT VERTEX DEPTH  one view
 */
#include "bench/common.h"
#include "cohesion/to-igraph.h"
#include "cohesion/view.h"
#include "support/graphs.h"

#include <stdlib.h>

static void print_seconds_since(int64_t started) {
  printf("{\"seconds\": %f}\n", seconds_since(started));
}

static void time_reading(const char *path) {
  const int64_t started = g_get_monotonic_time();
  FILE *stream = fopen(path, "r");
  g_assert_nonnull(stream);
  igraph_t graph;
  igraph_read_graph_edgelist(&graph, stream, 0, IGRAPH_UNDIRECTED);
  igraph_simplify(&graph, true, true, NULL);
  print_seconds_since(started);
  igraph_destroy(&graph);
  fclose(stream);
}

static void time_numbers(const CotGraph *graph, CotMeasure measure) {
  igraph_t copy;
  igraph_vector_int_t found;
  to_igraph(graph, &copy);
  igraph_vector_int_init(&found, 0);
  const int64_t started = g_get_monotonic_time();
  if (measure == COT_MEASURE_CORE)
    igraph_coreness(&copy, &found, IGRAPH_ALL);
  else
    igraph_trussness(&copy, &found);
  print_seconds_since(started);

  g_autoptr(CotNumbers) numbers = cot_numbers_new(graph, measure, NULL, NULL);
  for (igraph_integer_t i = 0; i < igraph_vector_int_size(&found); i++)
    g_assert_cmpint(VECTOR(found)[i], ==, numbers->of_edge ? numbers->of_edge[i] + 2 : numbers->of_vertex[i]);
  igraph_vector_int_destroy(&found);
  igraph_destroy(&copy);
}

int main(int argc, char **argv) {
  if (argc == 3 && g_str_equal(argv[1], "read")) {
    time_reading(argv[2]);
    return EXIT_SUCCESS;
  }
  g_assert_true(argc == 4 || argc == 6);
  g_autoptr(CotGraph) graph = read_graph(argv[2], argv[3]);
  g_autoptr(CotView) view = NULL;
  if (argc == 6)
    view = cot_view_new(graph, &(CotViewRequest){test_vertex(graph, argv[4]), strtoul(argv[5], NULL, 10)}, NULL, NULL);
  time_numbers(view ? view->graph : graph, g_str_equal(argv[1], "core") ? COT_MEASURE_CORE : COT_MEASURE_MUTUAL);
  return EXIT_SUCCESS;
}
