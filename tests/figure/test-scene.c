#include "figure/cloud.h"
#include "figure/scene.h"
#include "support/graphs.h"

/* Names of every length, and an attribute. */
static CotGraph *named_graph(uint32_t seed, CotVertex most_vertices) {
  CotBuilder *builder = test_builder_random(seed, most_vertices);
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  for (CotVertex vertex = 0; vertex < cot_builder_vertex_count(builder); vertex++) {
    g_autofree char *name = g_strnfill(g_rand_int_range(random, 2, vertex % 9 ? 18 : 200), 'a');
    for (char *letter = name; *letter; letter++)
      *letter = (char)(g_rand_int_range(random, 0, 7) ? 'a' + g_rand_int_range(random, 0, 26) : 'W');
    cot_builder_label(builder, vertex, name);
    cot_builder_attribute(builder, vertex, "initial", (const char[]){name[0], '\0'});
  }
  return test_builder_finish(builder);
}

static CotScene *scene_of(const CotView *view, const CotSceneOptions *options) {
  g_autoptr(CotLayout) layout = cot_layout_new(view, 0, NULL, NULL, NULL);
  g_autoptr(GError) error = NULL;
  CotScene *scene = cot_scene_new(layout, options, NULL, &error);
  g_assert_no_error(error);
  return scene;
}

static const CotShape *shape_at(const CotDrawing *drawing, CotLayer layer, uint32_t index) {
  return index < drawing->layers[layer]->len ? &g_array_index(drawing->layers[layer], CotShape, index) : NULL;
}

static void assert_labels_are_apart(const CotScene *scene) {
  const CotSceneLabel *labels = (const CotSceneLabel *)scene->labels->data;
  for (uint32_t i = 0; i < scene->labels->len; i++) {
    g_assert_true(cot_box_holds((CotBox){0, 0, scene->drawing->width, scene->drawing->height}, labels[i].box));
    for (uint32_t j = 0; j < i; j++)
      g_assert_true(labels[i].dot != labels[j].dot && !cot_boxes_overlap(labels[i].box, labels[j].box));
    const CotShape *shape;
    for (CotLayer layer = COT_LAYER_SECTORS; layer <= COT_LAYER_LEGEND; layer += 2)
      for (uint32_t j = 0; (shape = shape_at(scene->drawing, layer, j)); j++)
        g_assert_false(shape->kind == COT_SHAPE_TEXT && cot_boxes_overlap(labels[i].box, cot_text_bounds(shape)));
  }
}

static bool has_leader(const CotScene *scene, const CotSceneLabel *label) {
  const CotSceneDot *dot = &scene->dots[label->dot];
  const CotShape *shape;
  for (uint32_t i = 0; (shape = shape_at(scene->drawing, COT_LAYER_LABELS, i)); i++)
    if (shape->kind == COT_SHAPE_LINE && cot_box_has(cot_box_grown(label->box, 0.01), shape->line[1]) &&
        cot_distance(shape->line[0], dot->centre) < dot->radius * COT_FOCUS_REACH + 0.01)
      return true;
  return false;
}

static double distance_to_dot(const CotScene *scene, CotBox box, uint32_t dot) {
  return cot_distance(scene->dots[dot].centre, cot_box_nearest(box, scene->dots[dot].centre)) - scene->dots[dot].radius;
}

static void assert_labels_have_one_owner(const CotScene *scene) {
  for (uint32_t i = 0; i < scene->labels->len; i++) {
    const CotSceneLabel *label = &g_array_index(scene->labels, CotSceneLabel, i);
    if (has_leader(scene, label))
      continue;
    const bool is_focus = scene->layout->dots[label->dot].vertex == scene->layout->view->focus;
    const double ring = is_focus ? (COT_FOCUS_REACH - 1) * scene->dots[label->dot].radius : 0;
    const double own = distance_to_dot(scene, label->box, label->dot) - ring;
    for (uint32_t dot = 0; dot < scene->layout->dot_count; dot++)
      g_assert_true(dot == label->dot || distance_to_dot(scene, label->box, dot) > 2.5 * own);
  }
}

static void assert_on_the_page_and_readable(const CotScene *scene) {
  const CotBox page = {0, 0, scene->drawing->width, scene->drawing->height};
  const CotColour strongest_band = cot_palette_band(scene->palette, cot_palette_ramp(scene->palette, 1));
  const CotShape *shape;
  for (CotLayer layer = COT_LAYER_RINGS; layer <= COT_LAYER_CLOUD; layer++) {
    CotColour behind = strongest_band;
    for (uint32_t i = 0; (shape = shape_at(scene->drawing, layer, i)); i++) {
      if (shape->kind == COT_SHAPE_BOX && layer == COT_LAYER_LABELS)
        behind = cot_colour_mix(strongest_band, shape->fill, shape->fill.alpha);
      if (shape->kind == COT_SHAPE_CIRCLE)
        g_assert_true(cot_box_has(cot_box_grown(page, -shape->circle.radius), shape->circle.centre));
      if (shape->kind == COT_SHAPE_TEXT) {
        g_assert_true(cot_box_holds(page, cot_text_bounds(shape)));
        g_assert_cmpfloat(cot_colour_contrast(shape->fill, behind), >=, 4.5);
      }
    }
  }
}

static void test_random_views(void) {
  static const CotPoint pages[] = {{0, 0}, {1060, 790}, {0, 0}, {520, 470}, {700, 1200}};
  for (uint32_t seed = 0; seed < 150; seed++) {
    g_autoptr(CotGraph) graph = named_graph(seed, seed % 25 == 7 ? 1500 : 10 + seed * 2);
    g_autoptr(CotView) view = test_view_random(graph, seed);
    const CotSceneOptions options = {.width = pages[seed % 5].x,
                                     .height = pages[seed % 5].y,
                                     .dark = seed % 2,
                                     .colouring = seed / 5 % 3,
                                     .attribute = "initial"};
    g_autoptr(CotScene) scene = scene_of(view, &options);
    assert_labels_are_apart(scene);
    assert_labels_have_one_owner(scene);
    assert_on_the_page_and_readable(scene);
    const uint32_t first = g_array_index(scene->labels, CotSceneLabel, 0).dot;
    g_assert_cmpuint(scene->layout->dots[first].vertex, ==, view->focus);
  }
}

static void test_small_views_label_everyone(void) {
  uint32_t nearly_full = 0;
  for (uint32_t seed = 0; seed < 120; seed++) {
    g_autoptr(CotGraph) graph = named_graph(seed, 110);
    g_autoptr(CotView) view = test_view(graph, cot_view_default_focus(graph), 2 + seed % 2, seed % 3);
    if (view->graph->vertex_count > 80)
      continue;
    g_autoptr(CotScene) scene = scene_of(view, &(CotSceneOptions){0});
    g_assert_cmpuint(scene->labels->len, ==, view->graph->vertex_count);
    g_assert_cmpuint(scene->edges_drawn, ==, view->graph->edge_count);
    nearly_full += view->graph->vertex_count > 65;
  }
  g_assert_cmpuint(nearly_full, >, 10);
}

static CotView *large_view(void) {
  g_autoptr(CotGraph) graph = named_graph(3, 900);
  CotView *view = test_view(graph, cot_view_default_focus(graph), 3, COT_MEASURE_MUTUAL);
  g_assert_cmpuint(view->graph->vertex_count, >, 300);
  return view;
}

static bool is_labelled(const CotScene *scene, uint32_t dot) {
  for (uint32_t i = 0; i < scene->labels->len; i++)
    if (g_array_index(scene->labels, CotSceneLabel, i).dot == dot)
      return true;
  return false;
}

static void test_zooming_reveals_any_label(void) {
  g_autoptr(CotView) view = large_view();
  g_autoptr(CotScene) whole = scene_of(view, &(CotSceneOptions){0});
  for (uint32_t dot = 0; dot < whole->layout->dot_count; dot += 37) {
    const double scale = 12 * whole->scale;
    const CotDot *place = &whole->layout->dots[dot];
    const CotSceneOptions options = {.zoom = 12, .pan = {-place->x * scale, -place->y * scale}};
    g_autoptr(CotScene) near = scene_of(view, &options);
    g_assert_true(is_labelled(near, dot));
    assert_labels_are_apart(near);
  }
}

static void test_edges_and_selection(void) {
  g_autoptr(CotView) view = large_view();
  g_autoptr(CotScene) rest = scene_of(view, &(CotSceneOptions){0});
  g_assert_cmpuint(rest->edges_drawn, <=, 3000);
  g_assert_cmpuint(rest->edges_drawn, <, view->graph->edge_count);
  g_autoptr(CotScene) all = scene_of(view, &(CotSceneOptions){.all_edges = true});
  g_assert_cmpuint(all->drawing->layers[COT_LAYER_EDGES]->len, ==, view->graph->edge_count);

  uint32_t chosen = 0;
  while (is_labelled(rest, chosen))
    chosen++;
  const uint32_t named = g_array_index(rest->labels, CotSceneLabel, 3).dot;
  g_autoptr(CotDrawing) lighting = cot_scene_lighting(rest, (const uint32_t[]){chosen, named}, 2);
  const CotShape *name = shape_at(lighting, COT_LAYER_LABELS, lighting->layers[COT_LAYER_LABELS]->len - 1);
  g_assert_true(cot_box_has(g_array_index(rest->labels, CotSceneLabel, 3).box, name->text.at));
  g_autoptr(CotDrawing) pointing = cot_scene_pointing(rest, chosen);
  g_assert_cmpuint(pointing->layers[COT_LAYER_EDGES]->len, ==, cot_graph_degree(view->graph, chosen));
  g_autoptr(CotScene) scene =
      scene_of(view, &(CotSceneOptions){.selection = &view->origin[chosen], .selection_count = 1});
  g_assert_cmpuint(g_array_index(scene->labels, CotSceneLabel, 1).dot, ==, chosen);
  for (uint32_t dot = 0; dot < scene->layout->dot_count; dot++) {
    const CotColour fill = shape_at(scene->drawing, COT_LAYER_VERTICES, dot)->fill;
    g_assert_cmpint(cot_colour_rgb(fill) == cot_colour_rgb(scene->dots[dot].colour), ==,
                    dot == chosen || cot_graph_find_edge(view->graph, dot, chosen) != COT_NO_EDGE);
  }
}

static void test_hits(void) {
  g_autoptr(CotView) view = large_view();
  g_autoptr(CotScene) scene = scene_of(view, &(CotSceneOptions){0});
  for (uint32_t dot = 0; dot < scene->layout->dot_count; dot++) {
    const CotHit hit = cot_scene_hit(scene, scene->dots[dot].centre);
    g_assert_true(hit.kind == COT_HIT_DOT && hit.index == dot);
  }
  const CotSceneLabel *label = &g_array_index(scene->labels, CotSceneLabel, 0);
  g_assert_cmpuint(cot_scene_hit(scene, (CotPoint){label->box.x + 1, label->box.y + 1}).index, ==, label->dot);
  const CotRing *ring = &scene->layout->rings[1];
  const CotHit number =
      cot_scene_hit(scene, cot_polar(scene->centre, (ring->inner + ring->outer) / 2 * scene->scale, 0));
  g_assert_true(number.kind == COT_HIT_RING && number.index == 1);
  const CotSector *sector = &scene->layout->sectors[2];
  const CotHit rim =
      cot_scene_hit(scene, cot_polar(scene->centre, scene->scale + 16, (sector->start + sector->end) / 2));
  g_assert_true(rim.kind == COT_HIT_SECTOR && rim.index == 2);
  g_assert_cmpint(cot_scene_hit(scene, (CotPoint){scene->drawing->width - 1, 1}).kind, ==, COT_HIT_NOTHING);
}

static void test_small_page_keeps_legend_and_credit(void) {
  static const char credit[] = "Data: a rather long credit, of the kind that names an author, a book and a licence";
  g_autoptr(CotView) view = large_view();
  g_autoptr(CotScene) scene = scene_of(view, &(CotSceneOptions){.width = 490, .height = 470, .credit = credit});
  assert_labels_are_apart(scene);
  assert_on_the_page_and_readable(scene);
  g_autoptr(GString) words = g_string_new(NULL);
  uint32_t swatches = 0;
  const CotShape *shape;
  for (uint32_t i = 0; (shape = shape_at(scene->drawing, COT_LAYER_LEGEND, i)); i++) {
    if (shape->kind == COT_SHAPE_TEXT)
      g_string_append_printf(words, "%s ", shape->text.text);
    if (shape->kind != COT_SHAPE_BOX)
      continue;
    const CotHit hit = cot_scene_hit(scene, (CotPoint){shape->box.box.x + 1, shape->box.box.y + 1});
    g_assert_true(hit.kind == COT_HIT_RING && hit.index == swatches++);
  }
  g_assert_cmpuint(swatches, ==, scene->layout->ring_count);
  g_assert_nonnull(g_strrstr(words->str, credit));
}

static void test_cloud(void) {
  for (uint32_t seed = 0; seed < 12; seed++) {
    g_autoptr(CotGraph) graph = named_graph(seed, 60);
    CotTag list[30];
    const CotTags tags = {list, MIN(G_N_ELEMENTS(list), graph->vertex_count)};
    for (uint32_t i = 0; i < tags.count; i++)
      list[i] = (CotTag){.text = (char *)cot_graph_name(graph, i), .score = 10.0 / (i + 1)};
    const CotBox area = {0, 0, 280 + 20 * seed, 420};
    g_autoptr(GArray) packed = cot_cloud_pack(&tags, area.width, area.height);
    const CotCloudWord *words = (const CotCloudWord *)packed->data;
    g_assert_cmpuint(packed->len, ==, tags.count);
    for (uint32_t i = 0; i < packed->len; i++) {
      g_assert_true(cot_box_holds(cot_box_grown(area, 1e-6), words[i].box));
      for (uint32_t j = 0; j < i; j++) {
        g_assert_false(cot_boxes_overlap(words[i].box, words[j].box));
        g_assert_true(words[j].font.size > words[i].font.size || words[j].box.width > area.width - 2);
      }
    }
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/scene/random-views", test_random_views);
  g_test_add_func("/scene/small-views-label-everyone", test_small_views_label_everyone);
  g_test_add_func("/scene/zooming-reveals-any-label", test_zooming_reveals_any_label);
  g_test_add_func("/scene/edges-and-selection", test_edges_and_selection);
  g_test_add_func("/scene/hits", test_hits);
  g_test_add_func("/scene/small-page-keeps-legend-and-credit", test_small_page_keeps_legend_and_credit);
  g_test_add_func("/scene/cloud", test_cloud);
  return g_test_run();
}
