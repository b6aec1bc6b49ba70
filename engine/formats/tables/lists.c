#include "formats/tables/lists.h"

#include "formats/tables/numbers.h"

#include <string.h>

/* The semicolon of &amp; or &#233; is part of a name. */
static bool ends_entity(const char *start, const char *semicolon) {
  const char *at = semicolon;
  while (at > start && semicolon - at < 8 && (g_ascii_isalnum(at[-1]) || at[-1] == '#'))
    at--;
  return at > start && at[-1] == '&' && semicolon - at >= 2 && (*at == '#' || g_ascii_islower(at[1]));
}

static size_t separator_at(const char *start, const char *at, CotListStyle style) {
  if (*at == '|' || *at == '\n' || (*at == ';' && !ends_entity(start, at)))
    return 1;
  if (*at == ':' && at[1] == ':')
    return 2;
  if (*at == ' ' && style.by_and && g_ascii_strncasecmp(at, " and ", 5) == 0)
    return 5;
  if (*at == ' ' && style.by_and && at[1] == '&' && at[2] == ' ')
    return 3;
  return (*at == ',' && style.by_comma) || (*at == ' ' && style.by_space);
}

static bool has_separator(const char *cell, CotListStyle style) {
  for (const char *at = cell; *at; at++)
    if (separator_at(cell, at, style))
      return true;
  return false;
}

/* As pandas writes a list: ['Ann', "O'Neil"]. */
static bool is_python_list(const char *cell) {
  return *cell == '[' && (cell[1] == '\'' || cell[1] == '"' || cell[1] == ']') && g_str_has_suffix(cell, "]");
}

bool cot_is_list(const char *cell) {
  return is_python_list(cell) || has_separator(cell, (CotListStyle){0});
}

bool cot_may_be_list(const char *cell) {
  return is_python_list(cell) || has_separator(cell, (CotListStyle){.by_and = true, .by_comma = true});
}

/* "J.", "J.-P.", "Jr." or "III": what follows a comma within one name. */
static bool continues_name(const char *part) {
  if (g_str_has_prefix(part, "Jr") || g_str_has_prefix(part, "Sr"))
    return strlen(part) <= 3;
  if (strcmp(part, "II") == 0 || strcmp(part, "III") == 0)
    return true;
  for (const char *at = part; *at; at = g_utf8_next_char(at))
    if (!g_unichar_isupper(g_utf8_get_char(at)) && !strchr(".- ", *at))
      return false;
  return g_str_has_suffix(part, ".") && g_utf8_strlen(part, (gssize)strcspn(part, ".- ")) == 1;
}

static void split_python_list(const char *at, GPtrArray *names) {
  while ((at = strpbrk(at, "'\""))) {
    const char *end = strchr(at + 1, *at);
    if (!end)
      return;
    if (end > at + 1)
      g_ptr_array_add(names, g_strndup(at + 1, (size_t)(end - at - 1)));
    at = end + 1;
  }
}

static void split_at_separators(const char *cell, CotListStyle style, GPtrArray *names) {
  bool may_continue = false;
  for (const char *start = cell, *at = cell;;) {
    const size_t separator = *at ? separator_at(cell, at, style) : 0;
    if (*at && !separator) {
      at++;
      continue;
    }
    char *name = g_strstrip(g_strndup(start, (size_t)(at - start)));
    if (may_continue && continues_name(name)) {
      g_autofree char *before = g_ptr_array_steal_index(names, names->len - 1);
      g_ptr_array_add(names, g_strconcat(before, ", ", name, NULL));
      may_continue = false;
    } else {
      if (*name)
        g_ptr_array_add(names, g_strdup(name));
      may_continue = *name && *at == ',';
    }
    g_free(name);
    if (!*at)
      return;
    start = at += separator;
  }
}

GStrv cot_split_list(const char *cell, CotListStyle style) {
  GPtrArray *names = g_ptr_array_new();
  if (is_python_list(cell))
    split_python_list(cell, names);
  else if (!cot_is_missing(cell))
    split_at_separators(cell, style, names);
  g_ptr_array_add(names, NULL);
  return (GStrv)g_ptr_array_free(names, FALSE);
}

static bool is_only_numbers(const char *cell) {
  return !cell[strspn(cell, G_CSET_DIGITS " ")];
}

/* Whether every name between the "and"s has one comma, as in BibTeX. */
static bool is_last_first(const char *cell) {
  g_auto(GStrv) names = cot_split_list(cell, (CotListStyle){.by_and = true});
  for (char **name = names; *name; name++) {
    const char *comma = strchr(*name, ',');
    if (comma ? strchr(comma + 1, ',') || !comma[1] : strcmp(*name, "others") != 0)
      return false;
  }
  return true;
}

static bool is_last_first_with_and(const char *cell) {
  return has_separator(cell, (CotListStyle){.by_and = true}) && is_last_first(cell);
}

static bool is_one_word_before_a_comma(const char *cell) {
  return cell[strcspn(cell, ", ")] == ',' && is_last_first(cell);
}

CotListStyle cot_list_style(CotSample sample, size_t column) {
  if (cot_sample_share(sample, column, cot_is_list) > 0)
    return (CotListStyle){0};
  if (cot_sample_share(sample, column, is_only_numbers) == 1)
    return (CotListStyle){.by_space = true, .by_comma = true};
  if (cot_sample_share(sample, column, is_last_first_with_and) > 0 &&
      cot_sample_share(sample, column, is_last_first) >= 0.5)
    return (CotListStyle){.by_and = true};
  return (CotListStyle){
      .by_and = true, .by_comma = true, .is_unsure = cot_sample_share(sample, column, is_one_word_before_a_comma) == 1};
}
