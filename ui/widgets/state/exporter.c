#include "widgets/state/exporter.h"

#include "base/error.h"
#include "base/wording.h"
#include "figure/export.h"
#include "figure/paint.h"
#include "formats/write.h"
#include "widgets/canvas/image.h"
#include "widgets/state/staging.h"
#include "widgets/state/survey.h"

enum { COPY_SCALE = 2 };

typedef struct {
  CotStaging staging;
  CotCorpus *corpus;
  CotTags *tags;
  uint32_t tag_count;
  CotExportChoices choices;
  CotSurvey survey; /* has a graph only where the plots are wanted */
  CotPlotRequest plots;

  CotScene *scene; /* one of these two holds the drawing */
  CotDrawing *page;

  char *path;
  GdkClipboard *clipboard;
  CotImage image;
} ExportJob;

static void export_job_clear(void *data) {
  ExportJob *job = data;
  cot_staging_clear(&job->staging);
  g_clear_pointer(&job->corpus, cot_corpus_unref);
  g_clear_pointer(&job->tags, cot_tags_unref);
  cot_survey_clear(&job->survey);
  g_clear_pointer(&job->scene, cot_scene_unref);
  g_clear_pointer(&job->page, cot_drawing_free);
  g_free(job->path);
  g_clear_object(&job->clipboard);
  cot_image_clear(&job->image);
}

static ExportJob *export_job_new(CotSession *session) {
  const CotState *state = cot_session_state(session);
  ExportJob *job = g_new0(ExportJob, 1);
  if (state->overview_shown) {
    cot_survey_init(&job->survey, state);
    job->plots = (CotPlotRequest){.dark = state->look.dark, .credit = cot_data_source_credit(state->source)};
    return job;
  }
  cot_staging_init(&job->staging, state);
  job->corpus = COT_REF(state->corpus, cot_corpus_ref);
  job->tags = cot_session_tags_are_current(session) ? cot_tags_ref(state->tags) : NULL;
  job->tag_count = state->tag_count;
  return job;
}

/* Whatever the screen is still waiting for is made here, so that an export never depends on when it was asked for. */
static bool complete_words(ExportJob *job, const CotTask *task, GError **error) {
  CotStaging *staging = &job->staging;
  if (!job->corpus)
    job->corpus = cot_corpus_new(staging->layout->view->whole, task, error);
  if (job->corpus && !staging->topics)
    staging->topics = cot_layout_topics(staging->layout, job->corpus, task, error);
  if (!staging->topics || !job->choices.cloud)
    return staging->topics != NULL;
  if (!job->tags)
    job->tags = cot_tags_of(job->corpus, staging->layout, staging->selection, job->tag_count, task, error);
  staging->options.cloud = job->tags;
  return job->tags != NULL;
}

static CotScene *make_scene(ExportJob *job, const CotTask *task, GError **error) {
  job->staging.options.transparent = job->choices.transparent;
  return complete_words(job, task, error) ? cot_staging_scene(&job->staging, task, error) : NULL;
}

static const CotDrawing *make_drawing(ExportJob *job, const CotTask *task, GError **error) {
  if (!job->survey.graph) {
    job->scene = make_scene(job, task, error);
    return job->scene ? job->scene->drawing : NULL;
  }
  const uint32_t only = job->choices.one_plot ? job->choices.plot : COT_EVERY_PLOT;
  if (!cot_survey_complete(&job->survey, cot_plot_needs_grid(only), task, error))
    return NULL;
  job->plots.overview = job->survey.overview;
  job->plots.grid = job->survey.grid;
  job->plots.transparent = job->choices.transparent;
  return job->page = cot_plot_page_new(only, &job->plots);
}

static bool figure_work(void *data, const CotTask *task, GError **error) {
  ExportJob *job = data;
  if (!job->survey.graph && !cot_export_handles(job->path)) {
    g_autofree char *name = g_filename_display_name(job->path);
    g_set_error(error, COT_ERROR, COT_ERROR_REQUEST,
                _("%s: the name must end in .svg, .pdf, .png, .graphml, .gexf or .csv"), name);
    return false;
  }
  const CotDrawing *drawing = make_drawing(job, task, error);
  return drawing && cot_export(drawing, job->path, job->choices.width, task, error);
}

static uint32_t packed(CotColour colour) {
  return (uint32_t)(lround(colour.red * 255) << 16 | lround(colour.green * 255) << 8 | lround(colour.blue * 255));
}

static bool data_work(void *data, const CotTask *task, GError **error) {
  ExportJob *job = data;
  const CotLayout *layout = job->staging.layout;
  g_clear_pointer(&job->staging.selection, g_array_unref); /* it would fade the colours */
  g_autoptr(CotScene) scene = make_scene(job, task, error);
  if (!scene)
    return false;
  g_autofree CotLook *looks = g_new(CotLook, layout->dot_count);
  for (uint32_t i = 0; i < layout->dot_count; i++) {
    const CotSceneDot *dot = &scene->dots[i];
    looks[i] = (CotLook){dot->centre.x, dot->centre.y, dot->radius, packed(dot->colour)};
  }
  const CotWriteRequest request = {
      .graph = layout->view->whole, .view = layout->view, .min = layout->min, .looks = looks};
  return cot_write(&request, job->path, task, error);
}

void cot_session_export_ended(CotSession *session, const char *path, const GError *error) {
  if (error) {
    cot_session_fail(session, &(CotTrouble){_("Could Not Export"), error});
  } else {
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *printable = cot_printable(name, 80);
    g_autofree char *news = g_strdup_printf(_("Exported “%s”"), printable);
    cot_session_announce(session, news);
  }
  cot_session_work_ended(session);
}

static void export_done(void *session, void *job, const GError *error) {
  cot_session_export_ended(session, ((ExportJob *)job)->path, error);
}

void cot_session_export(CotSession *session, const char *path, CotExportChoices choices) {
  static const CotJobKind figure = {figure_work, export_done, export_job_clear};
  static const CotJobKind data = {data_work, export_done, export_job_clear};
  ExportJob *job = export_job_new(session);
  job->path = g_strdup(path);
  job->choices = choices;
  cot_session_start_work(session, COT_WAIT_EXPORT, !job->survey.graph && cot_writer_for(path) ? &data : &figure, job);
}

static bool copy_work(void *data, const CotTask *task, GError **error) {
  ExportJob *job = data;
  const CotDrawing *drawing = make_drawing(job, task, error);
  if (!drawing)
    return false;
  job->image.surface = cot_paint_image(drawing, COPY_SCALE, task);
  return !cot_task_cancelled(task, error);
}

static void copy_done(void *session, void *data, const GError *error) {
  ExportJob *job = data;
  if (error) {
    cot_session_fail(session, &(CotTrouble){.error = error});
  } else {
    gdk_clipboard_set_texture(job->clipboard, cot_image_texture(&job->image));
    cot_session_announce(session, _("Copied the figure"));
  }
  cot_session_work_ended(session);
}

void cot_session_copy(CotSession *session, GdkClipboard *clipboard) {
  static const CotJobKind kind = {copy_work, copy_done, export_job_clear};
  ExportJob *job = export_job_new(session);
  job->clipboard = g_object_ref(clipboard);
  cot_session_start_work(session, COT_WAIT_EXPORT, &kind, job);
}
