#include "widgets/progress-pill.h"

enum { TICK_MILLISECONDS = 100, TICKS_IN_A_BLINK = 3 };

struct _CotProgressPill {
  AdwBin parent;
  CotSession *session;
  GtkLabel *step;
  GtkProgressBar *bar;
  guint timer;
  uint32_t ticks;
};

G_DEFINE_FINAL_TYPE(CotProgressPill, cot_progress_pill, ADW_TYPE_BIN)

static gboolean on_tick(void *data) {
  CotProgressPill *self = data;
  double fraction;
  const char *step = cot_session_progress(self->session, &fraction);
  if (!step || ++self->ticks < TICKS_IN_A_BLINK)
    return G_SOURCE_CONTINUE;
  gtk_label_set_text(self->step, step);
  if (fraction < 0)
    gtk_progress_bar_pulse(self->bar);
  else
    gtk_progress_bar_set_fraction(self->bar, MIN(fraction, 1));
  gtk_widget_set_visible(GTK_WIDGET(self), TRUE);
  return G_SOURCE_CONTINUE;
}

static void on_changed(CotProgressPill *self) {
  double fraction;
  if (!cot_session_progress(self->session, &fraction)) {
    g_clear_handle_id(&self->timer, g_source_remove);
    gtk_progress_bar_set_fraction(self->bar, 0);
    gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
  } else if (!self->timer) {
    self->ticks = 0;
    self->timer = g_timeout_add(TICK_MILLISECONDS, on_tick, self);
  }
}

static void cot_progress_pill_dispose(GObject *object) {
  g_clear_handle_id(&COT_PROGRESS_PILL(object)->timer, g_source_remove);
  G_OBJECT_CLASS(cot_progress_pill_parent_class)->dispose(object);
}

static void cot_progress_pill_class_init(CotProgressPillClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = cot_progress_pill_dispose;
  gtk_widget_class_set_template_from_resource(widget_class, "/org/coterie/Coterie/progress-pill.ui");
  gtk_widget_class_bind_template_child(widget_class, CotProgressPill, step);
  gtk_widget_class_bind_template_child(widget_class, CotProgressPill, bar);
}

static void cot_progress_pill_init(CotProgressPill *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}

void cot_progress_pill_bind(CotProgressPill *self, CotSession *session) {
  self->session = session;
  cot_session_watch(session, G_CALLBACK(on_changed), self);
}
