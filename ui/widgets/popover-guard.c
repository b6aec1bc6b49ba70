#include "widgets/popover-guard.h"

#include <gtk/gtk.h>

static gboolean on_unmap(GSignalInvocationHint *hint G_GNUC_UNUSED, guint count G_GNUC_UNUSED, const GValue *arguments,
                         void *data G_GNUC_UNUSED) {
  GtkWidget *widget = g_value_get_object(arguments);
  if (GTK_IS_POPOVER(widget))
    gtk_widget_hide(widget);
  return TRUE;
}

void cot_guard_popovers(void) {
  g_type_class_unref(g_type_class_ref(GTK_TYPE_WIDGET)); /* makes its signals */
  g_signal_add_emission_hook(g_signal_lookup("unmap", GTK_TYPE_WIDGET), 0, on_unmap, NULL, NULL);
}
