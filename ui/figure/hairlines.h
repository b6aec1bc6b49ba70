/* Thousands of thin translucent curves on an image, by a plain antialiased line loop. cairo would build and scan a
 * polygon for each. */
#pragma once

#include "base/task.h"
#include "figure/drawing.h"

/* `curves` holds CotShape. Paints nothing and returns false unless `cr` draws on a whole image, unturned and unclipped,
 * and every shape is a thin curve. */
bool cot_paint_hairlines(cairo_t *cr, const GArray *curves, const CotTask *task);
