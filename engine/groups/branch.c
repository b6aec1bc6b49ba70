#include "groups/branch.h"

#include "graph/bulk.h"
#include "groups/bound.h"

enum { STEPS_A_BRANCH = 30 };

/* A group must be lighter by this share to count, or rounding would have every equal one searched out. */
static const double TOLERANCE = 1e-10;

struct CotBranching {
  CotParty *party;
  CotBound *bound;
  bool *barred;      /* by vertex */
  uint32_t *lost;    /* by vertex: its barred neighbours */
  GArray *bars;      /* CotVertex, in the order of barring */
  uint32_t counted;  /* of `bars`, those that `lost` includes */
  GArray *decisions; /* uint32_t: the length of `bars` as each member joined */
  GArray *hopeless;  /* CotVertex */
};

CotBranching *cot_branching_new(CotArena *arena, CotEffort *effort) {
  CotBranching *branching = g_new(CotBranching, 1);
  *branching = (CotBranching){
      .party = cot_party_new(arena, effort),
      .barred = cot_bulk_new0(bool, arena->vertex_count),
      .lost = cot_bulk_new0(uint32_t, arena->vertex_count),
      .bars = cot_vertices_new(),
      .decisions = g_array_new(FALSE, FALSE, sizeof(uint32_t)),
      .hopeless = cot_vertices_new(),
  };
  cot_party_set(branching->party, arena->query);
  branching->bound = cot_bound_new(branching->party, branching->barred);
  return branching;
}

void cot_branching_free(CotBranching *branching) {
  cot_bound_free(branching->bound);
  cot_party_free(branching->party);
  g_free(branching->barred);
  g_free(branching->lost);
  g_array_unref(branching->bars);
  g_array_unref(branching->decisions);
  g_array_unref(branching->hopeless);
  g_free(branching);
}

static void bar(CotBranching *branching, CotVertex vertex) {
  branching->barred[vertex] = true;
  g_array_append_val(branching->bars, vertex);
}

/* Bars all who can no longer have k ties. False if a member cannot. */
static bool follow_bars(CotBranching *branching) {
  CotArena *arena = branching->party->arena;
  bool possible = true;
  while (possible && branching->counted < branching->bars->len) {
    const CotVertex vertex = cot_vertex_at(branching->bars, branching->counted++);
    COT_FOR_EACH_TIE (arena, vertex, tie) {
      if (++branching->lost[tie->to] + arena->k <= cot_arena_degree(arena, tie->to) || branching->barred[tie->to])
        continue;
      if (cot_party_has(branching->party, tie->to))
        possible = false;
      else
        bar(branching, tie->to);
    }
    branching->party->effort->steps += cot_arena_degree(arena, vertex);
  }
  return possible;
}

static void lift_bars(CotBranching *branching, uint32_t kept) {
  while (branching->counted > kept) {
    const CotVertex vertex = cot_vertex_at(branching->bars, --branching->counted);
    COT_FOR_EACH_TIE (branching->party->arena, vertex, tie)
      branching->lost[tie->to]--;
  }
  for (uint32_t i = kept; i < branching->bars->len; i++)
    branching->barred[cot_vertex_at(branching->bars, i)] = false;
  g_array_set_size(branching->bars, kept);
}

/* Takes a step deeper. False at the end of a branch. */
static bool advance(CotBranching *branching, CotAnswer *best) {
  CotParty *party = branching->party;
  party->effort->steps += STEPS_A_BRANCH;
  if (!follow_bars(branching))
    return false;
  CotVertex next = COT_NO_VERTEX;
  const CotProspect prospect =
      cot_bound_judge(branching->bound, best->weight * (1 - TOLERANCE), &next, branching->hopeless);
  if (prospect == COT_PROSPECT_COMPLETE)
    cot_answer_set(best, party->members, party->weight);
  if (prospect != COT_PROSPECT_OPEN)
    return prospect == COT_PROSPECT_UNKNOWN;
  for (uint32_t i = 0; i < branching->hopeless->len; i++)
    bar(branching, cot_vertex_at(branching->hopeless, i));
  if (branching->hopeless->len == 0) {
    g_array_append_val(branching->decisions, branching->bars->len);
    cot_party_push(party, next);
  }
  return true;
}

/* Bars the newest member in place of taking it. False if there is no decision left to reverse. */
static bool retreat(CotBranching *branching) {
  GArray *decisions = branching->decisions;
  if (decisions->len == 0)
    return false;
  const CotVertex newest = cot_vertex_at(branching->party->members, branching->party->members->len - 1);
  lift_bars(branching, g_array_index(decisions, uint32_t, decisions->len - 1));
  g_array_set_size(decisions, decisions->len - 1);
  cot_party_pop(branching->party);
  bar(branching, newest);
  return true;
}

bool cot_branching_run(CotBranching *branching, CotAnswer *best) {
  bool finished = false;
  while (!finished && !cot_effort_spent(branching->party->effort))
    finished = !advance(branching, best) && !retreat(branching);
  return finished;
}
