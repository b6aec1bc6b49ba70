/* Branch and bound: each vertex in turn joins the party or is barred. Private to engine/groups. */
#pragma once

#include "groups/party.h"

typedef struct CotBranching CotBranching;

CotBranching *cot_branching_new(CotArena *arena, CotEffort *effort);
void cot_branching_free(CotBranching *branching);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CotBranching, cot_branching_free)

/* Goes on where it stopped until the effort is spent, and replaces `best` with any lighter group. True once all groups
 * have been considered. */
bool cot_branching_run(CotBranching *branching, CotAnswer *best);
