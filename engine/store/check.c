/* Checks the parts of a graph as they are first used: their checksums, and then all that code relies on, since a
 * checksum does not show that the writer was right. */
#include "base/error.h"
#include "store/sections.h"

#include <string.h>

enum { POLL_EVERY = 4096, BYTES_A_REST = 4 << 20 };

bool cot_stored_string_check(const CotStoredStrings *strings, uint64_t index, GError **error) {
  if (!strings->starts)
    return true;
  if (!cot_section_check(strings->starts, index, 1, sizeof(uint64_t), error))
    return false;
  const uint64_t start = ((const uint64_t *)strings->starts->bytes)[index], size = strings->bytes->entry->size;
  const char *bytes = strings->bytes->bytes, *end = start < size ? memchr(bytes + start, 0, size - start) : NULL;
  if (!end)
    return cot_section_fail(strings->bytes, start, error);
  const size_t length = (size_t)(end - bytes) - start;
  return cot_section_check(strings->bytes, start, length + 1, 1, error) &&
         (g_utf8_validate_len(bytes + start, length, NULL) || cot_section_fail(strings->bytes, start, error));
}

static bool check_step(const CotSection *offsets, uint64_t owner, uint64_t limit, GError **error) {
  if (!cot_section_check(offsets, owner, 2, sizeof(uint64_t), error))
    return false;
  const uint64_t *span = (const uint64_t *)offsets->bytes + owner;
  return (span[0] <= span[1] && span[1] <= limit) || cot_section_fail(offsets, owner * sizeof *span, error);
}

bool cot_stored_span_check(const CotSection *offsets, uint64_t owner, const CotSection *items, size_t size,
                           GError **error) {
  if (!check_step(offsets, owner, items->entry->size / size, error))
    return false;
  const uint64_t *span = (const uint64_t *)offsets->bytes + owner;
  return cot_section_check(items, span[0], span[1] - span[0], size, error);
}

const uint32_t *cot_stored_list(const CotStoredLists *lists, uint64_t owner, uint64_t limit, uint64_t *count,
                                GError **error) {
  if (!cot_stored_span_check(lists->offsets, owner, lists->items, sizeof(uint32_t), error))
    return NULL;
  const uint64_t *span = (const uint64_t *)lists->offsets->bytes + owner, length = *count = span[1] - span[0];
  const uint32_t *items = (const uint32_t *)lists->items->bytes + span[0];
  bool is_wrong = length > 0 && items[length - 1] >= limit;
  for (uint64_t i = 1; i < length; i++)
    is_wrong |= items[i - 1] >= items[i];
  return !is_wrong || cot_section_fail(lists->items, span[0] * sizeof *items, error) ? items : NULL;
}

static bool check_by_edge(const CotGraph *graph, CotEdge first, uint64_t count, GError **error) {
  const CotStore *store = graph->store;
  if ((store->weights && !cot_section_check(store->weights, first, count, sizeof(double), error)) ||
      (store->arcs && !cot_section_check(store->arcs, first, count, 1, error)))
    return false;
  for (CotEdge edge = first; graph->weights && edge < first + count; edge++)
    if (!isfinite(graph->weights[edge]))
      return cot_section_fail(store->weights, edge * sizeof(double), error);
  for (CotEdge edge = first; graph->arcs && edge < first + count; edge++)
    if (graph->arcs[edge] != COT_ARC_UNDIRECTED &&
        (!graph->arcs[edge] || graph->arcs[edge] > (COT_ARC_UP | COT_ARC_DOWN)))
      return cot_section_fail(store->arcs, edge, error);
  return true;
}

static bool check_numbers(const CotGraph *graph, CotVertex vertex, GError **error) {
  const CotStore *store = graph->store;
  for (CotMeasure measure = 0; measure <= COT_MEASURE_FAMI; measure++) {
    const CotNumbers *numbers = store->numbers[measure];
    if (!cot_section_check(store->vertex_numbers[measure], vertex, 1, sizeof(CotNumber), error))
      return false;
    if (numbers->of_vertex[vertex] > MIN(numbers->largest, cot_graph_degree(graph, vertex)))
      return cot_section_fail(store->vertex_numbers[measure], vertex * sizeof(CotNumber), error);
  }
  const CotNumbers *mutual = store->numbers[COT_MEASURE_MUTUAL];
  const CotEdge first = graph->first_edge[vertex], end = graph->first_edge[vertex + 1];
  if (!cot_section_check(store->edge_numbers, first, end - first, sizeof(CotNumber), error))
    return false;
  for (CotEdge edge = first; edge < end; edge++)
    if (mutual->of_edge[edge] > mutual->of_vertex[vertex])
      return cot_section_fail(store->edge_numbers, edge * sizeof(CotNumber), error);
  return true;
}

static bool check_edges(const CotGraph *graph, CotVertex vertex, GError **error) {
  const CotStore *store = graph->store;
  uint64_t degree;
  const CotVertex *neighbours = cot_stored_list(&(CotStoredLists){store->offsets, store->neighbours}, vertex,
                                                graph->vertex_count, &degree, error);
  if (!neighbours || !check_step(store->first_edges, vertex, graph->edge_count, error))
    return false;
  const uint64_t higher = graph->first_edge[vertex + 1] - graph->first_edge[vertex], lower = degree - higher;
  if (higher > degree || (lower > 0 && neighbours[lower - 1] >= vertex) || (higher > 0 && neighbours[lower] <= vertex))
    return cot_section_fail(store->first_edges, vertex * sizeof(CotEdge), error);
  return check_by_edge(graph, graph->first_edge[vertex], higher, error) &&
         (!store->summary || check_numbers(graph, vertex, error));
}

static bool check_writings(const CotGraph *graph, CotVertex vertex, bool with_details, GError **error) {
  const CotStore *store = graph->store;
  uint64_t count = 0;
  const CotText *texts = NULL;
  if (graph->text_count > 0) {
    texts = cot_stored_list(&store->writings, vertex, graph->text_count, &count, error);
    if (!texts)
      return false;
  }
  for (uint64_t i = 0; with_details && i < count; i++)
    if (!cot_stored_string_check(&store->texts, texts[i], error))
      return false;
  for (uint32_t i = 0; with_details && i < graph->attribute_count; i++)
    if (!cot_stored_string_check(&store->attributes[i], vertex, error))
      return false;
  return true;
}

static bool check_name(const CotGraph *graph, CotVertex vertex, GError **error) {
  const CotStore *store = graph->store;
  return cot_stored_string_check(&store->ids, vertex, error) &&
         cot_stored_string_check(&store->labels, vertex, error) &&
         check_step(store->offsets, vertex, 2 * graph->edge_count, error);
}

static bool check_vertex(const CotGraph *graph, CotVertex vertex, CotVertexParts parts, GError **error) {
  return (!(parts & COT_PART_NAME) || check_name(graph, vertex, error)) &&
         (!(parts & COT_PART_EDGES) || check_edges(graph, vertex, error)) &&
         (!(parts & (COT_PART_TEXT_LIST | COT_PART_DETAILS)) ||
          check_writings(graph, vertex, parts & COT_PART_DETAILS, error));
}

bool cot_store_check(const CotGraph *graph, const CotVertex *vertices, size_t count, CotVertexParts parts,
                     GError **error) {
  CotStore *store = graph->store;
  parts &= store ? ~store->checked_in_all : 0;
  for (size_t i = 0; parts && i < count; i++) {
    const CotVertexParts missing = parts & ~store->checked[vertices[i]];
    if (missing && !check_vertex(graph, vertices[i], missing, error))
      return false;
    if (missing)
      store->checked[vertices[i]] |= missing;
  }
  return true;
}

bool cot_store_check_around(const CotGraph *graph, CotVertex vertex, GError **error) {
  if (!graph->store || graph->store->is_sound)
    return true;
  if (!cot_store_check(graph, &vertex, 1, COT_PART_NAME | COT_PART_EDGES, error))
    return false;
  COT_FOR_EACH_NEIGHBOUR (graph, vertex, neighbour) {
    if (!cot_store_check(graph, &neighbour, 1, COT_PART_NAME | COT_PART_EDGES, error))
      return false;
    if (cot_graph_find_edge(graph, vertex, neighbour) == COT_NO_EDGE)
      return cot_section_fail(graph->store->neighbours, neighbour_at * sizeof neighbour, error);
  }
  return true;
}

bool cot_store_check_each(const CotGraph *graph, CotVertexParts parts, const CotTask *task, GError **error) {
  CotStore *store = graph->store;
  parts &= store ? ~store->checked_in_all : 0;
  for (CotVertex vertex = 0; parts && vertex < graph->vertex_count; vertex++) {
    if (vertex % POLL_EVERY == 0) {
      cot_task_report(task, _("Checking the store"), (double)vertex / graph->vertex_count);
      if (cot_task_cancelled(task, error))
        return false;
    }
    if (!check_vertex(graph, vertex, parts, error))
      return false;
    cot_store_pass(graph, vertex);
  }
  if (parts)
    store->checked_in_all |= parts;
  return true;
}

bool cot_store_check_section(const CotGraph *graph, const CotSection *section, const CotTask *task, GError **error) {
  for (uint64_t at = 0; section && at < section->entry->size; at += BYTES_A_REST) {
    if (cot_task_cancelled(task, error) ||
        !cot_section_check(section, at, MIN(BYTES_A_REST, section->entry->size - at), 1, error))
      return false;
    cot_store_rest(graph);
  }
  return true;
}

static uint64_t scramble(uint64_t value) {
  value = (value ^ value >> 32) * UINT64_C(0x9e3779b97f4a7c15);
  value = (value ^ value >> 29) * UINT64_C(0xbf58476d1ce4e5b9);
  return value ^ value >> 32;
}

/* Each edge must be in the lists of both ends. Sums of salted hashes show that in one pass, with no look-ups. */
static bool check_symmetry(const CotGraph *graph, const CotTask *task, GError **error) {
  const uint64_t salt = (uint64_t)g_random_int() << 32 | g_random_int();
  uint64_t balance = 0;
  for (CotVertex vertex = 0; vertex < graph->vertex_count; vertex++) {
    if (vertex % POLL_EVERY == 0 && cot_task_cancelled(task, error))
      return false;
    COT_FOR_EACH_NEIGHBOUR (graph, vertex, neighbour) {
      const uint64_t hash = scramble(salt ^ ((uint64_t)MIN(vertex, neighbour) << 32 | MAX(vertex, neighbour)));
      balance += vertex < neighbour ? hash : -hash;
    }
    cot_store_pass(graph, vertex);
  }
  const CotVertex last = graph->vertex_count;
  return (balance == 0 && graph->offsets[0] == 0 && graph->offsets[last] == 2 * graph->edge_count &&
          graph->first_edge[0] == 0 && graph->first_edge[last] == graph->edge_count) ||
         cot_section_fail(graph->store->neighbours, 0, error);
}

bool cot_store_check_all(const CotGraph *graph, const CotTask *task, GError **error) {
  CotStore *store = graph->store;
  if (!store || store->is_sound)
    return true;
  if (!cot_store_admits(graph, error) || !cot_store_check_each(graph, COT_PART_ALL, task, error) ||
      !check_symmetry(graph, task, error))
    return false;
  for (CotText text = 0; text < graph->text_count; text++)
    if (!cot_stored_string_check(&store->texts, text, error))
      return false;
  cot_store_rest(graph);
  store->is_sound = true;
  return true;
}
