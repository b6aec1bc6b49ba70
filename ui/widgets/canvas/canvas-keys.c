/* The keyboard on the figure: arrows walk from dot to dot, Enter makes one the focus, Space selects it. */
#include "widgets/canvas/canvas-private.h"

enum { PAN_STEP = 60, EDGE_MARGIN = 40 };

static uint32_t first_dot(const CotLayout *layout) {
  return layout->view->focus == COT_NO_VERTEX ? 0 : layout->dot_of[layout->view->focus];
}

/* The nearest dot in that direction, with a sideways step counting double; `from` if there is none. */
static uint32_t next_dot(const CotLayout *layout, uint32_t from, CotPoint direction) {
  uint32_t best = from;
  double least = INFINITY;
  for (uint32_t dot = 0; dot < layout->dot_count; dot++) {
    const double x = layout->dots[dot].x - layout->dots[from].x, y = layout->dots[dot].y - layout->dots[from].y;
    const double ahead = x * direction.x + y * direction.y, cost = ahead + 2 * fabs(x * direction.y - y * direction.x);
    if (ahead > 0 && cost < least) {
      least = cost;
      best = dot;
    }
  }
  return best;
}

static bool on_arrow(CotCanvas *self, CotPoint direction, GdkModifierType modifiers) {
  if (modifiers & GDK_SHIFT_MASK) {
    cot_canvas_pan_by(self, -direction.x * PAN_STEP, -direction.y * PAN_STEP);
    return true;
  }
  const CotLayout *layout = self->picture.scene->layout;
  const uint32_t dot = self->pointed == COT_NO_DOT ? first_dot(layout) : next_dot(layout, self->pointed, direction);
  const CotPoint centre = cot_canvas_dot_centre(self, dot);
  const CotPoint in_sight = cot_box_nearest(cot_box_grown(cot_widget_box(GTK_WIDGET(self)), -EDGE_MARGIN), centre);
  cot_canvas_pan_by(self, in_sight.x - centre.x, in_sight.y - centre.y);
  cot_canvas_point_at(self, dot);
  return true;
}

static bool act_on_pointed(CotCanvas *self, void (*act)(CotSession *, CotVertex)) {
  if (self->pointed == COT_NO_DOT)
    return false;
  act(self->session, cot_vertex_of(self->picture.scene->layout, self->pointed));
  return true;
}

static gboolean on_key(CotCanvas *self, guint key, guint code G_GNUC_UNUSED, GdkModifierType modifiers) {
  if (!self->picture.scene || self->picture.scene->layout->dot_count == 0 ||
      modifiers & (GDK_ALT_MASK | GDK_CONTROL_MASK))
    return GDK_EVENT_PROPAGATE;
  switch (key) {
  case GDK_KEY_Left:
    return on_arrow(self, (CotPoint){-1, 0}, modifiers);
  case GDK_KEY_Right:
    return on_arrow(self, (CotPoint){1, 0}, modifiers);
  case GDK_KEY_Up:
    return on_arrow(self, (CotPoint){0, -1}, modifiers);
  case GDK_KEY_Down:
    return on_arrow(self, (CotPoint){0, 1}, modifiers);
  case GDK_KEY_Return:
  case GDK_KEY_KP_Enter:
    return act_on_pointed(self, cot_session_focus);
  case GDK_KEY_space:
    return act_on_pointed(self, cot_session_toggle);
  case GDK_KEY_Escape:
    cot_canvas_point_at(self, COT_NO_DOT);
    return GDK_EVENT_PROPAGATE;
  default:
    return GDK_EVENT_PROPAGATE;
  }
}

void cot_canvas_listen_to_keys(CotCanvas *self) {
  GtkEventController *keys = gtk_event_controller_key_new();
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
  gtk_widget_add_controller(GTK_WIDGET(self), keys);
}
