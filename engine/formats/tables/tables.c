#include "formats/tables/tables.h"

#include "base/error.h"

#include <string.h>

enum { MOST_CELLS = 64 };

static size_t split(char *line, char **cells) {
  const char *separators = strchr(line, ',') ? "," : " \t";
  size_t count = 0;
  for (char *in = line; *in && count < MOST_CELLS;) {
    char *out = cells[count++] = in;
    for (bool quoted = false; *in && (quoted || !strchr(separators, *in)); in++) {
      if (*in != '"' || (quoted && in[1] == '"' && in++))
        *out++ = *in;
      else
        quoted = !quoted;
    }
    in += *in != '\0';
    *out = '\0';
  }
  return count;
}

static bool read_edges(CotReading *reading, GError **error) {
  size_t weight = 2;
  for (char *line, *cells[MOST_CELLS]; (line = cot_input_line(reading->input, NULL, error));) {
    const bool is_header = cot_input_line_number(reading->input) == 1 && strchr(line, ',');
    const size_t count = strchr("#%", *line) ? 0 : split(line, cells);
    if (is_header) {
      for (weight = 0; weight < count && g_ascii_strcasecmp(cells[weight], "weight") != 0;)
        weight++;
    } else if (count >= 2) {
      const CotVertex source = cot_builder_vertex(reading->builder, cells[0], -1);
      cot_builder_edge(reading->builder, source, cot_builder_vertex(reading->builder, cells[1], -1),
                       weight < count ? g_ascii_strtod(cells[weight], NULL) : COT_NO_WEIGHT, false);
    }
  }
  return !*error;
}

bool cot_read_vertex_table(CotReading *reading, GError **error) {
  g_autofree char *header = g_strdup(cot_input_line(reading->input, NULL, error));
  char *names[MOST_CELLS], *cells[MOST_CELLS];
  const size_t columns = header ? split(header, names) : 0;
  for (char *line; (line = cot_input_line(reading->input, NULL, error));) {
    const size_t count = split(line, cells);
    for (size_t i = 1; i < MIN(count, columns); i++) {
      const CotVertex vertex = cot_builder_vertex(reading->builder, cells[0], -1);
      if (strcasestr(names[i], "name") || strcasestr(names[i], "label"))
        cot_builder_label(reading->builder, vertex, cells[i]);
      else if (strcasestr(names[i], "text"))
        cot_builder_text(reading->builder, &vertex, 1, cells[i]);
      else
        cot_builder_attribute(reading->builder, vertex, names[i], cells[i]);
    }
  }
  return !*error;
}

static CotMatch match(G_GNUC_UNUSED const char *head) {
  return COT_MATCH_POSSIBLE;
}

extern const CotFormat cot_format_table;
const CotFormat cot_format_table = {"csv", N_("Table"), "csv tsv txt", match, read_edges};
