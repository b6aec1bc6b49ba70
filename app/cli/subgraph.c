#include "cohesion/subgraph.h"

#include "base/sort.h"
#include "base/wording.h"
#include "cli/commands.h"
#include "cli/json.h"
#include "cli/save.h"
#include "store/store.h"
#include "text/search.h"

enum { GROUPS_LISTED = 20, NAMES_A_GROUP = 5, LONGEST_NAME = 30 };

static char *model_texts[COT_MODEL_COUNT], *containing, *method_text;

/* The models come first, in the order of CotModelKind. */
static const GOptionEntry options[] = {
    {"core", 0, 0, G_OPTION_ARG_STRING, &model_texts[COT_MODEL_CORE], N_("Everyone has K friends"), "K"},
    {"mutual", 0, 0, G_OPTION_ARG_STRING, &model_texts[COT_MODEL_MUTUAL], N_("Every two friends share K friends"), "K"},
    {"truss", 0, 0, G_OPTION_ARG_STRING, &model_texts[COT_MODEL_TRUSS], N_("Every two friends share K − 2 friends"),
     "K"},
    {"fami", 0, 0, G_OPTION_ARG_STRING, &model_texts[COT_MODEL_FAMI],
     N_("Everyone has K friends with whom they share K − 1"), "K"},
    {"ks", 0, 0, G_OPTION_ARG_STRING, &model_texts[COT_MODEL_KS], N_("Everyone has K friends with whom they share S"),
     "K,S"},
    {"containing", 0, 0, G_OPTION_ARG_STRING, &containing, N_("Keep only the group of this vertex"), N_("VERTEX")},
    {"method", 0, 0, G_OPTION_ARG_STRING, &method_text, N_("Find --mutual or --truss on the disk, in this way"),
     "stream|partition"},
    G_OPTION_ENTRY_NULL,
};

static bool parse_model(CotModel *model, GError **error) {
  uint32_t given = 0;
  for (CotModelKind kind = 0; kind <= COT_MODEL_KS; kind++)
    if (model_texts[kind]) {
      model->kind = kind;
      given++;
    }
  if (given != 1)
    return cot_usage_error(error, _("Give exactly one of --core, --mutual, --truss, --fami and --ks"));
  const char *text = model_texts[model->kind];
  g_autofree char *option = g_strconcat("--", options[model->kind].long_name, NULL);
  if (model->kind != COT_MODEL_KS)
    return cot_parse_count(option, text, 0, INT32_MAX, &model->k, error);
  g_auto(GStrv) parts = g_strsplit(text, ",", -1);
  if (g_strv_length(parts) != 2)
    return cot_usage_error(error, _("--ks takes two whole numbers, such as 10,5, not “%s”"), text);
  return cot_parse_count(option, g_strstrip(parts[0]), 0, INT32_MAX, &model->k, error) &&
         cot_parse_count(option, g_strstrip(parts[1]), 0, INT32_MAX, &model->s, error);
}

static bool parse_method(CotModel model, CotMethod *method, GError **error) {
  static const char *const names[] = {[COT_METHOD_STREAM] = "stream", [COT_METHOD_PARTITION] = "partition", NULL};
  uint32_t chosen = COT_METHOD_PARTITION;
  if (method_text && cot_model_measure(model.kind) != COT_MEASURE_MUTUAL)
    return cot_usage_error(error, _("--method goes only with --mutual or --truss"));
  const bool known = cot_parse_choice("--method", method_text, names, &chosen, error);
  *method = chosen;
  return known;
}

static void print_part(const CotGraph *graph, const CotSubgraphPart *part) {
  fputs("{\"vertices\":[", stdout);
  for (CotVertex i = 0; i < part->vertex_count; i++) {
    fputs(i ? "," : "", stdout);
    cli_json_print_string(cot_graph_id(graph, part->vertices[i]), stdout);
  }
  printf("],\"edges\":%" G_GUINT64_FORMAT, part->edge_count);
}

/* Piece by piece, since a tree of millions of ids would take many times the graph's memory. */
static void print_json(const CotSubgraph *subgraph) {
  cli_end_progress();
  print_part(subgraph->whole, &subgraph->all);
  fputs(",\"groups\":[", stdout);
  for (uint32_t i = 0; i < subgraph->group_count; i++) {
    fputs(i ? "," : "", stdout);
    print_part(subgraph->whole, &subgraph->groups[i]);
    putchar('}');
  }
  char clustering[G_ASCII_DTOSTR_BUF_SIZE], modularity[G_ASCII_DTOSTR_BUF_SIZE];
  printf("],\"clustering\":%s,\"modularity\":%s}\n",
         g_ascii_dtostr(clustering, sizeof clustering, subgraph->clustering),
         g_ascii_dtostr(modularity, sizeof modularity, subgraph->modularity));
}

static void print_group(const CotGraph *graph, const CotSubgraphPart *group) {
  g_autofree uint64_t *by_degree = g_new(uint64_t, group->vertex_count);
  for (CotVertex i = 0; i < group->vertex_count; i++)
    by_degree[i] = (uint64_t)~cot_graph_degree(graph, group->vertices[i]) << 32 | group->vertices[i];
  cot_sort_u64(by_degree, group->vertex_count);
  g_print("%10s %12s  ", cot_count(group->vertex_count).text, cot_count(group->edge_count).text);
  for (CotVertex i = 0; i < MIN(group->vertex_count, NAMES_A_GROUP); i++) {
    g_autofree char *name = cot_printable(cot_graph_name(graph, (CotVertex)by_degree[i]), LONGEST_NAME);
    g_print("%s%s", i ? ", " : "", name);
  }
  g_print("%s\n", group->vertex_count > NAMES_A_GROUP ? ", …" : "");
}

static void print_text(const CotSubgraph *subgraph, const char *description) {
  g_autofree char *meaning = cot_model_meaning(subgraph->model);
  cli_end_progress();
  g_print("%s\n", description);
  if (subgraph->group_count == 0)
    return;
  g_print("%s\n", meaning);
  g_print(_("Clustering: %.3f\n"), subgraph->clustering);
  g_print(_("Modularity: %.3f\n"), subgraph->modularity);
  /* Translators: column headings. The first two end at the 10th and 23rd place, and the third starts at the 26th. */
  g_print("\n%s\n", _("  Vertices        Edges  Best connected"));
  const uint32_t listed = MIN(subgraph->group_count, GROUPS_LISTED), more = subgraph->group_count - listed;
  for (uint32_t i = 0; i < listed; i++)
    print_group(subgraph->whole, &subgraph->groups[i]);
  if (more > 0)
    g_print(
        ngettext("There is %s more group; --json lists all.\n", "There are %s more groups; --json lists all.\n", more),
        cot_count(more).text);
}

/* On the disk, one level costs less than all. But only all can say how far short a vertex or an empty answer falls. */
static CotNumbers *find_numbers(CliRun *run, const CotSubgraphRequest *request, CotMethod method, GError **error) {
  const CotGraph *graph = run->graph;
  const CotNumber level = cot_model_level(request->model);
  if (cot_model_measure(request->model.kind) == COT_MEASURE_MUTUAL && level > 0 &&
      (method_text || (graph->store && !cot_store_known_numbers(graph, COT_MEASURE_MUTUAL)))) {
    g_autoptr(CotNumbers) numbers = cot_external_level(graph, level, method, &run->task, error);
    if (!numbers || (request->containing ? numbers->of_vertex[*request->containing] : numbers->largest) > 0)
      return g_steal_pointer(&numbers);
  }
  return cot_model_numbers(graph, request->model, &run->task, error);
}

static bool save(CliRun *run, const CotSubgraph *subgraph, GError **error) {
  if (!cot_store_admits_part(run->graph, subgraph->all.vertex_count, subgraph->all.edge_count, error))
    return false;
  const int64_t started = g_get_monotonic_time();
  g_autoptr(CotView) view = cot_subgraph_view(subgraph, &subgraph->all, &run->task, error);
  cli_timed(run, "view", started);
  return view && cli_save_result(run, view, error);
}

static bool run_subgraph(CliRun *run, GError **error) {
  CotSubgraphRequest request = {0};
  CotMethod method = COT_METHOD_PARTITION;
  run->read_options.build.out_of_core = method_text != NULL;
  if (!parse_model(&request.model, error) || !parse_method(request.model, &method, error) || !cli_read(run, error))
    return false;
  const CotVertex member = containing ? cot_find_vertex(run->graph, containing, error) : 0;
  if (member == COT_NO_VERTEX)
    return false;
  request.containing = containing ? &member : NULL;

  const int64_t started = g_get_monotonic_time();
  g_autoptr(CotNumbers) numbers = find_numbers(run, &request, method, error);
  cli_timed(run, cot_measure_name(cot_model_measure(request.model.kind)), started);
  request.numbers = numbers;
  g_autoptr(CotSubgraph) subgraph = numbers ? cot_subgraph_new(run->graph, &request, &run->task, error) : NULL;
  if (!subgraph || (cli_saving() && !save(run, subgraph, error)))
    return false;

  g_autofree char *description = cot_subgraph_describe(subgraph);
  if (run->json && subgraph->group_count == 0)
    cli_notice("%s", description);
  if (run->json)
    print_json(subgraph);
  else
    print_text(subgraph, description);
  return true;
}

const CliCommand cli_subgraph = {
    .name = "subgraph",
    .usage = N_("FILE --core K | --mutual K | --truss K | --fami K | --ks K,S"),
    .summary = N_("Find the strong core, and the separate groups in it"),
    .options = options,
    .run = run_subgraph,
    .saves_view = true,
};
