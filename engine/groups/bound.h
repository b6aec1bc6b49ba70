/* A lower bound on every group that holds a party and avoids some vertices. Private to engine/groups. */
#pragma once

#include "groups/party.h"

typedef struct CotBound CotBound;

/* `barred` is by vertex, and is read at each use. */
CotBound *cot_bound_new(CotParty *party, const bool *barred);
void cot_bound_free(CotBound *bound);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CotBound, cot_bound_free)

typedef enum {
  COT_PROSPECT_NONE,     /* no such group is lighter than the ceiling */
  COT_PROSPECT_COMPLETE, /* the party is one itself */
  COT_PROSPECT_OPEN,
  COT_PROSPECT_UNKNOWN, /* the effort was spent first */
} CotProspect;

/* Where the prospect is open, `next` is the vertex to decide on, and `hopeless` (CotVertex) lists vertices that no
 * group below the ceiling holds. */
CotProspect cot_bound_judge(CotBound *bound, double ceiling, CotVertex *next, GArray *hopeless);
