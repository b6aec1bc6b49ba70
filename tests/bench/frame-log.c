/* Preloaded into the window, prints the monotonic time of each frame that is rendered. GTK's own log of frames
 * exists only in its debug builds. */
#include <gtk/gtk.h>
#include <stdio.h>

static gboolean on_render(GSignalInvocationHint *hint G_GNUC_UNUSED, guint count G_GNUC_UNUSED,
                          const GValue *values G_GNUC_UNUSED, void *data G_GNUC_UNUSED) {
  fprintf(stderr, "frame %" G_GINT64_FORMAT "e-6\n", g_get_monotonic_time());
  return TRUE;
}

static gboolean watch_surfaces(void *data G_GNUC_UNUSED) {
  g_type_class_unref(g_type_class_ref(GDK_TYPE_SURFACE));
  g_signal_add_emission_hook(g_signal_lookup("render", GDK_TYPE_SURFACE), 0, on_render, NULL, NULL);
  return G_SOURCE_REMOVE;
}

__attribute__((constructor)) static void start(void) {
  g_idle_add(watch_surfaces, NULL);
}
