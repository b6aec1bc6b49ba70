/* The session's life, its signals, and the work that the user waits for. */
#include "base/error.h"
#include "widgets/state/session-private.h"

G_DEFINE_FINAL_TYPE(CotSession, cot_session, G_TYPE_OBJECT)

enum { CHANGED, FAILED, ANNOUNCED, ASKED, SIGNAL_COUNT };
static guint signals[SIGNAL_COUNT];

void cot_session_forget_graph(CotSession *self) {
  CotState *state = &self->state;
  cot_lane_cancel(&self->waits[COT_WAIT_VIEW]);
  for (int aid = 0; aid < COT_AID_COUNT; aid++)
    cot_lane_cancel(&self->aids[aid]);
  cot_history_clear(&self->history);
  cot_session_forget_overview(self);
  cot_question_set(&state->question, &COT_FIRST_QUESTION);
  cot_session_store_selection(self, NULL, 0, NULL);
  g_clear_pointer(&state->lit, g_array_unref);
  g_clear_pointer(&state->tags, cot_tags_unref);
  g_clear_pointer(&state->topics, g_ptr_array_unref);
  g_clear_pointer(&state->layout, cot_layout_unref);
  g_clear_pointer(&state->finding, cot_finding_unref);
  for (int measure = 0; measure < COT_MEASURE_COUNT; measure++)
    g_clear_pointer(&state->whole_numbers[measure], cot_numbers_unref);
  g_clear_pointer(&state->search, cot_search_unref);
  g_clear_pointer(&state->corpus, cot_corpus_unref);
  g_clear_pointer(&state->graph, cot_graph_unref);
  g_clear_pointer(&state->source, cot_data_source_free);
  g_clear_pointer(&state->companion, g_free);
  cot_read_report_clear(&state->report);
  if (state->look.colouring == COT_COLOUR_BY_ATTRIBUTE)
    state->look.colouring = COT_COLOUR_BY_RING;
}

static void cot_session_dispose(GObject *object) {
  CotSession *self = COT_SESSION(object);
  for (int wait = 0; wait < COT_WAIT_COUNT; wait++)
    cot_lane_cancel(&self->waits[wait]);
  cot_session_forget_graph(self);
  G_OBJECT_CLASS(cot_session_parent_class)->dispose(object);
}

static guint new_signal(const char *name, GType parameter) {
  return g_signal_new(name, COT_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1, parameter);
}

static void cot_session_class_init(CotSessionClass *class) {
  G_OBJECT_CLASS(class)->dispose = cot_session_dispose;
  signals[CHANGED] = new_signal("changed", G_TYPE_UINT);
  signals[FAILED] = new_signal("failed", G_TYPE_POINTER);
  signals[ANNOUNCED] = new_signal("announced", G_TYPE_STRING);
  signals[ASKED] = g_signal_new("asked", COT_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void cot_session_init(CotSession *self) {
  self->state.question = COT_FIRST_QUESTION;
  self->state.tag_count = COT_DEFAULT_TAG_COUNT;
}

CotSession *cot_session_new(void) {
  return g_object_new(COT_TYPE_SESSION, NULL);
}

const CotState *cot_session_state(const CotSession *self) {
  return &self->state;
}

void cot_session_watch(CotSession *self, GCallback changed, void *watcher) {
  g_signal_connect_object(self, "changed", changed, watcher, G_CONNECT_SWAPPED);
}

void cot_session_emit(CotSession *self, CotChange what) {
  g_signal_emit(self, signals[CHANGED], 0, what);
}

void cot_session_emit_asked(CotSession *self) {
  g_signal_emit(self, signals[ASKED], 0);
}

void cot_session_fail(CotSession *self, const CotTrouble *trouble) {
  g_signal_emit(self, signals[FAILED], 0, trouble);
}

void cot_session_announce(CotSession *self, const char *news) {
  g_signal_emit(self, signals[ANNOUNCED], 0, news);
}

void cot_session_start_work(CotSession *self, CotWait wait, const CotJobKind *kind, void *job) {
  cot_lane_start(&self->waits[wait], kind, job, self);
  cot_session_emit(self, COT_CHANGE_BUSY);
}

void cot_session_work_ended(CotSession *self) {
  cot_session_emit(self, COT_CHANGE_BUSY);
}

bool cot_session_waits_for(const CotSession *self, CotWait wait) {
  return cot_lane_busy(&self->waits[wait]);
}

static int foremost_wait(const CotSession *self) {
  int wait = 0;
  while (wait < COT_WAIT_COUNT && !cot_session_waits_for(self, wait))
    wait++;
  return wait;
}

const char *cot_session_progress(const CotSession *self, double *fraction) {
  static const char *const titles[COT_WAIT_COUNT] = {
      [COT_WAIT_OPEN] = N_("Opening"), [COT_WAIT_EXPORT] = N_("Exporting"), [COT_WAIT_VIEW] = N_("Finding the rings")};
  const int wait = foremost_wait(self);
  if (wait == COT_WAIT_COUNT)
    return NULL;
  const char *step = cot_lane_progress(&self->waits[wait], fraction);
  return step ? step : _(titles[wait]);
}

void cot_session_cancel(CotSession *self) {
  const int wait = foremost_wait(self);
  if (wait == COT_WAIT_COUNT)
    return;
  cot_lane_cancel(&self->waits[wait]);
  if (wait == COT_WAIT_VIEW)
    cot_session_abandon_question(self);
  cot_session_work_ended(self);
}

void cot_session_set_look(CotSession *self, CotAppearance look) {
  self->state.look = look;
  cot_session_emit(self, COT_CHANGE_LOOK);
}

void cot_session_set_page(CotSession *self, int width, int height) {
  self->state.page_width = width;
  self->state.page_height = height;
}
