/* Bars above the slider's track: how many vertices have each number, bright where they are shown. */
#pragma once

#include "cohesion/view.h"

#include <gtk/gtk.h>

/* `slider` lies over `area`, and runs from 0 to the view's largest number; it gets the bars' counts as tooltips. `view`
 * may be NULL. */
void cot_histogram_show(GtkDrawingArea *area, GtkRange *slider, const CotView *view);
