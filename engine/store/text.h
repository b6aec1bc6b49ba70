/* What engine/text takes from a store: the word statistics and the search index. */
#pragma once

#include "store/database.h"
#include "store/store.h"
#include "text/corpus.h"

/* Points a new corpus at the stored statistics; false where there are none of this version. */
bool cot_store_fill_corpus(CotCorpus *corpus);
/* Checks all that the corpus holds for these vertices. */
bool cot_store_check_words(const CotCorpus *corpus, const CotVertex *vertices, size_t count, GError **error);

/* These need cot_store_has_index(). */
CotDatabase *cot_store_open_index(const CotGraph *graph, GError **error);
/* Says that the index is damaged, and returns false. */
bool cot_store_fail_index(const CotGraph *graph, GError **error);
/* Sets `vertices` to those that some rows of the index stand for, checked and ascending. Both hold 32-bit numbers. */
bool cot_store_vertices_of_rows(const CotGraph *graph, const GArray *rows, GArray *vertices, GError **error);

/* Provided by engine/text: makes the index in an empty database. */
bool cot_search_fill(sqlite3 *database, const CotGraph *graph, const CotTask *task, GError **error);
