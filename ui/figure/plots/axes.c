#include "figure/plots/chart.h"

#include "base/error.h"
#include "base/wording.h"

enum { TICK_GAP = 6, TICK_LENGTH = 4, TITLE_ROOM = 19, X_TICK_ROOM = 18, X_SPACING = 44, Y_SPACING = 26 };

static const double ROUND_FACTORS[] = {1, 2, 5};

static void add_whole_ticks(GArray *ticks, const CotScale *scale, double length, double spacing) {
  const double least = (scale->high - scale->low) * spacing / length;
  double step = 1;
  for (int i = 1; step < least; i++)
    step = ROUND_FACTORS[i % 3] * pow(10, floor(i / 3.0));
  for (int64_t i = (int64_t)ceil(MAX(scale->low, 0) / step); (double)i * step <= scale->high; i++)
    g_array_append_vals(ticks, &(double){(double)i * step}, 1);
}

static void add_log_ticks(GArray *ticks, const CotScale *scale, double length, double spacing) {
  const double decade = length / log10(scale->high / scale->low);
  const int stride = (int)ceil(spacing / decade),
            factors = length < 3 * decade && decade * log10(2) >= spacing * 0.6 ? 3 : 1;
  for (int power = (int)floor(log10(scale->low)); power <= (int)ceil(log10(scale->high)); power++)
    for (int i = 0; i < factors && power % stride == 0; i++) {
      const double value = ROUND_FACTORS[i] * pow(10, power);
      if (value >= scale->low * 0.999 && value <= scale->high * 1.001)
        g_array_append_val(ticks, value);
    }
}

GArray *cot_scale_ticks(const CotScale *scale, double length, double spacing) {
  GArray *ticks = g_array_new(FALSE, FALSE, sizeof(double));
  (scale->is_log ? add_log_ticks : add_whole_ticks)(ticks, scale, MAX(length, 1), spacing);
  return ticks;
}

/* The decimal mark is the translation's, as the thousands separator on the same axis is. */
static char *fraction_text(double value) {
  const int digits = (int)ceil(-log10(value) - 1e-9);
  /* Translators: a number below 1, such as "0.05". Give your decimal mark. */
  return g_strdup_printf(_("0.%0*ld"), digits, lround(value * pow(10, digits)));
}

static char *tick_text(double value, bool in_percent) {
  value *= in_percent ? 100 : 1;
  g_autofree char *number =
      value > 0 && value < 1 - 1e-6 ? fraction_text(value) : g_strdup(cot_count(llround(value)).text);
  /* Translators: a percentage, such as "10%". */
  return in_percent ? g_strdup_printf(_("%s%%"), number) : g_steal_pointer(&number);
}

static void add_title(const CotChart *chart, const char *title, double room, CotPoint at, double angle) {
  const CotFont font = {11.5};
  g_autofree char *fitting = cot_type_shorten(title, font, room);
  cot_drawing_add_text(chart->drawing, COT_LAYER_AXES, fitting, font, chart->palette->ink, at, 0.5)->text.angle = angle;
}

void cot_chart_title_axes(CotChart *chart, const char *x_title, const char *y_title, double tick_width) {
  const CotBox whole = chart->area;
  const double left = ceil(TITLE_ROOM + tick_width + TICK_GAP);
  chart->area = (CotBox){whole.x + left, whole.y, whole.width - left, whole.height - X_TICK_ROOM - TITLE_ROOM};
  const CotPoint centre = cot_box_centre(chart->area);
  add_title(chart, x_title, chart->area.width, (CotPoint){centre.x, whole.y + whole.height - 3}, 0);
  add_title(chart, y_title, chart->area.height + TITLE_ROOM, (CotPoint){whole.x + 10, centre.y}, -G_PI_2);
  chart->x.from = chart->area.x;
  chart->x.to = chart->area.x + chart->area.width;
  chart->y.from = chart->area.y + chart->area.height;
  chart->y.to = chart->area.y;
}

static void draw_x_ticks(const CotChart *chart) {
  g_autofree char *longest = tick_text(ceil(chart->x.high), false);
  const double spacing = MAX(X_SPACING, 2.2 * cot_type_width(longest, COT_TICK_FONT)), base = chart->y.from + 0.5;
  g_autoptr(GArray) ticks = cot_scale_ticks(&chart->x, chart->area.width, spacing);
  const CotColour colour = chart->palette->neutral;
  cot_chart_add_line(chart, COT_LAYER_AXES, (CotPoint){chart->x.from, base}, (CotPoint){chart->x.to, base}, colour, 1);
  for (uint32_t i = 0; i < ticks->len; i++) {
    const double x = floor(cot_scale_place(&chart->x, g_array_index(ticks, double, i))) + 0.5;
    g_autofree char *text = tick_text(g_array_index(ticks, double, i), false);
    const bool sticks_out = x + cot_type_width(text, COT_TICK_FONT) / 2 > chart->x.to + 2 * TICK_GAP;
    cot_chart_add_line(chart, COT_LAYER_AXES, (CotPoint){x, base}, (CotPoint){x, base + TICK_LENGTH}, colour, 1);
    cot_chart_add_note(chart, text, (CotPoint){x, base + 12}, sticks_out ? 1 : 0.5);
  }
}

void cot_chart_draw_axes(CotChart *chart, const char *x_title, const char *y_title, bool y_in_percent) {
  g_autoptr(GArray) ticks = cot_scale_ticks(&chart->y, chart->area.height - X_TICK_ROOM - TITLE_ROOM, Y_SPACING);
  double widest = 0;
  for (uint32_t i = 0; i < ticks->len; i++) {
    g_autofree char *text = tick_text(g_array_index(ticks, double, i), y_in_percent);
    widest = fmax(widest, cot_type_width(text, COT_TICK_FONT));
  }
  cot_chart_title_axes(chart, x_title, y_title, widest);
  for (uint32_t i = 0; i < ticks->len; i++) {
    const double y = floor(cot_scale_place(&chart->y, g_array_index(ticks, double, i))) + 0.5;
    g_autofree char *text = tick_text(g_array_index(ticks, double, i), y_in_percent);
    g_array_append_val(chart->rules, y);
    cot_chart_add_note(chart, text, (CotPoint){chart->x.from - TICK_GAP, y}, 1);
  }
  draw_x_ticks(chart);
}

/* The first label on the line at `y` that ends past `x`, or an empty box at the line's end. */
static CotBox next_label(const CotChart *chart, double x, double y) {
  const GArray *shapes = chart->drawing->layers[COT_LAYER_LABELS];
  CotBox first = {chart->x.to, y, 0, 0};
  for (uint32_t i = 0; i < shapes->len; i++) {
    const CotShape *shape = &g_array_index(shapes, CotShape, i);
    const CotBox box = shape->kind == COT_SHAPE_TEXT ? cot_box_grown(cot_text_bounds(shape), 2) : first;
    if (box.y <= y && y <= box.y + box.height && box.x + box.width > x && box.x < first.x)
      first = box;
  }
  return first;
}

void cot_chart_draw_rules(const CotChart *chart) {
  const CotColour faint = cot_colour_faded(chart->palette->neutral, 0.28);
  for (uint32_t i = 0; i < chart->rules->len; i++)
    for (CotPoint from = {chart->x.from, g_array_index(chart->rules, double, i)}; from.x < chart->x.to;) {
      const CotBox label = next_label(chart, from.x, from.y);
      if (label.x > from.x)
        cot_chart_add_line(chart, COT_LAYER_AXES, from, (CotPoint){label.x, from.y}, faint, 1);
      from.x = label.x + label.width;
    }
}
