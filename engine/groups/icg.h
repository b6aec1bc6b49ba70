/* ICG-S and ICG-M of Zheng et al.: from the whole arena, remove the vertex (or the tenth of the vertices) whose ties
 * cost most, until that would lose or part the query. Private to engine/groups. */
#pragma once

#include "groups/arena.h"

/* Both take O(m log n), and fail only when cancelled. Of equally heavy vertices the lowest goes first. */
bool cot_icg_single(CotArena *arena, CotAnswer *answer, const CotTask *task, GError **error);
bool cot_icg_multiple(CotArena *arena, CotAnswer *answer, const CotTask *task, GError **error);
