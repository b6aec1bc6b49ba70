/* Which of two files holds the edges, and which the vertices. */
#include "base/error.h"
#include "formats/tables/tables.h"

#include <string.h>

/* A start that is longer may end within a row. */
enum { LONG_START = 16384 };

typedef enum { SURELY_EDGES, PERHAPS_EDGES, PERHAPS_VERTICES, SURELY_VERTICES } Leaning;

static Leaning leaning_of_table(const CotTable *table) {
  if (table->kind == COT_TABLE_VERTICES)
    return SURELY_VERTICES;
  if (table->header && !table->doubt)
    return SURELY_EDGES;
  const CotSample body = table->body;
  const bool lists_each_once = cot_sample_distinct(body, 0) == body.count && cot_sample_overlap(body, 0, 1) == 0;
  return lists_each_once ? PERHAPS_VERTICES : PERHAPS_EDGES;
}

/* Judges a copy of the input's start, so that nothing is consumed. */
static Leaning leaning_of(const CotInput *input, const CotReadOptions *options) {
  const CotFormat *format = cot_format_of(input, NULL, NULL);
  if (!format)
    return PERHAPS_EDGES;
  if (format != &cot_format_table)
    return SURELY_EDGES;
  const char *head = cot_input_head(input), *last_end = strlen(head) > LONG_START ? strrchr(head, '\n') : NULL;
  g_autoptr(GBytes) bytes = g_bytes_new_static(head, last_end ? (size_t)(last_end - head) : strlen(head));
  g_autoptr(CotInput) start = cot_input_open_bytes("", bytes, NULL, NULL);
  g_auto(CotTable) table = {0};
  g_autoptr(GError) error = NULL;
  if (!start || !cot_table_open(&table, start, options, (CotTableRequest){0}, &error))
    return PERHAPS_VERTICES;
  return leaning_of_table(&table);
}

void cot_put_edges_first(CotInput **edges, CotInput **vertices, const CotReadOptions *options) {
  if (options->format || options->group_by)
    return;
  const CotReadOptions ends = {.source = options->source, .target = options->target, .members = options->members};
  const Leaning first = leaning_of(*edges, &ends);
  if (first < PERHAPS_VERTICES || leaning_of(*vertices, &ends) >= first)
    return;
  CotInput *other = *edges;
  *edges = *vertices;
  *vertices = other;
}

bool cot_pair_files(const char *first, const char *second, const char **edges, const char **vertices,
                    const CotTask *task, GError **error) {
  static const CotReadOptions guess_everything;
  g_autoptr(CotInput) one = cot_input_open(first, task, error);
  g_autoptr(CotInput) other = one ? cot_input_open(second, task, error) : NULL;
  if (!other)
    return false;
  const Leaning leanings[] = {leaning_of(one, &guess_everything), leaning_of(other, &guess_everything)};
  if (leanings[0] == SURELY_EDGES && leanings[1] == SURELY_EDGES) {
    g_set_error(error, COT_ERROR, COT_ERROR_AMBIGUOUS,
                _("%s and %s both hold edges. Open one of them, or one with a table of its vertices"),
                cot_input_name(one), cot_input_name(other));
    return false;
  }
  *edges = leanings[1] < leanings[0] ? second : first;
  *vertices = leanings[1] < leanings[0] ? first : second;
  return true;
}
