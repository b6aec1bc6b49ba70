#include "widgets/questions/rows.h"

#include "base/error.h"
#include "base/wording.h"
#include "widgets/common.h"

enum { LONGEST_NAME = 40 };

char *cot_names_text(const CotGraph *graph, const CotVertex *vertices, uint32_t count, uint32_t most) {
  g_autofree CotVertex *best = g_new(CotVertex, most + 1UL);
  uint32_t named = 0;
  for (uint32_t i = 0; i < count; i++) {
    uint32_t place = named;
    for (; place > 0 && cot_graph_degree(graph, vertices[i]) > cot_graph_degree(graph, best[place - 1]); place--)
      best[place] = best[place - 1];
    best[place] = vertices[i];
    named = MIN(named + 1, most);
  }
  g_autoptr(GString) names = g_string_new(NULL);
  for (uint32_t i = 0; i < named; i++) {
    g_autofree char *name = cot_printable(cot_graph_name(graph, best[i]), LONGEST_NAME);
    g_string_append_printf(names, "%s%s", i ? C_("between names", ", ") : "", name);
  }
  if (named == count)
    return g_strdup(names->str);
  /* Translators: a list of names, and a count. */
  return g_strdup_printf(ngettext("%s and %s more", "%s and %s more", count - named), names->str,
                         cot_count(count - named).text);
}

static GtkWidget *first_line(GtkWidget *row) {
  return gtk_widget_get_first_child(gtk_list_box_row_get_child(GTK_LIST_BOX_ROW(row)));
}

GtkWidget *cot_answer_row_new(uint32_t vertex, const char *name, const char *note, const char *detail) {
  GtkWidget *row = cot_vertex_row_new(vertex, name, note);
  g_autoptr(GtkWidget) line = g_object_ref(gtk_list_box_row_get_child(GTK_LIST_BOX_ROW(row)));
  GtkWidget *lines = gtk_box_new(GTK_ORIENTATION_VERTICAL, 1);
  gtk_list_box_row_set_child(GTK_LIST_BOX_ROW(row), lines);
  gtk_box_append(GTK_BOX(lines), line);
  GtkWidget *second = cot_paragraph_new("", 0, "caption");
  g_object_set(second, "lines", 2, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  gtk_widget_add_css_class(second, "dim-label");
  gtk_box_append(GTK_BOX(lines), second);
  cot_answer_row_set_detail(row, detail);
  gtk_widget_set_focus_on_click(row, FALSE);
  return row;
}

void cot_answer_row_set_detail(GtkWidget *row, const char *detail) {
  cot_label_show(GTK_LABEL(gtk_widget_get_last_child(gtk_list_box_row_get_child(GTK_LIST_BOX_ROW(row)))), detail);
}

void cot_answer_row_insert(GtkWidget *row, GtkWidget *widget) {
  gtk_box_insert_child_after(GTK_BOX(gtk_list_box_row_get_child(GTK_LIST_BOX_ROW(row))), widget, first_line(row));
}

typedef struct {
  CotSession *session;
  uint32_t count;
  CotVertex vertices[];
} Lights;

static void on_enter(GtkEventController *controller) {
  const Lights *lights = g_object_get_data(G_OBJECT(gtk_event_controller_get_widget(controller)), "lights");
  cot_session_light(lights->session, lights->vertices, lights->count);
}

static void on_leave(CotSession *session) {
  cot_session_light(session, NULL, 0);
}

void cot_answer_row_lights(GtkWidget *row, CotSession *session, const CotVertex *vertices, uint32_t count) {
  Lights *lights = g_malloc(sizeof(Lights) + count * sizeof(CotVertex));
  *lights = (Lights){session, count};
  if (count > 0)
    memcpy(lights->vertices, vertices, count * sizeof(CotVertex));
  g_object_set_data_full(G_OBJECT(row), "lights", lights, g_free);
  cot_watch_attention(row, G_CALLBACK(on_enter), G_CALLBACK(on_leave), session);
}

typedef struct {
  CotRemoveFunc remove;
  void *owner;
  CotVertex vertex;
} Removal;

static void on_remove(const Removal *removal) {
  removal->remove(removal->owner, removal->vertex);
}

void cot_answer_row_removes(GtkWidget *row, const char *name, CotRemoveFunc remove, void *owner) {
  g_autofree char *printable = cot_printable(name, LONGEST_NAME);
  g_autofree char *label = g_strdup_printf(_("Remove %s"), printable);
  GtkWidget *button =
      g_object_new(GTK_TYPE_BUTTON, "icon-name", "window-close-symbolic", "tooltip-text", label, "focus-on-click",
                   FALSE, "css-classes", (const char *const[]){"flat", "circular", "remove", NULL}, NULL);
  cot_set_accessible_name(button, label);
  Removal *removal = g_memdup2(&(Removal){remove, owner, cot_row_vertex(GTK_LIST_BOX_ROW(row))}, sizeof *removal);
  g_object_set_data_full(G_OBJECT(button), "removal", removal, g_free);
  g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_remove), removal);
  gtk_box_append(GTK_BOX(first_line(row)), button);
}

void cot_figures_add(GtkGrid *grid, const char *name, const char *value, const char *help) {
  int row = 0;
  while (gtk_grid_get_child_at(grid, 0, row))
    row++;
  GtkWidget *name_label = g_object_new(GTK_TYPE_LABEL, "label", name, "xalign", 0.0, "hexpand", TRUE, "ellipsize",
                                       PANGO_ELLIPSIZE_END, "tooltip-text", help, NULL);
  GtkWidget *value_label = g_object_new(GTK_TYPE_LABEL, "label", value, "xalign", 1.0, "tooltip-text", help, NULL);
  gtk_widget_add_css_class(value_label, "numeric");
  gtk_grid_attach(grid, name_label, 0, row, 1, 1);
  gtk_grid_attach(grid, value_label, 1, row, 1, 1);
}
