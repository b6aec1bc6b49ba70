#include "cohesion/definitions.h"
#include "support/graphs.h"

static void test_definitions(void) {
  for (uint32_t seed = 0; seed < 3000; seed++) {
    g_autoptr(CotGraph) graph = test_graph_random(seed, seed % 100 ? 36 : 200);
    for (CotMeasure measure = 0; measure <= COT_MEASURE_FAMI; measure++) {
      g_autoptr(CotNumbers) numbers = cot_numbers_new(graph, measure, NULL, NULL);
      assert_numbers_by_definition(graph, numbers);
    }
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/numbers/definitions", test_definitions);
  return g_test_run();
}
