/* A group in the making: a stack of members, and what each other vertex would bring. Private to engine/groups. */
#pragma once

#include "groups/arena.h"
#include "groups/effort.h"

typedef struct {
  double attachment; /* the cost of its ties to members */
  uint32_t inner;    /* and their number */
  uint32_t rank;     /* its place among the members, from 1; 0 for others */
} CotSeat;

/* An edge between members, by their places from 0. */
typedef struct {
  uint32_t earlier, later;
  double cost;
} CotLink;

typedef struct {
  CotArena *arena;
  CotEffort *effort;
  CotSeat *seats;  /* by vertex */
  GArray *members; /* CotVertex */
  GArray *links;   /* CotLink */
  double weight;
  GArray *earlier_sums; /* double: put back on leaving, since subtracting would pile up rounding errors */
  GArray *parts;        /* uint32_t by place: see cot_party_split() */
} CotParty;

CotParty *cot_party_new(CotArena *arena, CotEffort *effort);
void cot_party_free(CotParty *party);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CotParty, cot_party_free)

void cot_party_push(CotParty *party, CotVertex vertex);
void cot_party_pop(CotParty *party);
/* Cheap as far as `members` begins like the present ones. */
void cot_party_set(CotParty *party, const GArray *members);
/* Counts the connected parts, and numbers them in `parts` in the order of their first members. */
uint32_t cot_party_split(CotParty *party);

static inline bool cot_party_has(const CotParty *party, CotVertex vertex) {
  return party->seats[vertex].rank > 0;
}

/* How many more ties to members a vertex needs. */
static inline uint32_t cot_party_lack(const CotParty *party, CotVertex vertex) {
  return party->arena->k - MIN(party->arena->k, party->seats[vertex].inner);
}

static inline uint32_t cot_party_part(const CotParty *party, CotVertex member) {
  return g_array_index(party->parts, uint32_t, party->seats[member].rank - 1);
}
