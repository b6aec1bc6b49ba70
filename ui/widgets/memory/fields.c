#include "widgets/memory/fields.h"

#include "store/store.h"

GKeyFile *cot_fields_parse(const char *record) {
  g_autoptr(GKeyFile) fields = g_key_file_new();
  const bool whole = g_key_file_load_from_data(fields, record, -1, G_KEY_FILE_NONE, NULL);
  return whole ? g_steal_pointer(&fields) : g_key_file_new();
}

void cot_field_set_text(GKeyFile *fields, const char *key, const char *text) {
  if (text)
    g_key_file_set_string(fields, COT_RECORD_GROUP, key, text);
}

char *cot_field_text(GKeyFile *fields, const char *key) {
  return g_key_file_get_string(fields, COT_RECORD_GROUP, key, NULL);
}

void cot_field_set_path(GKeyFile *fields, const char *key, const char *path) {
  g_autofree char *uri = path ? g_filename_to_uri(path, NULL, NULL) : NULL;
  cot_field_set_text(fields, key, uri);
}

char *cot_field_path(GKeyFile *fields, const char *key) {
  g_autofree char *uri = cot_field_text(fields, key);
  return uri ? g_filename_from_uri(uri, NULL, NULL) : NULL;
}

void cot_field_set_number(GKeyFile *fields, const char *key, uint32_t number, uint32_t fallback) {
  if (number != fallback)
    g_key_file_set_uint64(fields, COT_RECORD_GROUP, key, number);
}

uint32_t cot_field_number(GKeyFile *fields, const char *key, uint32_t fallback) {
  g_autofree char *text = cot_field_text(fields, key);
  guint64 number;
  return text && g_ascii_string_to_unsigned(text, 10, 0, INT32_MAX, &number, NULL) ? (uint32_t)number : fallback;
}

uint32_t cot_field_choice(GKeyFile *fields, const char *key, const char *const *names, uint32_t fallback) {
  g_autofree char *text = cot_field_text(fields, key);
  for (uint32_t i = 0; text && names[i]; i++)
    if (g_str_equal(text, names[i]))
      return i;
  return fallback;
}

void cot_field_set_flag(GKeyFile *fields, const char *key, bool flag) {
  cot_field_set_text(fields, key, flag ? "true" : NULL);
}

bool cot_field_flag(GKeyFile *fields, const char *key) {
  return g_key_file_get_boolean(fields, COT_RECORD_GROUP, key, NULL);
}

void cot_field_set_vertices(GKeyFile *fields, const char *key, const CotGraph *graph, const CotVertex *vertices,
                            uint32_t count) {
  if (count == 0 || !cot_store_check(graph, vertices, count, COT_PART_NAME, NULL))
    return;
  g_autofree const char **ids = g_new(const char *, count);
  for (uint32_t i = 0; i < count; i++)
    ids[i] = cot_graph_id(graph, vertices[i]);
  g_key_file_set_string_list(fields, COT_RECORD_GROUP, key, ids, count);
}

/* Unlike cot_find_vertex(), this never settles for a namesake. */
static CotVertex with_id(const CotGraph *graph, const char *id) {
  g_autoptr(GArray) likely = graph->store ? cot_store_namesakes(graph, id, NULL) : NULL;
  const CotVertex count = likely ? likely->len : graph->store ? 0 : graph->vertex_count;
  for (CotVertex i = 0; i < count; i++) {
    const CotVertex vertex = likely ? g_array_index(likely, CotVertex, i) : i;
    if (g_str_equal(cot_graph_id(graph, vertex), id))
      return vertex;
  }
  return COT_NO_VERTEX;
}

GArray *cot_field_vertices(GKeyFile *fields, const char *key, const CotGraph *graph) {
  g_auto(GStrv) ids = g_key_file_get_string_list(fields, COT_RECORD_GROUP, key, NULL, NULL);
  g_autoptr(GArray) vertices = g_array_new(FALSE, FALSE, sizeof(CotVertex));
  for (char **id = ids; id && *id; id++) {
    const CotVertex vertex = with_id(graph, *id);
    if (vertex == COT_NO_VERTEX)
      return NULL;
    g_array_append_val(vertices, vertex);
  }
  return g_steal_pointer(&vertices);
}
