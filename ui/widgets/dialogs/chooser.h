/* The system's file chooser, which lives until it is answered. */
#pragma once

#include <gtk/gtk.h>

GtkFileChooser *cot_chooser_new(GtkWindow *parent, const char *title, GtkFileChooserAction action);
/* Calls `chosen` with the parent and the GFiles, unless the user cancels or the parent has closed. */
void cot_chooser_show(GtkFileChooser *chooser, void (*chosen)(void *parent, GListModel *files));
/* NULL if there is no such file, or it has no path. */
char *cot_chosen_path(GListModel *files, guint index);
/* A name to offer for saving something with this title. */
char *cot_file_name_for(const char *title, const char *extension);
/* For a name typed without its extension. Fails if that file exists, since the chooser did not ask about replacing it.
 */
char *cot_add_extension(const char *chosen, const char *extension, GError **error);
