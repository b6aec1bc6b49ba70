#include "formats/graphs/dl-header.h"

#include "base/error.h"
#include "base/wording.h"
#include "formats/graphs/words.h"

#include <string.h>

enum { LONGEST_HEADER = 64 << 20 };

/* Quoted labels are matched only to be stepped over. */
static const char phrase_pattern[] =
    "\"[^\"\\n]*+\"|(?<![^\\s,:])(?:"
    "(?:(?<of>row|col(?:umn)?|level|matrix)\\s++)?labels?\\s*+(?<how>:|=?\\s*+embedded)|"
    "(?<key>n[rcm]?|format|diagonal)(?<sign>\\s*+=\\s*+|\\s++)(?<value>[^\\s,=:]++))";

typedef struct {
  CotInput *input;
  CotDlHeader *header;
  const char *text;
  bool in_labels;
  CotDlAxis *labelled; /* by the list that starts at `labels_start`; NULL for the names of matrices */
  int labels_start;
} Parser;

static uint64_t line_at(const Parser *parser, int offset) {
  uint64_t line = 1;
  for (int i = 0; i < offset; i++)
    line += parser->text[i] == '\n';
  return line;
}

static bool set_layout(CotDlHeader *header, const char *name) {
  static const struct {
    const char *names;
    CotDlLayout layout;
  } layouts[] = {
      {" fullmatrix full fm ", COT_DL_FULL_MATRIX},
      {" upperhalf uh ", COT_DL_UPPER_HALF},
      {" lowerhalf lh ", COT_DL_LOWER_HALF},
      {" nodelist nodelist1 nodelist2 nl1 nl2 ranklist1 ranklist2 ", COT_DL_NODE_LIST},
      {" nodelist1b nl1b ", COT_DL_COUNTED_NODE_LIST},
      {" edgelist edgelist1 edgelist2 el1 el2 ", COT_DL_EDGE_LIST},
      {" edgearray1 edgearray2 ", COT_DL_EDGE_ARRAY},
  };
  g_autofree char *spaced = g_strconcat(" ", name, " ", NULL);
  for (size_t i = 0; i < G_N_ELEMENTS(layouts); i++) {
    if (strstr(layouts[i].names, spaced)) {
      header->layout = layouts[i].layout;
      header->has_two_modes |= g_str_has_suffix(name, "2");
      return true;
    }
  }
  return false;
}

static bool set_value(const Parser *parser, const char *key, const char *value, int offset, GError **error) {
  CotDlHeader *header = parser->header;
  if (g_str_equal(key, "format"))
    return set_layout(header, value) || cot_fail_at_word(parser->input, line_at(parser, offset), error,
                                                         _("The DL format “%s” is not one that Coterie reads"), value);
  if (g_str_equal(key, "diagonal")) {
    header->lacks_diagonal = *value == 'a' || *value == 'n';
    return true;
  }
  uint32_t count;
  if (!cot_whole_number(value, &count) || count > COT_MOST_DECLARED_VERTICES)
    return cot_declared_count(parser->input, line_at(parser, offset), value, &count, error);
  if (key[1] == 'm')
    header->matrix_count = count;
  if (key[1] == 'r' || !key[1])
    header->rows.count = count;
  if (key[1] == 'c' || !key[1])
    header->columns.count = count;
  header->has_two_modes |= key[1] == 'r' || key[1] == 'c';
  return true;
}

/* Where splitting at spaces gives too many, labels hold spaces and are separated by commas or lines. */
static bool end_labels(Parser *parser, int end, GError **error) {
  static const char *const separators[] = {COT_DL_SEPARATORS, ",\n", "\n"};
  CotDlAxis *axis = g_steal_pointer(&parser->labelled);
  for (size_t i = 0; axis && i < G_N_ELEMENTS(separators); i++) {
    g_autofree char *list = g_strndup(parser->text + parser->labels_start, end - parser->labels_start);
    g_ptr_array_set_size(axis->labels, 0);
    for (char *rest = list, *label; (rest += strspn(rest, " \t\n")), (label = cot_next_word(&rest, separators[i]));)
      g_ptr_array_add(axis->labels, g_strdup(g_strstrip(label)));
    if (i == 0 ? axis->count == 0 || axis->labels->len <= axis->count : axis->labels->len == axis->count)
      return true;
  }
  return !axis || cot_input_fail(parser->input, line_at(parser, parser->labels_start), COT_ERROR_MALFORMED, error,
                                 _("There are more labels than were declared"));
}

static char *lower_case_group(const GMatchInfo *match, const char *name) {
  g_autofree char *group = g_match_info_fetch_named(match, name);
  return g_ascii_strdown(group ? group : "", -1);
}

static bool read_phrase(Parser *parser, const GMatchInfo *match, GError **error) {
  g_autofree char *of = lower_case_group(match, "of"), *how = lower_case_group(match, "how");
  g_autofree char *key = lower_case_group(match, "key"), *value = lower_case_group(match, "value");
  g_autofree char *sign = lower_case_group(match, "sign");
  /* Among labels, "N" and "format" may be names. */
  if (!*how && (!*key || (parser->in_labels && !strchr(sign, '='))))
    return true;
  int start, end;
  g_match_info_fetch_pos(match, 0, &start, &end);
  if (!end_labels(parser, start, error))
    return false;
  CotDlHeader *header = parser->header;
  parser->in_labels = *how == ':';
  parser->labels_start = end;
  if (*key)
    return set_value(parser, key, value, start, error);
  if (parser->in_labels) {
    parser->labelled = *of == 'c' ? &header->columns : *of == 'r' || !*of ? &header->rows : NULL;
  } else {
    header->rows.embedded |= *of == 'r' || !*of;
    header->columns.embedded |= *of == 'c' || !*of;
  }
  return true;
}

static bool parse(CotInput *input, const GString *text, CotDlHeader *header, GError **error) {
  g_autoptr(GRegex) phrase = g_regex_new(phrase_pattern, G_REGEX_CASELESS | G_REGEX_RAW, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  Parser parser = {input, header, text->str};
  for (g_regex_match(phrase, text->str, 0, &match); g_match_info_matches(match); g_match_info_next(match, NULL))
    if (!read_phrase(&parser, match, error))
      return false;
  return end_labels(&parser, (int)text->len, error);
}

char *cot_dl_read_header(CotInput *input, CotDlHeader *header, GError **error) {
  *header = (CotDlHeader){.rows.labels = g_ptr_array_new_with_free_func(g_free),
                          .columns.labels = g_ptr_array_new_with_free_func(g_free)};
  g_autoptr(GRegex) data = g_regex_new("(?<![^\\s,:])data\\s*+:", G_REGEX_CASELESS | G_REGEX_RAW, 0, NULL);
  g_autoptr(GString) text = g_string_new(NULL);
  size_t length;
  for (char *line; text->len <= LONGEST_HEADER && (line = cot_input_line(input, &length, error));) {
    g_autoptr(GMatchInfo) match = NULL;
    int start, end;
    if (g_regex_match(data, line, 0, &match) && g_match_info_fetch_pos(match, 0, &start, &end))
      return parse(input, g_string_append_len(text, line, start), header, error) ? line + end : NULL;
    g_string_append_c(g_string_append(text, line), '\n');
  }
  if (text->len > LONGEST_HEADER)
    cot_input_fail(input, cot_input_line_number(input), COT_ERROR_LIMIT, error,
                   _("More than %s bytes come before “data:”, which is the limit"), cot_count(LONGEST_HEADER).text);
  else if (!*error)
    cot_input_fail(input, cot_input_line_number(input), COT_ERROR_MALFORMED, error,
                   _("The file is cut short: it has no “data:”"));
  return NULL;
}

void cot_dl_header_clear(CotDlHeader *header) {
  g_ptr_array_unref(header->rows.labels);
  g_ptr_array_unref(header->columns.labels);
}
