/* The plateaus of the linear order as blocks that stand on each other, in a chart's area and by its scales. */
#pragma once

#include "figure/plots/chart.h"

/* Only the plateaus that reach `lowest` are drawn, side by side. Those too narrow to see become spikes, the tallest in
 * each few pixels. Adds a spot for each block and spike, and marks it as taken. */
void cot_skyline_draw(const CotChart *chart, CotNumber lowest);
