/* Snowball's English stemmer, told of the forms that it misses and the words that it confuses. */
#include "text/stems.h"

#include <libstemmer.h>
#include <stdbool.h>
#include <string.h>

typedef struct {
  const char *from, *to;
} Change;

static const Change irregular[] = {
    {"analyses", "analysis"}, {"children", "child"},    {"criteria", "criterion"}, {"feet", "foot"},
    {"geese", "goose"},       {"indices", "index"},     {"knives", "knife"},       {"loaves", "loaf"},
    {"matrices", "matrix"},   {"men", "man"},           {"mice", "mouse"},         {"phenomena", "phenomenon"},
    {"teeth", "tooth"},       {"thieves", "thief"},     {"vertices", "vertex"},    {"vortices", "vortex"},
    {"wives", "wife"},        {"wolves", "wolf"},       {"women", "woman"},        {"analyze", "analysis"},
    {"analyzes", "analysis"}, {"analyzed", "analysis"}, {"analyzing", "analysis"}, {"volumetric", "volume"},
};

/* British endings, before any plural s. */
static const Change spellings[] = {{"isation", "ization"}, {"ising", "izing"}, {"ised", "ized"},  {"ise", "ize"},
                                   {"ysing", "yzing"},     {"ysed", "yzed"},   {"yse", "yze"},    {"our", "or"},
                                   {"ntre", "nter"},       {"atre", "ater"},   {"fence", "fense"}};

/* Each would share its stem with an unrelated word: "universe", "animation", "organization" and so on. */
static const char *const apart[] = {"animal",  "authority", "community",  "experience", "international", "organ",
                                    "organic", "marketing", "university", "physician",  "engineer",      "customer"};

CotStemmer *cot_stemmer_new(void) {
  CotStemmer *stemmer = sb_stemmer_new("english", "UTF_8");
  if (!stemmer)
    g_error("libstemmer has no English stemmer");
  return stemmer;
}

void cot_stemmer_free(CotStemmer *stemmer) {
  sb_stemmer_delete(stemmer);
}

static bool is_or_is_plural_of(const GString *word, const char *singular) {
  const size_t length = strlen(singular);
  if (strncmp(word->str, singular, length - 1) != 0)
    return false;
  const char *rest = word->str + length - 1;
  return strcmp(rest, "ies") == 0 || (*rest == singular[length - 1] && (!rest[1] || strcmp(rest + 1, "s") == 0));
}

static void respell(GString *word) {
  const size_t end = word->len - (word->len > 0 && word->str[word->len - 1] == 's');
  for (size_t i = 0; i < G_N_ELEMENTS(spellings); i++) {
    const size_t length = strlen(spellings[i].from);
    if (end >= length + 2 + (length == 3) && memcmp(word->str + end - length, spellings[i].from, length) == 0) {
      g_string_insert(g_string_erase(word, (gssize)(end - length), (gssize)length), (gssize)(end - length),
                      spellings[i].to);
      return;
    }
  }
}

void cot_stem(CotStemmer *stemmer, GString *word) {
  for (size_t i = 0; i < G_N_ELEMENTS(apart); i++) {
    if (*word->str == *apart[i] && is_or_is_plural_of(word, apart[i])) {
      g_string_append_c(g_string_assign(word, apart[i]), '=');
      return;
    }
  }
  respell(word);
  for (size_t i = 0; i < G_N_ELEMENTS(irregular); i++)
    if (*word->str == *irregular[i].from && strcmp(word->str, irregular[i].from) == 0)
      g_string_assign(word, irregular[i].to);
  const sb_symbol *stem = sb_stemmer_stem(stemmer, (const sb_symbol *)word->str, (int)word->len);
  if (stem)
    g_string_append_len(g_string_truncate(word, 0), (const char *)stem, sb_stemmer_length(stemmer));
}
