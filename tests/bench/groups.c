/* Asks seeded closest-group questions of a loaded graph, and prints a line of JSON for each.
 *
 *   groups FILE strength|probability MEMBERS-COLUMN|auto QUESTIONS SECONDS METHOD…
 *
 * Every 49 questions pair each query size from 1 to 7 with each k from 1 to 7. SECONDS is the limit for exact.
 */
#include "bench/common.h"
#include "groups/group.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { MOST_QUERIED = 7, LARGEST_K = 7, FIRST_METHOD = 6 };

/* The connected k-core around a random vertex. */
static GArray *random_core(const CotGraph *graph, const CotLevel *level, GRand *random) {
  CotVertex start = 0;
  do
    start = g_rand_int(random) % graph->vertex_count;
  while (level->numbers->of_vertex[start] < level->level);
  return cot_graph_walk(graph, &start, 1, UINT32_MAX, cot_level_holds_step, level, NULL, NULL);
}

static void ask(const CotGraph *graph, CotGroupRequest request, const char *method, double seconds) {
  while (!g_str_equal(cot_group_method_names[request.method], method))
    g_assert_cmpint(++request.method, <, COT_GROUP_METHOD_COUNT);
  request.seconds = request.method == COT_GROUP_EXACT ? seconds : 0;
  g_autoptr(GError) error = NULL;
  const clock_t started = clock();
  g_autoptr(CotGroup) group = cot_group_find(graph, &request, NULL, &error);
  const double taken = (double)(clock() - started) / CLOCKS_PER_SEC;
  g_assert_no_error(error);
  printf(", \"%s\": {\"weight\": %.17g, \"vertices\": %u, \"optimal\": %s, \"seconds\": %f}", method, group->weight,
         group->count, group->optimal ? "true" : "false", taken);
}

int main(int argc, char **argv) {
  g_assert_cmpint(argc, >, FIRST_METHOD);
  CotReadOptions options = {.members = g_str_equal(argv[3], "auto") ? NULL : argv[3]};
  options.build.weight_meaning = g_str_equal(argv[2], "probability") ? COT_WEIGHT_PROBABILITY : COT_WEIGHT_STRENGTH;
  g_autoptr(GError) error = NULL;
  g_autoptr(CotGraph) graph = cot_read(argv[1], &options, NULL, NULL, &error);
  g_assert_no_error(error);
  g_autoptr(CotNumbers) cores = cot_numbers_new(graph, COT_MEASURE_CORE, NULL, NULL);
  g_assert_cmpuint(cores->largest, >=, LARGEST_K);

  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (unsigned long i = 0; i < strtoul(argv[4], NULL, 10); i++) {
    CotVertex query[MOST_QUERIED];
    const CotGroupRequest request = {query, 1 + (i % MOST_QUERIED), 1 + ((i / MOST_QUERIED) % LARGEST_K)};
    g_autoptr(GArray) core = random_core(graph, &(CotLevel){cores, request.k}, random);
    for (size_t j = 0; j < request.query_count; j++)
      query[j] = g_array_index(core, CotVertex, g_rand_int(random) % core->len);
    printf("{\"k\": %u, \"queried\": %zu", request.k, request.query_count);
    for (int j = FIRST_METHOD; j < argc; j++)
      ask(graph, request, argv[j], g_ascii_strtod(argv[5], NULL));
    puts("}");
    fflush(stdout);
  }
  return EXIT_SUCCESS;
}
