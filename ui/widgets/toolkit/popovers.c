#include "widgets/toolkit/popovers.h"

#include <gtk/gtk.h>
#include <stdbool.h>

/* An open popover whose button or window goes away keeps its grab, and no window gets input again. */
static gboolean on_unmap(GSignalInvocationHint *hint G_GNUC_UNUSED, guint count G_GNUC_UNUSED, const GValue *arguments,
                         void *data G_GNUC_UNUSED) {
  GtkWidget *widget = g_value_get_object(arguments);
  if (GTK_IS_POPOVER(widget))
    gtk_widget_hide(widget);
  return TRUE;
}

/* Whether the control would still lie in its window, that far down. */
static bool stays_in_window(GtkWidget *control, double shift) {
  GtkWidget *window = GTK_WIDGET(gtk_widget_get_native(control));
  graphene_rect_t bounds;
  if (!window || !gtk_widget_compute_bounds(control, window, &bounds) || bounds.size.height == 0)
    return false;
  return bounds.origin.y + shift + bounds.size.height > 0 && bounds.origin.y + shift < gtk_widget_get_height(window);
}

/* How far down the next layout will move what the viewport shows. */
static double pending_scroll(GtkWidget *viewport) {
  GtkWidget *content = gtk_viewport_get_child(GTK_VIEWPORT(viewport));
  graphene_rect_t laid_out;
  if (!gtk_widget_compute_bounds(content, viewport, &laid_out))
    return 0;
  const double place = gtk_adjustment_get_value(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(viewport)));
  return gtk_widget_get_margin_top(content) - place - laid_out.origin.y;
}

/* Before each layout, in which a list above the control may grow. */
static gboolean close_before_it_is_pushed_out(GtkWidget *control, GdkFrameClock *clock G_GNUC_UNUSED, void *popover) {
  if (!gtk_widget_get_mapped(popover))
    return G_SOURCE_REMOVE;
  GtkWidget *viewport = gtk_widget_get_ancestor(control, GTK_TYPE_VIEWPORT);
  GtkAdjustment *place = gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(viewport));
  int height;
  gtk_widget_measure(gtk_viewport_get_child(GTK_VIEWPORT(viewport)), GTK_ORIENTATION_VERTICAL,
                     gtk_widget_get_width(viewport), &height, NULL, NULL, NULL);
  const double growth = MAX(height, gtk_widget_get_height(viewport)) - gtk_adjustment_get_upper(place);
  const double scroll = pending_scroll(viewport);
  if (!stays_in_window(control, scroll + growth) || !stays_in_window(control, scroll - growth))
    gtk_widget_hide(popover);
  return G_SOURCE_CONTINUE;
}

/* One that holds the pointer may ride along, as on a scroll that was under way when it opened. */
static void close_on_scroll(GtkAdjustment *place G_GNUC_UNUSED, GtkWidget *popover) {
  if (!gtk_widget_get_mapped(popover))
    return;
  GtkWidget *control = gtk_widget_get_parent(popover), *viewport = gtk_widget_get_ancestor(control, GTK_TYPE_VIEWPORT);
  if (!gtk_popover_get_autohide(GTK_POPOVER(popover)) || !stays_in_window(control, pending_scroll(viewport)))
    gtk_widget_hide(popover);
}

static void watch_in_viewport(GtkWidget *popover, GtkWidget *control, GtkScrollable *viewport) {
  gtk_widget_add_tick_callback(control, close_before_it_is_pushed_out, g_object_ref(popover), g_object_unref);
  GtkAdjustment *place = gtk_scrollable_get_vadjustment(viewport);
  if (!g_signal_handler_find(place, G_SIGNAL_MATCH_DATA, 0, 0, NULL, NULL, popover))
    g_signal_connect_object(place, "value-changed", G_CALLBACK(close_on_scroll), popover, 0);
}

/* GTK 4.8 cannot place a popover whose control lies off the screen. */
static void show_popover(GtkWidget *popover) {
  GtkWidget *control = gtk_widget_get_parent(popover);
  if (!stays_in_window(control, 0)) {
    g_signal_emit_by_name(popover, "closed"); /* lets its button up again */
    return;
  }
  GtkWidget *viewport = gtk_widget_get_ancestor(control, GTK_TYPE_VIEWPORT);
  if (viewport && gtk_widget_get_native(viewport) == gtk_widget_get_native(control))
    watch_in_viewport(popover, control, GTK_SCROLLABLE(viewport));
  g_signal_chain_from_overridden_handler(popover);
}

void cot_guard_popovers(void) {
  g_type_class_unref(g_type_class_ref(GTK_TYPE_WIDGET)); /* makes its signals */
  g_signal_override_class_handler("show", GTK_TYPE_POPOVER, G_CALLBACK(show_popover));
  g_signal_add_emission_hook(g_signal_lookup("unmap", GTK_TYPE_WIDGET), 0, on_unmap, NULL, NULL);
}
