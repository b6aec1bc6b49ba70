#include "widgets/state/history.h"

/* Views can be large, so only the nearest steps keep theirs. The others are worked out again. */
enum { ANSWERS_KEPT = 12 };

void cot_question_set(CotQuestion *to, const CotQuestion *from) {
  CotQuestion copy = *from;
  copy.inquiry = from->inquiry ? cot_inquiry_ref(from->inquiry) : NULL;
  copy.name = g_strdup(from->name);
  cot_question_clear(to);
  *to = copy;
}

void cot_question_clear(CotQuestion *question) {
  g_clear_pointer(&question->inquiry, cot_inquiry_unref);
  g_clear_pointer(&question->name, g_free);
}

static CotPlace *place_new(const CotQuestion *question) {
  CotPlace *place = g_new0(CotPlace, 1);
  cot_question_set(&place->question, question);
  return place;
}

static void forget_answer(CotPlace *place) {
  g_clear_pointer(&place->layout, cot_layout_unref);
  g_clear_pointer(&place->finding, cot_finding_unref);
}

static void place_free(void *data) {
  CotPlace *place = data;
  cot_question_clear(&place->question);
  forget_answer(place);
  g_clear_pointer(&place->selection, g_array_unref);
  g_free(place->selection_title);
  g_clear_pointer(&place->replaced, place_free);
  g_free(place);
}

void cot_history_clear(CotHistory *history) {
  g_list_free_full(g_list_first(g_steal_pointer(&history->current)), place_free);
}

CotPlace *cot_history_place(const CotHistory *history) {
  return history->current ? history->current->data : NULL;
}

CotPlace *cot_history_push(CotHistory *history, const CotQuestion *question) {
  GList *step = g_list_append(NULL, place_new(question));
  if (history->current) {
    if (history->current->next)
      history->current->next->prev = NULL;
    g_list_free_full(history->current->next, place_free);
    history->current->next = step;
    step->prev = history->current;
  }
  history->current = step;
  return step->data;
}

CotPlace *cot_history_amend(CotHistory *history, const CotQuestion *question) {
  CotPlace *old = cot_history_place(history);
  if (!old)
    return cot_history_push(history, question);
  if (!old->layout) {
    cot_question_set(&old->question, question);
    return old;
  }
  CotPlace *place = place_new(question);
  place->replaced = old;
  history->current->data = place;
  return place;
}

static void forget_far_answers(GList *from, bool forward) {
  uint32_t distance = 0;
  for (GList *step = from; step; step = forward ? step->next : step->prev)
    if (distance++ > ANSWERS_KEPT)
      forget_answer(step->data);
}

void cot_history_answer(CotHistory *history, const CotLayout *layout, const CotFinding *finding) {
  CotPlace *place = history->current->data;
  const CotView *view = layout->view;
  place->layout = cot_layout_ref(layout);
  if (finding) {
    place->finding = cot_finding_ref(finding);
    cot_inquiry_unref(place->question.inquiry);
    place->question.inquiry = cot_inquiry_ref(finding->inquiry);
  }
  g_clear_pointer(&place->replaced, place_free);
  g_clear_pointer(&place->question.name, g_free);
  if (view->focus != COT_NO_VERTEX)
    place->question.focus = view->origin[view->focus];
  forget_far_answers(history->current, false);
  forget_far_answers(history->current, true);
}

void cot_history_retract(CotHistory *history) {
  GList *step = history->current;
  CotPlace *place = step->data;
  if (place->replaced) {
    step->data = g_steal_pointer(&place->replaced);
  } else {
    history->current = step->prev ? step->prev : step->next;
    GList *const rest G_GNUC_UNUSED = g_list_delete_link(g_list_first(step), step);
  }
  place_free(place);
}

bool cot_history_can_move(const CotHistory *history, int step) {
  return history->current && (step < 0 ? history->current->prev : history->current->next);
}

void cot_history_move(CotHistory *history, int step) {
  g_return_if_fail(cot_history_can_move(history, step));
  history->current = step < 0 ? history->current->prev : history->current->next;
}

void cot_history_return_to(CotHistory *history, const CotLayout *layout) {
  for (GList *step = g_list_first(history->current); step; step = step->next)
    if (layout && ((CotPlace *)step->data)->layout == layout)
      history->current = step;
}
