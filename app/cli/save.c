#include "cli/save.h"

#include "cli/convert.h"
#include "cli/page.h"
#include "figure/export.h"

#include <string.h>

static char *output, *colour;
static gboolean cloud, all_edges;

const GOptionEntry cli_save_options[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
     N_("Write a figure (.svg .pdf .png) or a graph (.coterie .graphml .gexf .csv)"), N_("OUT")},
    {"cloud", 0, 0, G_OPTION_ARG_NONE, &cloud, N_("Put the tag cloud beside the figure")},
    {"colour", 0, 0, G_OPTION_ARG_STRING, &colour, N_("Colour by ring (the default), community or an attribute"),
     N_("WHAT")},
    {"all-edges", 0, 0, G_OPTION_ARG_NONE, &all_edges, N_("Draw every edge, not only the strongest")},
    CLI_NEO4J_OPTION,
    G_OPTION_ENTRY_NULL,
};

bool cli_check_save_options(GError **error) {
  if (output && !cot_export_handles(output) && !cot_writer_for(output))
    return cot_usage_error(
        error, _("Cannot tell what to write to %s: name it .svg, .pdf, .png, .coterie, .graphml, .gexf or .csv"),
        output);
  return cli_check_neo4j(output, error);
}

bool cli_saving(void) {
  return output != NULL;
}

void cli_picture_clear(CliPicture *picture) {
  g_clear_pointer(&picture->scene, cot_scene_unref);
  g_clear_pointer(&picture->topics, g_ptr_array_unref);
}

static CotColouring chosen_colouring(void) {
  if (!colour || strcmp(colour, "ring") == 0)
    return COT_COLOUR_BY_RING;
  return strcmp(colour, "community") == 0 ? COT_COLOUR_BY_COMMUNITY : COT_COLOUR_BY_ATTRIBUTE;
}

static bool find_words(CliRun *run, const CotLayout *layout, CliPicture *picture, CotTags **tags, GError **error) {
  g_autoptr(CotCorpus) corpus = cli_count_words(run, error);
  if (!corpus)
    return false;
  const int64_t started = g_get_monotonic_time();
  picture->topics = cot_layout_topics(layout, corpus, &run->task, error);
  if (!picture->topics)
    return false;
  if (cloud) {
    g_autofree CotVertex *shown = cot_layout_vertices(layout);
    *tags = cot_tags_new(corpus, shown, layout->dot_count, COT_DEFAULT_TAG_COUNT, &run->task, error);
    if (!*tags)
      return false;
    if ((*tags)->notice)
      cli_notice("%s", (*tags)->notice);
  }
  cli_timed(run, "tags", started);
  return true;
}

static bool save_scene(CliRun *run, const CotScene *scene, GError **error) {
  if (cot_export_handles(output))
    return cot_export(scene->drawing, output, cli_page.width, &run->task, error);
  g_autofree CotLook *looks = cot_scene_looks(scene);
  const CotWriteRequest request = {.view = scene->layout->view, .min = scene->layout->min, .looks = looks};
  return cli_write_graph(run, request, output, error);
}

bool cli_draw_view(CliRun *run, const CotView *view, CotNumber min, CliPicture *picture, GError **error) {
  int64_t started = g_get_monotonic_time();
  g_autoptr(CotLayout) layout = cot_layout_new(view, min, NULL, &run->task, error);
  if (!layout)
    return false;
  cli_timed(run, "layout", started);
  g_autoptr(CotTags) tags = NULL;
  if (!find_words(run, layout, picture, &tags, error))
    return false;

  started = g_get_monotonic_time();
  const CotSceneOptions options = {.dark = cli_page.dark,
                                   .all_edges = all_edges,
                                   .transparent = cli_page.transparent,
                                   .colouring = chosen_colouring(),
                                   .attribute = colour,
                                   .topics = picture->topics,
                                   .cloud = tags,
                                   .credit = cli_page.credit};
  picture->scene = cot_scene_new(layout, &options, &run->task, error);
  if (!picture->scene || (output && !save_scene(run, picture->scene, error)))
    return false;
  cli_timed(run, "draw", started);
  return true;
}

bool cli_save_result(CliRun *run, const CotView *view, GError **error) {
  g_auto(CliPicture) picture = {0};
  return !output ||
         cli_draw_view(run, view, cot_export_handles(output) ? cot_view_default_min(view) : 0, &picture, error);
}
