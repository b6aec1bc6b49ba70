/* From a question to its layout, and moving through the history. */
#include "widgets/state/session-private.h"

typedef struct {
  CotQuestion question;
  CotGraph *graph;
  CotNumbers *whole_numbers[COT_MEASURE_COUNT];
  CotFinding *earlier;
  CotCorpus *corpus;
  CotLayout *previous;
  bool same_view; /* as the previous layout's: only the lower bound moved */

  CotFinding *finding;
  CotLayout *layout;
  GPtrArray *topics;
} ViewJob;

static void view_job_clear(void *data) {
  ViewJob *job = data;
  cot_question_clear(&job->question);
  cot_graph_unref(job->graph);
  for (int measure = 0; measure < COT_MEASURE_COUNT; measure++)
    g_clear_pointer(&job->whole_numbers[measure], cot_numbers_unref);
  g_clear_pointer(&job->earlier, cot_finding_unref);
  g_clear_pointer(&job->finding, cot_finding_unref);
  g_clear_pointer(&job->corpus, cot_corpus_unref);
  g_clear_pointer(&job->previous, cot_layout_unref);
  g_clear_pointer(&job->layout, cot_layout_unref);
  g_clear_pointer(&job->topics, g_ptr_array_unref);
}

static CotView *find_view(ViewJob *job, const CotTask *task, GError **error) {
  const CotQuestion *question = &job->question;
  if (question->inquiry) {
    const CotFindingRequest asked = {job->graph, question->inquiry, job->whole_numbers, job->earlier};
    job->finding = cot_finding_new(&asked, task, error);
    return job->finding ? cot_view_ref(job->finding->view) : NULL;
  }
  if (job->same_view)
    return cot_view_ref(job->previous->view);
  CotViewRequest request = {question->focus, question->depth, question->measure, question->within,
                            job->whole_numbers[question->measure]};
  if (question->name)
    request.focus = cot_find_vertex(job->graph, question->name, error);
  else if (request.focus == COT_NO_VERTEX)
    request.focus = cot_view_default_focus(job->graph);
  return request.focus == COT_NO_VERTEX ? NULL : cot_view_new(job->graph, &request, task, error);
}

static bool view_work(void *data, const CotTask *task, GError **error) {
  ViewJob *job = data;
  g_autoptr(CotView) view = find_view(job, task, error);
  if (!view)
    return false;
  /* A bound that suited the last focus must not leave this one alone on the page. */
  const CotNumber asked = job->question.min;
  const CotNumber min = asked == COT_AUTO_MIN ? cot_view_default_min(view) : MIN(asked, view->numbers->largest);
  job->layout = cot_layout_new(view, min, job->previous, task, error);
  if (!job->layout || !job->corpus)
    return job->layout != NULL;
  job->topics = cot_layout_topics(job->layout, job->corpus, task, error);
  return job->topics != NULL;
}

static void adopt(CotSession *self, const CotPlace *place, GPtrArray *topics) {
  CotState *state = &self->state;
  cot_question_set(&state->question, &place->question);
  if (state->layout == place->layout) {
    cot_session_emit(self, COT_CHANGE_QUESTION | COT_CHANGE_BUSY);
    return;
  }
  g_clear_pointer(&state->layout, cot_layout_unref);
  g_clear_pointer(&state->topics, g_ptr_array_unref);
  g_clear_pointer(&state->finding, cot_finding_unref);
  state->layout = cot_layout_ref(place->layout);
  state->finding = COT_REF(place->finding, cot_finding_ref);
  state->topics = COT_REF(topics, g_ptr_array_ref);
  const GArray *selection = place->selection;
  cot_session_store_selection(self, selection ? (const CotVertex *)selection->data : NULL,
                              selection ? selection->len : 0, place->selection_title);
  cot_session_update_topics(self);
  cot_session_update_tags(self);
  cot_session_prepare(self);
  cot_session_emit(self, COT_CHANGE_QUESTION | COT_CHANGE_LAYOUT | COT_CHANGE_SELECTION | COT_CHANGE_BUSY);
}

static void show_place(CotSession *self);

static void view_done(void *owner, void *data, const GError *error) {
  CotSession *self = owner;
  const ViewJob *job = data;
  if (!error) {
    cot_history_answer(&self->history, job->layout, job->finding);
    CotPlace *place = cot_history_place(&self->history);
    if (job->finding && job->finding->selection && !place->selection) {
      place->selection = g_array_ref(job->finding->selection);
      g_free(place->selection_title);
      place->selection_title = g_strdup(job->finding->selection_title);
    }
    adopt(self, place, job->topics);
    return;
  }
  cot_history_retract(&self->history);
  const bool is_first = !cot_history_place(&self->history);
  /* Only a remembered view starts within a level, which a changed file may no longer give its focus. */
  const bool outdated = is_first && job->question.within > 0;
  if (outdated || (is_first && job->question.name)) {
    CotQuestion anywhere = job->question;
    anywhere.name = NULL;
    anywhere.within = 0;
    cot_history_push(&self->history, &anywhere);
  }
  show_place(self);
  if (!outdated)
    cot_session_fail(self, &(CotTrouble){.error = error});
}

static bool same_view(const CotQuestion *a, const CotQuestion *b) {
  return a->inquiry == b->inquiry && a->focus == b->focus && !a->name && !b->name && a->depth == b->depth &&
         a->measure == b->measure && a->within == b->within;
}

static void show_place(CotSession *self) {
  static const CotJobKind kind = {view_work, view_done, view_job_clear};
  CotState *state = &self->state;
  const CotPlace *place = cot_history_place(&self->history);
  cot_lane_cancel(&self->waits[COT_WAIT_VIEW]);
  if (place && place->layout) {
    adopt(self, place, NULL);
    return;
  }
  cot_question_set(&state->question, place ? &place->question : &COT_FIRST_QUESTION);
  if (place) {
    ViewJob *job = g_new0(ViewJob, 1);
    cot_question_set(&job->question, &place->question);
    job->graph = cot_graph_ref(state->graph);
    for (int measure = 0; measure < COT_MEASURE_COUNT; measure++)
      job->whole_numbers[measure] = COT_REF(state->whole_numbers[measure], cot_numbers_ref);
    job->earlier = COT_REF(state->finding, cot_finding_ref);
    job->corpus = COT_REF(state->corpus, cot_corpus_ref);
    job->previous = COT_REF(state->layout, cot_layout_ref);
    const CotPlace *old = place->replaced;
    job->same_view = old && old->layout == state->layout && same_view(&old->question, &place->question);
    cot_lane_start(&self->waits[COT_WAIT_VIEW], &kind, job, self);
  }
  cot_session_emit(self, COT_CHANGE_QUESTION | COT_CHANGE_BUSY);
}

void cot_session_abandon_question(CotSession *self) {
  cot_history_retract(&self->history);
  cot_history_return_to(&self->history, self->state.layout);
  show_place(self);
}

/* The selection outlasts a change of settings, but not of the subject. */
static void enter(CotSession *self, CotPlace *place) {
  const CotState *state = &self->state;
  const CotQuestion *old = &state->question, *asked = &place->question;
  const bool same_subject = !asked->name && asked->focus == old->focus && asked->inquiry == old->inquiry;
  if (!same_subject)
    g_clear_pointer(&place->selection, g_array_unref);
  else if (state->selection && !place->selection)
    place->selection = g_array_ref(state->selection);
  show_place(self);
  cot_session_emit_asked(self);
}

void cot_session_ask(CotSession *self, const CotQuestion *question) {
  if (self->state.graph)
    enter(self, cot_history_push(&self->history, question));
}

void cot_session_adjust(CotSession *self, const CotQuestion *question) {
  if (self->state.graph)
    enter(self, cot_history_amend(&self->history, question));
}

void cot_session_inquire(CotSession *self, const CotInquiry *draft, bool in_place) {
  g_autoptr(CotInquiry) inquiry = cot_inquiry_copy(draft);
  CotQuestion question = self->state.question;
  question.inquiry = inquiry;
  question.min = COT_AUTO_MIN;
  (in_place ? cot_session_adjust : cot_session_ask)(self, &question);
}

static void refocus(CotSession *self, CotVertex vertex, const char *name) {
  CotQuestion question = self->state.question;
  if (question.inquiry)
    question.min = COT_AUTO_MIN;
  question.inquiry = NULL;
  question.focus = vertex;
  question.name = (char *)name;
  if (!same_view(&question, &self->state.question)) {
    cot_session_ask(self, &question);
    return;
  }
  cot_session_select(self, NULL, 0, NULL);
  cot_session_emit_asked(self);
}

void cot_session_focus(CotSession *self, CotVertex vertex) {
  refocus(self, vertex, NULL);
}

void cot_session_focus_named(CotSession *self, const char *name) {
  refocus(self, COT_NO_VERTEX, name);
}

bool cot_session_can_move(const CotSession *self, int step) {
  return cot_history_can_move(&self->history, step);
}

void cot_session_move(CotSession *self, int step) {
  if (!cot_session_can_move(self, step))
    return;
  cot_history_move(&self->history, step);
  show_place(self);
  cot_session_emit_asked(self);
}
