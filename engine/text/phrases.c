#include "text/phrases.h"

#include "base/sort.h"

enum { POLL_EVERY = 1 << 16, LEAST_USES = 2 };

/* A phrase must make up this share of the uses of its rarer word, or it is mere chance. Beside a weak word the share
 * is of the full one, and higher: most of "York" is "New York", but little of "algorithm" is "new algorithm". */
static const double least_share = 0.04, least_share_with_weak_word = 0.5;

/* Pairs of terms that recur. Those that start with term t are at [starts[t], starts[t + 1]), ascending. */
typedef struct {
  uint32_t *starts;
  CotTerm *seconds;
  uint32_t *uses;
  uint32_t *uses_of_term;
} Pairs;

static void pairs_clear(Pairs *pairs) {
  g_free(pairs->starts);
  g_free(pairs->seconds);
  g_free(pairs->uses);
  g_free(pairs->uses_of_term);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Pairs, pairs_clear)

static void count_pairs(const CotLexicon *lexicon, const CotToken *tokens, size_t count, Pairs *pairs) {
  const CotTerm term_count = cot_ids_count(&lexicon->term_ids);
  pairs->uses_of_term = g_new0(uint32_t, term_count + 1UL);
  g_autofree uint64_t *keys = g_new(uint64_t, count + 1);
  size_t key_count = 0;
  for (size_t i = 0; i < count; i++) {
    const CotTerm term = cot_lexicon_get(lexicon, tokens[i].spelling)->term;
    pairs->uses_of_term[term]++;
    if (i > 0 && tokens[i].follows)
      keys[key_count++] = (uint64_t)cot_lexicon_get(lexicon, tokens[i - 1].spelling)->term << 32 | term;
  }
  cot_sort_u64(keys, key_count);

  pairs->starts = g_new0(uint32_t, term_count + 1UL);
  pairs->seconds = g_new(CotTerm, key_count / LEAST_USES + 1);
  pairs->uses = g_new(uint32_t, key_count / LEAST_USES + 1);
  for (size_t begin = 0, end = 0, kept = 0; begin < key_count; begin = end) {
    while (end < key_count && keys[end] == keys[begin])
      end++;
    if (end - begin < LEAST_USES)
      continue;
    pairs->starts[(keys[begin] >> 32) + 1]++;
    pairs->seconds[kept] = (CotTerm)keys[begin];
    pairs->uses[kept++] = (uint32_t)(end - begin);
  }
  for (CotTerm term = 0; term < term_count; term++)
    pairs->starts[term + 1] += pairs->starts[term];
}

/* How often the two are used as a phrase; 0 if they are none. */
static uint32_t uses_as_phrase(const Pairs *pairs, const CotSpelling *first, const CotSpelling *second) {
  if (first->term == second->term || (first->class != COT_WORD_FULL && second->class != COT_WORD_FULL))
    return 0;
  const uint32_t begin = pairs->starts[first->term], end = pairs->starts[first->term + 1];
  const size_t at = begin + cot_lower_bound(pairs->seconds + begin, end - begin, second->term);
  if (at == end || pairs->seconds[at] != second->term)
    return 0;
  const uint32_t of_first = pairs->uses_of_term[first->term], of_second = pairs->uses_of_term[second->term];
  double needed = least_share * MIN(of_first, of_second);
  if (first->class == COT_WORD_WEAK || second->class == COT_WORD_WEAK)
    needed = least_share_with_weak_word * (first->class == COT_WORD_WEAK ? of_second : of_first);
  return pairs->uses[at] >= needed ? pairs->uses[at] : 0;
}

bool *cot_find_phrases(const CotLexicon *lexicon, const CotToken *tokens, size_t count, const CotTask *task,
                       GError **error) {
  g_auto(Pairs) pairs = {0};
  count_pairs(lexicon, tokens, count, &pairs);
  g_autofree uint32_t *uses = g_new0(uint32_t, count + 1);
  for (size_t i = 1; i < count; i++) {
    if (i % POLL_EVERY == 1 && cot_task_cancelled(task, error))
      return NULL;
    if (tokens[i].follows)
      uses[i] = uses_as_phrase(&pairs, cot_lexicon_get(lexicon, tokens[i - 1].spelling),
                               cot_lexicon_get(lexicon, tokens[i].spelling));
  }
  /* From the right, so that a tie goes to the phrase with the head noun. */
  bool *ends_phrase = g_new0(bool, count + 1);
  for (size_t i = count; i-- > 1;)
    ends_phrase[i] = uses[i] > 0 && !ends_phrase[i + 1] && uses[i] >= uses[i - 1];
  return ends_phrase;
}
