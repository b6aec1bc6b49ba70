#include "widgets/state/survey.h"

void cot_survey_init(CotSurvey *survey, const CotState *state) {
  *survey = (CotSurvey){.graph = cot_graph_ref(state->graph),
                        .overview = COT_REF(state->overview, cot_overview_ref),
                        .grid = COT_REF(state->ks_grid, cot_ks_grid_ref)};
  for (int measure = 0; measure < COT_MEASURE_COUNT; measure++)
    survey->numbers[measure] = COT_REF(state->whole_numbers[measure], cot_numbers_ref);
}

void cot_survey_clear(CotSurvey *survey) {
  g_clear_pointer(&survey->graph, cot_graph_unref);
  for (int measure = 0; measure < COT_MEASURE_COUNT; measure++)
    g_clear_pointer(&survey->numbers[measure], cot_numbers_unref);
  g_clear_pointer(&survey->overview, cot_overview_unref);
  g_clear_pointer(&survey->grid, cot_ks_grid_unref);
}

bool cot_survey_complete(CotSurvey *survey, bool with_grid, const CotTask *task, GError **error) {
  if (!survey->overview)
    survey->overview = cot_overview_new(survey->graph, survey->numbers, task, error);
  if (survey->overview && with_grid && !survey->grid)
    survey->grid = cot_ks_grid_new(survey->overview, task, error);
  return survey->overview && (survey->grid || !with_grid);
}
