#include "widgets/progress-pill.h"

#include "widgets/gauge.h"

struct _CotProgressPill {
  AdwBin parent;
  CotGauge gauge;
};

G_DEFINE_FINAL_TYPE(CotProgressPill, cot_progress_pill, ADW_TYPE_BIN)

static void on_changed(CotProgressPill *self) {
  double fraction;
  if (cot_session_progress(self->gauge.session, &fraction)) {
    cot_gauge_start(&self->gauge);
  } else {
    cot_gauge_stop(&self->gauge);
    gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
  }
}

static void cot_progress_pill_dispose(GObject *object) {
  cot_gauge_stop(&COT_PROGRESS_PILL(object)->gauge);
  G_OBJECT_CLASS(cot_progress_pill_parent_class)->dispose(object);
}

static void cot_progress_pill_class_init(CotProgressPillClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = cot_progress_pill_dispose;
  gtk_widget_class_set_template_from_resource(widget_class, "/org/coterie/Coterie/progress-pill.ui");
  cot_gauge_bind_template(widget_class, offsetof(CotProgressPill, gauge));
}

static void cot_progress_pill_init(CotProgressPill *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}

void cot_progress_pill_bind(CotProgressPill *self, CotSession *session) {
  cot_gauge_init(&self->gauge, GTK_WIDGET(self), session, cot_session_progress);
  cot_session_watch(session, G_CALLBACK(on_changed), self);
}
