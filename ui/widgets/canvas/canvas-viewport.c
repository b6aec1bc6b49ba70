/* Zoom and pan, and the thumbnail that shows them. */
#include "widgets/canvas/canvas-private.h"

CotFrame cot_canvas_frame(CotCanvas *self) {
  return cot_picture_frame(&self->picture, cot_widget_box(GTK_WIDGET(self)), self->viewport);
}

CotPoint cot_canvas_dot_centre(CotCanvas *self, uint32_t dot) {
  const CotDot *in_layout = &self->picture.scene->layout->dots[dot];
  return cot_frame_to_page(cot_canvas_frame(self), (CotPoint){in_layout->x, in_layout->y});
}

static CotPoint middle_of(CotCanvas *self) {
  const CotBox page = cot_widget_box(GTK_WIDGET(self));
  return (CotPoint){page.width / 2, page.height / 2};
}

double cot_canvas_zoom(const CotCanvas *self) {
  return self->viewport.zoom;
}

void cot_canvas_set_viewport(CotCanvas *self, CotViewport viewport) {
  if (!self->picture.scene)
    return;
  /* The rim can come as far as the middle of the page, so the figure is never lost; zooming out brings it home. */
  const double unit = cot_picture_frame(&self->picture, cot_widget_box(GTK_WIDGET(self)), COT_FITTED).scale;
  const double reach = unit * MIN(viewport.zoom, 2 * (viewport.zoom - 1));
  viewport.pan = (CotPoint){CLAMP(viewport.pan.x, -reach, reach), CLAMP(viewport.pan.y, -reach, reach)};
  if (viewport.zoom == self->viewport.zoom && cot_distance(viewport.pan, self->viewport.pan) == 0)
    return;
  self->viewport = viewport;
  cot_canvas_point_at(self, COT_NO_DOT);
  cot_canvas_paint_at_rest(self);
}

void cot_canvas_zoom_around(CotCanvas *self, double zoom, CotPoint still) {
  if (!self->picture.scene)
    return;
  zoom = zoom < 1.001 ? 1 : MIN(zoom, COT_MOST_ZOOM);
  const CotPoint centre = cot_canvas_frame(self).centre, pan = self->viewport.pan;
  const CotPoint moved = cot_between(still, centre, zoom / self->viewport.zoom);
  cot_canvas_set_viewport(self, (CotViewport){zoom, {pan.x + moved.x - centre.x, pan.y + moved.y - centre.y}});
}

void cot_canvas_zoom_by(CotCanvas *self, double factor) {
  cot_canvas_zoom_around(self, self->viewport.zoom * factor, middle_of(self));
}

void cot_canvas_pan_by(CotCanvas *self, double right, double down) {
  const CotViewport old = self->viewport;
  cot_canvas_set_viewport(self, (CotViewport){old.zoom, {old.pan.x + right, old.pan.y + down}});
}

static const CotFrame thumbnail_frame = {{COT_THUMBNAIL_SIZE / 2.0, COT_THUMBNAIL_SIZE / 2.0},
                                         (COT_THUMBNAIL_SIZE * COT_THUMBNAIL_UNIT)};

static void draw_thumbnail(GtkDrawingArea *area G_GNUC_UNUSED, cairo_t *cr, int width, int height, void *data) {
  CotCanvas *self = data;
  cairo_surface_t *image = self->picture.thumbnail.surface;
  if (!image)
    return;
  const double shrink = (double)width / cairo_image_surface_get_width(image);
  cairo_save(cr);
  cairo_scale(cr, shrink, shrink);
  cairo_set_source_surface(cr, image, 0, 0);
  cairo_paint(cr);
  cairo_restore(cr);

  const CotFrame frame = cot_canvas_frame(self);
  const CotBox page = cot_widget_box(GTK_WIDGET(self));
  const CotPoint corner = cot_frame_to_page(thumbnail_frame, cot_frame_to_layout(frame, (CotPoint){0, 0}));
  const double share = thumbnail_frame.scale / frame.scale;
  const CotPalette *palette = self->picture.scene->palette;
  const GdkRGBA veil = cot_rgba(palette->ground, 0.6), line = cot_rgba(palette->ink, 0.9);
  cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
  cairo_rectangle(cr, -2, -2, width + 4, height + 4);
  cairo_rectangle(cr, corner.x, corner.y, page.width * share, page.height * share);
  gdk_cairo_set_source_rgba(cr, &veil);
  cairo_fill_preserve(cr);
  gdk_cairo_set_source_rgba(cr, &line);
  cairo_set_line_width(cr, 1.5);
  cairo_stroke(cr);
}

static void on_thumbnail_dragged(CotCanvas *self, double x G_GNUC_UNUSED, double y G_GNUC_UNUSED, GtkGesture *drag) {
  CotPoint at;
  if (!self->picture.scene || !gtk_gesture_get_point(drag, NULL, &at.x, &at.y))
    return;
  const CotPoint wanted = cot_frame_to_page(cot_canvas_frame(self), cot_frame_to_layout(thumbnail_frame, at));
  const CotPoint middle = middle_of(self);
  cot_canvas_pan_by(self, middle.x - wanted.x, middle.y - wanted.y);
}

void cot_canvas_attach_thumbnail(CotCanvas *self, GtkDrawingArea *area) {
  gtk_drawing_area_set_content_width(area, COT_THUMBNAIL_SIZE);
  gtk_drawing_area_set_content_height(area, COT_THUMBNAIL_SIZE);
  gtk_drawing_area_set_draw_func(area, draw_thumbnail, self, NULL);
  g_signal_connect_object(self, "moved", G_CALLBACK(gtk_widget_queue_draw), area, G_CONNECT_SWAPPED);
  GtkGesture *drag = gtk_gesture_drag_new();
  g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_thumbnail_dragged), self);
  g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_thumbnail_dragged), self);
  gtk_widget_add_controller(GTK_WIDGET(area), GTK_EVENT_CONTROLLER(drag));
}
