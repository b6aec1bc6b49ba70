/* Reads the numbers of a table's columns, all with the same decimal mark. */
#pragma once

#include "formats/tables/tables.h"

typedef struct {
  char mark;
  bool is_unsure;  /* nothing in the sample showed the mark */
  CotTally either; /* numbers such as 1,234 that were read while unsure */
} CotWeights;

/* Learns from the columns `first` to `last`. */
CotWeights cot_weights_of(const CotTable *table, size_t first, size_t last);
/* A missing value gives COT_NO_WEIGHT. */
bool cot_weights_read(CotWeights *weights, const CotTable *table, const CotRow *row, const char *cell, double *value,
                      GError **error);
void cot_weights_notice(const CotWeights *weights, CotReading *reading);
