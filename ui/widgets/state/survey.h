/* What a worker needs to finish the overview: as much of it as the state has. */
#pragma once

#include "widgets/state/session.h"

typedef struct {
  CotGraph *graph;
  CotNumbers *numbers[COT_MEASURE_COUNT];
  CotOverview *overview;
  CotKsGrid *grid;
} CotSurvey;

void cot_survey_init(CotSurvey *survey, const CotState *state);
void cot_survey_clear(CotSurvey *survey);
/* Computes the overview, and the grid if that is wanted, unless they are there. */
bool cot_survey_complete(CotSurvey *survey, bool with_grid, const CotTask *task, GError **error);
