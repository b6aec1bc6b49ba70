/* The overview as text for people: its counts, and a short table for each plot. */
#pragma once

#include "figure/plots/plot.h"

/* `only` is a CotPlotKind or COT_EVERY_PLOT. */
void cli_print_overview(const CotPlotRequest *data, uint32_t only);
