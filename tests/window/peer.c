/* Another program on the desktop, for the tests.
 *
 *   peer drag FILE…   shows a window from which the files can be dragged
 *   peer paste PNG    saves the picture on the clipboard */
#include <gtk/gtk.h>

static void offer_files(char *const *paths) {
  g_autoptr(GString) list = g_string_new(NULL);
  for (; *paths; paths++) {
    g_autofree char *uri = g_filename_to_uri(*paths, NULL, NULL);
    g_string_append_printf(list, "%s\r\n", uri);
  }
  g_autoptr(GBytes) bytes = g_bytes_new(list->str, list->len);
  g_autoptr(GdkContentProvider) content = gdk_content_provider_new_for_bytes("text/uri-list", bytes);
  GtkWidget *window = g_object_new(GTK_TYPE_WINDOW, "title", "Peer", "default-width", 120, "default-height", 120,
                                   "decorated", FALSE, NULL);
  gtk_widget_add_controller(window, g_object_new(GTK_TYPE_DRAG_SOURCE, "content", content, NULL));
  gtk_window_present(GTK_WINDOW(window));
}

static void on_pasted(GObject *clipboard, GAsyncResult *result, void *path) {
  g_autoptr(GdkTexture) picture = gdk_clipboard_read_texture_finish(GDK_CLIPBOARD(clipboard), result, NULL);
  _Exit(!picture || !gdk_texture_save_to_png(picture, path));
}

static void paste(GdkClipboard *clipboard, char *path) {
  if (gdk_content_formats_contain_gtype(gdk_clipboard_get_formats(clipboard), GDK_TYPE_TEXTURE))
    gdk_clipboard_read_texture_async(clipboard, NULL, on_pasted, path);
}

int main(int argc, char **argv) {
  g_return_val_if_fail(argc >= 3, EXIT_FAILURE);
  gtk_init();
  if (g_str_equal(argv[1], "drag"))
    offer_files(argv + 2);
  else
    g_signal_connect(gdk_display_get_clipboard(gdk_display_get_default()), "changed", G_CALLBACK(paste), argv[2]);
  for (;;)
    g_main_context_iteration(NULL, TRUE);
}
