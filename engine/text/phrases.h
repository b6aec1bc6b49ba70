/* Which neighbouring words belong together. Private to engine/text. */
#pragma once

#include "text/lexicon.h"

/* For each token, whether it and the one before are a phrase. Phrases never overlap: of "graph neural" and "neural
 * network" the commoner stands. Free with g_free(); NULL when cancelled. */
bool *cot_find_phrases(const CotLexicon *lexicon, const CotToken *tokens, size_t count, const CotTask *task,
                       GError **error);
