/* A finished party's own small graph, from which members can be taken cheaply. Private to engine/groups. */
#pragma once

#include "groups/party.h"

typedef struct CotDraft CotDraft;

/* The party must be a connected k-core that holds the query. */
CotDraft *cot_draft_new(const CotParty *party);
void cot_draft_free(CotDraft *draft);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CotDraft, cot_draft_free)

/* Removes every member that can go, the costliest first, while the effort lasts. `last`, which may be COT_NO_VERTEX,
 * is tried after all others. */
void cot_draft_prune(CotDraft *draft, CotVertex last, GRand *random);
double cot_draft_weight(const CotDraft *draft);
/* A GArray of CotVertex. */
GArray *cot_draft_members(const CotDraft *draft);
/* The members that remain when up to `size` of them around a random one are left out, and with `unravel` all that
 * then have too few ties. The query always remains. `first` becomes the first left out, or COT_NO_VERTEX. */
GArray *cot_draft_remainder(CotDraft *draft, uint32_t size, bool unravel, GRand *random, CotVertex *first);
