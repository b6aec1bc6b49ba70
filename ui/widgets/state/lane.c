#include "widgets/state/lane.h"

#include <stdatomic.h>

typedef struct CotRun {
  const CotJobKind *kind;
  void *job, *owner;
  CotLane *lane; /* NULL once cancelled */
  CotTask task;
  GError *error;
  _Atomic(const char *) step;
  _Atomic(double) fraction;
} CotRun;

static uint32_t runs_alive;

static void note_progress(const char *step, double fraction, void *data) {
  CotRun *run = data;
  run->step = step;
  run->fraction = fraction;
}

static void work(GTask *thread, void *source G_GNUC_UNUSED, void *data, GCancellable *cancellable G_GNUC_UNUSED) {
  CotRun *run = data;
  const bool worked =
      !cot_task_cancelled(&run->task, &run->error) && run->kind->work(run->job, &run->task, &run->error);
  g_task_return_boolean(thread, worked);
}

static void finish(GObject *source G_GNUC_UNUSED, GAsyncResult *result G_GNUC_UNUSED, void *data) {
  CotRun *run = data;
  if (run->lane) {
    run->lane->run = NULL;
    run->kind->done(run->owner, run->job, run->error);
  }
  run->kind->clear(run->job);
  g_free(run->job);
  g_clear_error(&run->error);
  g_object_unref(run->task.cancellable);
  g_free(run);
  runs_alive--;
}

void cot_lane_start(CotLane *lane, const CotJobKind *kind, void *job, void *owner) {
  cot_lane_cancel(lane);
  CotRun *run = g_new(CotRun, 1);
  *run = (CotRun){.kind = kind, .job = job, .owner = owner, .lane = lane, .fraction = -1};
  run->task = (CotTask){.cancellable = g_cancellable_new(), .progress = note_progress, .progress_data = run};
  lane->run = run;
  runs_alive++;

  g_autoptr(GTask) thread = g_task_new(NULL, NULL, finish, run);
  g_task_set_task_data(thread, run, NULL);
  g_task_run_in_thread(thread, work);
}

void cot_lane_cancel(CotLane *lane) {
  CotRun *run = g_steal_pointer(&lane->run);
  if (!run)
    return;
  run->lane = NULL;
  g_cancellable_cancel(run->task.cancellable);
}

const char *cot_lane_progress(const CotLane *lane, double *fraction) {
  *fraction = lane->run->fraction;
  return lane->run->step;
}

void cot_lanes_drain(void) {
  const int64_t deadline = g_get_monotonic_time() + 5 * G_TIME_SPAN_SECOND;
  while (runs_alive > 0 && g_get_monotonic_time() < deadline)
    if (!g_main_context_iteration(NULL, FALSE))
      g_usleep(G_TIME_SPAN_MILLISECOND);
}
