#include "groups/search.h"

#include "base/error.h"
#include "groups/branch.h"
#include "groups/exchange.h"
#include "groups/icg.h"

enum {
  /* In a larger arena a step is slower, proofs are rare, and ICG-S alone would outlast the whole search. */
  LARGE_ARENA_TIES = 500000,
  LARGE_GROUP = 1000,

  FIRST_GROWTH_STEPS = 50000000,
  FIRST_TURN_STEPS = 20000,
  AUTO_STEPS = 50000000,
  AUTO_STEPS_WHEN_LARGE = 5000000,
  AUTO_GROWTHS = 10, /* auto may spend this many times its first growth, if that is more, up to AUTO_STEPS */
  LONGEST_TURN_STEPS = 100000000,
  LESSER_SHARE = 4,
};

typedef struct {
  CotArena *arena;
  CotEffort effort;
  CotExchange *exchange;
  CotBranching *branching;
  CotAnswer *best;
  bool large;
} Search;

static void search_clear(Search *search) {
  g_clear_pointer(&search->exchange, cot_exchange_free);
  g_clear_pointer(&search->branching, cot_branching_free);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Search, search_clear)

/* ICG-S always gives a group, so it also stands in when growing takes too long. */
static bool match_icg(Search *search, GError **error) {
  CotAnswer *best = search->best;
  if (search->large && best->members && best->members->len < LARGE_GROUP)
    return true;
  g_auto(CotAnswer) peeled = {0};
  if (!cot_icg_single(search->arena, &peeled, search->effort.task, error))
    return false;
  if (!best->members || peeled.weight < best->weight)
    cot_answer_set(best, peeled.members, peeled.weight);
  return true;
}

/* Exchanges and branch and bound take ever longer turns, each with the other's best group. True once that is proven. */
static bool take_turns(Search *search, uint64_t auto_limit, bool exact) {
  CotEffort *effort = &search->effort;
  const uint64_t limit = exact ? UINT64_MAX : auto_limit;
  for (uint64_t turn = FIRST_TURN_STEPS; effort->steps < limit && !effort->halted;
       turn = MIN(turn + (turn / 2), LONGEST_TURN_STEPS)) {
    const bool proving = effort->steps >= auto_limit;
    effort->limit = limit;
    cot_exchange_run(search->exchange, search->best, proving ? turn / LESSER_SHARE : turn);
    effort->limit = MIN(limit, effort->steps + (search->large && !proving ? turn / LESSER_SHARE : turn));
    if (cot_branching_run(search->branching, search->best))
      return true;
  }
  return false;
}

bool cot_group_search(CotArena *arena, const CotGroupRequest *request, CotAnswer *best, bool *optimal,
                      const CotTask *task, GError **error) {
  const bool exact = request->method == COT_GROUP_EXACT;
  g_auto(Search) search = {
      .arena = arena,
      .effort = cot_effort_start(task),
      .best = best,
      .large = arena->tie_count > LARGE_ARENA_TIES,
  };
  CotEffort *effort = &search.effort;
  search.exchange = cot_exchange_new(arena, effort);
  effort->limit = FIRST_GROWTH_STEPS;
  cot_exchange_run(search.exchange, best, 1);
  if (cot_task_cancelled(task, error) || !match_icg(&search, error))
    return false;

  const uint64_t usual = search.large ? AUTO_STEPS_WHEN_LARGE : AUTO_STEPS;
  const uint64_t auto_limit = effort->steps + CLAMP(AUTO_GROWTHS * effort->steps, usual, AUTO_STEPS);
  effort->expected = exact ? 0 : auto_limit;
  if (exact || request->seconds > 0)
    cot_effort_set_deadline(effort, request->seconds > 0 ? request->seconds : COT_GROUP_EXACT_SECONDS);
  search.branching = cot_branching_new(arena, effort);
  *optimal = take_turns(&search, auto_limit, exact);
  return !cot_task_cancelled(task, error);
}
