#include "cohesion/subgraph.h"
#include "figure/plots/plot.h"
#include "support/graphs.h"

enum { SEEDS = 24, MOST_SHAPES = 3000 };

static void assert_texts_are_clear(const CotDrawing *drawing) {
  g_autoptr(GArray) boxes = g_array_new(FALSE, FALSE, sizeof(CotBox));
  for (size_t layer = 0; layer < COT_LAYER_COUNT; layer++)
    for (uint32_t i = 0; i < drawing->layers[layer]->len; i++) {
      const CotShape *shape = &g_array_index(drawing->layers[layer], CotShape, i);
      if (shape->kind != COT_SHAPE_TEXT)
        continue;
      const CotBox box = cot_box_grown(cot_text_bounds(shape), -0.5);
      bool is_clear = cot_box_holds((CotBox){0, 0, drawing->width, drawing->height}, box);
      for (uint32_t j = 0; j < boxes->len; j++)
        is_clear &= !cot_boxes_overlap(box, g_array_index(boxes, CotBox, j));
      if (!is_clear)
        g_error("“%s” is not clear in “%s” at %g", shape->text.text, drawing->title, drawing->width);
      g_array_append_val(boxes, box);
    }
}

/* A click must open what the read-out counts. */
static void assert_spots_are_true(const CotPlot *plot) {
  for (uint32_t i = 0; i < plot->spots->len; i++) {
    const CotSpot *spot = cot_plot_spot(plot, i);
    const CotSubgraphRequest request = {spot->model, spot->hub == COT_NO_VERTEX ? NULL : &spot->hub};
    g_autoptr(CotSubgraph) subgraph = cot_subgraph_new(plot->overview->graph, &request, NULL, NULL);
    g_assert_cmpuint(subgraph->all.vertex_count, ==, spot->vertex_count);
    const CotPoint centre = {spot->box.x + spot->box.width / 2, spot->box.y + spot->box.height / 2};
    g_assert_true(cot_box_has((CotBox){0, 0, plot->drawing->width, plot->drawing->height}, centre));
    g_assert_true(cot_box_has(cot_plot_spot(plot, cot_plot_spot_at(plot, centre))->box, centre));
  }
  g_assert_cmpuint(cot_plot_spot_at(plot, (CotPoint){2, 2}), ==, COT_NO_SPOT);
}

static void assert_arrows_reach_all(const CotPlot *plot) {
  static const CotPoint directions[] = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};
  g_autofree bool *seen = g_new0(bool, plot->spots->len);
  g_autofree uint32_t *queue = g_new0(uint32_t, plot->spots->len);
  uint32_t count = seen[0] = true;
  for (uint32_t done = 0; done < count; done++)
    for (size_t i = 0; i < G_N_ELEMENTS(directions); i++) {
      const uint32_t next = cot_plot_spot_toward(plot, queue[done], directions[i]);
      if (!seen[next])
        queue[count++] = next;
      seen[next] = true;
    }
  g_assert_cmpuint(count, ==, plot->spots->len);
}

static void test_random_graphs(void) {
  for (uint32_t seed = 0; seed < SEEDS; seed++) {
    g_autoptr(CotGraph) graph = test_graph_random(seed, 120);
    g_autoptr(CotOverview) overview = cot_overview_new(graph, NULL, NULL, NULL);
    g_autoptr(CotKsGrid) grid = cot_ks_grid_new(overview, NULL, NULL);
    for (CotPlotKind kind = 0; kind <= COT_PLOT_DEGREES && graph->edge_count > 0; kind++) {
      const CotPlotRequest request = {overview, grid, 340 + seed % 3 * 300, 330 + seed % 2 * 200};
      g_autoptr(CotPlot) plot = cot_plot_new(kind, &request);
      assert_texts_are_clear(plot->drawing);
      assert_spots_are_true(plot);
      assert_arrows_reach_all(plot);
    }
  }
}

static void test_shapes_are_bounded(void) {
  g_autoptr(GString) pairs = g_string_new("tail-0x0");
  for (int clique = 0; clique < 6000; clique++)
    for (int a = 0, size = clique ? 3 + clique % 4 : 12; a < size; a++)
      for (int b = 0; b < a; b++)
        g_string_append_printf(pairs, " %dx%d-%dx%d", clique, a, clique, b);
  g_autoptr(CotGraph) graph = test_graph_parse(pairs->str);
  g_autoptr(CotOverview) overview = cot_overview_new(graph, NULL, NULL, NULL);
  g_autoptr(CotPlot) plot = cot_plot_new(COT_PLOT_LINEAR, &(CotPlotRequest){overview});
  g_assert_cmpuint(overview->linear.plateau_count, >, 2 * MOST_SHAPES);
  uint32_t shapes = 0;
  for (size_t layer = 0; layer < COT_LAYER_COUNT; layer++)
    shapes += plot->drawing->layers[layer]->len;
  g_assert_cmpuint(shapes, <, MOST_SHAPES);
  assert_texts_are_clear(plot->drawing);
  g_auto(CotReadout) first = cot_plot_read(plot, 0);
  g_assert_cmpstr(first.title, ==, "The group of 0x0");
  g_assert_true(g_str_has_prefix(first.size, "12 of "));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/plots/random-graphs", test_random_graphs);
  g_test_add_func("/plots/shapes-are-bounded", test_shapes_are_bounded);
  return g_test_run();
}
