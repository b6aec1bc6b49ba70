/* Cancels work at one of its reports of progress. */
#pragma once

#include <gio/gio.h>
#include <stdint.h>

typedef struct {
  GCancellable *cancellable;
  uint32_t reports_left;
} Countdown;

/* A CotProgressFunc whose data is a Countdown. */
static inline void count_down(G_GNUC_UNUSED const char *step, double fraction, void *data) {
  Countdown *countdown = data;
  g_assert_cmpfloat(fraction, <=, 1);
  if (countdown->reports_left-- == 0)
    g_cancellable_cancel(countdown->cancellable);
}
