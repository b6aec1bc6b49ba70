#include "base/error.h"
#include "cohesion/definitions.h"
#include "support/graphs.h"

static void test_definition(void) {
  uint32_t refused = 0, confined = 0;
  for (uint32_t seed = 0; seed < 3000; seed++) {
    g_autoptr(CotGraph) graph = test_graph_random(seed, 36);
    CotViewRequest request = {seed % graph->vertex_count, 1 + seed % 3, seed / 3 % 3, seed / 9 % 4};
    g_autoptr(CotNumbers) known = seed % 5 ? NULL : cot_numbers_new(graph, request.measure, NULL, NULL);
    request.whole_numbers = known;
    g_autoptr(GError) error = NULL;
    g_autoptr(CotView) view = cot_view_new(graph, &request, NULL, &error);

    g_autoptr(SlowGraph) expected = slow_graph_new(graph);
    if (request.within)
      slow_keep_level(expected, request.measure, request.within);
    if (!expected->has_vertex[request.focus]) {
      g_assert_null(view);
      g_assert_error(error, COT_ERROR, COT_ERROR_REQUEST);
      refused++;
      continue;
    }
    confined += request.within > 0;
    slow_keep_near(expected, request.focus, request.depth);
    assert_view_is(view, expected);
    assert_numbers_by_definition(view->graph, view->numbers);
    g_assert_cmpuint(view->origin[view->focus], ==, request.focus);
  }
  g_assert_cmpuint(MIN(refused, confined), >, 500);
}

static void test_outside_the_level(void) {
  g_autoptr(CotGraph) graph = test_graph_parse("a-b b-c c-a c-tail");
  g_autoptr(GError) error = NULL;
  g_assert_null(cot_view_new(graph, &(CotViewRequest){3, 1, COT_MEASURE_CORE, 2}, NULL, &error));
  g_assert_cmpstr(error->message, ==, "“tail” is outside level 2: its core number is 1");
}

/* Stars with these numbers of leaves, which end at 0. The hubs are h0, h1 and so on. */
static CotGraph *stars(const uint32_t *leaves, const char *more_pairs) {
  g_autoptr(GString) pairs = g_string_new(NULL);
  for (uint32_t hub = 0; leaves[hub]; hub++)
    for (uint32_t leaf = 0; leaf < leaves[hub]; leaf++)
      g_string_append_printf(pairs, "h%u-%u.%u ", hub, hub, leaf);
  return test_graph_parse(g_string_append(pairs, more_pairs)->str);
}

static void test_default_depth(void) {
  g_autoptr(CotGraph) graph = stars((const uint32_t[]){29, 30, 0}, "x");
  g_autoptr(CotView) narrow = cot_view_new(graph, &(CotViewRequest){test_vertex(graph, "h0")}, NULL, NULL);
  g_autoptr(CotView) wide = cot_view_new(graph, &(CotViewRequest){test_vertex(graph, "h1")}, NULL, NULL);
  g_assert_cmpuint(narrow->depth, ==, 2);
  g_assert_cmpuint(wide->depth, ==, 1);
}

static void test_default_min(void) {
  const struct {
    uint32_t leaves;
    const char *more_pairs;
    CotNumber expected;
  } cases[] = {{999, "0.0-0.1", 0}, {1500, "0.0-0.1", 2}, {1500, "x", 1}};
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(CotGraph) graph = stars((const uint32_t[]){cases[i].leaves, 0}, cases[i].more_pairs);
    g_autoptr(CotView) view = cot_view_new(graph, &(CotViewRequest){0, 1, COT_MEASURE_CORE}, NULL, NULL);
    g_assert_cmpuint(cot_view_default_min(view), ==, cases[i].expected);
    g_assert_true(cot_view_shows(view, view->focus, 99));
  }
}

static void test_default_focus(void) {
  g_autoptr(CotGraph) empty = test_graph_parse("");
  g_assert_cmpuint(cot_view_default_focus(empty), ==, COT_NO_VERTEX);
  g_autoptr(CotGraph) mixed = stars((const uint32_t[]){20, 9000, 250, 90, 0}, "x");
  g_assert_cmpstr(cot_graph_id(mixed, cot_view_default_focus(mixed)), ==, "h2");
  g_autoptr(CotGraph) lively = stars((const uint32_t[]){250, 90, 0}, "1.3-1.4");
  g_assert_cmpstr(cot_graph_id(lively, cot_view_default_focus(lively)), ==, "h1");
  g_autoptr(CotGraph) only_hub = stars((const uint32_t[]){3, 9000, 0}, "x");
  g_assert_cmpstr(cot_graph_id(only_hub, cot_view_default_focus(only_hub)), ==, "h1");
}

static void test_large_result_shows_marks(void) {
  g_autoptr(CotGraph) graph = stars((const uint32_t[]){2000, 5, 7, 0}, "x");
  g_autofree CotVertex *members = g_new(CotVertex, graph->vertex_count);
  g_autofree uint8_t *marks = g_new0(uint8_t, graph->vertex_count);
  for (CotVertex vertex = 0; vertex < graph->vertex_count; vertex++)
    members[vertex] = vertex;
  marks[test_vertex(graph, "h0")] = COT_MARK_ANCHOR;
  marks[test_vertex(graph, "h1")] = marks[test_vertex(graph, "x")] = COT_MARK_FOLLOWER;
  const CotResultRequest request = {members, graph->vertex_count, .marks = marks, .title = "Title"};
  g_autoptr(CotView) view = cot_view_new_result(graph, &request, NULL, NULL);
  g_assert_cmpuint(view->focus, ==, COT_NO_VERTEX);
  g_assert_cmpstr(view->title, ==, "Title");
  g_assert_cmpint(cot_view_mark(view, test_vertex(graph, "h0")), ==, COT_MARK_ANCHOR);

  uint32_t shown = 0;
  for (CotVertex vertex = 0; vertex < graph->vertex_count; vertex++)
    shown += cot_view_shows(view, vertex, 9);
  g_assert_cmpuint(shown, ==, 3 + 300);
  g_assert_true(cot_view_shows(view, test_vertex(graph, "x"), 9));
  g_assert_true(cot_view_shows(view, test_vertex(graph, "1.4"), 9));
  g_assert_false(cot_view_shows(view, test_vertex(graph, "h2"), 9));
}

static void test_cancelled(void) {
  g_autoptr(CotGraph) graph = test_graph_random(1, 36);
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_cancellable_cancel(cancellable);
  for (CotNumber within = 0; within < 2; within++) {
    g_autoptr(GError) error = NULL;
    g_assert_null(cot_view_new(graph, &(CotViewRequest){.within = within}, &(CotTask){cancellable}, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/view/definition", test_definition);
  g_test_add_func("/view/outside-the-level", test_outside_the_level);
  g_test_add_func("/view/default-depth", test_default_depth);
  g_test_add_func("/view/default-min", test_default_min);
  g_test_add_func("/view/default-focus", test_default_focus);
  g_test_add_func("/view/large-result-shows-marks", test_large_result_shows_marks);
  g_test_add_func("/view/cancelled", test_cancelled);
  return g_test_run();
}
