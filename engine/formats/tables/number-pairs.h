/* The short way through rows that hold two plain numbers and nothing else, as most large edge lists do. */
#pragma once

#include "formats/tables/rows.h"

enum { COT_NUMBER_PAIRS = 256 };

/* Two entries a row. */
typedef struct {
  uint32_t numbers[2 * COT_NUMBER_PAIRS];
  const char *spellings[2 * COT_NUMBER_PAIRS]; /* not ended by NUL; valid until the next row is read */
  uint8_t lengths[2 * COT_NUMBER_PAIRS];
} CotNumberPairs;

/* Consumes the rows of that kind that come next, and returns their count. At 0, go on with cot_rows_next(). */
size_t cot_rows_next_number_pairs(CotRows *rows, CotNumberPairs *pairs);
