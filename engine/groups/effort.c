#include "groups/effort.h"

#include "base/error.h"

#include <math.h>

enum { POLL_EVERY = 1 << 17 };

static const double MOST_SECONDS = 1e9;

CotEffort cot_effort_start(const CotTask *task) {
  return (CotEffort){.limit = UINT64_MAX, .started = g_get_monotonic_time(), .deadline = INT64_MAX, .task = task};
}

void cot_effort_set_deadline(CotEffort *effort, double seconds) {
  effort->deadline = effort->started + 1 + (int64_t)(MIN(seconds, MOST_SECONDS) * G_USEC_PER_SEC);
  effort->next_poll = 0;
}

void cot_effort_poll(CotEffort *effort) {
  const int64_t now = g_get_monotonic_time();
  const double by_time = (double)(now - effort->started) / (double)(effort->deadline - effort->started);
  const double by_steps = effort->expected > 0 ? (double)effort->steps / (double)effort->expected : 0;
  cot_task_report(effort->task, _("Looking for a closer group"), fmin(1, fmax(by_time, by_steps)));
  effort->next_poll = effort->steps + POLL_EVERY;
  effort->halted = now >= effort->deadline || cot_task_cancelled(effort->task, NULL);
}
