#include "widgets/memory/recents.h"

#include "widgets/memory/ledger.h"
#include "widgets/memory/record.h"

#include <gtk/gtk.h>
#include <stdatomic.h>

/* On a slow disk, an older view is better than a file that does not open. */
#define LONGEST_WAIT G_TIME_SPAN_SECOND

struct _CotRecents {
  GObject parent;
  GPtrArray *sources;
  GPtrArray *waiting; /* CotEdit: they go to the disk together, after the job under way */
  CotLane lane;
  bool complained;
};

G_DEFINE_FINAL_TYPE(CotRecents, cot_recents, G_TYPE_OBJECT)

static guint changed_signal;
static atomic_uint edits_unmade;
static atomic_bool enabled;

typedef struct {
  GPtrArray *edits, *records;
} EditJob;

static void edit_job_clear(void *data) {
  EditJob *job = data;
  g_ptr_array_unref(job->edits);
  g_ptr_array_unref(job->records);
}

static bool edit_work(void *data, const CotTask *task G_GNUC_UNUSED, GError **error) {
  EditJob *job = data;
  const bool written = cot_ledger_edit(job->edits, error);
  edits_unmade -= job->edits->len;
  job->records = cot_ledger_read();
  return written;
}

static bool lists(const GPtrArray *sources, const GPtrArray *others) {
  for (guint i = 0; i < MIN(sources->len, others->len); i++) {
    const CotDataSource *a = sources->pdata[i], *b = others->pdata[i];
    if (!g_str_equal(a->path, b->path) || g_strcmp0(a->options.vertices, b->options.vertices) != 0)
      return false;
  }
  return sources->len == others->len;
}

static void start_job(CotRecents *self);

static void edit_done(void *owner, void *data, const GError *error) {
  CotRecents *self = owner;
  const EditJob *job = data;
  if (error && !self->complained)
    g_printerr("coterie: %s\n", error->message);
  self->complained |= error != NULL;
  g_autoptr(GPtrArray) old = self->sources;
  self->sources = g_ptr_array_new_with_free_func((GDestroyNotify)cot_data_source_free);
  for (guint i = 0; enabled && i < job->records->len; i++)
    g_ptr_array_add(self->sources, cot_record_source(job->records->pdata[i]));
  start_job(self);
  if (!lists(old, self->sources))
    g_signal_emit(self, changed_signal, 0);
}

static void start_job(CotRecents *self) {
  static const CotJobKind kind = {edit_work, edit_done, edit_job_clear};
  if (!self->waiting || cot_lane_busy(&self->lane))
    return;
  EditJob *job = g_new0(EditJob, 1);
  job->edits = g_steal_pointer(&self->waiting);
  cot_lane_start(&self->lane, &kind, job, self);
}

static void edit(CotRecents *self, CotEditKind kind, const char *path, const char *record) {
  CotEdit *next = g_new(CotEdit, 1);
  *next = (CotEdit){kind, g_strdup(path), g_strdup(record)};
  if (!self->waiting)
    self->waiting = g_ptr_array_new_with_free_func((GDestroyNotify)cot_edit_free);
  g_ptr_array_add(self->waiting, next);
  edits_unmade++;
  start_job(self);
}

void cot_recents_remove(CotRecents *self, const char *path) {
  edit(self, COT_EDIT_REMOVE, path, NULL);
}

void cot_recents_clear(CotRecents *self) {
  edit(self, COT_EDIT_CLEAR, NULL, NULL);
}

static void on_session_changed(CotRecents *self, CotChange what, CotSession *session) {
  const CotState *state = cot_session_state(session);
  const bool opened = what & COT_CHANGE_GRAPH;
  const bool settled =
      what & (COT_CHANGE_QUESTION | COT_CHANGE_LOOK) && state->layout && !cot_session_waits_for(session, COT_WAIT_VIEW);
  if (!enabled || !(opened || settled) || !state->source->lasting)
    return;
  g_autofree char *record = cot_record_write(state);
  if (record)
    edit(self, opened ? COT_EDIT_ADD : COT_EDIT_UPDATE, state->source->path, record);
}

void cot_recents_follow(CotRecents *self, CotSession *session) {
  cot_session_watch(session, G_CALLBACK(on_session_changed), self);
}

char *cot_recents_look_up(const char *path, const CotTask *task) {
  const int64_t deadline = g_get_monotonic_time() + LONGEST_WAIT;
  while (edits_unmade > 0 && g_get_monotonic_time() < deadline && !cot_task_cancelled(task, NULL))
    g_usleep(G_TIME_SPAN_MILLISECOND);
  g_autoptr(GPtrArray) records = cot_ledger_read();
  const guint place = cot_ledger_find(records, path);
  return enabled && place < records->len ? g_strdup(records->pdata[place]) : NULL;
}

const GPtrArray *cot_recents_list(const CotRecents *self) {
  return self->sources;
}

static void heed_privacy(CotRecents *self) {
  gboolean wanted;
  g_object_get(gtk_settings_get_default(), "gtk-recent-files-enabled", &wanted, NULL);
  enabled = wanted;
  edit(self, wanted ? COT_EDIT_NOTHING : COT_EDIT_CLEAR, NULL, NULL);
}

static void cot_recents_class_init(CotRecentsClass *class) {
  changed_signal =
      g_signal_new("changed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void cot_recents_init(CotRecents *self) {
  self->sources = g_ptr_array_new();
  g_signal_connect_swapped(gtk_settings_get_default(), "notify::gtk-recent-files-enabled", G_CALLBACK(heed_privacy),
                           self);
  heed_privacy(self);
}

CotRecents *cot_recents_get(void) {
  static CotRecents *recents;
  if (!recents)
    recents = g_object_new(COT_TYPE_RECENTS, NULL);
  return recents;
}
