/* The JSON of NetworkX, D3, graphology, Cytoscape and VOSviewer. All are a list of nodes and a list of edges, and
 * differ in what they call them and where they put an element's values. */
#include "base/error.h"
#include "base/wording.h"
#include "formats/graphs/fields.h"
#include "formats/graphs/graphs.h"
#include "formats/graphs/json-tree.h"
#include "formats/graphs/words.h"

#include <string.h>

#define NAMES(...) ((const char *const[]){__VA_ARGS__, NULL})

static const char *const end_names[2][4] = {{"source", "source_id", "from", NULL}, {"target", "target_id", "to", NULL}};

typedef struct {
  JsonObject *object;
  char *ends[2];
} Edge;

typedef struct {
  CotReading *reading;
  CotFields *fields;
  GPtrArray *nodes; /* JsonNode */
  GArray *edges;    /* Edge */
  bool directed, has_html;
} Json;

static JsonObject *as_object(JsonNode *node) {
  return node && JSON_NODE_HOLDS_OBJECT(node) ? json_node_get_object(node) : NULL;
}

static JsonArray *as_array(JsonNode *node) {
  return node && JSON_NODE_HOLDS_ARRAY(node) ? json_node_get_array(node) : NULL;
}

static const char *as_text(JsonNode *node) {
  if (!node || !JSON_NODE_HOLDS_VALUE(node))
    return NULL;
  if (json_node_get_value_type(node) == G_TYPE_BOOLEAN)
    return json_node_get_boolean(node) ? "true" : "false";
  return json_node_get_string(node);
}

/* The first of these that `object`, which may be NULL, has. */
static JsonNode *member(JsonObject *object, const char *const *names) {
  JsonNode *found = NULL;
  for (; object && *names && !found; names++)
    found = json_object_get_member(object, *names);
  return found;
}

static bool is_true(JsonNode *node) {
  return as_text(node) && cot_field_is_true(as_text(node));
}

/* Cytoscape keeps even ids under "data". */
static JsonNode *own_or_data(JsonObject *object, const char *const *names) {
  JsonNode *own = member(object, names);
  return own ? own : member(as_object(member(object, NAMES("data"))), names);
}

/* A list, such as a tuple that NetworkX has as a node, is joined by commas. Free with g_free(). */
static char *flat_text(JsonNode *node) {
  JsonArray *list = as_array(node);
  if (!list)
    return as_text(node) ? g_strstrip(g_strdup(as_text(node))) : NULL;
  GString *text = g_string_new(NULL);
  for (uint32_t i = 0; i < json_array_get_length(list); i++) {
    g_autofree char *item = flat_text(json_array_get_element(list, i));
    if (item && *item)
      g_string_append(g_string_append(text, text->len ? ", " : ""), item);
  }
  return g_string_free(text, FALSE);
}

static bool is_structure(const char *name, const char *id_name) {
  if (id_name)
    return g_str_equal(name, id_name) || g_strv_contains(NAMES("position", "selected", "SUID"), name);
  return g_strv_contains(end_names[0], name) || g_strv_contains(end_names[1], name);
}

/* `id_name` is NULL for an edge. The values of an inner object are called "outer.inner". */
static void add_fields(const Json *json, JsonObject *object, const char *outer, const char *id_name) {
  JsonObjectIter members;
  const char *name;
  JsonNode *value;
  for (json_object_iter_init_ordered(&members, object); json_object_iter_next_ordered(&members, &name, &value);) {
    if (!outer && is_structure(name, id_name))
      continue;
    if (as_object(value) && !outer) {
      const bool is_wrapper = g_strv_contains(NAMES("data", "attributes", "metadata", "properties"), name);
      add_fields(json, as_object(value), is_wrapper ? NULL : name, id_name);
      continue;
    }
    g_autofree char *text = flat_text(value), *path = outer ? g_strconcat(outer, ".", name, NULL) : NULL;
    if (text && json->has_html && g_str_equal(name, "description"))
      cot_strip_markup(text);
    if (text)
      cot_fields_add(json->fields, path ? path : name, text);
  }
}

/* With an empty `id_name`, the node's place in the list. */
static char *node_id(const Json *json, uint32_t index, const char *id_name) {
  JsonNode *node = json->nodes->pdata[index];
  if (!*id_name)
    return g_strdup_printf("%u", index);
  char *id = flat_text(as_object(node) ? own_or_data(as_object(node), NAMES(id_name)) : node);
  if (id && !*id)
    g_clear_pointer(&id, g_free);
  return id;
}

/* How many ends of edges name no node if nodes go by `id_name`; -1 if some node has no such value. */
static int64_t count_strangers(const Json *json, const char *id_name) {
  g_autoptr(GHashTable) ids = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (uint32_t i = 0; i < json->nodes->len; i++) {
    char *id = node_id(json, i, id_name);
    if (!id)
      return -1;
    g_hash_table_add(ids, id);
  }
  int64_t strangers = 0;
  for (uint32_t i = 0; i < json->edges->len; i++)
    for (int end = 0; end < 2; end++)
      strangers += !g_hash_table_contains(ids, g_array_index(json->edges, Edge, i).ends[end]);
  return strangers;
}

/* What edges call nodes by: whatever leaves the fewest strangers. NULL if nothing fits. */
static const char *choose_reference(const Json *json, const char **id_name) {
  static const char *const candidates[] = {"id", "key", "", "name", "label"};
  enum { PROPER_IDS = 2 };
  const char *best = "";
  int64_t fewest = INT64_MAX;
  *id_name = NULL;
  for (size_t i = 0; i < G_N_ELEMENTS(candidates) && fewest > 0; i++) {
    const int64_t strangers = count_strangers(json, candidates[i]);
    if (strangers < 0)
      continue;
    /* Where nodes have ids, nothing else is believed unless it explains every edge. */
    if (strangers < fewest && (!*id_name || strangers == 0)) {
      best = candidates[i];
      fewest = strangers;
    }
    if (!*id_name && i < PROPER_IDS)
      *id_name = candidates[i];
  }
  *id_name = *id_name ? *id_name : best;
  return *best || fewest == 0 ? best : NULL;
}

static CotVertex vertex_called(const Json *json, GHashTable *by_reference, const char *name) {
  void *vertex;
  return g_hash_table_lookup_extended(by_reference, name, NULL, &vertex)
             ? GPOINTER_TO_UINT(vertex)
             : cot_builder_vertex(json->reading->builder, name, -1);
}

static bool build(const Json *json, GError **error) {
  const char *id_name, *reference = choose_reference(json, &id_name);
  if (!reference)
    return cot_input_fail(json->reading->input, 0, COT_ERROR_MALFORMED, error,
                          _("Not every node has an id, a key or a name, and the edges do not count nodes from 0"));
  g_autoptr(GHashTable) by_reference = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (uint32_t i = 0; i < json->nodes->len; i++) {
    g_autofree char *id = node_id(json, i, id_name);
    const CotVertex vertex = cot_builder_vertex(json->reading->builder, id, -1);
    if (reference != id_name)
      g_hash_table_insert(by_reference, node_id(json, i, reference), GUINT_TO_POINTER(vertex));
    cot_fields_open(json->fields);
    if (as_object(json->nodes->pdata[i]))
      add_fields(json, as_object(json->nodes->pdata[i]), NULL, id_name);
    else if (!*id_name && as_text(json->nodes->pdata[i]))
      cot_fields_add(json->fields, "label", as_text(json->nodes->pdata[i]));
    if (!cot_fields_close_vertex(json->fields, vertex, 0, error))
      return false;
  }
  for (uint32_t i = 0; i < json->edges->len; i++) {
    const Edge *edge = &g_array_index(json->edges, Edge, i);
    const CotVertex source = vertex_called(json, by_reference, edge->ends[0]);
    const CotVertex target = vertex_called(json, by_reference, edge->ends[1]);
    JsonNode *directed = own_or_data(edge->object, NAMES("directed"));
    const bool is_arc =
        (directed ? is_true(directed) : json->directed) && !is_true(member(edge->object, NAMES("undirected")));
    cot_fields_open(json->fields);
    if (edge->object)
      add_fields(json, edge->object, NULL, NULL);
    if (!cot_fields_close_edge(json->fields, source, target, is_arc, 0, error))
      return false;
  }
  return cot_fields_finish(json->fields, error);
}

/* D3 replaces an end by the node itself once it has run. */
static char *end_text(JsonNode *end) {
  return flat_text(as_object(end) ? member(as_object(end), NAMES("id", "key", "name", "index")) : end);
}

static bool add_edge(Json *json, JsonObject *object, JsonNode *source, JsonNode *target, GError **error) {
  const Edge edge = {object, {end_text(source), end_text(target)}};
  g_array_append_val(json->edges, edge);
  return (edge.ends[0] && edge.ends[1] && *edge.ends[0] && *edge.ends[1]) ||
         cot_input_fail(json->reading->input, 0, COT_ERROR_MALFORMED, error,
                        _("Edge number %s lacks its source or its target"), cot_count(json->edges->len).text);
}

static void clear_edge(void *edge) {
  g_free(((Edge *)edge)->ends[0]);
  g_free(((Edge *)edge)->ends[1]);
}

typedef enum { NODES, EDGES, EITHER } Holds;

static bool add_list(Json *json, JsonArray *list, Holds holds, GError **error) {
  for (uint32_t i = 0; list && i < json_array_get_length(list); i++) {
    JsonNode *item = json_array_get_element(list, i);
    JsonObject *object = as_object(item);
    JsonNode *source = own_or_data(object, end_names[0]), *target = own_or_data(object, end_names[1]);
    if (as_array(item) && json_array_get_length(as_array(item)) == 2) {
      source = json_array_get_element(as_array(item), 0);
      target = json_array_get_element(as_array(item), 1);
    }
    const bool is_node = !g_strcmp0(as_text(member(object, NAMES("group"))), "nodes") || !source || !target;
    if (holds == NODES || (holds == EITHER && is_node))
      g_ptr_array_add(json->nodes, item);
    else if (!add_edge(json, object, source, target, error))
      return false;
  }
  return true;
}

/* NetworkX's other form, which lists an undirected edge under both its ends. */
static bool add_adjacency(Json *json, JsonArray *lists, GError **error) {
  g_autoptr(GHashTable) done = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (uint32_t i = 0; lists && i < MIN(json_array_get_length(lists), json->nodes->len); i++) {
    JsonArray *list = as_array(json_array_get_element(lists, i));
    for (uint32_t j = 0; list && j < json_array_get_length(list); j++) {
      JsonNode *neighbour = json_array_get_element(list, j);
      g_autofree char *id = end_text(neighbour);
      if ((json->directed || !id || !g_hash_table_contains(done, id)) &&
          !add_edge(json, as_object(neighbour), json->nodes->pdata[i], neighbour, error))
        return false;
    }
    char *id = end_text(json->nodes->pdata[i]);
    if (id)
      g_hash_table_add(done, id);
  }
  return true;
}

static bool is_directed(JsonObject *top, JsonObject *graph, JsonArray *nodes) {
  JsonNode *directed = member(graph, NAMES("directed")),
           *type = member(as_object(member(top, NAMES("options"))), NAMES("type"));
  if (directed || member(top, NAMES("directed")))
    return is_true(directed ? directed : member(top, NAMES("directed")));
  if (as_text(type))
    return !g_str_equal(as_text(type), "undirected");
  /* Cytoscape's edges are arcs, and so are graphology's unless they say otherwise. */
  JsonObject *first = nodes && json_array_get_length(nodes) ? as_object(json_array_get_element(nodes, 0)) : NULL;
  return !member(first, NAMES("id")) && member(first, NAMES("key", "data"));
}

static bool collect(Json *json, JsonNode *root, GError **error) {
  JsonObject *top = as_object(root);
  const bool is_flat = top && member(top, NAMES("nodes", "links", "edges"));
  JsonNode *inner = top && !is_flat ? member(top, NAMES("elements", "network", "graph", "data")) : root;
  JsonObject *graph = as_object(inner);
  JsonNode *nodes = as_array(inner) ? inner : member(graph, NAMES("nodes", "items", "vertices"));
  JsonNode *edges = member(graph, NAMES("links", "edges", "adjacency"));
  json->has_html = member(graph, NAMES("items")) != NULL;
  json->directed = is_directed(top, graph, as_array(nodes));
  if (as_array(inner) && !add_list(json, as_array(inner), EITHER, error))
    return false;
  if (as_array(inner) ? !top && json->edges->len == 0
                      : (!nodes && !edges) || (nodes && !as_array(nodes)) || (edges && !as_array(edges)))
    return cot_input_fail(json->reading->input, 0, COT_ERROR_MALFORMED, error,
                          _("The JSON has no lists of nodes and edges, as NetworkX, D3, graphology, Cytoscape and "
                            "VOSviewer write them"));
  return as_array(inner) || (add_list(json, as_array(nodes), NODES, error) &&
                             add_list(json, as_array(member(graph, NAMES("links"))), EDGES, error) &&
                             add_list(json, as_array(member(graph, NAMES("edges"))), EDGES, error) &&
                             add_adjacency(json, as_array(member(graph, NAMES("adjacency"))), error));
}

static bool read_json(CotReading *reading, GError **error) {
  g_autoptr(JsonNode) root = cot_json_read_tree(reading->input, error);
  g_autoptr(CotFields) fields = cot_fields_new(reading);
  g_autoptr(GPtrArray) nodes = g_ptr_array_new();
  g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(Edge));
  g_array_set_clear_func(edges, clear_edge);
  Json json = {reading, fields, nodes, edges};
  return root && collect(&json, root, error) && build(&json, error);
}

static CotMatch match(const char *head) {
  return cot_match_patterns(head, "\\A(\\s*+//.*+)*+\\s*+((\\[\\s*+)?\\{\\s*+(\"|\\}|\\z)|\\[\\s*+\\[)",
                            "^[ \t{]*\"(nodes|links|edges|elements)\"\\s*:\\s*[[{]");
}

const CotFormat cot_format_json = {"json", N_("JSON"), "json cyjs", match, read_json};
