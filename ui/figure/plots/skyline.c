#include "figure/plots/skyline.h"

#define GAP 0.75
#define OVERLAP 0.6 /* with the block below, or a seam would show at some scales */

enum { LEAST_WIDTH = 3, MOST_BLOCKS = 1500 };

typedef struct {
  const CotChart *chart;
  const CotLinear *linear;
  CotNumber lowest;
  double least_width, vertex_width;
} Skyline;

/* A plateau that waits to be drawn as a spike, unless a taller one comes in the same column. */
typedef struct {
  const CotPlateau *summit;
  double x, width, bottom;
} Spike;

static const CotPlateau *parent_of(const Skyline *skyline, const CotPlateau *plateau) {
  const CotPlateau *parent = plateau->parent == COT_NO_PLATEAU ? NULL : &skyline->linear->plateaus[plateau->parent];
  return parent && parent->level >= skyline->lowest ? parent : NULL;
}

static bool is_wide(const Skyline *skyline, const CotPlateau *plateau) {
  return plateau->count * skyline->vertex_width >= skyline->least_width;
}

static uint32_t count_blocks(const Skyline *skyline) {
  uint32_t count = 0;
  for (uint32_t i = 0; i < skyline->linear->plateau_count; i++)
    count += skyline->linear->plateaus[i].level >= skyline->lowest && is_wide(skyline, &skyline->linear->plateaus[i]);
  return count;
}

static double top_of(const Skyline *skyline, const CotPlateau *plateau) {
  const CotScale *y = &skyline->chart->y;
  return plateau ? MIN(round(cot_scale_place(y, plateau->level)), y->from - 1) : y->from;
}

static void add_block(const Skyline *skyline, const CotPlateau *plateau, double x, double width, double bottom) {
  const CotChart *chart = skyline->chart;
  const double top = top_of(skyline, plateau);
  const CotSpot spot = {
      {x, top, width - GAP, bottom - top}, {COT_MODEL_MUTUAL, plateau->level}, plateau->hub, plateau->count};
  const CotNumber largest = chart->overview->numbers[COT_MEASURE_MUTUAL]->largest;
  CotBox painted = spot.box;
  painted.height += bottom < chart->y.from ? OVERLAP : 0;
  if (bottom > top)
    cot_chart_add_box(chart, painted, cot_palette_ramp(chart->palette, (double)plateau->level / MAX(largest, 1)));
  g_array_append_val(chart->spots, spot);
  g_array_append_val(chart->taken, spot.box);
}

static void flush(const Skyline *skyline, Spike *spike) {
  if (spike->summit)
    add_block(skyline, spike->summit, spike->x, MAX(spike->width, 2 * GAP), spike->bottom);
  spike->summit = NULL;
}

static void add_to_spike(const Skyline *skyline, Spike *spike, Spike next) {
  if (spike->summit && (next.x - spike->x >= skyline->least_width || next.bottom != spike->bottom))
    flush(skyline, spike);
  if (!spike->summit) {
    *spike = next;
    return;
  }
  spike->width = next.x + next.width - spike->x;
  if (next.summit->level > spike->summit->level)
    spike->summit = next.summit;
}

void cot_skyline_draw(const CotChart *chart, CotNumber lowest) {
  const CotLinear *linear = &chart->overview->linear;
  Skyline skyline = {chart, linear, lowest, LEAST_WIDTH, cot_scale_place(&chart->x, 1) - chart->x.from};
  while (count_blocks(&skyline) > MOST_BLOCKS)
    skyline.least_width *= 1.5;

  Spike spike = {0};
  CotVertex shown = 0, skipped = 0;
  for (uint32_t i = 0; i < linear->plateau_count; i++) {
    const CotPlateau *plateau = &linear->plateaus[i], *parent = parent_of(&skyline, plateau);
    if (plateau->level < lowest || (parent && !is_wide(&skyline, parent)))
      continue;
    if (!parent) {
      skipped = plateau->start - shown;
      shown += plateau->count;
    }
    const double x = cot_scale_place(&chart->x, plateau->start - skipped), bottom = top_of(&skyline, parent);
    const double width = plateau->count * skyline.vertex_width;
    if (is_wide(&skyline, plateau)) {
      flush(&skyline, &spike);
      add_block(&skyline, plateau, x, width, bottom);
    } else {
      add_to_spike(&skyline, &spike, (Spike){&linear->plateaus[cot_linear_summit(linear, i)], x, width, bottom});
    }
  }
  flush(&skyline, &spike);
}
