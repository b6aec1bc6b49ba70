/* Cells that list several names. */
#pragma once

#include "formats/tables/sample.h"

/* Semicolons, bars, double colons and line breaks always separate. The rest depends on the column. */
typedef struct {
  bool by_and, by_comma, by_space;
  bool is_unsure; /* every cell could be two names, or one as "Last, First" */
} CotListStyle;

/* Whether the cell has what always separates. */
bool cot_is_list(const char *cell);
/* The same, or a comma or an "and". */
bool cot_may_be_list(const char *cell);
CotListStyle cot_list_style(CotSample sample, size_t column);
/* Never NULL, and holds no empty name. */
GStrv cot_split_list(const char *cell, CotListStyle style);
