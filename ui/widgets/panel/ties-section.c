#include "widgets/panel/ties-section.h"

#include "base/error.h"
#include "base/wording.h"
#include "store/store.h"
#include "widgets/common.h"

enum { MOST_ROWS = 10 };

struct _CotTiesSection {
  AdwBin parent;
  CotSession *session;
  CotLane lane;
  GtkLabel *heading;
  GtkListBox *list;
};

G_DEFINE_FINAL_TYPE(CotTiesSection, cot_ties_section, ADW_TYPE_BIN)

typedef struct {
  CotVertex vertex;
  double closeness, weight;
  uint32_t count; /* neighbours in common with the subject, or ties in all if there is no subject */
} Entry;

typedef struct {
  CotLayout *layout;
  CotVertex subject;
  GArray *selection;
  Entry best[MOST_ROWS + 1];
  uint32_t best_count;
} RankJob;

static void rank_job_clear(void *data) {
  RankJob *job = data;
  cot_layout_unref(job->layout);
  g_clear_pointer(&job->selection, g_array_unref);
}

static bool beats(const Entry *a, const Entry *b) {
  return a->closeness != b->closeness ? a->closeness > b->closeness : a->count > b->count;
}

static void offer(RankJob *job, Entry entry) {
  uint32_t place = job->best_count;
  for (; place > 0 && beats(&entry, &job->best[place - 1]); place--)
    job->best[place] = job->best[place - 1];
  job->best[place] = entry;
  job->best_count = MIN(job->best_count + 1, MOST_ROWS);
}

static bool rank_ties(RankJob *job, const CotGraph *graph, const CotTask *task, GError **error) {
  if (!cot_store_check_around(graph, job->subject, error))
    return false;
  g_autofree bool *is_neighbour = g_new0(bool, graph->vertex_count);
  COT_FOR_EACH_NEIGHBOUR (graph, job->subject, neighbour) {
    is_neighbour[neighbour] = true;
  }
  COT_FOR_EACH_NEIGHBOUR (graph, job->subject, neighbour) {
    if (cot_task_cancelled(task, error))
      return false;
    const CotEdge edge = cot_graph_find_edge(graph, job->subject, neighbour);
    Entry entry = {neighbour, cot_graph_closeness(graph, edge), graph->weights ? graph->weights[edge] : 0, 0};
    COT_FOR_EACH_NEIGHBOUR (graph, neighbour, other) {
      entry.count += is_neighbour[other];
    }
    offer(job, entry);
  }
  return true;
}

static bool rank_work(void *data, const CotTask *task, GError **error) {
  RankJob *job = data;
  const CotGraph *graph = job->layout->view->whole;
  if (job->subject != COT_NO_VERTEX)
    return rank_ties(job, graph, task, error);
  const GArray *selection = job->selection;
  for (uint32_t i = 0; i < (selection ? selection->len : job->layout->dot_count); i++) {
    const CotVertex vertex = selection ? g_array_index(selection, CotVertex, i) : cot_vertex_of(job->layout, i);
    offer(job, (Entry){.vertex = vertex, .count = cot_graph_degree(graph, vertex)});
  }
  return true;
}

static char *note_for(const RankJob *job, const Entry *entry) {
  if (job->subject == COT_NO_VERTEX)
    return cot_ties_text(entry->count);
  if (job->layout->view->whole->weights)
    return g_strdup_printf(_("weight %g"), entry->weight);
  /* Translators: how many neighbours two vertices share. */
  return g_strdup_printf(ngettext("%s shared", "%s shared", entry->count), cot_count(entry->count).text);
}

static void on_enter(GtkEventController *controller) {
  GtkWidget *row = gtk_event_controller_get_widget(controller);
  CotTiesSection *self = COT_TIES_SECTION(gtk_widget_get_ancestor(row, COT_TYPE_TIES_SECTION));
  cot_session_light(self->session, &(CotVertex){cot_row_vertex(GTK_LIST_BOX_ROW(row))}, 1);
}

static void on_leave(CotTiesSection *self) {
  cot_session_light(self->session, NULL, 0);
}

static void rank_done(void *owner, void *data, const GError *error G_GNUC_UNUSED) {
  CotTiesSection *self = owner;
  const RankJob *job = data;
  const char *heading = job->subject == COT_NO_VERTEX ? _("Best Connected") : _("Closest Ties");
  const bool had_focus = gtk_widget_get_focus_child(GTK_WIDGET(self->list)) != NULL;
  gtk_label_set_text(self->heading, heading);
  cot_set_accessible_name(self->list, heading);
  cot_list_box_empty(self->list);
  gtk_widget_set_visible(owner, job->best_count > 0);
  for (uint32_t i = 0; i < job->best_count; i++) {
    const Entry *entry = &job->best[i];
    g_autofree char *note = note_for(job, entry);
    GtkWidget *row = cot_vertex_row_new(entry->vertex, cot_graph_name(job->layout->view->whole, entry->vertex), note);
    gtk_widget_set_focus_on_click(row, FALSE);
    cot_watch_attention(row, G_CALLBACK(on_enter), G_CALLBACK(on_leave), self);
    gtk_list_box_append(self->list, row);
    if (had_focus && i == 0)
      gtk_widget_grab_focus(row);
  }
}

static void on_changed(CotTiesSection *self, CotChange what) {
  static const CotJobKind kind = {rank_work, rank_done, rank_job_clear};
  const CotState *state = cot_session_state(self->session);
  if (!(what & (COT_CHANGE_LAYOUT | COT_CHANGE_SELECTION)))
    return;
  if (!state->layout) {
    cot_lane_cancel(&self->lane);
    cot_list_box_empty(self->list);
    gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
    return;
  }
  RankJob *job = g_new0(RankJob, 1);
  job->layout = cot_layout_ref(state->layout);
  job->subject = state->chosen_tag ? COT_NO_VERTEX : cot_state_subject(state);
  job->selection = COT_REF(state->selection, g_array_ref);
  cot_lane_start(&self->lane, &kind, job, self);
}

static void on_row_activated(CotTiesSection *self, GtkListBoxRow *row) {
  cot_session_light(self->session, NULL, 0);
  cot_session_focus(self->session, cot_row_vertex(row));
}

static void cot_ties_section_dispose(GObject *object) {
  cot_lane_cancel(&COT_TIES_SECTION(object)->lane);
  G_OBJECT_CLASS(cot_ties_section_parent_class)->dispose(object);
}

static void cot_ties_section_class_init(CotTiesSectionClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = cot_ties_section_dispose;
  gtk_widget_class_set_template_from_resource(widget_class, "/org/coterie/Coterie/panel/ties-section.ui");
  gtk_widget_class_bind_template_child(widget_class, CotTiesSection, heading);
  gtk_widget_class_bind_template_child(widget_class, CotTiesSection, list);
}

static void cot_ties_section_init(CotTiesSection *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}

void cot_ties_section_bind(CotTiesSection *self, CotSession *session) {
  self->session = session;
  g_signal_connect_swapped(self->list, "row-activated", G_CALLBACK(on_row_activated), self);
  cot_session_watch(session, G_CALLBACK(on_changed), self);
}
