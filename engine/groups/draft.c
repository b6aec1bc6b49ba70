#include "groups/draft.h"

#include "groups/heap.h"

typedef struct {
  CotVertex vertex;
  uint32_t first_tie, degree;
  uint32_t visit;
  bool queried, gone;
  bool needed; /* found to be so; fewer members need it no less */
} Member;

struct CotDraft {
  uint32_t count, k, query_count;
  uint32_t root;   /* a query vertex's place */
  Member *members; /* count + 1 */
  CotTie *ties;    /* lead to places */
  uint32_t *taken, taken_count;
  uint32_t *queue, visit;
  CotEffort *effort;
};

#define COT_FOR_EACH_LINK(draft, place, tie)                                                                           \
  for (const CotTie *tie = (draft)->ties + (draft)->members[place].first_tie;                                          \
       tie < (draft)->ties + (draft)->members[(place) + 1].first_tie; tie++)

CotDraft *cot_draft_new(const CotParty *party) {
  const uint32_t count = party->members->len;
  CotDraft *draft = g_new(CotDraft, 1);
  *draft = (CotDraft){
      .count = count,
      .k = party->arena->k,
      .query_count = party->arena->query->len,
      .root = party->seats[cot_vertex_at(party->arena->query, 0)].rank - 1,
      .members = g_new0(Member, count + 1),
      .ties = g_new(CotTie, 2 * (size_t)party->links->len),
      .taken = g_new(uint32_t, count),
      .queue = g_new(uint32_t, count),
      .effort = party->effort,
  };
  for (uint32_t i = 0; i < count; i++) {
    Member *member = &draft->members[i];
    member->vertex = cot_vertex_at(party->members, i);
    member->queried = member->needed = party->arena->entries[member->vertex].queried;
    member[1].first_tie = member->first_tie + party->seats[member->vertex].inner;
  }
  for (uint32_t i = 0; i < party->links->len; i++) {
    const CotLink *link = &g_array_index(party->links, CotLink, i);
    Member *earlier = &draft->members[link->earlier], *later = &draft->members[link->later];
    draft->ties[earlier->first_tie + earlier->degree++] = (CotTie){link->cost, link->later};
    draft->ties[later->first_tie + later->degree++] = (CotTie){link->cost, link->earlier};
  }
  draft->effort->steps += count + party->links->len;
  return draft;
}

void cot_draft_free(CotDraft *draft) {
  g_free(draft->members);
  g_free(draft->ties);
  g_free(draft->taken);
  g_free(draft->queue);
  g_free(draft);
}

static void take(CotDraft *draft, uint32_t place) {
  draft->members[place].gone = true;
  draft->taken[draft->taken_count++] = place;
  COT_FOR_EACH_LINK (draft, place, tie)
    draft->members[tie->to].degree--;
  draft->effort->steps += draft->members[place].degree + 1;
}

static void put_back(CotDraft *draft) {
  while (draft->taken_count > 0) {
    const uint32_t place = draft->taken[--draft->taken_count];
    draft->members[place].gone = false;
    COT_FOR_EACH_LINK (draft, place, tie)
      draft->members[tie->to].degree++;
  }
}

/* Takes all who are left with too few ties, except the query. With `careful`, fails at one who is needed. */
static bool take_the_short(CotDraft *draft, bool careful) {
  for (uint32_t i = 0; i < draft->taken_count; i++) {
    COT_FOR_EACH_LINK (draft, draft->taken[i], tie) {
      const Member *member = &draft->members[tie->to];
      if (member->gone || member->degree >= draft->k)
        continue;
      if (careful && member->needed)
        return false;
      if (!member->queried)
        take(draft, tie->to);
    }
  }
  return true;
}

/* Fills `queue` with up to `most` members, nearest first, and marks them with `visit`. Returns their number. */
static uint32_t spread(CotDraft *draft, uint32_t start, uint32_t most) {
  uint32_t count = 0;
  draft->queue[count++] = start;
  draft->members[start].visit = draft->visit;
  for (uint32_t i = 0; i < count && count < most; i++) {
    COT_FOR_EACH_LINK (draft, draft->queue[i], tie) {
      Member *member = &draft->members[tie->to];
      if (!member->gone && member->visit != draft->visit && count < most) {
        member->visit = draft->visit;
        draft->queue[count++] = tie->to;
      }
    }
    draft->effort->steps += draft->members[draft->queue[i]].degree + 1;
  }
  return count;
}

static bool try_without(CotDraft *draft, uint32_t place) {
  take(draft, place);
  if (!take_the_short(draft, true))
    return false;
  draft->visit++;
  uint32_t queried = 0;
  for (uint32_t i = spread(draft, draft->root, draft->count); i-- > 0;)
    queried += draft->members[draft->queue[i]].queried;
  if (queried < draft->query_count)
    return false;
  for (uint32_t i = 0; i < draft->count; i++)
    draft->members[i].gone = draft->members[i].visit != draft->visit;
  draft->taken_count = 0;
  return true;
}

static double load_of(const CotDraft *draft, uint32_t place) {
  double load = 0;
  COT_FOR_EACH_LINK (draft, place, tie)
    load += draft->members[tie->to].gone ? 0 : tie->cost;
  return load;
}

void cot_draft_prune(CotDraft *draft, CotVertex last, GRand *random) {
  g_auto(CotHeap) order = {0};
  for (uint32_t i = 0; i < draft->count; i++)
    cot_heap_push(&order, draft->members[i].vertex == last ? 1 : -load_of(draft, i) * (1 + g_rand_double(random)), i);
  while (order.count > 0 && !cot_effort_spent(draft->effort)) {
    const uint32_t place = cot_heap_pop(&order).vertex;
    Member *member = &draft->members[place];
    if (!member->gone && !member->needed && !try_without(draft, place)) {
      put_back(draft);
      member->needed = true;
    }
  }
}

double cot_draft_weight(const CotDraft *draft) {
  double twice = 0;
  for (uint32_t i = 0; i < draft->count; i++)
    twice += draft->members[i].gone ? 0 : load_of(draft, i);
  return twice / 2;
}

GArray *cot_draft_members(const CotDraft *draft) {
  GArray *vertices = cot_vertices_new();
  for (uint32_t i = 0; i < draft->count; i++)
    if (!draft->members[i].gone)
      g_array_append_val(vertices, draft->members[i].vertex);
  return vertices;
}

GArray *cot_draft_remainder(CotDraft *draft, uint32_t size, bool unravel, GRand *random, CotVertex *first) {
  uint32_t centre = g_rand_int(random) % draft->count;
  while (draft->members[centre].gone)
    centre = g_rand_int(random) % draft->count;
  draft->visit++;
  const uint32_t near = spread(draft, centre, size);
  for (uint32_t i = 0; i < near; i++)
    if (!draft->members[draft->queue[i]].queried)
      take(draft, draft->queue[i]);
  *first = draft->taken_count > 0 ? draft->members[draft->taken[0]].vertex : COT_NO_VERTEX;
  if (unravel)
    take_the_short(draft, false);

  /* What is cut off from the query goes too. */
  draft->visit++;
  for (uint32_t i = 0; i < draft->count; i++)
    if (draft->members[i].queried && draft->members[i].visit != draft->visit)
      spread(draft, i, draft->count);
  GArray *vertices = cot_vertices_new();
  for (uint32_t i = 0; i < draft->count; i++)
    if (draft->members[i].visit == draft->visit)
      g_array_append_val(vertices, draft->members[i].vertex);
  put_back(draft);
  return vertices;
}
