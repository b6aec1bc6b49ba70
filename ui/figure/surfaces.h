/* Image surfaces whose memory is used again. Faulting in a window's worth of fresh pages can take longer than painting
 * the whole figure on them. For any thread. */
#pragma once

#include <cairo.h>

/* A clear ARGB32 image; destroy it like any surface. */
cairo_surface_t *cot_surface_new(int width, int height);
