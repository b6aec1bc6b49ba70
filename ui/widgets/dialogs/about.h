/* The two windows that tell about the app itself. */
#pragma once

#include <gtk/gtk.h>

void cot_about_show(GtkWindow *parent);
void cot_shortcuts_show(GtkWindow *parent);
