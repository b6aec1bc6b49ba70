/* The overview: worked out when it is first shown, the quick plots before the slow one. It goes on while the user is on
 * another page, so it is none of the work that the user waits for. */
#include "base/error.h"
#include "widgets/state/session-private.h"
#include "widgets/state/survey.h"

static bool survey_work(void *data, const CotTask *task, GError **error) {
  CotSurvey *survey = data;
  return cot_survey_complete(survey, survey->overview != NULL, task, error);
}

static void survey_clear(void *survey) {
  cot_survey_clear(survey);
}

static void survey_done(void *owner, void *data, const GError *error) {
  CotSession *self = owner;
  CotState *state = &self->state;
  CotSurvey *survey = data;
  if (error) {
    cot_session_fail(self, &(CotTrouble){.error = error});
    cot_session_stop_overview(self);
    return;
  }
  if (!state->overview)
    state->overview = cot_overview_ref(survey->overview);
  state->ks_grid = g_steal_pointer(&survey->grid);
  for (int measure = 0; measure < COT_MEASURE_COUNT; measure++)
    if (!state->whole_numbers[measure])
      state->whole_numbers[measure] = cot_numbers_ref(state->overview->numbers[measure]);
  cot_lane_cancel(&self->aids[COT_AID_NUMBERS]);
  cot_session_resume_overview(self);
  cot_session_emit(self, COT_CHANGE_NUMBERS);
}

void cot_session_resume_overview(CotSession *self) {
  static const CotJobKind kind = {survey_work, survey_done, survey_clear};
  CotState *state = &self->state;
  state->overview_stopped = false;
  const bool is_due = state->graph && !state->ks_grid && !cot_lane_busy(&self->aids[COT_AID_OVERVIEW]);
  self->overview_waits = is_due && cot_lane_busy(&self->aids[COT_AID_NUMBERS]);
  if (is_due && !self->overview_waits) {
    CotSurvey *survey = g_new(CotSurvey, 1);
    cot_survey_init(survey, state);
    cot_lane_start(&self->aids[COT_AID_OVERVIEW], &kind, survey, self);
  }
  cot_session_emit(self, COT_CHANGE_OVERVIEW);
}

void cot_session_stop_overview(CotSession *self) {
  cot_lane_cancel(&self->aids[COT_AID_OVERVIEW]);
  self->overview_waits = false;
  self->state.overview_stopped = !self->state.ks_grid;
  cot_session_emit(self, COT_CHANGE_OVERVIEW);
}

void cot_session_show_overview(CotSession *self, bool shown) {
  self->state.overview_shown = shown;
  if (shown && !self->state.overview_stopped)
    cot_session_resume_overview(self);
}

const char *cot_session_overview_progress(const CotSession *self, double *fraction) {
  const CotLane *lane = &self->aids[self->overview_waits ? COT_AID_NUMBERS : COT_AID_OVERVIEW];
  if (!cot_lane_busy(lane))
    return NULL;
  const char *step = cot_lane_progress(lane, fraction);
  return step ? step : _("Measuring the graph");
}

void cot_session_forget_overview(CotSession *self) {
  g_clear_pointer(&self->state.overview, cot_overview_unref);
  g_clear_pointer(&self->state.ks_grid, cot_ks_grid_unref);
  self->state.overview_stopped = self->overview_waits = false;
}
