#include "groups/party.h"

#include "graph/bulk.h"
#include "graph/sets.h"

CotParty *cot_party_new(CotArena *arena, CotEffort *effort) {
  CotParty *party = g_new(CotParty, 1);
  *party = (CotParty){
      .arena = arena,
      .effort = effort,
      .seats = cot_bulk_new0(CotSeat, arena->vertex_count),
      .members = cot_vertices_new(),
      .links = g_array_new(FALSE, FALSE, sizeof(CotLink)),
      .earlier_sums = g_array_new(FALSE, FALSE, sizeof(double)),
      .parts = g_array_new(FALSE, FALSE, sizeof(uint32_t)),
  };
  return party;
}

void cot_party_free(CotParty *party) {
  g_free(party->seats);
  g_array_unref(party->members);
  g_array_unref(party->links);
  g_array_unref(party->earlier_sums);
  g_array_unref(party->parts);
  g_free(party);
}

void cot_party_push(CotParty *party, CotVertex vertex) {
  const uint32_t degree = cot_arena_degree(party->arena, vertex), first = party->earlier_sums->len;
  g_array_set_size(party->earlier_sums, first + degree + 1);
  double *earlier = &g_array_index(party->earlier_sums, double, first);
  *earlier++ = party->weight;
  party->weight += party->seats[vertex].attachment;
  COT_FOR_EACH_TIE (party->arena, vertex, tie) {
    CotSeat *seat = &party->seats[tie->to];
    *earlier++ = seat->attachment;
    seat->attachment += tie->cost;
    seat->inner++;
    if (seat->rank > 0) {
      const CotLink link = {seat->rank - 1, party->members->len, tie->cost};
      g_array_append_val(party->links, link);
    }
  }
  g_array_append_val(party->members, vertex);
  party->seats[vertex].rank = party->members->len;
  party->effort->steps += degree;
}

void cot_party_pop(CotParty *party) {
  const CotVertex vertex = cot_vertex_at(party->members, party->members->len - 1);
  const uint32_t first = party->earlier_sums->len - cot_arena_degree(party->arena, vertex) - 1;
  const double *earlier = &g_array_index(party->earlier_sums, double, first);
  party->weight = *earlier++;
  COT_FOR_EACH_TIE (party->arena, vertex, tie) {
    party->seats[tie->to].attachment = *earlier++;
    party->seats[tie->to].inner--;
  }
  party->seats[vertex].rank = 0;
  g_array_set_size(party->earlier_sums, first);
  g_array_set_size(party->links, party->links->len - party->seats[vertex].inner);
  g_array_set_size(party->members, party->members->len - 1);
}

void cot_party_set(CotParty *party, const GArray *members) {
  uint32_t same = 0;
  while (same < MIN(members->len, party->members->len) &&
         cot_vertex_at(members, same) == cot_vertex_at(party->members, same))
    same++;
  while (party->members->len > same)
    cot_party_pop(party);
  for (uint32_t i = same; i < members->len; i++)
    cot_party_push(party, cot_vertex_at(members, i));
}

uint32_t cot_party_split(CotParty *party) {
  const uint32_t count = party->members->len;
  g_array_set_size(party->parts, count);
  uint32_t *parts = &g_array_index(party->parts, uint32_t, 0);
  for (uint32_t i = 0; i < count; i++)
    parts[i] = i;
  for (uint32_t i = 0; i < party->links->len; i++) {
    const CotLink *link = &g_array_index(party->links, CotLink, i);
    cot_merge_sets(parts, link->earlier, link->later);
  }
  uint32_t part_count = 0;
  for (uint32_t i = 0; i < count; i++)
    parts[i] = parts[i] == i ? part_count++ : parts[parts[i]];
  party->effort->steps += count + party->links->len;
  return part_count;
}
