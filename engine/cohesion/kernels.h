/* The peeling behind cot_numbers_new(). Each fills `numbers`, whose arrays are allocated and zeroed. */
#pragma once

#include "cohesion/numbers.h"

bool cot_peel_core(const CotGraph *graph, CotNumbers *numbers, const CotTask *task, GError **error);
bool cot_peel_mutual(const CotGraph *graph, CotNumbers *numbers, const CotTask *task, GError **error);
bool cot_peel_fami(const CotGraph *graph, CotNumbers *numbers, const CotTask *task, GError **error);
