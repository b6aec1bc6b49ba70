#include "figure/surfaces.h"

#include <glib.h>
#include <string.h>

enum { MOST_SPARES = 4, LEAST_BYTES = 1 << 20, MOST_BYTES = 40 << 20 };

static GMutex lock;
static GQueue spares = G_QUEUE_INIT; /* GByteArray, the newest first */

static void keep_spare(void *pixels) {
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
  g_queue_push_head(&spares, pixels);
  if (spares.length > MOST_SPARES)
    g_byte_array_unref(g_queue_pop_tail(&spares));
}

static GByteArray *take_spare(void) {
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
  return spares.length > 0 ? g_queue_pop_head(&spares) : g_byte_array_new();
}

cairo_surface_t *cot_surface_new(int width, int height) {
  static const cairo_user_data_key_t key;
  const int64_t size = 4L * width * height;
  if (size < LEAST_BYTES || size > MOST_BYTES)
    return cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
  GByteArray *pixels = g_byte_array_set_size(take_spare(), (guint)size);
  cairo_surface_t *surface = cairo_image_surface_create_for_data(memset(pixels->data, 0, pixels->len),
                                                                 CAIRO_FORMAT_ARGB32, width, height, 4 * width);
  if (cairo_surface_set_user_data(surface, &key, pixels, keep_spare) != CAIRO_STATUS_SUCCESS)
    keep_spare(pixels);
  return surface;
}
