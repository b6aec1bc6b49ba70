/* What arrives in its own time while the user looks at the figure: the corpus, the search index, the whole graph's
 * numbers, topics and tags. */
#include "widgets/state/session-private.h"

/* Each kind of job reads some of these and fills in one. */
typedef struct {
  CotGraph *graph;
  CotLayout *layout;
  GArray *selection;
  CotMeasure measure;
  uint32_t tag_count;

  CotCorpus *corpus;
  CotSearch *search;
  CotNumbers *numbers;
  GPtrArray *topics;
  CotTags *tags;
} AidJob;

static void aid_job_clear(void *data) {
  AidJob *job = data;
  cot_graph_unref(job->graph);
  g_clear_pointer(&job->layout, cot_layout_unref);
  g_clear_pointer(&job->selection, g_array_unref);
  g_clear_pointer(&job->corpus, cot_corpus_unref);
  g_clear_pointer(&job->search, cot_search_unref);
  g_clear_pointer(&job->numbers, cot_numbers_unref);
  g_clear_pointer(&job->topics, g_ptr_array_unref);
  g_clear_pointer(&job->tags, cot_tags_unref);
}

static void start(CotSession *self, CotAid aid, const CotJobKind *kind) {
  const CotState *state = &self->state;
  AidJob *job = g_new0(AidJob, 1);
  job->graph = cot_graph_ref(state->graph);
  job->measure = self->measure_under_way;
  if (aid == COT_AID_TOPICS || aid == COT_AID_TAGS) {
    job->layout = cot_layout_ref(state->layout);
    job->corpus = cot_corpus_ref(state->corpus);
    job->selection = COT_REF(state->selection, g_array_ref);
    job->tag_count = state->tag_count;
  }
  cot_lane_start(&self->aids[aid], kind, job, self);
}

static void conclude(CotSession *self, CotChange what, const GError *error) {
  if (error)
    cot_session_fail(self, &(CotTrouble){.error = error});
  cot_session_emit(self, what);
}

static bool corpus_work(void *data, const CotTask *task, GError **error) {
  AidJob *job = data;
  job->corpus = cot_corpus_new(job->graph, task, error);
  return job->corpus != NULL;
}

static void corpus_done(void *owner, void *job, const GError *error) {
  CotSession *self = owner;
  self->state.corpus = g_steal_pointer(&((AidJob *)job)->corpus);
  cot_session_update_topics(self);
  cot_session_update_tags(self);
  conclude(self, COT_CHANGE_TAGS, error);
}

static bool search_work(void *data, const CotTask *task, GError **error) {
  AidJob *job = data;
  job->search = cot_search_new(job->graph, task, error);
  return job->search != NULL;
}

static void search_done(void *owner, void *job, const GError *error) {
  CotSession *self = owner;
  self->state.search = g_steal_pointer(&((AidJob *)job)->search);
  conclude(self, COT_CHANGE_SEARCH, error);
}

static bool numbers_work(void *data, const CotTask *task, GError **error) {
  AidJob *job = data;
  CotTask modest = *task; /* leaves a processor for the user's next click */
  modest.threads = MAX(cot_task_threads(task), 2) - 1;
  job->numbers = cot_numbers_new(job->graph, job->measure, &modest, error);
  return job->numbers != NULL;
}

static void compute_numbers(CotSession *self);

static void numbers_done(void *owner, void *data, const GError *error) {
  CotSession *self = owner;
  AidJob *job = data;
  self->state.whole_numbers[job->measure] = g_steal_pointer(&job->numbers);
  if (!error)
    compute_numbers(self);
  if (self->overview_waits)
    cot_session_resume_overview(self);
  conclude(self, COT_CHANGE_NUMBERS, error);
}

/* One measure at a time. The view's own comes first, and displaces any other. */
static void compute_numbers(CotSession *self) {
  static const CotJobKind kind = {numbers_work, numbers_done, aid_job_clear};
  const CotState *state = &self->state;
  const bool busy = cot_lane_busy(&self->aids[COT_AID_NUMBERS]);
  CotMeasure measure = state->layout ? state->layout->view->numbers->measure : state->question.measure;
  for (CotMeasure other = 0; self->wants_all_numbers && !busy && other <= COT_MEASURE_FAMI; other++)
    if (state->whole_numbers[measure])
      measure = other;
  if (state->whole_numbers[measure] || (busy && self->measure_under_way == measure))
    return;
  self->measure_under_way = measure;
  start(self, COT_AID_NUMBERS, &kind);
}

void cot_session_prepare(CotSession *self) {
  static const CotJobKind corpus = {corpus_work, corpus_done, aid_job_clear};
  static const CotJobKind search = {search_work, search_done, aid_job_clear};
  const CotState *state = &self->state;
  if (!state->corpus && !cot_lane_busy(&self->aids[COT_AID_CORPUS]))
    start(self, COT_AID_CORPUS, &corpus);
  if (!state->search && !cot_lane_busy(&self->aids[COT_AID_SEARCH]))
    start(self, COT_AID_SEARCH, &search);
  if (state->layout)
    compute_numbers(self);
}

static bool topics_work(void *data, const CotTask *task, GError **error) {
  AidJob *job = data;
  job->topics = cot_layout_topics(job->layout, job->corpus, task, error);
  return job->topics != NULL;
}

static void topics_done(void *owner, void *job, const GError *error) {
  CotSession *self = owner;
  self->state.topics = g_steal_pointer(&((AidJob *)job)->topics);
  conclude(self, COT_CHANGE_TOPICS, error);
}

void cot_session_update_topics(CotSession *self) {
  static const CotJobKind topics = {topics_work, topics_done, aid_job_clear};
  cot_lane_cancel(&self->aids[COT_AID_TOPICS]);
  if (self->state.layout && self->state.corpus && !self->state.topics)
    start(self, COT_AID_TOPICS, &topics);
}

CotTags *cot_tags_of(const CotCorpus *corpus, const CotLayout *layout, const GArray *selection, uint32_t wanted,
                     const CotTask *task, GError **error) {
  if (selection)
    return cot_tags_new(corpus, (const CotVertex *)selection->data, selection->len, wanted, task, error);
  g_autofree CotVertex *shown = cot_layout_vertices(layout);
  return cot_tags_new(corpus, shown, layout->dot_count, wanted, task, error);
}

static bool tags_work(void *data, const CotTask *task, GError **error) {
  AidJob *job = data;
  job->tags = cot_tags_of(job->corpus, job->layout, job->selection, job->tag_count, task, error);
  return job->tags != NULL;
}

static void tags_done(void *owner, void *job, const GError *error) {
  CotSession *self = owner;
  g_clear_pointer(&self->state.tags, cot_tags_unref);
  self->state.tags = g_steal_pointer(&((AidJob *)job)->tags);
  conclude(self, COT_CHANGE_TAGS, error);
}

void cot_session_update_tags(CotSession *self) {
  static const CotJobKind tags = {tags_work, tags_done, aid_job_clear};
  if (self->state.layout && self->state.corpus)
    start(self, COT_AID_TAGS, &tags);
}

bool cot_session_tags_are_current(const CotSession *self) {
  return self->state.tags && !cot_lane_busy(&self->aids[COT_AID_TAGS]);
}

void cot_session_set_tag_count(CotSession *self, uint32_t count) {
  self->state.tag_count = count;
  if (self->state.chosen_tag)
    cot_session_select(self, NULL, 0, NULL);
  else
    cot_session_update_tags(self);
}

void cot_session_want_all_numbers(CotSession *self, bool wanted) {
  self->wants_all_numbers = wanted;
  if (wanted && self->state.graph)
    compute_numbers(self);
}
