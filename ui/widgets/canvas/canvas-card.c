/* The card beside the dot that is pointed at, and what a screen reader is told of the figure. */
#include "base/error.h"
#include "base/wording.h"
#include "widgets/canvas/canvas-private.h"
#include "widgets/common.h"

enum { MOST_ATTRIBUTES = 3, GAP = 14, MARGIN = 6 };

static char *details_of(const CotGraph *graph, CotVertex vertex) {
  g_autoptr(GStrvBuilder) lines = g_strv_builder_new();
  for (uint32_t i = 0, taken = 0; i < graph->attribute_count && taken < MOST_ATTRIBUTES; i++) {
    const char *value = cot_strings_get(&graph->attributes[i].values, vertex);
    if (!*value)
      continue;
    g_autofree char *pair = g_strdup_printf(C_("attribute and value", "%s: %s"), graph->attributes[i].name, value);
    g_autofree char *line = cot_printable(pair, 60);
    g_strv_builder_add(lines, line);
    taken++;
  }
  g_auto(GStrv) all = g_strv_builder_end(lines);
  return g_strjoinv("\n", all);
}

static char *fill_card(CotCanvas *self) {
  const CotLayout *layout = self->picture.scene->layout;
  const CotView *view = layout->view;
  const CotDot *dot = &layout->dots[self->pointed];
  g_autofree char *name = cot_printable(cot_view_name(view, dot->vertex), 120);
  g_autofree char *details = details_of(view->whole, view->origin[dot->vertex]);
  /* Translators: the ties shown, a measure such as "Mutual friends", and the vertex's number by that measure. */
  g_autofree char *numbers = g_strdup_printf(ngettext("%s tie here · %s: %u", "%s ties here · %s: %u", dot->degree),
                                             cot_count(dot->degree).text, cot_measure_title(view->numbers->measure),
                                             view->numbers->of_vertex[dot->vertex]);
  gtk_label_set_text(self->card_name, name);
  gtk_label_set_text(self->card_numbers, numbers);
  cot_label_show(self->card_details, details);
  return g_strjoin("\n", name, numbers, NULL);
}

void cot_canvas_update_card(CotCanvas *self) {
  gtk_widget_set_visible(self->card, self->pointed != COT_NO_DOT);
  gtk_widget_queue_allocate(GTK_WIDGET(self));
  if (!self->picture.scene)
    return;
  const CotDrawing *drawing = self->picture.scene->drawing;
  g_autofree char *told =
      self->pointed != COT_NO_DOT ? fill_card(self) : g_strjoin("\n", drawing->title, drawing->description, NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, told, -1);
}

/* Most of a dot's edges run inward, so the card goes on its outer side where there is room. */
static double beside(double dot, double centre, double gap, double size, double room) {
  const double after = dot + gap, before = dot - gap - size;
  const bool fits_after = after + size <= room - MARGIN, fits_before = before >= MARGIN;
  return fits_after && (dot >= centre || !fits_before) ? after : MAX(before, MARGIN);
}

void cot_canvas_place_card(CotCanvas *self) {
  if (self->pointed == COT_NO_DOT || !self->picture.scene)
    return;
  int width, height;
  gtk_widget_measure(self->card, GTK_ORIENTATION_HORIZONTAL, -1, NULL, &width, NULL, NULL);
  gtk_widget_measure(self->card, GTK_ORIENTATION_VERTICAL, width, NULL, &height, NULL, NULL);
  const CotPoint dot = cot_canvas_dot_centre(self, self->pointed), centre = cot_canvas_frame(self).centre;
  const CotBox page = cot_widget_box(GTK_WIDGET(self));
  const double gap = GAP + self->picture.scene->dots[self->pointed].radius / 2;
  const GtkAllocation place = {(int)beside(dot.x, centre.x, gap, width, page.width),
                               (int)beside(dot.y, centre.y, gap, height, page.height), width, height};
  gtk_widget_size_allocate(self->card, &place, -1);
}
