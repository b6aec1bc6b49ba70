#include "widgets/gauge.h"

enum { TICK_MILLISECONDS = 100, TICKS_IN_A_BLINK = 3 };

void cot_gauge_bind_template(GtkWidgetClass *class, size_t offset) {
  gtk_widget_class_bind_template_child_full(class, "step", FALSE, offset + offsetof(CotGauge, step));
  gtk_widget_class_bind_template_child_full(class, "bar", FALSE, offset + offsetof(CotGauge, bar));
}

void cot_gauge_init(CotGauge *gauge, GtkWidget *holder, const CotSession *session, CotGaugeReading progress) {
  gauge->holder = holder;
  gauge->session = session;
  gauge->progress = progress;
}

static gboolean on_tick(void *data) {
  CotGauge *gauge = data;
  double fraction;
  const char *step = gauge->progress(gauge->session, &fraction);
  if (!step || gauge->ticks++ < TICKS_IN_A_BLINK)
    return G_SOURCE_CONTINUE;
  gtk_label_set_text(gauge->step, step);
  if (fraction < 0)
    gtk_progress_bar_pulse(gauge->bar);
  else
    gtk_progress_bar_set_fraction(gauge->bar, MIN(fraction, 1));
  gtk_widget_set_visible(gauge->holder, TRUE);
  return G_SOURCE_CONTINUE;
}

void cot_gauge_start(CotGauge *gauge) {
  if (gauge->timer)
    return;
  gauge->ticks = gtk_widget_get_visible(gauge->holder) ? TICKS_IN_A_BLINK : 0;
  gauge->timer = g_timeout_add(TICK_MILLISECONDS, on_tick, gauge);
  on_tick(gauge);
}

void cot_gauge_stop(CotGauge *gauge) {
  if (gauge->timer)
    gtk_progress_bar_set_fraction(gauge->bar, 0);
  g_clear_handle_id(&gauge->timer, g_source_remove);
}
