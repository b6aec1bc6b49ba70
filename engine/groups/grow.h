/* Growing a party greedily until it is a connected k-core. Private to engine/groups. */
#pragma once

#include "groups/party.h"

/* What makes one growth differ from the next. */
typedef struct {
  double caution; /* how many times its own cost a tie is feared to cost, while a newcomer still lacks it */
  double fee;     /* what it is feared to cost besides, whoever lacks it: this favours closing cliques */
  double noise;   /* prices vary by up to this share */
  uint32_t salt;
  uint32_t shortlist; /* how many candidates get a closer look; at least 1 */
  CotVertex shunned;  /* taken only as a last resort; may be COT_NO_VERTEX */
  bool joins_first;   /* connects the parts before it gives members their ties */
} CotTaste;

typedef struct CotGrower CotGrower;

CotGrower *cot_grower_new(CotParty *party);
void cot_grower_free(CotGrower *grower);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CotGrower, cot_grower_free)

/* False if the party's weight passes `ceiling` or the effort is spent first. */
bool cot_grow(CotGrower *grower, const CotTaste *taste, double ceiling);
