/* Lays out a card for each plot: the linear one across the top, and the others in as many columns as fit. */
#pragma once

#include "figure/plots/plot.h"

#include <adwaita.h>

#define COT_TYPE_PLOT_BOARD (cot_plot_board_get_type())
G_DECLARE_FINAL_TYPE(CotPlotBoard, cot_plot_board, COT, PLOT_BOARD, GtkWidget)

/* Call it once for each kind. */
void cot_plot_board_add(CotPlotBoard *self, CotPlotKind kind, GtkWidget *card);
