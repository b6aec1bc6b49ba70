/* The cumulative distributions of degrees, each divided by its mean, on logarithmic scales. */
#include "figure/plots/chart.h"

#include "base/error.h"

static CotColour colour_of(const CotChart *chart, uint32_t curve) {
  const uint32_t count = chart->overview->curve_count;
  return cot_palette_ramp(chart->palette, count > 1 ? 0.08 + 0.92 * curve / (count - 1) : 0.5);
}

static void choose_scales(CotChart *chart) {
  chart->x = (CotScale){0.5, 2, true};
  chart->y = (CotScale){0.1, 1.25, true};
  for (uint32_t i = 0; i < chart->overview->curve_count; i++) {
    const CotDegreeCurve *curve = &chart->overview->curves[i];
    const CotDegreeStep *last = &curve->steps[curve->step_count - 1];
    chart->x.low = MIN(chart->x.low, curve->steps[0].degree / curve->mean / 1.15);
    chart->x.high = MAX(chart->x.high, last->degree / curve->mean * 1.25);
    chart->y.low = MIN(chart->y.low, (double)last->reaching / curve->vertex_count / 2.5);
  }
}

void cot_chart_draw_degrees(CotChart *chart) {
  const CotOverview *overview = chart->overview;
  choose_scales(chart);
  cot_chart_draw_axes(chart, _("Ties, as a multiple of the mean"), _("Share with as many or more"), true);
  CotPoint ends[COT_MOST_DEGREE_CURVES] = {0};
  for (uint32_t i = 0; i < overview->curve_count; i++) {
    const CotDegreeCurve *curve = &overview->curves[i];
    const uint32_t first = chart->spots->len;
    for (const CotDegreeStep *step = curve->steps; step < curve->steps + curve->step_count; step++) {
      const CotBox point =
          cot_chart_point(chart, step->degree / curve->mean, (double)step->reaching / curve->vertex_count);
      const CotSpot spot = {point, {COT_MODEL_MUTUAL, curve->k}, COT_NO_VERTEX, curve->vertex_count, curve, step};
      g_array_append_val(chart->spots, spot);
      ends[i] = cot_box_centre(point);
    }
    cot_chart_draw_curve(chart, first, (CotCurveStyle){colour_of(chart, i), 1.6, .stepped = true});
  }
  for (uint32_t i = 0; i < overview->curve_count; i++) {
    g_autofree char *name = g_strdup_printf("k = %u", overview->curves[i].k);
    const CotColour colour = cot_palette_readable(chart->palette, colour_of(chart, i));
    cot_chart_label(chart, &(CotChartLabel){name, COT_NAME_FONT, colour, ends[i], 3 * G_PI_2, 4, chart->area.height});
  }
}
