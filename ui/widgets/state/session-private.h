/* Shared by the files that make up the session. */
#pragma once

#include "widgets/state/session.h"

/* Work that nobody waits for. */
typedef enum { COT_AID_CORPUS, COT_AID_SEARCH, COT_AID_NUMBERS, COT_AID_OVERVIEW, COT_AID_TOPICS, COT_AID_TAGS } CotAid;
enum { COT_AID_COUNT = COT_AID_TAGS + 1 };

struct _CotSession {
  GObject parent;
  CotState state;
  CotHistory history;
  CotLane waits[COT_WAIT_COUNT], aids[COT_AID_COUNT];
  CotMeasure measure_under_way; /* in COT_AID_NUMBERS */
  bool wants_all_numbers;
  bool overview_waits; /* for COT_AID_NUMBERS, whose work it would otherwise repeat */
};

void cot_session_emit(CotSession *self, CotChange what);
void cot_session_emit_asked(CotSession *self);
/* Drops the graph and all that came of it, silently. */
void cot_session_forget_graph(CotSession *self);
void cot_session_forget_overview(CotSession *self);

/* Starts whichever of the corpus, the search index and the whole graph's numbers is still missing. */
void cot_session_prepare(CotSession *self);
void cot_session_update_topics(CotSession *self);
void cot_session_update_tags(CotSession *self);

void cot_session_abandon_question(CotSession *self);
/* Sets the state's selection, silently. */
void cot_session_store_selection(CotSession *self, const CotVertex *vertices, size_t count, const char *title);
