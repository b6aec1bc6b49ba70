#include "base/error.h"
#include "base/wording.h"
#include "widgets/common.h"
#include "widgets/welcome-page.h"
#include "widgets/window-private.h"

G_DEFINE_FINAL_TYPE(CotWindow, cot_window, ADW_TYPE_APPLICATION_WINDOW)

enum { BACK_BUTTON = 8, FORWARD_BUTTON = 9, NARROW_WIDTH = 960 };

static void show_title(CotWindow *self, const CotState *state) {
  g_autofree char *file = cot_data_source_title(state->source);
  const CotView *view = state->layout ? state->layout->view : NULL;
  if (!view) {
    gtk_window_set_title(GTK_WINDOW(self), file);
    return;
  }
  g_autofree char *focus = cot_printable(cot_layout_title(state->layout), 80);
  g_autofree char *title = g_strdup_printf(C_("focus and file", "%s – %s"), focus, file);
  gtk_window_set_title(GTK_WINDOW(self), title);
}

static gboolean close_now(void *self) {
  gtk_window_close(self);
  return G_SOURCE_REMOVE;
}

static void on_changed(CotWindow *self, CotChange what) {
  if (what & COT_CHANGE_GRAPH) {
    gtk_stack_set_visible_child_name(self->title, "graph");
    gtk_stack_set_visible_child_name(self->content, "graph");
    gtk_widget_set_visible(self->history_buttons, TRUE);
    cot_window_show_page(self, "explore");
    cot_window_focus_page(self);
  }
  if (what & COT_CHANGE_LAYOUT)
    show_title(self, cot_session_state(self->session));
  const bool opening_first =
      !cot_session_state(self->session)->graph && cot_session_waits_for(self->session, COT_WAIT_OPEN);
  cot_set_style(self->content, "opening", opening_first);
  cot_window_update_actions(self);
  if (self->closing && !cot_session_waits_for(self->session, COT_WAIT_EXPORT)) {
    self->closing = false;
    g_idle_add_full(G_PRIORITY_DEFAULT, close_now, g_object_ref(self), g_object_unref);
  }
}

static void on_mouse_button(CotWindow *self, int presses G_GNUC_UNUSED, double x G_GNUC_UNUSED, double y G_GNUC_UNUSED,
                            GtkGestureSingle *click) {
  cot_session_move(self->session, gtk_gesture_single_get_button(click) == BACK_BUTTON ? -1 : 1);
}

static void on_width_changed(GtkWidget *self, GParamSpec *property G_GNUC_UNUSED, GdkSurface *surface) {
  cot_set_style(self, "narrow", gdk_surface_get_width(surface) < NARROW_WIDTH);
}

static void cot_window_realize(GtkWidget *widget) {
  GTK_WIDGET_CLASS(cot_window_parent_class)->realize(widget);
  g_signal_connect_object(gtk_native_get_surface(GTK_NATIVE(widget)), "notify::width", G_CALLBACK(on_width_changed),
                          widget, G_CONNECT_SWAPPED);
}

static gboolean cot_window_close_request(GtkWindow *window) {
  CotWindow *self = COT_WINDOW(window);
  self->closing = cot_session_waits_for(self->session, COT_WAIT_EXPORT);
  return self->closing || GTK_WINDOW_CLASS(cot_window_parent_class)->close_request(window);
}

static void cot_window_dispose(GObject *object) {
  CotWindow *self = COT_WINDOW(object);
  g_clear_pointer(&self->remote, cot_remote_free);
  g_object_run_dispose(G_OBJECT(self->session)); /* stops its work and its signals; the widgets may still read it */
  G_OBJECT_CLASS(cot_window_parent_class)->dispose(object);
}

static void cot_window_finalize(GObject *object) {
  g_object_unref(COT_WINDOW(object)->session);
  G_OBJECT_CLASS(cot_window_parent_class)->finalize(object);
}

static void cot_window_class_init(CotWindowClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = cot_window_dispose;
  G_OBJECT_CLASS(class)->finalize = cot_window_finalize;
  widget_class->realize = cot_window_realize;
  GTK_WINDOW_CLASS(class)->close_request = cot_window_close_request;
  cot_window_install_actions(widget_class);
  cot_window_install_memory_actions(widget_class);
  g_type_ensure(COT_TYPE_EXPLORE_PAGE);
  g_type_ensure(COT_TYPE_LOOK_BUTTON);
  g_type_ensure(COT_TYPE_OVERVIEW_PAGE);
  g_type_ensure(COT_TYPE_PROGRESS_PILL);
  g_type_ensure(COT_TYPE_SEARCH_BOX);
  g_type_ensure(COT_TYPE_TABLE_PAGE);
  g_type_ensure(COT_TYPE_TOAST);
  g_type_ensure(COT_TYPE_WELCOME_PAGE);
  gtk_widget_class_set_template_from_resource(widget_class, "/org/coterie/Coterie/window.ui");
  gtk_widget_class_bind_template_child(widget_class, CotWindow, open);
  gtk_widget_class_bind_template_child(widget_class, CotWindow, title);
  gtk_widget_class_bind_template_child(widget_class, CotWindow, content);
  gtk_widget_class_bind_template_child(widget_class, CotWindow, pages);
  gtk_widget_class_bind_template_child(widget_class, CotWindow, switcher);
  gtk_widget_class_bind_template_child(widget_class, CotWindow, history_buttons);
  gtk_widget_class_bind_template_child(widget_class, CotWindow, drop_hint);
  gtk_widget_class_bind_template_child(widget_class, CotWindow, samples);
  gtk_widget_class_bind_template_child(widget_class, CotWindow, recent_files);
  gtk_widget_class_bind_template_child(widget_class, CotWindow, search);
  gtk_widget_class_bind_template_child(widget_class, CotWindow, look);
  gtk_widget_class_bind_template_child(widget_class, CotWindow, explore);
  gtk_widget_class_bind_template_child(widget_class, CotWindow, overview);
  gtk_widget_class_bind_template_child(widget_class, CotWindow, progress);
  gtk_widget_class_bind_template_child(widget_class, CotWindow, table);
  gtk_widget_class_bind_template_child(widget_class, CotWindow, banner);
  gtk_widget_class_bind_template_child(widget_class, CotWindow, banner_text);
  gtk_widget_class_bind_template_child(widget_class, CotWindow, banner_button);
  gtk_widget_class_bind_template_child(widget_class, CotWindow, companion_button);
  gtk_widget_class_bind_template_child(widget_class, CotWindow, stage);
  gtk_widget_class_bind_template_child(widget_class, CotWindow, toast);
}

static void list_samples(CotWindow *self) {
  cot_set_accessible_name(gtk_widget_get_last_child(self->open), _("Recent Files and Samples"));
  for (uint32_t i = 0; i < COT_SAMPLE_COUNT; i++) {
    g_autoptr(GMenuItem) item = g_menu_item_new(_(cot_samples[i].title), NULL);
    g_menu_item_set_action_and_target(item, "win.open-sample", "u", i);
    g_menu_append_item(self->samples, item);
  }
}

static void cot_window_init(CotWindow *self) {
  self->session = cot_session_new();
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_widget_set_visible(self->history_buttons, FALSE);
  list_samples(self);
  cot_explore_page_bind(self->explore, self->session);
  cot_overview_page_bind(self->overview, self->session);
  cot_table_page_bind(self->table, self->session);
  cot_search_box_bind(self->search, self->session);
  cot_look_button_bind(self->look, self->session);
  cot_progress_pill_bind(self->progress, self->session);
  cot_search_box_capture_keys(self->search, GTK_WIDGET(self->pages));
  g_signal_connect_swapped(self->search, "done", G_CALLBACK(cot_window_focus_page), self);
  cot_session_watch(self->session, G_CALLBACK(on_changed), self);
  cot_window_add_pages(self);
  cot_window_listen_for_messages(self);
  cot_window_accept_drops(self);
  cot_window_remember(self);
  cot_window_update_actions(self);
  self->remote = cot_remote_new(self->session, G_ACTION_MAP(self));

  for (guint button = BACK_BUTTON; button <= FORWARD_BUTTON; button++) {
    GtkEventController *click = g_object_new(GTK_TYPE_GESTURE_CLICK, "button", button, NULL);
    g_signal_connect_swapped(click, "pressed", G_CALLBACK(on_mouse_button), self);
    gtk_widget_add_controller(GTK_WIDGET(self), click);
  }
}

CotWindow *cot_window_new(GtkApplication *application) {
  return g_object_new(COT_TYPE_WINDOW, "application", application, NULL);
}

CotSession *cot_window_session(CotWindow *self) {
  return self->session;
}
