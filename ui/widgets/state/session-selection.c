/* Which vertices are selected, and which are lit. */
#include "widgets/state/session-private.h"

CotVertex cot_state_subject(const CotState *state) {
  if (state->selection)
    return state->selection->len == 1 ? g_array_index(state->selection, CotVertex, 0) : COT_NO_VERTEX;
  return cot_layout_focus(state->layout);
}

/* Ascending and without repeats; NULL if none is shown. */
static GArray *those_shown(const CotLayout *layout, const CotVertex *vertices, size_t count) {
  if (!layout || count == 0)
    return NULL;
  g_autofree bool *wanted = g_new0(bool, layout->dot_count);
  for (size_t i = 0; i < count; i++) {
    const uint32_t dot = cot_dot_of(layout, vertices[i]);
    if (dot != COT_NO_DOT)
      wanted[dot] = true;
  }
  g_autoptr(GArray) shown = g_array_new(FALSE, FALSE, sizeof(CotVertex));
  for (uint32_t dot = 0; dot < layout->dot_count; dot++)
    if (wanted[dot])
      g_array_append_vals(shown, &(CotVertex){cot_vertex_of(layout, dot)}, 1);
  return shown->len ? g_steal_pointer(&shown) : NULL;
}

void cot_session_store_selection(CotSession *self, const CotVertex *vertices, size_t count, const char *title) {
  CotState *state = &self->state;
  GArray *selection = those_shown(state->layout, vertices, count);
  char *kept_title = selection ? g_strdup(title) : NULL;
  g_clear_pointer(&state->selection, g_array_unref);
  g_free(state->selection_title);
  state->selection = selection;
  state->selection_title = kept_title;
  state->chosen_tag = NULL;

  CotPlace *place = cot_history_place(&self->history);
  if (!place || place->layout != state->layout)
    return;
  g_clear_pointer(&place->selection, g_array_unref);
  g_free(place->selection_title);
  place->selection = COT_REF(selection, g_array_ref);
  place->selection_title = g_strdup(kept_title);
}

void cot_session_select(CotSession *self, const CotVertex *vertices, size_t count, const char *title) {
  if (count == 0 && !self->state.selection)
    return;
  cot_session_store_selection(self, vertices, count, title);
  cot_session_update_tags(self);
  cot_session_emit(self, COT_CHANGE_SELECTION);
}

void cot_session_toggle(CotSession *self, CotVertex vertex) {
  const GArray *old = self->state.selection;
  g_autoptr(GArray) new = g_array_new(FALSE, FALSE, sizeof(CotVertex));
  for (uint32_t i = 0; old && i < old->len; i++)
    if (g_array_index(old, CotVertex, i) != vertex)
      g_array_append_val(new, g_array_index(old, CotVertex, i));
  if (!old || new->len == old->len)
    g_array_append_val(new, vertex);
  cot_session_select(self, (const CotVertex *)new->data, new->len, NULL);
}

void cot_session_choose_tag(CotSession *self, const CotTag *tag) {
  cot_lane_cancel(&self->aids[COT_AID_TAGS]);
  cot_session_store_selection(self, tag->vertices, tag->vertex_count, NULL);
  self->state.chosen_tag = self->state.selection ? tag : NULL;
  cot_session_emit(self, COT_CHANGE_SELECTION);
}

void cot_session_light(CotSession *self, const CotVertex *vertices, size_t count) {
  if (count == 0 && !self->state.lit)
    return;
  g_clear_pointer(&self->state.lit, g_array_unref);
  if (count > 0)
    self->state.lit = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(CotVertex)), vertices, count);
  cot_session_emit(self, COT_CHANGE_LIT);
}
