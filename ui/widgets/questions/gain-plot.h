/* How many more people stay as the budget grows, an anchor at a time. */
#pragma once

#include "anchors/anchors.h"

#include <gtk/gtk.h>

/* `anchors` may be NULL. The area is hidden while there is nothing to plot. */
void cot_gain_plot_show(GtkDrawingArea *area, const CotAnchors *anchors);
