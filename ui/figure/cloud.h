/* Packs tags into a cloud: sized by significance, the best in the middle, none overlapping. */
#pragma once

#include "figure/drawing.h"
#include "text/tags.h"

typedef struct {
  uint32_t tag; /* its index among the tags */
  char *text;   /* printable, and shortened if need be */
  CotFont font; /* in COT_FONT_FAMILIES; the baseline is COT_ASCENT sizes below the top of the box */
  CotBox box;
  double weight; /* from 0 for the least significant to 1 */
} CotCloudWord;

/* A GArray of CotCloudWord in the tags' order, within `width` and `height`. Type shrinks until all fit; only past the
 * smallest readable size are the last ones left out. */
GArray *cot_cloud_pack(const CotTags *tags, double width, double height);
CotColour cot_cloud_colour(const CotCloudWord *word, const CotPalette *palette);
