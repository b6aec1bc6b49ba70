#include "widgets/dialogs/about.h"

#include "base/error.h"
#include "widgets/common.h"

enum { SHORTCUTS_CLEARANCE = 80 };

static void show_built(GtkWindow *parent, const char *resource, void (*prepare)(GObject *)) {
  g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(resource);
  GObject *window = gtk_builder_get_object(builder, "window");
  g_object_set(window, "transient-for", parent, "destroy-with-parent", TRUE, NULL);
  prepare(window);
  gtk_window_present(GTK_WINDOW(window));
}

/* The list is taller than a small screen, and GTK's window for it does not scroll. */
static void let_scroll(GObject *shortcuts) {
  GtkWindow *window = GTK_WINDOW(shortcuts);
  g_autoptr(GtkWidget) list = g_object_ref(gtk_window_get_child(window));
  const int room = gtk_widget_get_height(GTK_WIDGET(gtk_window_get_transient_for(window))) - SHORTCUTS_CLEARANCE;
  GtkWidget *scroller = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                                     "propagate-natural-height", TRUE, "max-content-height", MAX(room, 300), NULL);
  gtk_window_set_child(window, scroller);
  gtk_scrolled_window_set_child(GTK_SCROLLED_WINDOW(scroller), list);
  cot_set_accessible_name(scroller, _("Keyboard shortcuts"));
  gtk_widget_grab_focus(scroller);
}

void cot_shortcuts_show(GtkWindow *parent) {
  show_built(parent, "/org/coterie/Coterie/dialogs/shortcuts.ui", let_scroll);
}

/* In its own place the version would be a button with libadwaita's toast; see toast.h. */
static void add_version(GObject *about) {
  adw_about_window_set_application_name(ADW_ABOUT_WINDOW(about), "Coterie " COT_VERSION);
}

void cot_about_show(GtkWindow *parent) {
  show_built(parent, "/org/coterie/Coterie/dialogs/about.ui", add_version);
}
