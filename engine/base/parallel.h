/* Loops over several threads. Chunks are claimed one at a time and nothing spins, so a thread that loses its
 * processor to another program holds back only its own chunk. */
#pragma once

#include "base/task.h"

/* `worker` is below cot_task_threads() and is never shared by two running calls: use it to pick private buffers. */
typedef void (*CotRangeFunc)(uint64_t begin, uint64_t end, uint32_t worker, void *data);

/* Covers [0, count) in chunks of `grain`; a single chunk starts no thread. Returns false when cancelled. */
bool cot_parallel_for(uint64_t count, uint64_t grain, CotRangeFunc body, void *data, const CotTask *task,
                      GError **error);
