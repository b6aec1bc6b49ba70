/* What is remembered of one file: how it was read, and its last view. A record is the text of a key file with one
 * group. Vertices stand in it by id and everything else by name, so that it outlasts changes to the file and to
 * Coterie. Whatever is missing, unknown or out of range reads as the default. For any thread. */
#pragma once

#include "widgets/state/session.h"

#define COT_RECORD_HEADING "[File]\n"
enum { COT_LONGEST_RECORD = 16384 };

/* NULL if even the source alone would be too long. */
char *cot_record_write(const CotState *state);
/* NULL if it names no file. */
CotDataSource *cot_record_source(const char *record);

typedef struct {
  CotQuestion question;
  CotInquiry *inquiry; /* whose answer was showing; may be NULL */
  CotNumber inquiry_min;
  CotAppearance look; /* but for `dark` */
} CotLastView;

/* Fills `view` with as much as still makes sense on this graph. */
void cot_record_view(const char *record, const CotGraph *graph, CotLastView *view);
void cot_last_view_clear(CotLastView *view);
