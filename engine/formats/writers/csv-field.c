#include "formats/writers/csv-field.h"

#include <glib.h>
#include <stdbool.h>
#include <string.h>

/* Decimal only: "-inf" and "-0x1" are formulas to a spreadsheet. */
static bool is_plain_number(const char *text) {
  if (text[strspn(text, "0123456789+-.eE")] != '\0')
    return false;
  char *end = NULL;
  g_ascii_strtod(text, &end);
  return *end == '\0';
}

static bool needs_apostrophe(const char *text) {
  const char first = text[strspn(text, "'")];
  return first != '\0' && strchr("=+-@", first) && !is_plain_number(text);
}

/* Beyond what CSV demands, this covers what readers take for another separator, a comment or padding. */
static bool needs_quotes(const char *text) {
  return *text && (strpbrk(text, ",\";\t\r\n") || strchr(" #%", *text) || text[strlen(text) - 1] == ' ');
}

void cot_csv_write_field(FILE *stream, const char *text) {
  const bool quoted = needs_quotes(text);
  if (quoted)
    putc_unlocked('"', stream);
  if (needs_apostrophe(text))
    putc_unlocked('\'', stream);
  for (; *text; text++) {
    if (*text == '"')
      putc_unlocked('"', stream);
    putc_unlocked(*text, stream);
  }
  if (quoted)
    putc_unlocked('"', stream);
}
