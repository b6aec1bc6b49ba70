#include "graph/bulk.h"

#include "base/parallel.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

enum { HUGE_PAGE = 2 << 20, HUGE_FROM = 256 << 10, TRIM_FROM = 16 << 20 };

void *cot_bulk_allocate(size_t count, size_t size, bool zeroed) {
#ifdef MADV_HUGEPAGE
  size_t bytes = 0;
  void *array = NULL;
  if (g_size_checked_mul(&bytes, count, size) && bytes >= HUGE_FROM && bytes < G_MAXSSIZE) {
#ifdef __GLIBC__
    /* glibc keeps freed arrays of up to 32 MB, whose holes seldom fit the next one and would add to the peak. */
    if (bytes >= TRIM_FROM)
      malloc_trim(0);
#endif
    const size_t rounded = (bytes + HUGE_PAGE - HUGE_FROM) / HUGE_PAGE * HUGE_PAGE;
    if (posix_memalign(&array, HUGE_PAGE, MAX(bytes, rounded)) == 0) {
      madvise(array, rounded, MADV_HUGEPAGE); /* only a hint, so failure is no error */
      return zeroed ? memset(array, 0, bytes) : array;
    }
  }
#endif
  return zeroed ? g_malloc0_n(count, size) : g_malloc_n(count, size);
}

void *cot_bulk_resize(void *array, size_t count, size_t size) {
  char *resized = g_realloc_n(array, count, size);
#ifdef MADV_HUGEPAGE
  if (count * size >= 2UL * HUGE_PAGE) {
    const size_t into_page = (uintptr_t)resized % (size_t)sysconf(_SC_PAGESIZE);
    madvise(resized - into_page, into_page + count * size, MADV_HUGEPAGE);
  }
#endif
  return resized;
}

static void zero_range(uint64_t begin, uint64_t end, G_GNUC_UNUSED uint32_t worker, void *array) {
  memset((char *)array + begin, 0, end - begin);
}

bool cot_bulk_zero(void *array, size_t bytes, const CotTask *task, GError **error) {
  return cot_parallel_for(bytes, HUGE_PAGE, zero_range, array, task, error);
}
