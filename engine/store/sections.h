/* The sections of a store and the state of an open one. Private to the store and the out-of-core algorithms. */
#pragma once

#include "formats/read.h"
#include "store/container.h"
#include "store/store.h"

#include <pthread.h>

/* The version of the sections that hold the graph itself, and of the numbers. */
enum { COT_GRAPH_VERSION = 1, COT_NUMBERS_VERSION = 1 };
/* Beside the CotVertexParts: what the corpus holds for the vertex. */
enum { COT_PART_WORDS = COT_PART_ALL + 1 };

/* Section "graph". */
typedef struct {
  uint64_t vertex_count, edge_count, text_count;
  uint32_t attribute_count, weight_meaning;
} CotStoredFacts;

/* Section "numbers". */
typedef struct {
  uint64_t triangles;
  CotNumber largest[3]; /* core, mutual, fami */
  CotVertex focus;
} CotStoredSummary;

G_STATIC_ASSERT(sizeof(CotStoredFacts) == 32 && sizeof(CotStoredSummary) == 24 && COT_MEASURE_COUNT == 3);

/* Sections NAME.starts and NAME.bytes; both NULL where all strings are empty. */
typedef struct {
  const CotSection *starts, *bytes;
} CotStoredStrings;

/* Sections NAME.offsets and NAME.items: a list of 32-bit items for each owner. */
typedef struct {
  const CotSection *offsets, *items;
} CotStoredLists;

struct CotStore {
  CotContainer *container;
  const CotSection *offsets, *neighbours, *first_edges, *weights, *arcs;
  CotStoredStrings ids, labels, texts, *attributes;
  CotStoredLists writings;

  /* Derived: NULL where absent or of another version. */
  const CotSection *summary, *vertex_numbers[COT_MEASURE_COUNT], *edge_numbers;
  const CotSection *names, *index;
  CotStoredLists writers;
  const CotSection *terms, *documents, *mentions, *mention_forms;
  CotStoredStrings forms;

  _Atomic uint8_t *checked;       /* CotVertexParts by vertex */
  _Atomic uint8_t checked_in_all; /* CotVertexParts */
  _Atomic bool is_sound;          /* all that cot_store_check_all() checks */

  uint64_t cap, needed, room;
  bool is_tight;

  pthread_mutex_t computing, lock; /* the second guards `mappings` and `traffic` */
  CotNumbers *_Atomic numbers[COT_MEASURE_COUNT];
  GPtrArray *mappings; /* GBytes */
  CotTraffic traffic;
};

CotGraph *cot_store_read(const char *path, const CotBuildOptions *options, GError **error);
/* Takes over `descriptor`. `options` gives only the limits on memory. */
CotGraph *cot_store_open(int descriptor, const char *name, const CotBuildOptions *options, GError **error);
void cot_store_free(CotStore *store);

/* These check one string, or the place of one list in a section of items of `size` bytes. */
bool cot_stored_string_check(const CotStoredStrings *strings, uint64_t index, GError **error);
bool cot_stored_span_check(const CotSection *offsets, uint64_t owner, const CotSection *items, size_t size,
                           GError **error);
/* The checked list of `owner`, which ascends and stays below `limit`; NULL on failure. */
const uint32_t *cot_stored_list(const CotStoredLists *lists, uint64_t owner, uint64_t limit, uint64_t *count,
                                GError **error);
/* The checksums of a whole section, which may be NULL. */
bool cot_store_check_section(const CotGraph *graph, const CotSection *section, const CotTask *task, GError **error);

/* Takes the stored numbers, if any, when a store is opened. */
bool cot_store_take_numbers(CotStore *store, const CotGraph *graph, GError **error);
/* Moves computed numbers out of memory. `of_edge`, which may be NULL, stands for found->of_edge. */
CotNumbers *cot_store_map_numbers(const CotGraph *graph, const CotNumbers *found, CotScratch *of_edge, GError **error);
void cot_store_add_traffic(const CotGraph *graph, CotTraffic traffic);

/* Sorts a GArray of CotVertex, drops its repeats and checks the rest. */
bool cot_store_settle_found(const CotGraph *graph, GArray *found, CotVertexParts parts, GError **error);
