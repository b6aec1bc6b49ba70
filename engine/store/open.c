/* Points a graph at the sections of a file. Only their sizes are checked here. */
#include "base/error.h"
#include "base/extension.h"
#include "store/budget.h"
#include "store/sections.h"
#include "text/corpus.h"
#include "text/search.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define ANY_SIZE UINT64_MAX

/* Remembers the first section that is missing or has the wrong size. */
typedef struct {
  CotContainer *container;
  uint32_t version;
  GError *fault;
  uint64_t taken_bytes;
} Taker;

static const CotSection *take(Taker *taker, const char *name, uint64_t size, bool is_needed) {
  const CotSection *section = cot_container_take(taker->container, name, taker->version);
  if (!taker->fault && section && size != ANY_SIZE && section->entry->size != size)
    cot_section_fail(section, 0, &taker->fault);
  if (!taker->fault && !section && is_needed)
    g_set_error(&taker->fault, COT_ERROR, COT_ERROR_MALFORMED, _("%s: The store is damaged: it has no section “%s”"),
                taker->container->name, name);
  taker->taken_bytes += section ? section->entry->size : 0;
  return section;
}

static const void *bytes_of(const CotSection *section) {
  return section ? section->bytes : NULL;
}

static uint64_t size_of(const CotSection *section) {
  return section ? section->entry->size : 0;
}

static CotStrings take_strings(Taker *taker, const char *name, uint64_t size, CotStoredStrings *stored) {
  g_autofree char *starts = g_strconcat(name, ".starts", NULL);
  g_autofree char *bytes = g_strconcat(name, ".bytes", NULL);
  stored->starts = take(taker, starts, size, false);
  stored->bytes = stored->starts ? take(taker, bytes, ANY_SIZE, true) : NULL;
  return (CotStrings){bytes_of(stored->starts), bytes_of(stored->bytes)};
}

static void take_edges(Taker *taker, CotStore *store, CotGraph *graph) {
  const uint64_t by_vertex = (graph->vertex_count + UINT64_C(1)) * sizeof(uint64_t), edges = graph->edge_count;
  graph->offsets = bytes_of(store->offsets = take(taker, "offsets", by_vertex, true));
  graph->first_edge = bytes_of(store->first_edges = take(taker, "first-edges", by_vertex, true));
  graph->neighbours = bytes_of(store->neighbours = take(taker, "neighbours", 2 * edges * sizeof(CotVertex), true));
  graph->weights = bytes_of(store->weights = take(taker, "weights", edges * sizeof(double), false));
  graph->arcs = bytes_of(store->arcs = take(taker, "arcs", edges, false));
}

static void take_attributes(Taker *taker, CotStore *store, CotGraph *graph) {
  CotStoredStrings stored_names;
  const CotStrings names = take_strings(taker, "attributes", graph->attribute_count * sizeof(uint64_t), &stored_names);
  CotAttribute *attributes = cot_graph_keep(graph, g_new0(CotAttribute, graph->attribute_count));
  graph->attributes = attributes;
  store->attributes = g_new0(CotStoredStrings, graph->attribute_count);
  for (uint32_t i = 0; i < graph->attribute_count; i++) {
    if (!taker->fault && cot_stored_string_check(&stored_names, i, &taker->fault))
      attributes[i].name = cot_strings_get(&names, i);
    g_autofree char *name = g_strdup_printf("attribute.%u", i);
    attributes[i].values = take_strings(taker, name, graph->vertex_count * sizeof(uint64_t), &store->attributes[i]);
  }
}

static void take_words(Taker *taker, CotStore *store, CotGraph *graph) {
  const uint64_t by_vertex = graph->vertex_count * sizeof(uint64_t);
  graph->ids = take_strings(taker, "ids", by_vertex, &store->ids);
  graph->labels = take_strings(taker, "labels", by_vertex, &store->labels);
  graph->texts = take_strings(taker, "texts", graph->text_count * sizeof(uint64_t), &store->texts);
  if (graph->text_count > 0) {
    take(taker, "texts.starts", ANY_SIZE, true);
    store->writings.offsets = take(taker, "writings.offsets", by_vertex + sizeof(uint64_t), true);
    store->writings.items = take(taker, "writings.items", ANY_SIZE, true);
    graph->text_offsets = bytes_of(store->writings.offsets);
    graph->vertex_texts = bytes_of(store->writings.items);
  }
  take_attributes(taker, store, graph);
}

/* The first section of each kind says whether the others must be there. */
static void take_derived(Taker *taker, CotStore *store, const CotGraph *graph) {
  taker->version = COT_NUMBERS_VERSION;
  store->summary = take(taker, "numbers", sizeof(CotStoredSummary), false);
  for (CotMeasure measure = 0; store->summary && measure <= COT_MEASURE_FAMI; measure++) {
    g_autofree char *name = g_strconcat("numbers.", cot_measure_name(measure), NULL);
    store->vertex_numbers[measure] = take(taker, name, graph->vertex_count * sizeof(CotNumber), true);
  }
  if (store->summary)
    store->edge_numbers = take(taker, "numbers.edges", graph->edge_count * sizeof(CotNumber), true);

  taker->version = COT_SEARCH_VERSION;
  store->names = take(taker, "search.names", ANY_SIZE, false);
  store->index = take(taker, "search.index", ANY_SIZE, false);
  if (store->index) {
    store->writers.offsets = take(taker, "search.writers.offsets", (graph->text_count + 1UL) * sizeof(uint64_t), true);
    store->writers.items = take(taker, "search.writers.items", ANY_SIZE, true);
  }

  taker->version = COT_CORPUS_VERSION;
  store->terms = take(taker, "words.terms", ANY_SIZE, false);
  if (store->terms) {
    store->documents = take(taker, "words.documents", (cot_document_count(graph) + 1) * sizeof(uint64_t), true);
    store->mentions = take(taker, "words.mentions", ANY_SIZE, true);
    store->mention_forms = take(taker, "words.mention-forms", size_of(store->mentions), true);
    take_strings(taker, "words.forms", ANY_SIZE, &store->forms);
  }
}

static bool take_facts(Taker *taker, CotGraph *graph) {
  const CotSection *section = take(taker, "graph", sizeof(CotStoredFacts), true);
  if (taker->fault || !cot_section_check(section, 0, 1, sizeof(CotStoredFacts), &taker->fault))
    return false;
  const CotStoredFacts *facts = section->bytes;
  if (facts->vertex_count >= COT_NO_VERTEX || facts->text_count >= UINT32_MAX - facts->vertex_count ||
      facts->edge_count > g_bytes_get_size(taker->container->mapping) ||
      facts->attribute_count > taker->container->section_count || facts->weight_meaning > COT_WEIGHT_PROBABILITY)
    return cot_section_fail(section, 0, &taker->fault);
  graph->vertex_count = (CotVertex)facts->vertex_count;
  graph->edge_count = facts->edge_count;
  graph->text_count = (CotText)facts->text_count;
  graph->attribute_count = facts->attribute_count;
  graph->weight_meaning = facts->weight_meaning;
  return true;
}

static void set_budget(CotStore *store, const CotGraph *graph, uint64_t string_bytes, const CotBuildOptions *options) {
  const CotGraphSize size = {graph->vertex_count, graph->edge_count, string_bytes - size_of(store->ids.starts)};
  const uint64_t cap = cot_budget_cap(options);
  store->cap = options->memory;
  store->needed = cot_budget_out_of_core(size);
  store->room = cot_budget_room(options, cap, graph->vertex_count);
  store->is_tight = options->out_of_core || cot_budget_in_core(size) > cap;
}

CotGraph *cot_store_open(int descriptor, const char *name, const CotBuildOptions *options, GError **error) {
  CotContainer *container = cot_container_open(descriptor, name, error);
  if (!container)
    return NULL;
  g_autoptr(CotGraph) graph = cot_graph_new();
  CotStore *store = graph->store = g_new0(CotStore, 1);
  store->container = container;
  pthread_mutex_init(&store->computing, NULL);
  pthread_mutex_init(&store->lock, NULL);
  store->mappings = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
  g_ptr_array_add(store->mappings, g_bytes_ref(container->mapping));

  Taker taker = {container, COT_GRAPH_VERSION};
  if (!cot_container_take(container, "graph", COT_GRAPH_VERSION) && !cot_container_is_understood(container, error))
    return NULL;
  if (take_facts(&taker, graph)) {
    take_edges(&taker, store, graph);
    taker.taken_bytes = 0;
    take_words(&taker, store, graph);
    set_budget(store, graph, taker.taken_bytes, options);
    take_derived(&taker, store, graph);
    /* A section that seems to be missing may only be of a later version. */
    if (!cot_container_is_understood(container, error)) {
      g_clear_error(&taker.fault);
      return NULL;
    }
  }
  if (taker.fault) {
    g_propagate_error(error, taker.fault);
    return NULL;
  }
  store->checked = g_malloc0(graph->vertex_count + 1UL);
  return cot_store_take_numbers(store, graph, error) ? g_steal_pointer(&graph) : NULL;
}

void cot_store_free(CotStore *store) {
  for (CotMeasure measure = 0; measure <= COT_MEASURE_FAMI; measure++)
    if (store->numbers[measure])
      cot_numbers_unref(store->numbers[measure]);
  g_ptr_array_unref(store->mappings);
  pthread_mutex_destroy(&store->computing);
  pthread_mutex_destroy(&store->lock);
  g_free((void *)store->checked);
  g_free(store->attributes);
  cot_container_free(store->container);
  g_free(store);
}

static int open_path(const char *path) {
  return g_str_equal(path, "-") ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                : open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
}

static bool is_regular(const char *path) {
  struct stat facts;
  return (g_str_equal(path, "-") ? fstat(STDIN_FILENO, &facts) : stat(path, &facts)) == 0 && S_ISREG(facts.st_mode);
}

bool cot_store_claims(const char *path, const char *format) {
  if (format)
    return g_ascii_strcasecmp(format, "coterie") == 0;
  const int descriptor = is_regular(path) ? open_path(path) : -1;
  if (descriptor < 0)
    return false;
  char start[COT_MAGIC_SIZE];
  cot_read_at(descriptor, 0, start, sizeof start);
  close(descriptor);
  return memcmp(start, COT_STORE_MAGIC, sizeof start) == 0 || cot_has_extension(path, "coterie");
}

CotGraph *cot_store_read(const char *path, const CotBuildOptions *options, GError **error) {
  g_autofree char *name = g_str_equal(path, "-") ? g_strdup(_("standard input")) : g_filename_display_name(path);
  const int descriptor = open_path(path);
  if (descriptor >= 0 && is_regular(path))
    return cot_store_open(descriptor, name, options, error);
  g_set_error(error, COT_ERROR, COT_ERROR_FILE, _("Cannot read %s: %s"), name,
              descriptor < 0 ? g_strerror(errno) : _("A store must be an ordinary file"));
  if (descriptor >= 0)
    close(descriptor);
  return NULL;
}
