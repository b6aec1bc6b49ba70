/* Which page shows: the switcher, the `show-page` action behind it, and where the keyboard goes. */
#include "widgets/window-private.h"

bool cot_window_shows(const CotWindow *self, const char *page) {
  return g_strcmp0(adw_view_stack_get_visible_child_name(self->pages), page) == 0;
}

void cot_window_focus_page(CotWindow *self) {
  GtkWidget *page = adw_view_stack_get_visible_child(self->pages);
  if (!gtk_widget_grab_focus(page))
    gtk_widget_child_focus(page, GTK_DIR_TAB_FORWARD);
}

void cot_window_show_page(CotWindow *self, const char *page) {
  g_action_group_change_action_state(G_ACTION_GROUP(self), "show-page", g_variant_new_string(page));
}

static void on_page(GSimpleAction *action, GVariant *wanted, void *data) {
  CotWindow *self = data;
  const char *page = g_variant_get_string(wanted, NULL);
  if (!adw_view_stack_get_child_by_name(self->pages, page) || cot_window_shows(self, page))
    return;
  /* A field asks its question as the keys leave it, which must not happen halfway through the turn. */
  gtk_window_set_focus(GTK_WINDOW(self), NULL);
  adw_view_stack_set_visible_child_name(self->pages, page);
  g_simple_action_set_state(action, wanted);
  cot_window_update_actions(self);
  if (cot_session_state(self->session)->graph)
    cot_window_focus_page(self);
}

/* The overview is the one page that would not show the answer. */
static void on_asked(CotWindow *self) {
  if (cot_window_shows(self, "overview"))
    cot_window_show_page(self, "explore");
}

void cot_window_add_pages(CotWindow *self) {
  static const GActionEntry action = {"show-page", .parameter_type = "s", .state = "'explore'",
                                      .change_state = on_page};
  g_action_map_add_action_entries(G_ACTION_MAP(self), &action, 1, self);
  g_signal_connect_object(self->session, "asked", G_CALLBACK(on_asked), self, G_CONNECT_SWAPPED);

  /* AdwViewSwitcher needs icons, and with them leaves a small window no room to search. */
  g_autoptr(GListModel) pages = G_LIST_MODEL(adw_view_stack_get_pages(self->pages));
  for (guint i = 0; i < g_list_model_get_n_items(pages); i++) {
    g_autoptr(AdwViewStackPage) page = g_list_model_get_item(pages, i);
    GtkWidget *button = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", adw_view_stack_page_get_title(page), "has-frame",
                                     FALSE, "focus-on-click", FALSE, NULL);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "s", adw_view_stack_page_get_name(page));
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "win.show-page");
    gtk_box_append(self->switcher, button);
  }
}
