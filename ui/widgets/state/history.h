/* What the user has asked to see, in order, with the answers that are still at hand. */
#pragma once

#include "layout/layout.h"
#include "widgets/questions/finding.h"

#define COT_AUTO_MIN UINT32_MAX

/* A view around a vertex, or the answer to an inquiry. With no inquiry, focus or name, a good focus is chosen. */
typedef struct {
  CotInquiry *inquiry; /* only `min` applies to its view; the rest is kept for the next focus */
  CotVertex focus;
  char *name; /* stands for the focus until a worker has looked it up */
  uint32_t depth;
  CotMeasure measure;
  CotNumber within, min;
} CotQuestion;

#define COT_FIRST_QUESTION                                                                                             \
  ((CotQuestion){.focus = COT_NO_VERTEX, .depth = COT_AUTO_DEPTH, .measure = COT_MEASURE_MUTUAL, .min = COT_AUTO_MIN})

/* `to` must be zeroed or hold a copy, which is released. */
void cot_question_set(CotQuestion *to, const CotQuestion *from);
void cot_question_clear(CotQuestion *question);

/* One step of the history. */
typedef struct CotPlace {
  CotQuestion question;
  CotLayout *layout;   /* NULL until answered, and again once it lies far behind */
  CotFinding *finding; /* comes and goes with the layout of an inquiry */
  GArray *selection;   /* may be NULL */
  char *selection_title;
  struct CotPlace *replaced; /* comes back if this one is never answered */
} CotPlace;

/* Zeroed, it is empty. */
typedef struct {
  GList *current; /* of CotPlace, linked to those before and after */
} CotHistory;

void cot_history_clear(CotHistory *history);
/* NULL when empty. */
CotPlace *cot_history_place(const CotHistory *history);
/* Adds a step after the current one, and forgets those that lay ahead. */
CotPlace *cot_history_push(CotHistory *history, const CotQuestion *question);
/* Changes the current step. */
CotPlace *cot_history_amend(CotHistory *history, const CotQuestion *question);
/* `finding` is NULL unless the step is an inquiry. */
void cot_history_answer(CotHistory *history, const CotLayout *layout, const CotFinding *finding);
/* Takes back the current step, which got no answer. */
void cot_history_retract(CotHistory *history);
/* `step` is -1 for back and 1 for forward. */
bool cot_history_can_move(const CotHistory *history, int step);
void cot_history_move(CotHistory *history, int step);
/* Goes to the step that holds this layout, if there is one. */
void cot_history_return_to(CotHistory *history, const CotLayout *layout);
