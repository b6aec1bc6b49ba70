#include "groups/grow.h"

#include "graph/bulk.h"
#include "groups/heap.h"

#include <math.h>

enum {
  NEEDY_AT_ONCE = 24, /* members whose wants are weighed together */
  STEPS_AFTER_MEETING = 2000,
};

static const double SHUNNED_PRICE = 1e250, COMPANION_SHARE = 1.5;

typedef struct {
  double distance;
  CotVertex from;
  uint32_t helps; /* the needy members among its neighbours */
  uint32_t visit;
  bool side;
} Note;

/* The shortest way found from a part to another: through the edge between these two. */
typedef struct {
  double length;
  CotVertex ends[2];
} Bridge;

typedef struct {
  CotHeap heap;
  uint64_t steps;
} Side;

struct CotGrower {
  CotParty *party;
  CotArena *arena;
  const CotTaste *taste;
  Note *notes;   /* by vertex; valid where `visit` is the present one */
  double *rates; /* by vertex: the mean cost of its k cheapest ties, once its `rated` is set */
  bool *rated;
  uint32_t visit;
  CotHeap shortlist, companions;
  Side sides[2];
  Bridge bridge;
};

CotGrower *cot_grower_new(CotParty *party) {
  CotGrower *grower = g_new(CotGrower, 1);
  *grower = (CotGrower){
      .party = party,
      .arena = party->arena,
      .notes = cot_bulk_new0(Note, party->arena->vertex_count),
      .rates = cot_bulk_new(double, party->arena->vertex_count),
      .rated = cot_bulk_new0(bool, party->arena->vertex_count),
  };
  return grower;
}

void cot_grower_free(CotGrower *grower) {
  g_free(grower->notes);
  g_free(grower->rates);
  g_free(grower->rated);
  cot_heap_clear(&grower->shortlist);
  cot_heap_clear(&grower->companions);
  cot_heap_clear(&grower->sides[0].heap);
  cot_heap_clear(&grower->sides[1].heap);
  g_free(grower);
}

static double rate_of(CotGrower *grower, CotVertex vertex) {
  if (!grower->rated[vertex]) {
    grower->rates[vertex] = cot_arena_rate(grower->arena, vertex);
    grower->rated[vertex] = true;
  }
  return grower->rates[vertex];
}

/* What taking a vertex seems to cost, given what its ties so far cost and how many it would lack. */
static double price_of(CotGrower *grower, CotVertex vertex, double paid, uint32_t lack) {
  const CotTaste *taste = grower->taste;
  if (vertex == taste->shunned)
    return SHUNNED_PRICE;
  uint32_t hash = (vertex ^ taste->salt) * 0x9E3779B1U;
  hash = (hash ^ (hash >> 15)) * 0x85EBCA6BU;
  const double debt = lack > 0 ? lack * (taste->caution * rate_of(grower, vertex) + taste->fee) : 0;
  return (paid + debt) * (1 + (taste->noise * hash / UINT32_MAX));
}

/* Counts whom each outsider would help, and returns the needy member with the least choice. */
static CotVertex survey_needs(CotGrower *grower, uint32_t first_needy) {
  const CotParty *party = grower->party;
  CotVertex tightest = cot_vertex_at(party->members, first_needy);
  grower->visit++;
  for (uint32_t i = first_needy, needy = 0; i < party->members->len && needy < NEEDY_AT_ONCE; i++) {
    const CotVertex member = cot_vertex_at(party->members, i);
    party->effort->steps++;
    if (cot_party_lack(party, member) == 0)
      continue;
    needy++;
    COT_FOR_EACH_TIE (grower->arena, member, tie) {
      Note *note = &grower->notes[tie->to];
      note->helps = note->visit == grower->visit ? note->helps + 1 : 1;
      note->visit = grower->visit;
    }
    party->effort->steps += cot_arena_degree(grower->arena, member);
    if (cot_arena_degree(grower->arena, member) < cot_arena_degree(grower->arena, tightest))
      tightest = member;
  }
  return tightest;
}

static uint32_t helps_of(const CotGrower *grower, CotVertex vertex) {
  return grower->notes[vertex].visit == grower->visit ? grower->notes[vertex].helps : 0;
}

/* A closer look at a candidate: it must bring others for the ties it lacks, and pays a share of their prices. */
static double foreseen_price(CotGrower *grower, CotVertex vertex) {
  const CotParty *party = grower->party;
  const uint32_t lack = cot_party_lack(party, vertex);
  CotHeap *cheapest = &grower->companions;
  cheapest->count = 0;
  COT_FOR_EACH_TIE (grower->arena, vertex, tie) {
    if (lack == 0 || (cheapest->count == lack && tie->cost >= -cheapest->items[0].key))
      break;
    if (cot_party_has(party, tie->to))
      continue;
    const double price =
        price_of(grower, tie->to, party->seats[tie->to].attachment, MAX(cot_party_lack(party, tie->to), 1) - 1);
    cot_heap_keep_least(cheapest, lack, tie->cost + (COMPANION_SHARE * price / (helps_of(grower, tie->to) + 1)),
                        tie->to);
    party->effort->steps += 2;
  }
  return price_of(grower, vertex, party->seats[vertex].attachment + cot_heap_sum_kept(cheapest), 0);
}

static CotVertex best_helper(CotGrower *grower, CotVertex member) {
  const CotParty *party = grower->party;
  CotHeap *shortlist = &grower->shortlist;
  shortlist->count = 0;
  COT_FOR_EACH_TIE (grower->arena, member, tie) {
    if (cot_party_has(party, tie->to))
      continue;
    const double price = price_of(grower, tie->to, party->seats[tie->to].attachment, cot_party_lack(party, tie->to));
    cot_heap_keep_least(shortlist, grower->taste->shortlist, price / helps_of(grower, tie->to), tie->to);
  }
  party->effort->steps += cot_arena_degree(grower->arena, member);
  CotVertex best = shortlist->items[0].vertex;
  double least = INFINITY;
  for (size_t i = 0; shortlist->count > 1 && i < shortlist->count; i++) {
    const CotVertex candidate = shortlist->items[i].vertex;
    const double price = foreseen_price(grower, candidate) / helps_of(grower, candidate);
    if (price < least) {
      least = price;
      best = candidate;
    }
  }
  return best;
}

static bool within_means(const CotGrower *grower, double ceiling) {
  return grower->party->weight <= ceiling && !cot_effort_spent(grower->party->effort);
}

/* The arena is a k-core, so a needy member always has a neighbour left to take. */
static bool give_ties(CotGrower *grower, double ceiling) {
  CotParty *party = grower->party;
  for (uint32_t i = 0; i < party->members->len; i++) {
    while (cot_party_lack(party, cot_vertex_at(party->members, i)) > 0) {
      if (!within_means(grower, ceiling))
        return false;
      cot_party_push(party, best_helper(grower, survey_needs(grower, i)));
    }
  }
  return true;
}

static void step_from(CotGrower *grower, CotVertex vertex) {
  const CotParty *party = grower->party;
  const Note *here = &grower->notes[vertex];
  const bool member = cot_party_has(party, vertex);
  COT_FOR_EACH_TIE (grower->arena, vertex, tie) {
    const double paid = member ? 0 : tie->cost;
    if (here->distance + paid >= grower->bridge.length)
      break;
    Note *there = &grower->notes[tie->to];
    const bool met = there->visit == grower->visit;
    grower->sides[here->side].steps++;
    party->effort->steps += 3;
    /* A vertex stays with the side that met it first, so that the ways behind a bridge lead apart. */
    if (met && there->side != here->side) {
      const double length = here->distance + there->distance + (cot_party_has(party, tie->to) ? 0 : paid);
      if (length < grower->bridge.length)
        grower->bridge = (Bridge){length, {vertex, tie->to}};
    } else if (!met || here->distance + paid < there->distance) {
      const uint32_t lack = cot_party_lack(party, tie->to), on_path = member ? 1 : 2;
      const double distance = here->distance + price_of(grower, tie->to, party->seats[tie->to].attachment + paid,
                                                        lack - MIN(lack, on_path));
      if (met && distance >= there->distance)
        continue;
      *there = (Note){.distance = distance, .from = vertex, .side = here->side, .visit = grower->visit};
      if (distance < grower->bridge.length)
        cot_heap_push(&grower->sides[here->side].heap, distance, tie->to);
    }
  }
}

/* Walks out from one part and from all the others, in turns of equal work. A social graph is so small a world that
 * making sure of the shortest way would cover most of it, so the walk ends soon after the two sides meet. */
static void find_bridge(CotGrower *grower) {
  Side *sides = grower->sides;
  uint64_t allowed = UINT64_MAX;
  while (sides[0].heap.count > 0 && sides[1].heap.count > 0 && !cot_effort_spent(grower->party->effort)) {
    const uint64_t steps = sides[0].steps + sides[1].steps;
    if (grower->bridge.length < INFINITY)
      allowed = MIN(allowed, (2 * steps) + STEPS_AFTER_MEETING);
    if (steps > allowed || sides[0].heap.items[0].key + sides[1].heap.items[0].key >= grower->bridge.length)
      return;
    const CotHeapItem next = cot_heap_pop(&sides[sides[1].steps < sides[0].steps].heap);
    if (next.key == grower->notes[next.vertex].distance)
      step_from(grower, next.vertex);
  }
}

static void join_part(CotGrower *grower, uint32_t part) {
  CotParty *party = grower->party;
  grower->bridge.length = INFINITY;
  grower->visit++;
  for (size_t side = 0; side < 2; side++)
    grower->sides[side].steps = grower->sides[side].heap.count = 0;
  for (uint32_t i = 0; i < party->members->len; i++) {
    const CotVertex member = cot_vertex_at(party->members, i);
    const bool side = cot_party_part(party, member) != part;
    grower->notes[member] = (Note){.side = side, .visit = grower->visit};
    cot_heap_push(&grower->sides[side].heap, 0, member);
  }
  find_bridge(grower);
  for (size_t side = 0; side < 2 && grower->bridge.length < INFINITY; side++)
    for (CotVertex v = grower->bridge.ends[side]; !cot_party_has(party, v); v = grower->notes[v].from)
      cot_party_push(party, v);
}

bool cot_grow(CotGrower *grower, const CotTaste *taste, double ceiling) {
  grower->taste = taste;
  for (;;) {
    if (!taste->joins_first && !give_ties(grower, ceiling))
      return false;
    const uint32_t part_count = cot_party_split(grower->party);
    if (part_count == 1)
      return give_ties(grower, ceiling);
    if (!within_means(grower, ceiling))
      return false;
    join_part(grower, taste->salt % part_count);
  }
}
