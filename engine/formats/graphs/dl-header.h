/* What comes before “data:” in UCINET's DL. */
#pragma once

#include "formats/input.h"

typedef enum {
  COT_DL_FULL_MATRIX,
  COT_DL_UPPER_HALF,
  COT_DL_LOWER_HALF,
  COT_DL_NODE_LIST,
  COT_DL_COUNTED_NODE_LIST, /* a line for each row, which starts with the number of its ties */
  COT_DL_EDGE_LIST,
  COT_DL_EDGE_ARRAY,
} CotDlLayout;

/* The rows, or the columns. */
typedef struct {
  uint32_t count; /* 0 if not declared */
  bool embedded;  /* the data names them */
  GPtrArray *labels;
} CotDlAxis;

typedef struct {
  CotDlLayout layout;
  CotDlAxis rows, columns;
  bool has_two_modes; /* as the layout or the counts say */
  bool lacks_diagonal;
  uint32_t matrix_count; /* 0 if not declared */
} CotDlHeader;

#define COT_DL_SEPARATORS " \t\n,="

/* Returns what follows “data:” on its line, valid until the next line is read. Clear `header` even after a failure. */
char *cot_dl_read_header(CotInput *input, CotDlHeader *header, GError **error);
void cot_dl_header_clear(CotDlHeader *header);
