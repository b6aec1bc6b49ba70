/* Chinese and Japanese leave no space between words, and most of their words have two characters. With no dictionary
 * at hand, a run is cut into the pairs of characters that the graph's own texts use most. Private to engine/text. */
#pragma once

#include "text/words.h"

typedef struct CotIdeographs CotIdeographs;

CotIdeographs *cot_ideographs_new(void);
void cot_ideographs_free(CotIdeographs *ideographs);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CotIdeographs, cot_ideographs_free)

/* Call it for every text before cutting any. */
void cot_ideographs_count(CotIdeographs *ideographs, const char *text);
/* Replaces each run among the CotWords of `words` by its words. */
void cot_ideographs_cut(const CotIdeographs *ideographs, GArray *words);
