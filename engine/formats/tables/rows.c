#include "formats/tables/rows.h"

#include "base/error.h"
#include "base/wording.h"

#include <string.h>

enum { SAMPLE_ROWS = 1000, SAMPLE_BYTES = 4 << 20, MOST_CELLS = 1 << 22, LONGEST_ROW_MIB = 64 };

static void free_row(void *data) {
  CotRow *row = data;
  g_strfreev(row->cells);
  g_free(row);
}

void cot_rows_init(CotRows *rows, CotInput *input, char separator) {
  *rows = (CotRows){.input = input,
                    .separator = separator,
                    .sample = g_ptr_array_new_with_free_func(free_row),
                    .unquoted = g_string_new(NULL)};
}

void cot_rows_clear(CotRows *rows) {
  g_clear_pointer(&rows->sample, g_ptr_array_unref);
  if (rows->unquoted)
    g_string_free(rows->unquoted, TRUE);
  g_free(rows->row.cells);
  g_clear_error(&rows->sample_error);
  *rows = (CotRows){0};
}

/* Cells past the limit are only counted. */
static inline void add_cell(CotRows *rows, char *cell) {
  CotRow *row = &rows->row;
  if (G_UNLIKELY(row->written == rows->capacity) && rows->capacity < MOST_CELLS) {
    rows->capacity = MAX(rows->capacity * 2, 16);
    row->cells = g_renew(char *, row->cells, rows->capacity);
  }
  if (row->written < rows->capacity)
    row->cells[row->written] = cell;
  row->written++;
  if (*cell)
    row->count = row->written;
}

static inline bool is_blank(char byte) {
  return byte == ' ' || byte == '\t';
}

/* The length of the space at `text`. Web pages leave no-break spaces, and joined files byte-order marks. */
static inline size_t space_at(const char *text) {
  if ((uint8_t)*text < 0xc2)
    return is_blank(*text) || *text == '\n';
  return g_str_has_prefix(text, "\u00a0") ? 2 : g_str_has_prefix(text, "\ufeff") ? 3 : 0;
}

/* Also takes off the apostrophe that keeps a spreadsheet from running a cell as a formula. */
static inline char *trimmed(char *start, char *end) {
  *end = '\0';
  for (size_t space; (space = space_at(start));)
    start += space;
  while (end > start && (is_blank(end[-1]) || end[-1] == '\n' || (end[-1] == '\xa0' && end[-2] == '\xc2')))
    end -= end[-1] == '\xa0' ? 2 : 1;
  *end = '\0';
  if (*start == '\'' && strspn(start + strspn(start, "'"), "=+-@") > 0)
    start++;
  return start;
}

/* A lone # starts a comment, and NetworkX's {…} is one cell. */
static void split_by_space(CotRows *rows, char *at, char *end) {
  while (true) {
    while (is_blank(*at))
      at++;
    if (!*at || (*at == '#' && rows->row.count > 0 && (!at[1] || is_blank(at[1]))))
      return;
    char *cell = at;
    if (*at == '{' && rows->row.count == 2 && end[-1] == '}')
      at = end;
    while ((uint8_t)*at > ' ' || (*at && !is_blank(*at)))
      at++;
    if (*at)
      *at++ = '\0';
    add_cell(rows, *cell == '\xef' || *cell == '\xc2' ? trimmed(cell, cell + strlen(cell)) : cell);
  }
}

static void split_plain(CotRows *rows, char *at, const char *end) {
  for (const char separator = rows->separator; at <= end; at++) {
    char *cell = at;
    while (at < end && *at != separator)
      at++;
    add_cell(rows, trimmed(cell, at));
  }
}

static bool ends_cell(const CotRows *rows, char byte) {
  return !byte || byte == rows->separator || (rows->separator == COT_BY_SPACE && byte == '\t');
}

/* Appends up to the closing quote and returns it, or NULL at the end of the line. */
static const char *append_quoted(CotRows *rows, const char *at) {
  while (true) {
    const size_t plain = strcspn(at, "\"\\");
    g_string_append_len(rows->unquoted, at, (gssize)plain);
    at += plain;
    if (!*at)
      return NULL;
    if (*at == '"' && at[1] != '"')
      return at;
    /* R and Neo4j write \" for a quote; but a cell may also end in a backslash. */
    const bool escapes = *at == '"' || (at[1] == '"' && (at[2] == '"' ? !at[3] : !ends_cell(rows, at[2])));
    at += escapes;
    g_string_append_c(rows->unquoted, *at++);
  }
}

/* Returns the place after the cell; `opening` itself if the quotes turn out to be part of plain text; NULL on error. */
static const char *read_quoted(CotRows *rows, const char *opening, GError **error) {
  const uint64_t first_line = cot_input_line_number(rows->input);
  const bool may_continue = !rows->row.commented || (rows->seen_data && rows->row.written > 0);
  const char *at = opening + 1;
  while (!(at = append_quoted(rows, at))) {
    if (!may_continue || rows->separator == COT_BY_SPACE)
      return opening;
    g_string_append_c(rows->unquoted, '\n');
    at = cot_input_line(rows->input, NULL, error);
    if (at && rows->unquoted->len <= (size_t)LONGEST_ROW_MIB << 20)
      continue;
    if (!*error)
      cot_input_fail(rows->input, first_line, at ? COT_ERROR_LIMIT : COT_ERROR_MALFORMED, error,
                     at ? _("A quote opens here and is not closed within the limit on a row's length")
                        : _("A quote opens here and is never closed; the file may be cut short"));
    return NULL;
  }
  for (at++; *at == ' ' && rows->separator != COT_BY_SPACE;)
    at++;
  if (ends_cell(rows, *at))
    return at;
  if (cot_input_line_number(rows->input) == first_line)
    return opening;
  cot_input_fail(rows->input, first_line, COT_ERROR_MALFORMED, error,
                 _("A quote opens here and is not closed at the end of a cell"));
  return NULL;
}

static bool split_quoted(CotRows *rows, const char *at, GError **error) {
  GString *cells = g_string_truncate(rows->unquoted, 0);
  for (bool more = true; more; at++) {
    while (*at == ' ' || (*at == '\t' && rows->separator != '\t'))
      at++;
    const size_t start = cells->len;
    const uint64_t line = cot_input_line_number(rows->input);
    const char *end = *at == '"' ? read_quoted(rows, at, error) : at;
    if (!end)
      return false;
    if (line == cot_input_line_number(rows->input) && end == at) {
      const bool is_dictionary = *at == '{' && rows->separator == COT_BY_SPACE && rows->row.written == 2;
      while (is_dictionary ? *end != '\0' : !ends_cell(rows, *end))
        end++;
      g_string_append_len(g_string_truncate(cells, start), at, end - at);
    }
    g_string_append_c(cells, '\0');
    rows->row.written++;
    at = end;
    more = *at != '\0';
  }
  rows->row.written = 0;
  for (char *cell = cells->str, *end; cell < cells->str + cells->len; cell = end + 1) {
    end = cell + strlen(cell);
    add_cell(rows, trimmed(cell, end));
  }
  return true;
}

/* Excel's hint of the separator, and the fence around text that was copied from Markdown. */
static inline bool is_noise(const char *line, uint64_t number) {
  return (*line == '`' && g_str_has_prefix(line, "```")) ||
         (number == 1 && g_ascii_strncasecmp(line, "sep=", 4) == 0 && strlen(line) == 5);
}

static size_t leading_empty_cells(const CotRow *row) {
  size_t count = 0;
  while (!*row->cells[count])
    count++;
  return count;
}

/* A title may stand in the margin. */
static bool is_title(const CotRow *row) {
  return row->commented || row->count == 1;
}

static void drop_margin(CotRow *row, size_t margin) {
  row->count -= margin;
  row->written -= margin;
  memmove(row->cells, row->cells + margin, row->count * sizeof *row->cells);
}

static void find_margin(CotRows *rows) {
  size_t margin = SIZE_MAX;
  for (guint i = 0; i < rows->sample->len; i++)
    if (!is_title(rows->sample->pdata[i]))
      margin = MIN(margin, leading_empty_cells(rows->sample->pdata[i]));
  rows->margin = margin == SIZE_MAX ? 0 : margin;
  for (guint i = 0; i < rows->sample->len && rows->margin > 0; i++) {
    CotRow *row = rows->sample->pdata[i];
    if (is_title(row))
      continue;
    for (size_t cell = 0; cell < margin; cell++)
      g_free(row->cells[cell]);
    drop_margin(row, margin);
    row->cells[row->count] = NULL;
  }
}

static const CotRow *read_row(CotRows *rows, GError **error) {
  CotRow *row = &rows->row;
  row->after_gap = false;
  size_t length;
  for (char *line; (line = cot_input_line(rows->input, &length, error)); row->after_gap = true) {
    row->line = cot_input_line_number(rows->input);
    row->count = row->written = 0;
    const char *first = line;
    while (*first == ' ')
      first++;
    row->commented = *first == '#' || *first == '%';
    if (is_noise(line, row->line))
      continue;
    if (!rows->literal_quotes && memchr(line, '"', length)) {
      if (!split_quoted(rows, line, error))
        return NULL;
    } else if (rows->separator == COT_BY_SPACE) {
      split_by_space(rows, line, line + length);
    } else {
      split_plain(rows, line, line + length);
    }
    if (row->written > MOST_CELLS) {
      cot_input_fail(rows->input, row->line, COT_ERROR_LIMIT, error,
                     _("The row has more than %s cells, which is the limit"), cot_count(MOST_CELLS).text);
      return NULL;
    }
    if (row->count > 0) {
      rows->seen_data |= !row->commented;
      return row;
    }
  }
  return NULL;
}

void cot_rows_take_sample(CotRows *rows) {
  for (size_t count = 0, bytes = 0; count < SAMPLE_ROWS && bytes < SAMPLE_BYTES;) {
    const CotRow *row = read_row(rows, &rows->sample_error);
    if (!row) {
      rows->sample_is_all = !rows->sample_error;
      break;
    }
    CotRow *copy = g_memdup2(row, sizeof *row);
    copy->cells = g_new0(char *, row->count + 1);
    for (size_t i = 0; i < row->count; i++) {
      copy->cells[i] = g_strdup(row->cells[i]);
      bytes += strlen(row->cells[i]) + sizeof(char *);
    }
    g_ptr_array_add(rows->sample, copy);
    count += !row->commented;
  }
  find_margin(rows);
}

const CotRow *cot_rows_next(CotRows *rows, GError **error) {
  if (rows->next_sampled < rows->sample->len)
    return rows->sample->pdata[rows->next_sampled++];
  if (rows->sample_error) {
    g_propagate_error(error, g_error_copy(rows->sample_error));
    return NULL;
  }
  const CotRow *row = read_row(rows, error);
  if (!row || rows->margin == 0 || is_title(row))
    return row;
  if (leading_empty_cells(row) < rows->margin) {
    cot_input_fail(rows->input, row->line, COT_ERROR_MALFORMED, error, _("The row starts left of the table"));
    return NULL;
  }
  drop_margin(&rows->row, rows->margin);
  return row;
}
