/* A newcomer costs at least its ties to the party plus half the cheapest ties that it would still lack: its price.
 * Each demand (a member's missing ties, a way from one part to another) is charged the least that meeting it costs at
 * what is left of the prices, and uses that much of them up. No cost is charged twice, so the charges add up to a
 * bound, and a vertex adds what is left of its price on top. This is dual ascent on a covering program. */
#include "groups/bound.h"

#include "graph/bulk.h"
#include "groups/heap.h"

#include <math.h>

typedef struct {
  double price, left;
  double dearest; /* of the ties counted in the price; half of what another costs beyond it is a toll on that tie */
  uint64_t judgement : 63;
  uint64_t tolled : 1; /* `tolls_used` is valid for its ties */
} Offer;

typedef struct {
  double distance; /* on arriving */
  CotVertex first; /* the first newcomer on the way here */
  uint64_t walk;
} Step;

struct CotBound {
  CotParty *party;
  CotArena *arena;
  const bool *barred;
  uint32_t least_ties;
  uint64_t judgement, walk;
  Offer *offers;            /* by vertex; valid where `judgement` is the present one */
  Step *steps;              /* likewise by `walk` */
  double *tolls_used;       /* by place in the arena's ties */
  GArray *priced, *settled; /* CotVertex */
  CotHeap heap, needy;
  double total, ceiling;
  CotVertex next;
  uint32_t fewest_spares; /* `next` helps the member with the least choice; UINT32_MAX while none is needy */
};

CotBound *cot_bound_new(CotParty *party, const bool *barred) {
  CotArena *arena = party->arena;
  CotBound *bound = g_new(CotBound, 1);
  *bound = (CotBound){
      .party = party,
      .arena = arena,
      .barred = barred,
      /* Between several query vertices, a newcomer with one tie could as well stay away. */
      .least_ties = MAX(arena->k, MIN(arena->query->len, 2)),
      .offers = cot_bulk_new0(Offer, arena->vertex_count),
      .steps = cot_bulk_new0(Step, arena->vertex_count),
      .tolls_used = g_new(double, arena->tie_count),
      .priced = cot_vertices_new(),
      .settled = cot_vertices_new(),
  };
  return bound;
}

void cot_bound_free(CotBound *bound) {
  g_free(bound->offers);
  g_free(bound->steps);
  g_free(bound->tolls_used);
  g_array_unref(bound->priced);
  g_array_unref(bound->settled);
  cot_heap_clear(&bound->heap);
  cot_heap_clear(&bound->needy);
  g_free(bound);
}

static bool is_free(const CotBound *bound, CotVertex vertex) {
  return !bound->barred[vertex] && !cot_party_has(bound->party, vertex);
}

static Offer *offer_of(CotBound *bound, CotVertex vertex) {
  Offer *offer = &bound->offers[vertex];
  if (offer->judgement == bound->judgement)
    return offer;
  const CotSeat *seat = &bound->party->seats[vertex];
  *offer = (Offer){.price = seat->attachment, .judgement = bound->judgement};
  uint32_t lack = bound->least_ties - MIN(bound->least_ties, seat->inner);
  uint64_t steps = 4;
  COT_FOR_EACH_TIE (bound->arena, vertex, tie) {
    if (lack == 0)
      break;
    steps++;
    if (is_free(bound, tie->to)) {
      offer->price += tie->cost / 2;
      offer->dearest = tie->cost;
      lack--;
    }
  }
  offer->left = offer->price = lack > 0 ? INFINITY : offer->price;
  g_array_append_val(bound->priced, vertex);
  bound->party->effort->steps += steps;
  return offer;
}

static CotVertex cheapest_kept(const CotBound *bound) {
  CotVertex cheapest = bound->heap.items[0].vertex;
  for (size_t i = 1; i < bound->heap.count; i++)
    if (bound->offers[bound->heap.items[i].vertex].price < bound->offers[cheapest].price)
      cheapest = bound->heap.items[i].vertex;
  return cheapest;
}

static void charge_for_ties(CotBound *bound, CotVertex member) {
  const uint32_t lack = cot_party_lack(bound->party, member);
  bound->heap.count = 0;
  uint32_t choice = 0;
  COT_FOR_EACH_TIE (bound->arena, member, tie) {
    if (!is_free(bound, tie->to))
      continue;
    choice++;
    cot_heap_keep_least(&bound->heap, lack, offer_of(bound, tie->to)->left, tie->to);
  }
  const double charge = choice < lack ? INFINITY : -bound->heap.items[0].key;
  if (charge == INFINITY) {
    bound->total = INFINITY;
    return;
  }
  bound->total += cot_heap_sum_kept(&bound->heap);
  if (choice - lack < bound->fewest_spares) {
    bound->fewest_spares = choice - lack;
    bound->next = cheapest_kept(bound);
  }
  COT_FOR_EACH_TIE (bound->arena, member, tie)
    if (is_free(bound, tie->to))
      bound->offers[tie->to].left -= MIN(charge, bound->offers[tie->to].left);
  bound->party->effort->steps += 2 * (uint64_t)cot_arena_degree(bound->arena, member);
}

static void charge_the_needy(CotBound *bound) {
  const CotParty *party = bound->party;
  bound->needy.count = 0;
  for (uint32_t i = 0; i < party->members->len; i++) {
    const CotVertex member = cot_vertex_at(party->members, i);
    if (cot_party_lack(party, member) > 0)
      cot_heap_push(&bound->needy, (double)cot_arena_degree(bound->arena, member) / cot_party_lack(party, member),
                    member);
  }
  while (bound->needy.count > 0 && bound->total < bound->ceiling && !cot_effort_spent(party->effort))
    charge_for_ties(bound, cot_heap_pop(&bound->needy).vertex);
}

static double left_of(CotBound *bound, CotVertex vertex) {
  return cot_party_has(bound->party, vertex) ? 0 : offer_of(bound, vertex)->left;
}

static double toll_left(CotBound *bound, CotVertex from, const CotTie *tie) {
  if (cot_party_has(bound->party, from) || cot_party_has(bound->party, tie->to))
    return 0;
  const double beyond_here = tie->cost - bound->offers[from].dearest;
  const double beyond_there = tie->cost - offer_of(bound, tie->to)->dearest;
  const double used = bound->offers[from].tolled ? bound->tolls_used[tie - bound->arena->ties] : 0;
  const double toll = ((MAX(beyond_here, 0) + MAX(beyond_there, 0)) / 2) - used;
  return MAX(toll, 0);
}

static bool is_goal(const CotBound *bound, CotVertex vertex, uint32_t part, bool any) {
  if (!cot_party_has(bound->party, vertex))
    return false;
  return any ? cot_party_part(bound->party, vertex) != part : cot_party_part(bound->party, vertex) == 0;
}

/* The length of the shortest way from a part to the first part, or to `any` other; at most what the ceiling leaves. */
static double walk(CotBound *bound, CotVertex start, bool any, CotVertex *first) {
  const uint32_t part = cot_party_part(bound->party, start);
  double length = bound->ceiling - bound->total;
  bound->steps[start] = (Step){0, COT_NO_VERTEX, ++bound->walk};
  bound->heap.count = 0;
  g_array_set_size(bound->settled, 0);
  cot_heap_push(&bound->heap, 0, start);
  while (bound->heap.count > 0 && bound->heap.items[0].key < length && !cot_effort_spent(bound->party->effort)) {
    const CotHeapItem top = cot_heap_pop(&bound->heap);
    const Step *here = &bound->steps[top.vertex];
    if (top.key != here->distance + left_of(bound, top.vertex))
      continue;
    COT_FOR_EACH_TIE (bound->arena, top.vertex, tie) {
      Step *there = &bound->steps[tie->to];
      const bool met = there->walk == bound->walk;
      if (bound->barred[tie->to] || (met && there->distance <= top.key))
        continue;
      const double distance = top.key + toll_left(bound, top.vertex, tie);
      if (distance >= length || (met && there->distance <= distance))
        continue;
      const bool leads = here->first == COT_NO_VERTEX && is_free(bound, tie->to);
      *there = (Step){distance, leads ? tie->to : here->first, bound->walk};
      if (!met)
        g_array_append_val(bound->settled, tie->to);
      if (is_goal(bound, tie->to, part, any)) {
        length = distance;
        *first = there->first;
      } else if (distance + left_of(bound, tie->to) < length) {
        cot_heap_push(&bound->heap, distance + left_of(bound, tie->to), tie->to);
      }
    }
    bound->party->effort->steps += 2 * (uint64_t)cot_arena_degree(bound->arena, top.vertex);
  }
  return length;
}

/* Every way as long as the shortest gives up that much, nearest its start. */
static void use_up_way(CotBound *bound, double length) {
  for (uint32_t i = 0; i < bound->settled->len; i++) {
    const CotVertex vertex = cot_vertex_at(bound->settled, i);
    const double arrival = bound->steps[vertex].distance;
    if (arrival >= length || cot_party_has(bound->party, vertex))
      continue;
    Offer *offer = &bound->offers[vertex];
    const double departure = arrival + offer->left;
    offer->left = MAX(departure - length, 0);
    if (departure >= length)
      continue;
    COT_FOR_EACH_TIE (bound->arena, vertex, tie) {
      const Step *there = &bound->steps[tie->to];
      const double reached = there->walk == bound->walk ? MIN(there->distance, length) : length;
      double *used = &bound->tolls_used[tie - bound->arena->ties];
      *used = (offer->tolled ? *used : 0) + MAX(reached - departure, 0);
    }
    offer->tolled = true;
    bound->party->effort->steps += cot_arena_degree(bound->arena, vertex);
  }
}

/* A connected group holds a tree of ways that all lead to the first part. */
static void charge_for_ways(CotBound *bound, bool any) {
  const CotParty *party = bound->party;
  for (uint32_t i = 0, part = 1; i < party->members->len && bound->total < bound->ceiling; i++) {
    const CotVertex member = cot_vertex_at(party->members, i);
    if (cot_party_part(party, member) != part)
      continue;
    part++;
    CotVertex first = COT_NO_VERTEX;
    const double length = walk(bound, member, any, &first);
    bound->total = first == COT_NO_VERTEX ? INFINITY : bound->total + length;
    use_up_way(bound, length);
    if (bound->fewest_spares == UINT32_MAX)
      bound->next = first;
  }
}

CotProspect cot_bound_judge(CotBound *bound, double ceiling, CotVertex *next, GArray *hopeless) {
  bound->judgement++;
  bound->total = bound->party->weight;
  bound->ceiling = ceiling;
  bound->next = COT_NO_VERTEX;
  bound->fewest_spares = UINT32_MAX;
  g_array_set_size(bound->priced, 0);
  charge_the_needy(bound);
  const uint32_t part_count = bound->total < ceiling ? cot_party_split(bound->party) : 1;
  if (part_count > 2)
    charge_for_ways(bound, true);
  if (part_count > 1)
    charge_for_ways(bound, false);
  if (cot_effort_spent(bound->party->effort))
    return COT_PROSPECT_UNKNOWN;
  if (bound->total >= ceiling)
    return COT_PROSPECT_NONE;

  *next = bound->next;
  g_array_set_size(hopeless, 0);
  for (uint32_t i = 0; i < bound->priced->len; i++) {
    const CotVertex vertex = cot_vertex_at(bound->priced, i);
    if (bound->total + bound->offers[vertex].left >= ceiling)
      g_array_append_val(hopeless, vertex);
  }
  return bound->next == COT_NO_VERTEX ? COT_PROSPECT_COMPLETE : COT_PROSPECT_OPEN;
}
