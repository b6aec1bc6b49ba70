/* json-glib recurses without a limit, aborts on half a surrogate pair and takes more than JSON, so the text passes
 * through a check of its tokens first. */
#include "formats/graphs/json-tree.h"

#include "base/error.h"
#include "base/wording.h"
#include "formats/graphs/scanner.h"

#include <string.h>

enum { LARGEST_FILE = 128 << 20, MOST_VALUES = 20000000 };

typedef struct {
  CotScanner scanner;
  GString *text, *word;
  char closers[COT_DEEPEST_NESTING];
  uint32_t depth;
  const char *expected; /* the tokens that may come next; 'v' is a number or a word */
  bool expects_key;
} Filter;

static bool fail(Filter *filter, const char *cause) {
  CotScanner *scanner = &filter->scanner;
  return cot_scanner_fail(scanner, scanner->line, COT_ERROR_MALFORMED, "%s",
                          cot_scanner_peek(scanner) ? cause : _("The file is cut short"));
}

static gunichar take_code_unit(Filter *filter) {
  gunichar unit = 0;
  for (int i = 0; i < 4; i++) {
    if (!g_ascii_isxdigit(cot_scanner_peek(&filter->scanner)))
      return fail(filter, _("\\u needs four hexadecimal digits"));
    unit = unit * 16 + g_ascii_xdigit_value(cot_scanner_next(&filter->scanner));
  }
  return unit;
}

static void append_character(GString *text, gunichar character) {
  if (character == '"' || character == '\\')
    g_string_append_c(text, '\\');
  g_string_append_unichar(text, character && g_unichar_validate(character) ? character : 0xFFFD);
}

static void take_string(Filter *filter) {
  enum { HIGH = 0xD800, LOW = 0xDC00, HALF_BITS = 10 };
  CotScanner *scanner = &filter->scanner;
  GString *string = g_string_assign(filter->word, "\"");
  size_t high_at = 0; /* where the stand-in for a pair's first half is */
  gunichar high = 0;
  while (cot_scanner_take_until(scanner, "\"\\", string) && cot_scanner_accept(scanner, '\\')) {
    if (cot_scanner_accept(scanner, 'u')) {
      gunichar unit = take_code_unit(filter);
      if (high && unit >> HALF_BITS == LOW >> HALF_BITS && string->len == high_at + strlen("\uFFFD")) {
        g_string_truncate(string, high_at);
        unit = 0x10000 + ((high - HIGH) << HALF_BITS) + (unit - LOW);
      }
      high = unit >> HALF_BITS == HIGH >> HALF_BITS ? unit : 0;
      high_at = string->len;
      append_character(string, unit);
    } else if (strchr("\"\\bfnrt", cot_scanner_peek(scanner))) {
      g_string_append_c(g_string_append_c(string, '\\'), cot_scanner_next(scanner));
    }
  }
  if (!cot_scanner_accept(scanner, '"'))
    fail(filter, "");
  g_string_append_c(g_string_append(filter->text, string->str), '"');
}

static void take_word(Filter *filter) {
  static const char *const literals[] = {"true", "false", "null", NULL};
  static const char *const missing[] = {"NaN", "Infinity", "-Infinity", NULL};
  cot_scanner_take_until(&filter->scanner, " \t\n,:]}", g_string_truncate(filter->word, 0));
  const char *word = filter->word->str;
  if (g_ascii_isdigit(word[*word == '-']) && !word[strspn(word, "0123456789+-.eE")])
    g_string_append_c(g_string_append(g_string_append_c(filter->text, '"'), word), '"');
  else if (g_strv_contains(literals, word) || g_strv_contains(missing, word))
    g_string_append(filter->text, g_strv_contains(literals, word) ? word : "null");
  else
    fail(filter, _("This is no JSON value"));
}

static void expect_after(Filter *filter, char token) {
  const bool in_object = filter->depth > 0 && filter->closers[filter->depth - 1] == '}';
  const bool was_key = filter->expects_key && token == '"';
  filter->expects_key = token == '{' || (token == ',' && in_object);
  if (filter->expects_key)
    filter->expected = token == '{' ? "\"}" : "\"";
  else if (strchr("[,:", token))
    filter->expected = token == '[' ? "\"v{[]" : "\"v{[";
  else
    filter->expected = was_key ? ":" : filter->depth == 0 ? "" : in_object ? ",}" : ",]";
}

static void take_token(Filter *filter, char byte) {
  CotScanner *scanner = &filter->scanner;
  const char token = strchr("{}[],:\"/", byte) ? byte : 'v';
  if (!strchr(filter->expected, token)) {
    fail(filter, filter->depth ? _("The JSON is not well-formed") : _("Text follows the end of the JSON"));
  } else if ((token == '{' || token == '[') && filter->depth == COT_DEEPEST_NESTING) {
    cot_scanner_fail(scanner, scanner->line, COT_ERROR_LIMIT,
                     _("The nesting is deeper than %d levels, which is the limit"), COT_DEEPEST_NESTING);
  } else if (token == 'v') {
    take_word(filter);
  } else if (cot_scanner_next(scanner) == '"') {
    take_string(filter);
  } else {
    g_string_append_c(filter->text, token);
    if (token == '{' || token == '[')
      filter->closers[filter->depth++] = token == '{' ? '}' : ']';
    filter->depth -= token == '}' || token == ']';
  }
  expect_after(filter, token);
}

/* Files that are written by hand have JavaScript's // comments. */
static char skip_space_and_comments(CotScanner *scanner) {
  while (cot_scanner_skip_space(scanner, '\0') == '/' && cot_scanner_next(scanner)) {
    if (cot_scanner_peek(scanner) != '/')
      return '/';
    cot_scanner_take_until(scanner, "\n", NULL);
  }
  return cot_scanner_peek(scanner);
}

JsonNode *cot_json_read_tree(CotInput *input, GError **error) {
  g_autoptr(GString) text = g_string_new(NULL);
  g_autoptr(GString) word = g_string_new(NULL);
  Filter filter = {cot_scanner_start(input), text, word, .expected = "\"v{["};
  CotScanner *scanner = &filter.scanner;
  uint64_t values = 0;
  for (char byte; (byte = skip_space_and_comments(scanner));) {
    take_token(&filter, byte);
    values += byte == ',' || byte == '[' || byte == '{';
    if (scanner->bytes_taken > LARGEST_FILE || values > MOST_VALUES)
      cot_scanner_fail(scanner, 0, COT_ERROR_LIMIT, _("The file is past the limit for JSON, %d MiB or %s values"),
                       LARGEST_FILE >> 20, cot_count(MOST_VALUES).text);
  }
  if (*filter.expected)
    fail(&filter, "");
  if (!cot_scanner_finish(scanner, error))
    return NULL;

  g_autoptr(JsonParser) parser = json_parser_new();
  if (json_parser_load_from_data(parser, text->str, (gssize)text->len, NULL))
    return json_parser_steal_root(parser);
  cot_input_fail(input, 0, COT_ERROR_MALFORMED, error, _("The JSON is not well-formed"));
  return NULL;
}
