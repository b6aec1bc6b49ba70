#include "graph/bulk.h"

#include <stdint.h>
#include <sys/mman.h>
#include <unistd.h>

enum { HUGE_PAGE = 2 << 20 };

void *cot_bulk_advise(void *array, G_GNUC_UNUSED size_t bytes) {
#ifdef MADV_HUGEPAGE
  if (bytes >= HUGE_PAGE) {
    const size_t into_page = (uintptr_t)array % (size_t)sysconf(_SC_PAGESIZE);
    madvise((char *)array - into_page, bytes + into_page, MADV_HUGEPAGE); /* only a hint, so failure is no error */
  }
#endif
  return array;
}
