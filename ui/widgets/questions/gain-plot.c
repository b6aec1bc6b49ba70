#include "widgets/questions/gain-plot.h"

#include "base/error.h"
#include "base/wording.h"

enum { MOST_DOTS = 30, GAP = 5, DOT_RADIUS = 3, MOST_DESCRIBED = 20 };

typedef struct {
  GtkWidget *area;
  cairo_t *cr;
  GdkRGBA ink;
} Pen;

static void use(cairo_t *cr, GdkRGBA colour, double alpha) {
  cairo_set_source_rgba(cr, colour.red, colour.green, colour.blue, colour.alpha * alpha);
}

/* `across` and `down` say which point of the text, from 0 to 1, stands at x and y. */
static void write_at(const Pen *pen, const char *text, double x, double y, double across, double down) {
  g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(pen->area, text);
  int width, height;
  pango_layout_get_pixel_size(layout, &width, &height);
  use(pen->cr, pen->ink, 0.7);
  cairo_move_to(pen->cr, x - across * width, y - down * height);
  pango_cairo_show_layout(pen->cr, layout);
  cairo_new_path(pen->cr);
}

static void draw_curve(cairo_t *cr, const CotAnchors *anchors, cairo_rectangle_t box, GdkRGBA colour) {
  const double step = box.width / anchors->anchor_count, rise = box.height / MAX(anchors->follower_count, 1);
  const double foot = box.y + box.height;
  double y = foot;
  cairo_move_to(cr, box.x, foot);
  for (uint32_t i = 0; i < anchors->anchor_count; i++)
    cairo_line_to(cr, box.x + step * (i + 1), y -= rise * anchors->anchors[i].gain);
  use(cr, colour, 1);
  cairo_set_line_width(cr, 1.5);
  cairo_stroke_preserve(cr);
  cairo_line_to(cr, box.x + box.width, foot);
  use(cr, colour, 0.12);
  cairo_fill(cr);
  use(cr, colour, 1);
  y = foot;
  for (uint32_t i = 0; i < anchors->anchor_count && anchors->anchor_count <= MOST_DOTS; i++) {
    cairo_arc(cr, box.x + step * (i + 1), y -= rise * anchors->anchors[i].gain, DOT_RADIUS, 0, 2 * G_PI);
    cairo_fill(cr);
  }
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, void *data) {
  const CotAnchors *anchors = data;
  Pen pen = {GTK_WIDGET(area), cr};
  GtkStyleContext *style = gtk_widget_get_style_context(pen.area);
  gtk_style_context_get_color(style, &pen.ink);
  GdkRGBA accent = pen.ink;
  gtk_style_context_lookup_color(style, "accent_color", &accent);

  g_autofree char *most = g_strdup_printf("+%s", cot_count(anchors->follower_count).text);
  g_autoptr(PangoLayout) widest = gtk_widget_create_pango_layout(pen.area, most);
  int left, line;
  pango_layout_get_pixel_size(widest, &left, &line);
  const cairo_rectangle_t box = {left + GAP, line / 2.0, width - left - 2 * GAP, height - 1.5 * line - 2};
  const double foot = box.y + box.height;
  use(cr, pen.ink, 0.15);
  cairo_rectangle(cr, box.x, (int)box.y, box.width, 1);
  cairo_rectangle(cr, box.x, (int)foot, box.width, 1);
  cairo_fill(cr);
  write_at(&pen, most, left, box.y, 1, 0.5);
  write_at(&pen, cot_count(0).text, left, foot, 1, 0.5);
  write_at(&pen, _("gain against budget"), box.x + box.width / 2, height, 0.5, 1);
  write_at(&pen, cot_count(anchors->anchor_count).text, width, height, 1, 1);
  draw_curve(cr, anchors, box, accent);
}

void cot_gain_plot_show(GtkDrawingArea *area, const CotAnchors *anchors) {
  const bool plotted = anchors && anchors->anchor_count > 0;
  gtk_widget_set_visible(GTK_WIDGET(area), plotted);
  if (!plotted) {
    gtk_drawing_area_set_draw_func(area, NULL, NULL, NULL);
    return;
  }
  gtk_drawing_area_set_draw_func(area, draw, cot_anchors_ref(anchors), (GDestroyNotify)cot_anchors_unref);
  g_autoptr(GString) totals = g_string_new(NULL);
  for (uint32_t i = 0, total = 0; i < MIN(anchors->anchor_count, MOST_DESCRIBED); i++)
    g_string_append_printf(totals, "%s%u", i ? ", " : "", total += anchors->anchors[i].gain);
  gtk_accessible_update_property(GTK_ACCESSIBLE(area), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, totals->str, -1);
}
