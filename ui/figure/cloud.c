#include "figure/cloud.h"

#define SMALLEST_SIZE 11.0
#define LARGEST_SIZE 46.0
#define SHRINKING 0.92
#define USUAL_COVER 0.62 /* the share of the area that a spiral manages to fill */

static void clear_word(void *word) {
  g_free(((CotCloudWord *)word)->text);
}

/* By the root of the score, so that a word's area follows its significance. */
static double weight_of(const CotTags *tags, uint32_t index) {
  double least = G_MAXDOUBLE, most = 0;
  for (uint32_t i = 0; i < tags->count; i++) {
    least = MIN(least, sqrt(tags->tags[i].score));
    most = MAX(most, sqrt(tags->tags[i].score));
  }
  return most > least ? (sqrt(tags->tags[index].score) - least) / (most - least) : 0.5;
}

static GArray *sized_words(const CotTags *tags, double largest, double width, double *area) {
  GArray *words = g_array_new(FALSE, FALSE, sizeof(CotCloudWord));
  g_array_set_clear_func(words, clear_word);
  const double smallest = MAX(SMALLEST_SIZE, largest / 3.2);
  *area = 0;
  for (uint32_t i = 0; i < tags->count; i++) {
    CotCloudWord word = {.tag = i, .weight = weight_of(tags, i)};
    word.font = (CotFont){smallest + (largest - smallest) * word.weight, word.weight > 0.4};
    word.text = cot_type_shorten(tags->tags[i].text, (CotFont){SMALLEST_SIZE, word.font.bold}, width - 1);
    const double natural = cot_type_width(word.text, word.font), squeeze = MIN(1, (width - 1) / MAX(natural, 1));
    word.font.size *= squeeze;
    word.box = (CotBox){0, 0, natural * squeeze, (COT_ASCENT + COT_DESCENT) * word.font.size};
    *area += word.box.width * word.box.height;
    g_array_append_val(words, word);
  }
  return words;
}

/* Words on one line need a clear space between them, or they would read as a phrase. */
static bool collides(const CotCloudWord *placed, uint32_t count, CotBox box, uint32_t *last_hit) {
  const double space = 7 + 0.3 * box.height;
  const CotBox spaced = {box.x - space, box.y - 1, box.width + 2 * space, box.height + 2};
  for (uint32_t i = 0; i < count; i++, *last_hit = (*last_hit + 1) % count)
    if (cot_boxes_overlap(spaced, placed[*last_hit].box))
      return true;
  return false;
}

/* Takes the first free place on a spiral from the middle. */
static bool place(CotCloudWord *words, uint32_t index, double width, double height) {
  CotBox *box = &words[index].box;
  const double reach = MAX(width, height) / 2;
  uint32_t last_hit = 0;
  double radius = 0, angle = index * 2.4;
  while (radius < 1.45 && box->height <= height) {
    box->x = CLAMP((width - box->width + radius * width * cos(angle)) / 2, 0, width - box->width);
    box->y = CLAMP((height - box->height + radius * height * sin(angle)) / 2, 0, height - box->height);
    if (!collides(words, index, *box, &last_hit))
      return true;
    const double turn = MIN(7 / (radius * reach + 1), 0.5);
    angle += turn;
    radius += turn * 0.6 / reach;
  }
  return false;
}

GArray *cot_cloud_pack(const CotTags *tags, double width, double height) {
  double largest = CLAMP(width / 8, SMALLEST_SIZE, LARGEST_SIZE);
  for (;;) {
    double area;
    g_autoptr(GArray) words = sized_words(tags, largest, MAX(width, 1), &area);
    const bool last_try = largest * SHRINKING < 1.3 * SMALLEST_SIZE;
    uint32_t placed = 0;
    if (width > SMALLEST_SIZE && (last_try || area <= USUAL_COVER * width * height))
      while (placed < words->len && place((CotCloudWord *)words->data, placed, width, height))
        placed++;
    if (placed == words->len || last_try)
      return g_array_set_size(g_steal_pointer(&words), placed);
    largest *= SHRINKING;
  }
}

CotColour cot_cloud_colour(const CotCloudWord *word, const CotPalette *palette) {
  return cot_palette_readable(palette, cot_palette_ramp(palette, 0.42 + 0.58 * word->weight));
}
