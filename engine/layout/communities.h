/* The communities of a view, less its focus, and their order around the circle. They do not depend on the lower bound,
 * which is why moving it keeps the sectors. Immutable and reference-counted. */
#pragma once

#include "layout/layout.h"

/* Only this many of the largest communities are told apart. */
enum { COT_MOST_COMMUNITIES = 64, COT_NO_COMMUNITY = COT_MOST_COMMUNITIES };

typedef struct CotCommunities {
  uint32_t count;
  uint8_t *of_vertex; /* 0 is the largest; the focus has the one that it is most tied to */
  uint8_t clockwise[COT_MOST_COMMUNITIES];
} CotCommunities;

/* `earlier_angles` is by vertex of the view, NAN for a newcomer, and may be NULL. */
CotCommunities *cot_communities_new(const CotView *view, const double *earlier_angles, const CotTask *task,
                                    GError **error);
CotCommunities *cot_communities_ref(CotCommunities *communities);
void cot_communities_unref(CotCommunities *communities);
