#include "layout/steps.h"

#include "base/sort.h"

#define TINY_SHARE 0.015
#define LEAST_ANGLE 0.17 /* room for a word on the rim */
#define HEADCOUNT_SHARE 0.3

enum { BALANCING_ROUNDS = 40 };

typedef double BySector[COT_MOST_SECTORS];

static void name_sectors(CotLayout *layout) {
  const CotCommunities *communities = layout->communities;
  uint32_t members[COT_MOST_COMMUNITIES + 1] = {0};
  for (uint32_t dot = 0; dot < layout->dot_count; dot++)
    members[communities->of_vertex[layout->dots[dot].vertex]] += layout->dots[dot].vertex != layout->view->focus;

  uint64_t largest_first[COT_MOST_COMMUNITIES];
  for (uint32_t i = 0; i < communities->count; i++)
    largest_first[i] = (uint64_t)(UINT32_MAX - members[i]) << 8 | i;
  cot_sort_u64(largest_first, communities->count);
  const double least_members = MAX(layout->dot_count < 40 ? 2 : 3, TINY_SHARE * layout->dot_count);
  bool named[COT_MOST_COMMUNITIES + 1] = {0};
  for (uint32_t i = 0; i < MIN(communities->count, COT_MOST_NAMED_SECTORS); i++)
    named[(uint8_t)largest_first[i]] = members[(uint8_t)largest_first[i]] >= least_members;

  layout->sectors = g_new0(CotSector, COT_MOST_SECTORS);
  uint32_t sector_of[COT_MOST_COMMUNITIES + 1] = {0};
  for (uint32_t i = 0; i < communities->count; i++) {
    if (named[communities->clockwise[i]]) {
      sector_of[communities->clockwise[i]] = layout->sector_count;
      layout->sectors[layout->sector_count++].community = communities->clockwise[i];
    }
  }
  CotSector *pool = &layout->sectors[layout->sector_count];
  *pool = (CotSector){.community = COT_NO_COMMUNITY, .pooled = true};
  for (uint32_t dot = 0; dot < layout->dot_count; dot++) {
    const uint8_t community = communities->of_vertex[layout->dots[dot].vertex];
    layout->dots[dot].sector = named[community] ? sector_of[community] : layout->sector_count;
    layout->sectors[layout->dots[dot].sector].dot_count++;
  }
  layout->sector_count += pool->dot_count > 0;
}

/* A ring is as thick as its most crowded sector makes it. Each round gives every sector angle in proportion to the
 * thickness that it is to blame for, which converges on thin rings and so on large dots. */
static void balance(const CotLayout *layout, BySector *need, double *share) {
  for (int round = 0; round < BALANCING_ROUNDS; round++) {
    BySector blame = {0};
    double all_blame = 0;
    for (uint32_t ring = 0; ring < layout->ring_count; ring++) {
      BySector pressure;
      double thickness = 0, all_pressure = 0;
      for (uint32_t s = 0; s < layout->sector_count; s++) {
        const double crowding = need[ring][s] / share[s];
        thickness = MAX(thickness, crowding);
        all_pressure += pressure[s] = crowding * crowding * crowding;
      }
      for (uint32_t s = 0; s < layout->sector_count; s++)
        blame[s] += thickness * pressure[s] / all_pressure;
      all_blame += thickness;
    }
    for (uint32_t s = 0; s < layout->sector_count; s++)
      share[s] += 0.15 * (blame[s] / all_blame - share[s]);
  }
}

void cot_choose_sectors(const CotDraft *draft) {
  CotLayout *layout = draft->layout;
  name_sectors(layout);

  g_autofree BySector *need = g_new0(BySector, layout->ring_count + 1);
  for (uint32_t i = 0; i < layout->dot_count; i++) {
    const CotDot *dot = &layout->dots[i];
    const double likely_radius = 0.25 + 0.75 * (dot->ring + 0.5) / layout->ring_count;
    need[dot->ring][dot->sector] += draft->size[i] * draft->size[i] / likely_radius;
  }
  BySector headcount, share;
  for (uint32_t s = 0; s < layout->sector_count; s++)
    share[s] = headcount[s] = (double)layout->sectors[s].dot_count / layout->dot_count;
  balance(layout, need, share);

  const double margin = asin(COT_HALF_GAP - COT_HALF_CHANNEL);
  const double spare = 2 * (G_PI - margin) - LEAST_ANGLE * layout->sector_count;
  double angle = margin;
  for (uint32_t s = 0; s < layout->sector_count; s++) {
    layout->sectors[s].start = angle;
    angle += LEAST_ANGLE + spare * (HEADCOUNT_SHARE * headcount[s] + (1 - HEADCOUNT_SHARE) * share[s]);
    layout->sectors[s].end = angle;
  }
}
