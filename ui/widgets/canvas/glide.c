#include "widgets/canvas/glide.h"

#include <adwaita.h>

/* As many circles as a frame can paint. */
enum { MOST_TRAVELLERS = 1200 };

typedef struct {
  CotSceneDot from, to;
} Traveller;

struct CotGlide {
  CotImage old;
  CotBox old_box;
  GArray *travellers;
};

CotGlide *cot_glide_new(CotPicture *from, CotFrame frame, const CotScene *to) {
  CotGlide *glide = g_new0(CotGlide, 1);
  glide->old_box = cot_picture_box(from, frame);
  cot_image_move(&glide->old, &from->figure);
  glide->travellers = g_array_new(FALSE, FALSE, sizeof(Traveller));

  const CotScene *old = from->scene;
  const uint32_t count = to->layout->dot_count;
  for (uint32_t dot = 0; dot < count; dot += 1 + MIN(count, old->layout->dot_count) / MOST_TRAVELLERS) {
    const uint32_t was = cot_dot_of(old->layout, cot_vertex_of(to->layout, dot));
    if (was == COT_NO_DOT)
      continue;
    Traveller traveller = {old->dots[was], to->dots[dot]};
    traveller.from.centre = cot_frame_to_page(frame, (CotPoint){old->layout->dots[was].x, old->layout->dots[was].y});
    g_array_append_val(glide->travellers, traveller);
  }
  return glide;
}

void cot_glide_free(CotGlide *glide) {
  cot_image_clear(&glide->old);
  g_array_unref(glide->travellers);
  g_free(glide);
}

static double share_between(double progress, double start, double end) {
  return CLAMP((progress - start) / (end - start), 0, 1);
}

void cot_glide_show(CotGlide *glide, double progress, CotImage *figure, CotBox box, GtkWidget *widget,
                    GtkSnapshot *snapshot) {
  cot_image_show(&glide->old, widget, snapshot, glide->old_box, 1 - share_between(progress, 0, 0.35));

  const double way = adw_easing_ease(ADW_EASE_IN_OUT_CUBIC, share_between(progress, 0, 0.8));
  const graphene_rect_t bounds = cot_rect(cot_widget_box(widget));
  cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &bounds);
  for (uint32_t i = 0; i < glide->travellers->len; i++) {
    const Traveller *traveller = &g_array_index(glide->travellers, Traveller, i);
    const CotSceneDot *from = &traveller->from, *to = &traveller->to;
    cot_fill_dot(cr, cot_between(from->centre, to->centre, way), from->radius + (to->radius - from->radius) * way,
                 cot_colour_mix(from->colour, to->colour, way), 1);
  }
  cairo_destroy(cr);

  cot_image_show(figure, widget, snapshot, box, share_between(progress, 0.55, 1));
}
