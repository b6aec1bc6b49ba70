/* Graphs that are all text and no ties. */
#pragma once

#include "support/graphs.h"
#include "text/tags.h"

#define STRINGS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* Finds or adds the vertex whose id is this number. */
CotVertex test_writer(CotBuilder *builder, uint32_t number);
/* Freezes and frees the builder. */
CotCorpus *test_corpus(CotBuilder *builder);
/* Vertex i has texts[i]; one that starts with "=" is its label instead. */
CotCorpus *test_corpus_of(const char *const *texts);
/* The tags of vertices 0 to `vertex_count` − 1. */
CotTags *test_tags(const CotCorpus *corpus, CotVertex vertex_count, uint32_t wanted);
/* Skips the test where WordNet is not installed. */
bool test_needs_wordnet(void);
