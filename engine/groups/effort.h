/* What a search may spend. Steps are counted, about one for each tie looked at, so that a limit on them gives the same
 * answer on every machine. Private to engine/groups. */
#pragma once

#include "base/task.h"

typedef struct {
  uint64_t steps, limit;
  uint64_t expected;         /* the steps that fill the progress bar; 0: the time does */
  int64_t started, deadline; /* g_get_monotonic_time() */
  const CotTask *task;
  uint64_t next_poll;
  bool halted; /* cancelled or past the deadline, whatever the limit */
} CotEffort;

/* With no limit and no deadline. */
CotEffort cot_effort_start(const CotTask *task);
/* `seconds` count from the start. */
void cot_effort_set_deadline(CotEffort *effort, double seconds);
/* Looks at the clock and the task, and reports progress. */
void cot_effort_poll(CotEffort *effort);

static inline bool cot_effort_spent(CotEffort *effort) {
  if (effort->steps >= effort->next_poll)
    cot_effort_poll(effort);
  return effort->halted || effort->steps >= effort->limit;
}
