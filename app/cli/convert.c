#include "cli/convert.h"

#include "cli/commands.h"
#include "cli/info.h"

gboolean cli_neo4j;
static char *output_path;

bool cli_check_neo4j(const char *path, GError **error) {
  const CotWriter *writer = path ? cot_writer_for(path) : NULL;
  if (cli_neo4j && (!writer || !g_str_equal(writer->extension, "csv")))
    return cot_usage_error(error, _("--neo4j needs -o NAME.csv"));
  return true;
}

bool cli_write_graph(CliRun *run, CotWriteRequest request, const char *path, GError **error) {
  request.graph = run->graph;
  request.neo4j = cli_neo4j;
  return cot_write(&request, path, &run->task, error);
}

static bool check_output(GError **error) {
  if (output_path && cot_writer_for(output_path))
    return cli_check_neo4j(output_path, error);
  g_autoptr(GString) extensions = g_string_new(NULL);
  for (size_t i = 0; cot_writers[i]; i++)
    g_string_append_printf(extensions, "%s.%s", i ? ", " : "", cot_writers[i]->extension);
  return cot_usage_error(error, _("convert needs -o with a file that ends in one of %s"), extensions->str);
}

static bool write_with_numbers(CliRun *run, GError **error) {
  g_autoptr(GPtrArray) owned = g_ptr_array_new_with_free_func((GDestroyNotify)cot_numbers_unref);
  CotWriteRequest request = {0};
  for (CotMeasure measure = 0; measure <= COT_MEASURE_FAMI; measure++) {
    CotNumbers *numbers = cli_compute_numbers(run, measure, error);
    if (!numbers)
      return false;
    g_ptr_array_add(owned, numbers);
    request.numbers[measure] = numbers;
  }
  return cli_write_graph(run, request, output_path, error) && cli_print_info(run, request.numbers, error);
}

static bool run_convert(CliRun *run, GError **error) {
  return check_output(error) && cli_read(run, error) && write_with_numbers(run, error);
}

static const GOptionEntry options[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output_path, N_("The file to write, in the format of its extension"),
     N_("OUT")},
    CLI_NEO4J_OPTION,
    G_OPTION_ENTRY_NULL,
};

const CliCommand cli_convert = {
    .name = "convert",
    .usage = N_("FILE -o OUT"),
    .summary = N_("Save the graph and its numbers as a store, GraphML, GEXF or CSV"),
    .options = options,
    .run = run_convert,
};
