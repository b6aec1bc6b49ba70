#include "cohesion/subgraph.h"

#include "base/sort.h"
#include "base/wording.h"
#include "cli/commands.h"
#include "cli/json.h"
#include "cli/save.h"
#include "text/search.h"

enum { GROUPS_LISTED = 20, NAMES_A_GROUP = 5, LONGEST_NAME = 30 };

static char *model_texts[COT_MODEL_COUNT], *containing;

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

static void add_part(JsonBuilder *json, const CotGraph *graph, const CotSubgraphPart *part) {
  cli_json_ids(json, "vertices", graph, part->vertices, part->vertex_count);
  cli_json_int(json, "edges", (int64_t)part->edge_count);
}

static void print_json(const CotSubgraph *subgraph) {
  g_autoptr(JsonBuilder) json = cli_json_new();
  add_part(json, subgraph->whole, &subgraph->all);
  cli_json_array(json, "groups");
  for (uint32_t i = 0; i < subgraph->group_count; i++) {
    cli_json_object(json, NULL);
    add_part(json, subgraph->whole, &subgraph->groups[i]);
    json_builder_end_object(json);
  }
  json_builder_end_array(json);
  cli_json_double(json, "clustering", subgraph->clustering);
  cli_json_double(json, "modularity", subgraph->modularity);
  cli_json_print(json, stdout);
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
  g_print("\n%10s %12s  %s\n", _("Vertices"), _("Edges"), _("Best connected"));
  const uint32_t listed = MIN(subgraph->group_count, GROUPS_LISTED), more = subgraph->group_count - listed;
  for (uint32_t i = 0; i < listed; i++)
    print_group(subgraph->whole, &subgraph->groups[i]);
  if (more > 0)
    g_print(
        ngettext("There is %s more group; --json lists all.\n", "There are %s more groups; --json lists all.\n", more),
        cot_count(more).text);
}

static bool save(CliRun *run, const CotSubgraph *subgraph, GError **error) {
  const int64_t started = g_get_monotonic_time();
  g_autoptr(CotView) view = cot_subgraph_view(subgraph, &subgraph->all, &run->task, error);
  cli_timed(run, "view", started);
  return view && cli_save_result(run, view, error);
}

static bool run_subgraph(CliRun *run, GError **error) {
  CotSubgraphRequest request = {0};
  if (!parse_model(&request.model, error) || !cli_read(run, error))
    return false;
  const CotVertex member = containing ? cot_find_vertex(run->graph, containing, error) : 0;
  if (member == COT_NO_VERTEX)
    return false;
  request.containing = containing ? &member : NULL;

  const int64_t started = g_get_monotonic_time();
  g_autoptr(CotNumbers) numbers = cot_model_numbers(run->graph, request.model, &run->task, error);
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
