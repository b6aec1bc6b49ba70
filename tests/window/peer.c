/* Another program on the desktop, for the tests: `peer FILE…` shows a window from which the files can be dragged. */
#include <gtk/gtk.h>

int main(int argc, char **argv) {
  gtk_init();
  g_autoptr(GString) list = g_string_new(NULL);
  for (int i = 1; i < argc; i++) {
    g_autofree char *uri = g_filename_to_uri(argv[i], NULL, NULL);
    g_string_append_printf(list, "%s\r\n", uri);
  }
  g_autoptr(GBytes) bytes = g_bytes_new(list->str, list->len);
  g_autoptr(GdkContentProvider) content = gdk_content_provider_new_for_bytes("text/uri-list", bytes);
  GtkWidget *window = g_object_new(GTK_TYPE_WINDOW, "title", "Peer", "default-width", 120, "default-height", 120,
                                   "decorated", FALSE, NULL);
  gtk_widget_add_controller(window, g_object_new(GTK_TYPE_DRAG_SOURCE, "content", content, NULL));
  gtk_window_present(GTK_WINDOW(window));
  for (;;)
    g_main_context_iteration(NULL, TRUE);
}
