#include "cohesion/crowds.h"

#include "support/graphs.h"

enum { LARGEST_CLIQUE = 70, HUBS = 3 };

CotGraph *test_graph_crowd(uint32_t seed, CotVertex vertex_count) {
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  CotBuilder *builder = test_builder_random(seed, vertex_count);
  const int32_t count = (int32_t)cot_builder_vertex_count(builder);
  for (int32_t cliques = count / 150 + 1; cliques > 0; cliques--) {
    CotVertex members[LARGEST_CLIQUE];
    const double density = g_rand_double_range(random, 0.3, 1.1);
    for (int32_t i = 0, size = g_rand_int_range(random, 10, LARGEST_CLIQUE); i < size; i++) {
      members[i] = (CotVertex)g_rand_int_range(random, 0, count);
      for (int32_t j = 0; j < i; j++)
        if (g_rand_double(random) < density)
          cot_builder_edge(builder, members[i], members[j], COT_NO_WEIGHT, false);
    }
  }
  for (int32_t i = 1; i <= HUBS; i++) {
    const CotVertex hub = (CotVertex)g_rand_int_range(random, 0, count);
    for (int32_t other = 0; other < count; other++)
      if (g_rand_int_range(random, 0, i * i) == 0)
        cot_builder_edge(builder, hub, (CotVertex)other, COT_NO_WEIGHT, false);
  }
  return test_builder_finish(builder);
}
