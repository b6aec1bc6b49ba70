#include "groups/exchange.h"

#include "groups/draft.h"
#include "groups/grow.h"

#include <math.h>

enum { SEED = 1, STEPS_A_ROUND = 200, IDLE_ROUNDS_A_MEMBER = 10, LONGEST_SHORTLIST = 20 };

/* The ranges that tastes are drawn from. The results depend little on them. */
static const double LEAST_CAUTION = 1, MOST_CAUTION = 30, MOST_FEE = 3, LEAST_NOISE = 0.01, MOST_NOISE = 4;
/* A growth is given up once it has added this many times what was left out. */
static const double OVERSHOOT = 2.5, OVERSHOOT_AFRESH = 4;
/* How much heavier a group may be and still be gone on from, in members' shares of the weight. */
static const double MOST_SLACK = 0.5;
static const double REAL_GAIN = 1 - 1e-9;

struct CotExchange {
  CotParty *party;
  CotGrower *grower;
  GRand *random;
  double usual_cost; /* of the ties that the query needs */

  CotDraft *present; /* may be heavier than the best, which lets the search leave a dead end */
  double weight;
  uint32_t size;
  double record; /* the least weight since the last fresh start */
  uint64_t idle_rounds;
  double known_best;
};

CotExchange *cot_exchange_new(CotArena *arena, CotEffort *effort) {
  CotExchange *exchange = g_new(CotExchange, 1);
  *exchange = (CotExchange){
      .party = cot_party_new(arena, effort),
      .random = g_rand_new_with_seed(SEED),
      .record = INFINITY,
      .known_best = INFINITY,
  };
  exchange->grower = cot_grower_new(exchange->party);
  for (uint32_t i = 0; i < arena->query->len; i++)
    exchange->usual_cost +=
        cot_arena_ties(arena, cot_vertex_at(arena->query, i))[arena->k - 1].cost / arena->query->len;
  return exchange;
}

void cot_exchange_free(CotExchange *exchange) {
  cot_grower_free(exchange->grower);
  cot_party_free(exchange->party);
  g_rand_free(exchange->random);
  g_clear_pointer(&exchange->present, cot_draft_free);
  g_free(exchange);
}

/* Small values are the likelier. Roots, unlike logarithms, round the same way on every machine. */
static double random_scale(GRand *random, double low, double high) {
  const double root = g_rand_double_range(random, sqrt(sqrt(low)), sqrt(sqrt(high)));
  return root * root * root * root;
}

static CotTaste random_taste(const CotExchange *exchange) {
  GRand *random = exchange->random;
  CotTaste taste = {.shunned = COT_NO_VERTEX};
  taste.caution = random_scale(random, LEAST_CAUTION, MOST_CAUTION);
  taste.fee = exchange->usual_cost * random_scale(random, 0, MOST_FEE);
  taste.noise = random_scale(random, LEAST_NOISE, MOST_NOISE);
  taste.shortlist = (uint32_t)random_scale(random, 1, LONGEST_SHORTLIST);
  taste.salt = g_rand_int(random);
  taste.joins_first = g_rand_boolean(random);
  return taste;
}

/* Prunes the party, and goes on from it unless it weighs more than `tolerated`. */
static void consider(CotExchange *exchange, CotVertex guest, double tolerated, CotAnswer *best) {
  g_autoptr(CotDraft) draft = cot_draft_new(exchange->party);
  cot_draft_prune(draft, guest, exchange->random);
  const double weight = cot_draft_weight(draft);
  if (weight > tolerated)
    return;
  g_autoptr(GArray) members = cot_draft_members(draft);
  if (!best->members || weight < best->weight)
    cot_answer_set(best, members, weight);
  exchange->known_best = best->weight;
  g_clear_pointer(&exchange->present, cot_draft_free);
  exchange->present = g_steal_pointer(&draft);
  exchange->weight = weight;
  exchange->size = members->len;
  if (weight < exchange->record * REAL_GAIN) {
    exchange->record = weight;
    exchange->idle_rounds = 0;
  }
}

/* Adds a neighbour of some member, most often a close one. Returns it, or COT_NO_VERTEX. */
static CotVertex invite(CotExchange *exchange) {
  CotParty *party = exchange->party;
  const CotVertex host = cot_vertex_at(party->members, g_rand_int(exchange->random) % party->members->len);
  const uint32_t degree = cot_arena_degree(party->arena, host);
  const uint32_t place = (uint32_t)random_scale(exchange->random, 1, degree + 1);
  const CotVertex guest = cot_arena_ties(party->arena, host)[CLAMP(place, 1, degree) - 1].to;
  if (cot_party_has(party, guest))
    return COT_NO_VERTEX;
  cot_party_push(party, guest);
  return guest;
}

static void start_afresh(CotExchange *exchange, CotAnswer *best) {
  const CotTaste wary = {
      .caution = 2, .fee = 2 * exchange->usual_cost, .shortlist = LONGEST_SHORTLIST, .shunned = COT_NO_VERTEX};
  const CotTaste taste = best->members ? random_taste(exchange) : wary;
  exchange->record = INFINITY;
  cot_party_set(exchange->party, exchange->party->arena->query);
  if (cot_grow(exchange->grower, &taste, best->members ? OVERSHOOT_AFRESH * best->weight : INFINITY))
    consider(exchange, COT_NO_VERTEX, INFINITY, best);
}

static void exchange_some(CotExchange *exchange, CotAnswer *best) {
  GRand *random = exchange->random;
  CotTaste taste = random_taste(exchange);
  const uint32_t size = (uint32_t)random_scale(random, 1, 2.0 * (exchange->party->arena->k + 4));
  const bool unravel = g_rand_boolean(random);
  CotVertex first = COT_NO_VERTEX;
  g_autoptr(GArray) remainder = cot_draft_remainder(exchange->present, size, unravel, random, &first);
  cot_party_set(exchange->party, remainder);

  const double kept = exchange->party->weight, share = exchange->weight / exchange->size;
  taste.shunned = g_rand_boolean(random) ? first : COT_NO_VERTEX;
  const CotVertex guest = g_rand_boolean(random) ? invite(exchange) : COT_NO_VERTEX;
  const double slack = MOST_SLACK * share * g_rand_double(random);
  if (cot_grow(exchange->grower, &taste, kept + (OVERSHOOT * (exchange->weight - kept + share))))
    consider(exchange, guest, exchange->weight + slack, best);
}

void cot_exchange_run(CotExchange *exchange, CotAnswer *best, uint64_t steps) {
  CotEffort *effort = exchange->party->effort;
  const uint64_t until = effort->steps + steps;
  if (best->members && best->weight < exchange->known_best) {
    cot_party_set(exchange->party, best->members);
    consider(exchange, COT_NO_VERTEX, INFINITY, best);
  }
  while (effort->steps < until && !cot_effort_spent(effort)) {
    effort->steps += STEPS_A_ROUND;
    if (!exchange->present || ++exchange->idle_rounds > (uint64_t)IDLE_ROUNDS_A_MEMBER * exchange->size)
      start_afresh(exchange, best);
    else
      exchange_some(exchange, best);
  }
}
