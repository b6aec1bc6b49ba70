#include "cli/info.h"

#include "base/wording.h"
#include "cli/commands.h"
#include "cli/json.h"
#include "store/store.h"

typedef struct {
  uint64_t triangles;
  CotNumber largest[COT_MEASURE_COUNT];
} Summary;

CotNumbers *cli_compute_numbers(CliRun *run, CotMeasure measure, GError **error) {
  const int64_t started = g_get_monotonic_time();
  CotNumbers *numbers = cot_numbers_new(run->graph, measure, &run->task, error);
  cli_timed(run, cot_measure_name(measure), started);
  return numbers;
}

static void print_json(const CliRun *run, const Summary *summary) {
  g_autoptr(JsonBuilder) json = cli_json_new();
  cli_json_int(json, "vertices", run->graph->vertex_count);
  cli_json_int(json, "edges", (int64_t)run->graph->edge_count);
  cli_json_int(json, "triangles", (int64_t)summary->triangles);
  cli_json_int(json, "max_core", summary->largest[COT_MEASURE_CORE]);
  cli_json_int(json, "max_mutual", summary->largest[COT_MEASURE_MUTUAL]);
  cli_json_int(json, "max_fami", summary->largest[COT_MEASURE_FAMI]);
  cli_json_string(json, "format", run->report.format);
  cli_json_object(json, "dropped");
  cli_json_int(json, "loops", (int64_t)run->report.counts.loops);
  cli_json_int(json, "duplicates", (int64_t)run->report.counts.duplicates);
  json_builder_end_object(json);
  cli_json_print(json, stdout);
}

static void print_text(const CliRun *run, const Summary *summary) {
  cli_end_progress();
  g_print(_("Format: %s\n"), run->report.format);
  g_print(_("Vertices: %s\n"), cot_count(run->graph->vertex_count).text);
  g_print(_("Edges: %s\n"), cot_count(run->graph->edge_count).text);
  g_print(_("Triangles: %s\n"), cot_count(summary->triangles).text);
  for (CotMeasure measure = 0; measure <= COT_MEASURE_FAMI; measure++)
    /* Translators: the name of a measure such as "core", a number, and a sentence that says what it counts. */
    g_print(_("Largest %s number: %s. %s\n"), cot_measure_name(measure), cot_count(summary->largest[measure]).text,
            cot_measure_meaning(measure));
}

bool cli_print_info(CliRun *run, const CotNumbers *const *known, GError **error) {
  Summary summary = {0};
  for (CotMeasure measure = 0; measure <= COT_MEASURE_FAMI; measure++) {
    g_autoptr(CotNumbers) numbers = known ? cot_numbers_ref(known[measure]) : cli_compute_numbers(run, measure, error);
    if (!numbers)
      return false;
    summary.largest[measure] = numbers->largest;
    summary.triangles = MAX(summary.triangles, numbers->triangles);
  }
  (run->json ? print_json : print_text)(run, &summary);
  return true;
}

static bool run_info(CliRun *run, GError **error) {
  run->reads_part = true;
  return cli_read(run, error) && cot_store_admits(run->graph, error) && cli_print_info(run, NULL, error);
}

const CliCommand cli_info = {
    .name = "info",
    .usage = N_("FILE"),
    .summary = N_("Count vertices, edges and triangles, and give the largest numbers"),
    .run = run_info,
};
