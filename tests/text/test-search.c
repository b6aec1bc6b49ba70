#include "base/error.h"
#include "text/search.h"
#include "writers.h"

#include <string.h>

/* Earlier rows have more ties. */
static CotGraph *make_directory(void) {
  static const char *const rows[][3] = {
      {"talk", "Talk Radio", "news from the White House, NOT \"official\""},
      {"obama", "The Obama White House", ""},
      {"17", "José Müller", "baking"},
      {"wh", "The White House", ""},
      {"1", "Łukasz Straße", "or else"},
      {"voice", "The Voice 中国好声音", "国中"},
      {"cpp", "C++ & <b>O'Brien</b> 🎻", ""},
      {"a", "Ann Lee", ""},
      {"b", "Ann Lee", ""},
      {"c", "ann lee", ""},
      {"Talk Radio", "???", ""},
      {"Ana Núñez", "", ""},
  };
  CotBuilder *builder = cot_builder_new(NULL);
  for (CotVertex vertex = 0; vertex < G_N_ELEMENTS(rows); vertex++) {
    cot_builder_label(builder, cot_builder_vertex(builder, rows[vertex][0], -1), rows[vertex][1]);
    cot_builder_text(builder, &vertex, 1, rows[vertex][2]);
  }
  for (CotVertex vertex = 0; vertex < G_N_ELEMENTS(rows); vertex++)
    for (uint32_t fan = vertex; fan < G_N_ELEMENTS(rows); fan++)
      cot_builder_edge(builder, vertex, test_writer(builder, fan), COT_NO_WEIGHT, false);
  return test_builder_finish(builder);
}

static void assert_ids(const CotGraph *graph, GArray *found, const char *expected) {
  g_assert_nonnull(found);
  g_autoptr(GString) ids = g_string_new(NULL);
  for (uint32_t i = 0; i < found->len; i++)
    g_string_append_printf(ids, "%s%s", i ? "|" : "", cot_graph_id(graph, g_array_index(found, CotVertex, i)));
  g_assert_cmpstr(ids->str, ==, expected);
  g_array_unref(found);
}

static void test_finds_and_orders(void) {
  /* What is typed, what the index finds, and what the scan finds where that differs. */
  static const char *const cases[][3] = {
      {"white house", "wh|obama|talk", "wh|obama"},
      {"HOU whi", "obama|wh|talk", "obama|wh"},
      {"jose mul", "17"},
      {"jose\u0301 bak", "17", ""},
      {"lukasz strasse", "1"},
      {"1", "1|17"},
      {"Talk Radio", "Talk Radio|talk"},
      {"nunez", "Ana Núñez"},
      {"好声", "voice"},
      {"声好", ""},
      {"voice中国", "voice"},
      {"🎻", "cpp"},
      {"o’brien c++", "cpp"},
      {"???", "Talk Radio"},
      {"ouse", ""},
      {"  ", ""},
      {"radio NOT", "talk", ""},
      {"lukasz OR", "1", ""},
      {"jose OR obama", ""},
      {"\"obama", "obama"},
      {"-obama* ^(house):", "obama"},
      {"'; DROP TABLE words; --", ""},
      {"obama\xff", ""},
  };
  g_autoptr(CotGraph) graph = make_directory();
  g_autoptr(CotSearch) search = cot_search_new(graph, NULL, NULL);
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    assert_ids(graph, cot_search_find(search, cases[i][0], 0, NULL, NULL), cases[i][1]);
    assert_ids(graph, cot_search_names(graph, cases[i][0], 0, NULL, NULL), cases[i][2] ? cases[i][2] : cases[i][1]);
  }
  assert_ids(graph, cot_search_find(search, "white house", 2, NULL, NULL), "wh|obama");
}

static char *random_words(GRand *random, int count) {
  GString *words = g_string_new(NULL);
  for (; count > 0; count--) {
    for (int letters = g_rand_int_range(random, 1, 5); letters > 0; letters--)
      g_string_append_c(words, "abcAB"[g_rand_int(random) % 5]);
    g_string_append_c(words, " -,"[g_rand_int(random) % 3]);
  }
  return g_string_free(words, FALSE);
}

static bool slow_matches(const CotGraph *graph, CotVertex vertex, const char *typed, bool with_text) {
  g_autoptr(GString) all = g_string_new(cot_strings_get(&graph->labels, vertex));
  size_t count = 0;
  const CotText *texts = cot_graph_texts(graph, vertex, &count);
  for (size_t i = 0; with_text && i < count; i++)
    g_string_append(all, cot_strings_get(&graph->texts, texts[i]));
  return g_str_match_string(typed, all->str, FALSE);
}

static void assert_same_vertices(const CotGraph *graph, GArray *found, const char *typed, bool with_text) {
  uint32_t expected = 0;
  for (CotVertex vertex = 0; vertex < graph->vertex_count; vertex++) {
    uint32_t times = 0;
    for (uint32_t i = 0; i < found->len; i++)
      times += g_array_index(found, CotVertex, i) == vertex;
    g_assert_cmpuint(times, ==, slow_matches(graph, vertex, typed, with_text));
    expected += slow_matches(graph, vertex, typed, false);
  }
  for (uint32_t i = 0; i < found->len; i++)
    g_assert_cmpint(slow_matches(graph, g_array_index(found, CotVertex, i), typed, false), ==, i < expected);
  g_array_unref(found);
}

static void test_matches_the_definition(void) {
  for (uint32_t seed = 0; seed < 30; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    CotBuilder *builder = test_builder_random(seed, 30);
    const CotVertex count = cot_builder_vertex_count(builder);
    for (CotVertex vertex = 0; vertex < count; vertex++) {
      g_autofree char *label = random_words(random, 2), *text = random_words(random, 3);
      cot_builder_label(builder, vertex, label);
      cot_builder_text(builder, (const CotVertex[]){g_rand_int(random) % count, g_rand_int(random) % count}, 2, text);
    }
    g_autoptr(CotGraph) graph = test_builder_finish(builder);
    g_autoptr(CotSearch) search = cot_search_new(graph, NULL, NULL);
    for (int i = 0; i < 20; i++) {
      g_autofree char *typed = random_words(random, 1 + i % 3);
      assert_same_vertices(graph, cot_search_find(search, typed, 0, NULL, NULL), typed, true);
      assert_same_vertices(graph, cot_search_names(graph, typed, 0, NULL, NULL), typed, false);
    }
  }
}

static void assert_refused(const CotGraph *graph, const char *name, int code, const char *part) {
  g_autoptr(GError) error = NULL;
  g_assert_cmpuint(cot_find_vertex(graph, name, &error), ==, COT_NO_VERTEX);
  g_assert_error(error, COT_ERROR, code);
  if (!strstr(error->message, part))
    g_test_fail_printf("%s lacks %s", error->message, part);
}

static void test_find_vertex(void) {
  static const char *const cases[][2] = {
      {"17", "17"}, {"Talk Radio", "Talk Radio"}, {"ann lee", "c"}, {"JOSE MULLER", "17"}, {"ana nunez", "Ana Núñez"}};
  g_autoptr(CotGraph) graph = make_directory();
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
    g_assert_cmpuint(cot_find_vertex(graph, cases[i][0], NULL), ==, test_vertex(graph, cases[i][1]));
  assert_refused(graph, "Ann Lee", COT_ERROR_AMBIGUOUS, "“Ann Lee” (id a), “Ann Lee” (id b)");
  assert_refused(graph, "ANN LEE", COT_ERROR_AMBIGUOUS, "3 vertices");
  assert_refused(graph, "obama house", COT_ERROR_REQUEST, "nearest: “The Obama White House”");
  assert_refused(graph, "White House", COT_ERROR_REQUEST, "nearest: “The White House”");
  assert_refused(graph, "Jsoe Muler", COT_ERROR_REQUEST, "nearest: “José Müller” (id 17)");
  assert_refused(graph, "vioce", COT_ERROR_REQUEST, "nearest: “The Voice");
  assert_refused(graph, "xylophone", COT_ERROR_REQUEST, "nor one with a similar name");
  assert_refused(graph, "", COT_ERROR_REQUEST, "nor one with a similar name");
}

static void test_cancels(void) {
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_cancellable_cancel(cancellable);
  const CotTask task = {cancellable};
  g_autoptr(CotGraph) graph = make_directory();
  g_autoptr(CotSearch) search = cot_search_new(graph, NULL, NULL);
  g_assert_null(cot_search_new(graph, &task, NULL));
  g_assert_null(cot_search_find(search, "ann", 0, &task, NULL));
  g_assert_null(cot_search_names(graph, "ann", 0, &task, NULL));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/search/finds-and-orders", test_finds_and_orders);
  g_test_add_func("/search/matches-the-definition", test_matches_the_definition);
  g_test_add_func("/search/find-vertex", test_find_vertex);
  g_test_add_func("/search/cancels", test_cancels);
  return g_test_run();
}
