#include "same.h"

#include "store/store.h"

static void assert_same_array(const void *a, const void *b, size_t bytes) {
  if (bytes == 0)
    return;
  g_assert_true(!a == !b);
  if (a && b)
    g_assert_cmpmem(a, bytes, b, bytes);
}

static void assert_same_strings(const CotStrings *a, const CotStrings *b, uint64_t count) {
  for (uint64_t i = 0; i < count; i++)
    g_assert_cmpstr(cot_strings_get(a, i), ==, cot_strings_get(b, i));
}

void assert_same_graph(const CotGraph *a, const CotGraph *b) {
  g_assert_true(cot_store_check_all(a, NULL, NULL) && cot_store_check_all(b, NULL, NULL));
  const uint64_t facts[2][5] = {{a->vertex_count, a->edge_count, a->text_count, a->attribute_count, a->weight_meaning},
                                {b->vertex_count, b->edge_count, b->text_count, b->attribute_count, b->weight_meaning}};
  assert_same_array(facts[0], facts[1], sizeof facts[0]);
  const size_t by_vertex = (a->vertex_count + 1UL) * sizeof(uint64_t);
  assert_same_array(a->offsets, b->offsets, by_vertex);
  assert_same_array(a->first_edge, b->first_edge, by_vertex);
  assert_same_array(a->neighbours, b->neighbours, 2 * a->edge_count * sizeof(CotVertex));
  assert_same_array(a->weights, b->weights, a->edge_count * sizeof(double));
  assert_same_array(a->arcs, b->arcs, a->edge_count);
  assert_same_array(a->text_offsets, b->text_offsets, by_vertex);
  if (a->text_offsets)
    assert_same_array(a->vertex_texts, b->vertex_texts, a->text_offsets[a->vertex_count] * sizeof(CotText));
  assert_same_strings(&a->ids, &b->ids, a->vertex_count);
  assert_same_strings(&a->labels, &b->labels, a->vertex_count);
  assert_same_strings(&a->texts, &b->texts, a->text_count);
  for (uint32_t i = 0; i < a->attribute_count; i++) {
    g_assert_cmpstr(a->attributes[i].name, ==, b->attributes[i].name);
    assert_same_strings(&a->attributes[i].values, &b->attributes[i].values, a->vertex_count);
  }
}

void assert_same_numbers(const CotGraph *graph, const CotNumbers *a, const CotNumbers *b) {
  g_assert_cmpuint(a->largest, ==, b->largest);
  assert_same_array(a->of_vertex, b->of_vertex, graph->vertex_count * sizeof(CotNumber));
  assert_same_array(a->of_edge, b->of_edge, graph->edge_count * sizeof(CotNumber));
}

void assert_same_measures(const CotGraph *a, const CotGraph *b) {
  for (CotMeasure measure = 0; measure <= COT_MEASURE_FAMI; measure++) {
    g_autoptr(CotNumbers) of_a = cot_numbers_new(a, measure, NULL, NULL);
    g_autoptr(CotNumbers) of_b = cot_numbers_new(b, measure, NULL, NULL);
    assert_same_numbers(a, of_a, of_b);
    g_assert_cmpuint(of_a->triangles, ==, of_b->triangles);
  }
}
