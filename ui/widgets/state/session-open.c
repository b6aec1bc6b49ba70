/* From a source to the session's graph. */
#include "base/error.h"
#include "formats/preview.h"
#include "store/store.h"
#include "widgets/state/session-private.h"

typedef enum { OPEN_FILE, OPEN_PAIR, OPEN_AGAIN } Opening;

typedef struct {
  Opening opening;
  CotDataSource *source;
  CotQuestion first;

  CotGraph *graph;
  CotReadReport report;
  double seconds;
  bool is_table, uncertain;
} OpenJob;

static void open_job_clear(void *data) {
  OpenJob *job = data;
  g_clear_pointer(&job->source, cot_data_source_free);
  cot_question_clear(&job->first);
  g_clear_pointer(&job->graph, cot_graph_unref);
  cot_read_report_clear(&job->report);
}

static bool put_edges_first(CotDataSource *source, const CotTask *task, GError **error) {
  const char *edges, *vertices;
  if (!cot_pair_files(source->path, source->options.vertices, &edges, &vertices, task, error))
    return false;
  source->path = (char *)edges;
  source->options.vertices = (char *)vertices;
  return true;
}

static void keep_focus(OpenJob *job) {
  job->first.focus = job->first.name ? cot_find_vertex(job->graph, job->first.name, NULL) : COT_NO_VERTEX;
  g_clear_pointer(&job->first.name, g_free);
}

static bool open_work(void *data, const CotTask *task, GError **error) {
  OpenJob *job = data;
  CotDataSource *source = job->source;
  if (job->opening == OPEN_PAIR && !put_edges_first(source, task, error))
    return false;
  /* A pipe can be read only once. */
  if (g_file_test(source->path, G_FILE_TEST_IS_REGULAR) && !cot_store_claims(source->path, source->options.format)) {
    g_autoptr(CotPreview) preview = cot_preview(source->path, &source->options, task, NULL);
    job->is_table = preview && preview->kind != COT_TABLE_NONE;
    job->uncertain = preview && preview->uncertain && !source->confirmed;
  }
  const int64_t started = g_get_monotonic_time();
  job->graph = cot_read(source->path, &source->options, &job->report, task, error);
  job->seconds = (double)(g_get_monotonic_time() - started) / G_USEC_PER_SEC;
  if (!job->graph)
    return false;
  if (job->graph->vertex_count == 0) {
    g_autofree char *title = cot_data_source_title(source);
    g_set_error(error, COT_ERROR, COT_ERROR_REQUEST, _("%s has no vertices to show"), title);
    return false;
  }
  if (job->opening == OPEN_AGAIN)
    keep_focus(job);
  return true;
}

static void open_done(void *owner, void *data, const GError *error) {
  CotSession *self = owner;
  OpenJob *job = data;
  if (error) {
    const bool may_help = job->is_table || job->source->confirmed || error->code == COT_ERROR_AMBIGUOUS;
    cot_session_work_ended(self);
    cot_session_fail(self, &(CotTrouble){_("Could Not Open the File"), error, may_help ? job->source : NULL});
    return;
  }
  CotState *state = &self->state;
  cot_session_forget_graph(self);
  state->source = g_steal_pointer(&job->source);
  state->graph = g_steal_pointer(&job->graph);
  state->report = job->report;
  state->import_seconds = job->seconds;
  job->report = (CotReadReport){0};
  cot_session_emit(self, COT_CHANGE_GRAPH | COT_CHANGE_LAYOUT | COT_CHANGE_SELECTION | COT_CHANGE_TAGS);
  cot_session_ask(self, &job->first);
  cot_session_prepare(self);
  if (job->uncertain)
    cot_session_fail(self, &(CotTrouble){.source = state->source});
}

static void start(CotSession *self, Opening opening, const CotDataSource *source, const CotQuestion *first) {
  static const CotJobKind kind = {open_work, open_done, open_job_clear};
  OpenJob *job = g_new0(OpenJob, 1);
  job->opening = opening;
  job->source = cot_data_source_copy(source);
  cot_question_set(&job->first, first ? first : &COT_FIRST_QUESTION);
  cot_session_start_work(self, COT_WAIT_OPEN, &kind, job);
}

void cot_session_open(CotSession *self, const CotDataSource *source, const CotQuestion *first) {
  start(self, OPEN_FILE, source, first);
}

void cot_session_open_pair(CotSession *self, const CotDataSource *source, const CotQuestion *first) {
  start(self, OPEN_PAIR, source, first);
}

void cot_session_reopen(CotSession *self, const CotDataSource *source) {
  const CotState *state = &self->state;
  CotQuestion question = COT_FIRST_QUESTION;
  if (state->graph && state->question.focus != COT_NO_VERTEX && g_str_equal(source->path, state->source->path)) {
    question.name = (char *)cot_graph_id(state->graph, state->question.focus);
    question.depth = state->question.depth;
    question.measure = state->question.measure;
  }
  start(self, OPEN_AGAIN, source, &question);
}
