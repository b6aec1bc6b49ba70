#include "base/task.h"

bool cot_task_cancelled(const CotTask *task, GError **error) {
  return task && g_cancellable_set_error_if_cancelled(task->cancellable, error);
}

void cot_task_report(const CotTask *task, const char *step, double fraction) {
  if (task && task->progress)
    task->progress(step, fraction, task->progress_data);
}

uint32_t cot_task_threads(const CotTask *task) {
  const uint32_t wanted = task && task->threads ? task->threads : g_get_num_processors();
  return MIN(wanted, COT_MOST_THREADS);
}
