#include "widgets/toolkit/guards.h"

#include <adwaita.h>

/* An open popover whose button or window goes away keeps its grab, and no window gets input again. */
static gboolean on_unmap(GSignalInvocationHint *hint G_GNUC_UNUSED, guint count G_GNUC_UNUSED, const GValue *arguments,
                         void *data G_GNUC_UNUSED) {
  GtkWidget *widget = g_value_get_object(arguments);
  if (GTK_IS_POPOVER(widget))
    gtk_widget_hide(widget);
  return TRUE;
}

static bool lies_in_its_window(GtkWidget *widget) {
  GtkWidget *window = GTK_WIDGET(gtk_widget_get_native(widget));
  graphene_rect_t bounds, all;
  return window && gtk_widget_compute_bounds(widget, window, &bounds) &&
         gtk_widget_compute_bounds(window, window, &all) && graphene_rect_intersection(&bounds, &all, NULL);
}

/* GTK 4.8 cannot place a popover whose control is scrolled off the screen. */
static void show_popover(GtkWidget *popover) {
  GtkWidget *control = gtk_widget_get_parent(popover);
  if (!control || !lies_in_its_window(control)) {
    g_signal_emit_by_name(popover, "closed"); /* lets its button up again */
    return;
  }
  GtkWidget *scroller = gtk_widget_get_ancestor(control, GTK_TYPE_SCROLLED_WINDOW);
  if (scroller && !gtk_popover_get_autohide(GTK_POPOVER(popover))) { /* the others take the wheel themselves */
    GtkAdjustment *place = gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(scroller));
    if (!g_signal_handler_find(place, G_SIGNAL_MATCH_DATA, 0, 0, NULL, NULL, popover))
      g_signal_connect_object(place, "value-changed", G_CALLBACK(gtk_widget_hide), popover, G_CONNECT_SWAPPED);
  }
  g_signal_chain_from_overridden_handler(popover);
}

/* After a layout GTK makes up a motion, without a time, from the pointer's present state. During a quick click the
 * button is already up, and gestures would give the click up before its release arrives. */
static gboolean stop_made_up_motion(GtkEventController *controller G_GNUC_UNUSED, GdkEvent *event) {
  const GdkModifierType buttons = GDK_BUTTON1_MASK | GDK_BUTTON2_MASK | GDK_BUTTON3_MASK;
  return gdk_event_get_event_type(event) == GDK_MOTION_NOTIFY && gdk_event_get_time(event) == GDK_CURRENT_TIME &&
         !(gdk_event_get_modifier_state(event) & buttons);
}

static void guard_clicks(GObject *widget) {
  GtkEventController *guard = gtk_event_controller_legacy_new();
  gtk_event_controller_set_propagation_phase(guard, GTK_PHASE_CAPTURE);
  g_signal_connect(guard, "event", G_CALLBACK(stop_made_up_motion), NULL);
  g_object_set_data(widget, "click-guard", guard);
  gtk_widget_add_controller(GTK_WIDGET(widget), guard);
}

static gboolean on_realize(GSignalInvocationHint *hint G_GNUC_UNUSED, guint count G_GNUC_UNUSED,
                           const GValue *arguments, void *data G_GNUC_UNUSED) {
  GObject *widget = g_value_get_object(arguments);
  if (GTK_IS_NATIVE(widget) && !g_object_get_data(widget, "click-guard"))
    guard_clicks(widget);
  /* The About window's pages. Sliding one over another starts with an empty clip, whose contents GTK 4.8 leaks. */
  if (g_str_equal(G_OBJECT_TYPE_NAME(widget), "AdwLeaflet"))
    g_object_set(widget, "transition-type", ADW_LEAFLET_TRANSITION_TYPE_SLIDE, NULL);
  return TRUE;
}

void cot_guard_toolkit(void) {
  g_type_class_unref(g_type_class_ref(GTK_TYPE_WIDGET)); /* makes its signals */
  g_signal_override_class_handler("show", GTK_TYPE_POPOVER, G_CALLBACK(show_popover));
  g_signal_add_emission_hook(g_signal_lookup("unmap", GTK_TYPE_WIDGET), 0, on_unmap, NULL, NULL);
  g_signal_add_emission_hook(g_signal_lookup("realize", GTK_TYPE_WIDGET), 0, on_realize, NULL, NULL);
}
