/* After a slow import, the offer to save the graph as a store, which opens at once. */
#include "base/error.h"
#include "base/extension.h"
#include "formats/write.h"
#include "widgets/dialogs/chooser.h"
#include "widgets/window-private.h"

#include <string.h>

enum { SLOW_SECONDS = 2 };

typedef struct {
  CotGraph *graph;
  char *path;
} StoreJob;

static void store_job_clear(void *data) {
  StoreJob *job = data;
  cot_graph_unref(job->graph);
  g_free(job->path);
}

static bool store_work(void *data, const CotTask *task, GError **error) {
  const StoreJob *job = data;
  if (cot_has_extension(job->path, "coterie"))
    return cot_write(&(CotWriteRequest){job->graph}, job->path, task, error);
  g_autofree char *name = g_filename_display_name(job->path);
  g_set_error(error, COT_ERROR, COT_ERROR_REQUEST, _("%s: the name must end in .coterie"), name);
  return false;
}

static void store_done(void *session, G_GNUC_UNUSED void *job, const GError *error) {
  if (error)
    cot_session_fail(session, &(CotTrouble){_("Could Not Save the Store"), error});
  else
    cot_session_announce(session, _("Saved the store. Open it next time to skip the wait."));
  cot_session_work_ended(session);
}

static void save_store(void *owner, GListModel *files) {
  static const CotJobKind kind = {store_work, store_done, store_job_clear};
  const CotWindow *self = owner;
  char *path = cot_chosen_path(files, 0);
  if (!path)
    return;
  StoreJob *job = g_new(StoreJob, 1);
  *job = (StoreJob){cot_graph_ref(cot_session_state(self->session)->graph), path};
  cot_session_start_work(self->session, COT_WAIT_EXPORT, &kind, job);
}

void cot_window_save_store(CotWindow *self) {
  GtkFileChooser *chooser = cot_chooser_new(GTK_WINDOW(self), _("Save a Store"), GTK_FILE_CHOOSER_ACTION_SAVE);
  g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
  gtk_file_filter_set_name(filter, _("Coterie store"));
  gtk_file_filter_add_suffix(filter, "coterie");
  gtk_file_chooser_add_filter(chooser, filter);
  g_autofree char *stem = g_filename_display_basename(cot_session_state(self->session)->source->path);
  stem[strcspn(stem + 1, ".") + 1] = '\0';
  g_autofree char *name = g_strconcat(stem, ".coterie", NULL);
  gtk_file_chooser_set_current_name(chooser, name);
  cot_chooser_show(chooser, save_store);
}

bool cot_window_wants_store(const CotWindow *self) {
  const CotState *state = cot_session_state(self->session);
  return state->import_seconds >= SLOW_SECONDS && !g_str_equal(state->report.format, "coterie");
}
