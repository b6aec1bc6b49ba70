#include "cli/json.h"

#include "cli/run.h"

static JsonBuilder *keyed(JsonBuilder *json, const char *key) {
  return key ? json_builder_set_member_name(json, key) : json;
}

JsonBuilder *cli_json_new(void) {
  return json_builder_begin_object(json_builder_new());
}

void cli_json_print(JsonBuilder *json, FILE *stream) {
  g_autoptr(JsonNode) root = json_builder_get_root(json_builder_end_object(json));
  g_autofree char *text = json_to_string(root, FALSE);
  cli_end_progress();
  /* json-glib 1.6 leaves this one control character unescaped. */
  g_autoptr(GString) line = g_string_new(text);
  g_string_replace(line, "\x1f", "\\u001f", 0);
  fprintf(stream, "%s\n", line->str);
}

void cli_json_print_string(const char *text, FILE *stream) {
  putc_unlocked('"', stream);
  for (const unsigned char *at = (const unsigned char *)text; *at; at++) {
    if (*at == '"' || *at == '\\')
      putc_unlocked('\\', stream);
    if (*at < ' ')
      fprintf(stream, "\\u%04x", *at);
    else
      putc_unlocked(*at, stream);
  }
  putc_unlocked('"', stream);
}

void cli_json_int(JsonBuilder *json, const char *key, int64_t value) {
  json_builder_add_int_value(keyed(json, key), value);
}

void cli_json_double(JsonBuilder *json, const char *key, double value) {
  json_builder_add_double_value(keyed(json, key), value);
}

void cli_json_bool(JsonBuilder *json, const char *key, bool value) {
  json_builder_add_boolean_value(keyed(json, key), value);
}

void cli_json_string(JsonBuilder *json, const char *key, const char *value) {
  json_builder_add_string_value(keyed(json, key), value);
}

void cli_json_ids(JsonBuilder *json, const char *key, const CotGraph *graph, const CotVertex *vertices, size_t count) {
  cli_json_array(json, key);
  for (size_t i = 0; i < count; i++)
    cli_json_string(json, NULL, cot_graph_id(graph, vertices[i]));
  json_builder_end_array(json);
}

void cli_json_array(JsonBuilder *json, const char *key) {
  json_builder_begin_array(keyed(json, key));
}

void cli_json_object(JsonBuilder *json, const char *key) {
  json_builder_begin_object(keyed(json, key));
}
