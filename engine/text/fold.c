#include "text/fold.h"

#include <stdbool.h>

/* Letters that Unicode does not split into a base and an accent. */
static const char *plain_letters(gunichar character) {
  static const struct {
    gunichar character;
    const char *plain;
  } letters[] = {{U'æ', "ae"}, {U'ð', "d"}, {U'ø', "o"}, {U'þ', "th"}, {U'đ', "d"},
                 {U'ħ', "h"},  {U'ı', "i"}, {U'ł', "l"}, {U'œ', "oe"}, {U'’', "'"}};
  for (size_t i = 0; i < G_N_ELEMENTS(letters); i++)
    if (letters[i].character == character)
      return letters[i].plain;
  return NULL;
}

/* Accents, the optional vowels of Hebrew and Arabic, and what is invisible. The marks of Indic scripts and of kana
 * make other letters, so they stay. */
static bool is_ignored(gunichar character) {
  const GUnicodeType type = g_unichar_type(character);
  return type == G_UNICODE_FORMAT ||
         (type == G_UNICODE_NON_SPACING_MARK && (character < 0x700 || (character >= 0xFE00 && character <= 0xFE2F)));
}

/* Normalizing takes time by the square of a pile of marks, and no language piles up this many. */
static char *without_piled_marks(const char *text) {
  enum { MOST_MARKS = 30 };
  GString *kept = g_string_new(NULL);
  size_t marks = 0;
  for (const char *at = text; *at; at = g_utf8_next_char(at)) {
    const gunichar character = g_utf8_get_char(at);
    marks = g_unichar_ismark(character) ? marks + 1 : 0;
    if (marks <= MOST_MARKS)
      g_string_append_unichar(kept, character);
  }
  return g_string_free(kept, FALSE);
}

char *cot_fold(const char *text) {
  if (g_str_is_ascii(text))
    return g_ascii_strdown(text, -1);
  g_autofree char *bounded = without_piled_marks(text);
  g_autofree char *split = g_utf8_normalize(bounded, -1, G_NORMALIZE_NFKD);
  g_autofree char *lower = g_utf8_casefold(split, -1);
  g_autoptr(GString) plain = g_string_new(NULL);
  for (const char *at = lower; *at; at = g_utf8_next_char(at)) {
    const gunichar character = g_utf8_get_char(at);
    const char *letters = plain_letters(character);
    if (letters)
      g_string_append(plain, letters);
    else if (!is_ignored(character))
      g_string_append_unichar(plain, character);
  }
  return g_utf8_normalize(plain->str, -1, G_NORMALIZE_NFC);
}

gboolean cot_stands_alone(gunichar character) {
  if (character < 0xE00)
    return FALSE;
  switch (g_unichar_get_script(character)) {
  case G_UNICODE_SCRIPT_HAN:
  case G_UNICODE_SCRIPT_HIRAGANA:
  case G_UNICODE_SCRIPT_KATAKANA:
  case G_UNICODE_SCRIPT_HANGUL:
  case G_UNICODE_SCRIPT_THAI:
  case G_UNICODE_SCRIPT_LAO:
  case G_UNICODE_SCRIPT_KHMER:
  case G_UNICODE_SCRIPT_MYANMAR:
  case G_UNICODE_SCRIPT_TIBETAN:
    return TRUE;
  default:
    return character == U'ー' || g_unichar_type(character) == G_UNICODE_OTHER_SYMBOL;
  }
}

static void fold_ascii_words(const char *text, GString *words) {
  for (const char *at = text; *at; at++) {
    if (!g_ascii_isalnum(*at))
      continue;
    if (at == text || !g_ascii_isalnum(at[-1]))
      g_string_append_c(words, ' ');
    g_string_append_c(words, g_ascii_tolower(*at));
  }
}

void cot_fold_words(const char *text, GString *words) {
  if (g_str_is_ascii(text)) {
    fold_ascii_words(text, words);
    return;
  }
  g_autofree char *folded = cot_fold(text);
  bool in_word = false;
  for (const char *at = folded; *at; at = g_utf8_next_char(at)) {
    const gunichar character = g_utf8_get_char(at);
    const bool alone = cot_stands_alone(character);
    const bool kept = alone || g_unichar_isalnum(character) || g_unichar_ismark(character);
    if (kept && (alone || !in_word))
      g_string_append_c(words, ' ');
    if (kept)
      g_string_append_unichar(words, character);
    in_word = kept && !alone;
  }
}
