#include "layout/isotonic.h"

#include <glib.h>

typedef struct {
  double sum;
  size_t count;
} Pool;

/* Less the widths before it, each centre must only not be below the last: isotonic regression, solved by pooling
 * neighbours that are out of order. */
void cot_spread(double *centres, const double *widths, size_t count, double start, double end) {
  g_autofree Pool *pools = g_new0(Pool, count + 1);
  size_t pool_count = 0;
  double taken = 0;
  for (size_t i = 0; i < count; i++) {
    Pool pool = {centres[i] - taken - widths[i] / 2, 1};
    taken += widths[i];
    for (; pool_count > 0 && pools[pool_count - 1].sum * pool.count > pool.sum * pools[pool_count - 1].count;
         pool_count--) {
      pool.sum += pools[pool_count - 1].sum;
      pool.count += pools[pool_count - 1].count;
    }
    pools[pool_count++] = pool;
  }

  const double last_origin = end - taken;
  taken = 0;
  for (size_t p = 0, i = 0; p < pool_count; p++) {
    const double origin = MAX(start, MIN(pools[p].sum / pools[p].count, last_origin));
    for (const size_t pool_end = i + pools[p].count; i < pool_end && i < count; i++) {
      centres[i] = origin + taken + widths[i] / 2;
      taken += widths[i];
    }
  }
}
