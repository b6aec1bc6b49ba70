/* What tags and topics share: the documents of some vertices, the best of their terms, and how to spell those.
 * Private to engine/text. */
#pragma once

#include "text/corpus.h"

/* The documents of a vertex. `label` is room for the one that stands in for texts. */
const uint32_t *cot_documents_of(const CotCorpus *corpus, CotVertex vertex, uint32_t *label, size_t *count);

typedef struct {
  CotTerm term;
  double score;
} CotScoredTerm;

/* Keeps the `most` best CotScoredTerms, best first. Ties go to the term that the file has first. */
void cot_keep_best_terms(GArray *scored, uint32_t most);

/* Adds a mention to `uses`, the CotMentionForms of its term, and finds the commonest among them. */
void cot_note_form(const CotCorpus *corpus, uint64_t mention, GArray *uses);
const char *cot_commonest_form(const CotCorpus *corpus, const GArray *uses);
