#include "base/parallel.h"

#include <pthread.h>
#include <stdatomic.h>

typedef struct {
  uint64_t count, grain;
  CotRangeFunc body;
  void *data;
  const CotTask *task;
  _Atomic uint64_t next;
} Loop;

typedef struct {
  Loop *loop;
  uint32_t index;
  pthread_t thread;
} Worker;

static void *claim_chunks(void *argument) {
  const Worker *worker = argument;
  Loop *loop = worker->loop;
  while (!cot_task_cancelled(loop->task, NULL)) {
    const uint64_t begin = atomic_fetch_add_explicit(&loop->next, loop->grain, memory_order_relaxed);
    if (begin >= loop->count)
      break;
    loop->body(begin, MIN(begin + loop->grain, loop->count), worker->index, loop->data);
  }
  return NULL;
}

bool cot_parallel_for(uint64_t count, uint64_t grain, CotRangeFunc body, void *data, const CotTask *task,
                      GError **error) {
  g_return_val_if_fail(grain > 0, false);
  Loop loop = {.count = count, .grain = grain, .body = body, .data = data, .task = task};
  const uint64_t wanted = count > grain ? MIN(cot_task_threads(task), (count + grain - 1) / grain) : 1;

  /* Plain pthreads, because ThreadSanitizer cannot see GLib's locks. A thread that fails to start is done without. */
  Worker workers[COT_MOST_THREADS];
  uint32_t started = 1;
  for (; started < wanted; started++) {
    workers[started] = (Worker){.loop = &loop, .index = started};
    if (pthread_create(&workers[started].thread, NULL, claim_chunks, &workers[started]) != 0)
      break;
  }
  workers[0] = (Worker){.loop = &loop};
  claim_chunks(&workers[0]);
  for (uint32_t i = 1; i < started; i++)
    pthread_join(workers[i].thread, NULL);
  return !cot_task_cancelled(task, error);
}
