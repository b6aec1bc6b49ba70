/* Background work of one kind. A lane runs one job at a time as far as its owner can tell: starting another cancels
 * the first, whose result is dropped. Use it on the main thread only; zeroed, it is idle. */
#pragma once

#include "base/task.h"

typedef struct {
  /* On a worker. It may touch nothing but the job. */
  bool (*work)(void *job, const CotTask *task, GError **error);
  /* On the main thread, unless the job was cancelled. `error` is NULL on success. */
  void (*done)(void *owner, void *job, const GError *error);
  /* Releases what the job holds, but not the job. */
  void (*clear)(void *job);
} CotJobKind;

typedef struct {
  struct CotRun *run;
} CotLane;

/* Takes `job`, which comes from g_new(). The owner must cancel the lane before it goes away. */
void cot_lane_start(CotLane *lane, const CotJobKind *kind, void *job, void *owner);
void cot_lane_cancel(CotLane *lane);

static inline bool cot_lane_busy(const CotLane *lane) {
  return lane->run != NULL;
}

/* What a busy lane's job last reported: NULL and a negative fraction if nothing. */
const char *cot_lane_progress(const CotLane *lane, double *fraction);

/* Before the program ends: gives cancelled jobs a few seconds to stop and remove their unfinished files. */
void cot_lanes_drain(void);
