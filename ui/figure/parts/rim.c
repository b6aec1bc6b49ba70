/* An arc for each sector, and outside it the words that say what the community is about. */
#include "figure/parts/parts.h"

#include "base/error.h"

#define ARC_OFFSET 5.0
#define LEAST_SIZE 9.5

static double lead_size(const CotSceneDraft *draft) {
  return draft->compact ? 12 : 15;
}

static double rest_size(const CotSceneDraft *draft) {
  return draft->compact ? 10 : 12;
}

double cot_rim_width(const CotSceneDraft *draft) {
  return ARC_OFFSET + 5 + 1.2 * (lead_size(draft) + rest_size(draft));
}

static const char *best_connected(const CotLayout *layout, uint32_t sector) {
  const CotDot *best = NULL;
  for (const CotDot *dot = layout->dots; dot < layout->dots + layout->dot_count; dot++)
    if (dot->sector == sector && dot->vertex != layout->view->focus && (!best || dot->degree > best->degree))
      best = dot;
  return best ? cot_view_name(layout->view, best->vertex) : "";
}

GStrv cot_sector_words(const CotSceneDraft *draft, uint32_t sector) {
  const GPtrArray *topics = draft->options->topics;
  if (topics && *(GStrv)topics->pdata[sector])
    return g_strdupv(topics->pdata[sector]);
  GStrv words = g_new0(char *, 2);
  if (!draft->layout->sectors[sector].pooled)
    /* Translators: a community without topics, named after its best-connected member. */
    words[0] = g_strdup_printf(_("around %s"), best_connected(draft->layout, sector));
  return words;
}

static bool runs_right_to_left(const char *text) {
  for (const char *at = text; *at; at = g_utf8_next_char(at)) {
    const GUnicodeScript script = g_unichar_get_script(g_utf8_get_char(at));
    if (script == G_UNICODE_SCRIPT_ARABIC || script == G_UNICODE_SCRIPT_HEBREW)
      return true;
  }
  return false;
}

/* Each word is straight and turned on its own, since not every SVG renderer has text on a path. `radius` is that of the
 * line's middle. In the lower half, the line runs the other way so as to stay upright. */
static void add_curved(const CotSceneDraft *draft, const char *line, CotFont font, CotColour colour, double radius,
                       double middle) {
  const CotScene *scene = draft->scene;
  const double sense = cos(middle) < -0.05 ? -1 : 1, baseline = radius - sense * 0.32 * font.size;
  const double space = cot_type_width(" ", font) * 1.15;
  g_auto(GStrv) words = g_strsplit(line, " ", runs_right_to_left(line) ? 1 : -1);
  double along = -cot_type_width(line, font) / 2;
  for (char **word = words; *word; word++) {
    const double width = cot_type_width(*word, font), angle = middle + sense * (along + width / 2) / baseline;
    /* A straight word leaves the circle at its ends: move it in by half of that. */
    const CotPoint at = cot_polar(scene->centre, baseline - width * width / (16 * baseline), angle);
    CotShape *shape = cot_drawing_add_text(scene->drawing, COT_LAYER_SECTORS, *word, font, colour, at, 0.5);
    shape->text.angle = remainder(angle + (sense < 0 ? G_PI : 0), 2 * G_PI);
    cot_room_take(draft->room, cot_text_bounds(shape));
    along += width + space;
  }
}

static char *lead_line(const char *word, CotFont *font, double length) {
  g_autofree char *whole = cot_type_shorten(word, *font, 260);
  font->size = CLAMP(font->size * length / (cot_type_width(whole, *font) + 1), LEAST_SIZE, font->size);
  return cot_type_shorten(whole, *font, length);
}

static char *joined_as_far_as_fits(char **words, CotFont font, double length) {
  g_autoptr(GString) line = g_string_new(NULL);
  for (; *words; words++) {
    const size_t before = line->len;
    g_autofree char *word = cot_type_shorten(*words, font, 200);
    g_string_append_printf(line, "%s%s", before ? " · " : "", word);
    if (cot_type_width(line->str, font) > length)
      g_string_truncate(line, before);
  }
  return g_strdup(line->str);
}

static void add_words(const CotSceneDraft *draft, uint32_t index, double radius) {
  const CotPalette *palette = draft->scene->palette;
  const CotSector *sector = &draft->layout->sectors[index];
  g_auto(GStrv) words = cot_sector_words(draft, index);
  const double middle = (sector->start + sector->end) / 2, length = (sector->end - sector->start) * (radius + 6) - 10;
  if (!words[0] || length < 24)
    return;

  const bool has_topic = draft->options->topics && *(GStrv)draft->options->topics->pdata[index];
  CotFont lead_font = {has_topic ? lead_size(draft) : rest_size(draft), has_topic};
  g_autofree char *lead = lead_line(words[0], &lead_font, length);
  if (!has_topic && g_str_has_suffix(lead, "…")) {
    g_free(lead);
    lead = lead_line(best_connected(draft->layout, index), &lead_font, length);
  }
  const CotFont rest_font = {MIN(rest_size(draft), lead_font.size), false};
  g_autofree char *rest = joined_as_far_as_fits(words + 1, rest_font, length);

  /* The lead reads first: outside in the upper half, inside in the lower. */
  const double lead_height = 1.2 * lead_font.size, rest_height = *rest ? 1.2 * rest_font.size : 0;
  const bool lower = cos(middle) < -0.05;
  add_curved(draft, lead, lead_font,
             has_topic ? cot_palette_readable(palette, draft->sector_colours[index]) : palette->soft_ink,
             radius + lead_height / 2 + (lower ? 0 : rest_height), middle);
  add_curved(draft, rest, rest_font, palette->soft_ink, radius + rest_height / 2 + (lower ? lead_height : 0), middle);
}

void cot_add_rim(const CotSceneDraft *draft) {
  const CotScene *scene = draft->scene;
  const CotLayout *layout = draft->layout;
  if (layout->sector_count == 1 && layout->sectors[0].pooled)
    return;
  const double radius = scene->scale + ARC_OFFSET, inset = COT_HALF_CHANNEL + 1.5 / radius;
  for (uint32_t s = 0; s < layout->sector_count; s++) {
    const CotSector *sector = &layout->sectors[s];
    const bool coloured = draft->options->colouring == COT_COLOUR_BY_COMMUNITY;
    const CotShape arc = {.kind = COT_SHAPE_ARC,
                          .stroke = cot_colour_faded(draft->sector_colours[s], coloured ? 1 : 0.6),
                          .stroke_width = coloured ? 2.5 : 1.25,
                          .arc = {scene->centre, radius, sector->start + inset, sector->end - inset}};
    cot_drawing_add(scene->drawing, COT_LAYER_SECTORS, &arc);
    add_words(draft, s, radius + 4);
  }
}
