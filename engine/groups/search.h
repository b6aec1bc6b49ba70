/* The methods auto and exact. Private to engine/groups. */
#pragma once

#include "groups/arena.h"
#include "groups/group.h"

/* Fails only when cancelled. */
bool cot_group_search(CotArena *arena, const CotGroupRequest *request, CotAnswer *best, bool *optimal,
                      const CotTask *task, GError **error);
