/* The vertices of a view, or of the whole graph, as rows in some order. Immutable and reference-counted. It holds two
 * numbers for each row; cells are made when asked for. No GTK. */
#pragma once

#include "layout/layout.h"

#define COT_NO_ROW UINT32_MAX

/* The graph's attributes follow, from COT_ROSTER_ATTRIBUTES on. */
enum {
  COT_ROSTER_NAME,
  COT_ROSTER_ROLE, /* these four are about the view */
  COT_ROSTER_RING,
  COT_ROSTER_COMMUNITY,
  COT_ROSTER_TIES_HERE,
  COT_ROSTER_TIES,
  COT_ROSTER_NUMBERS, /* one for each CotMeasure */
  COT_ROSTER_ID = COT_ROSTER_NUMBERS + COT_MEASURE_COUNT,
  COT_ROSTER_ATTRIBUTES,
};
typedef uint32_t CotRosterColumn;

typedef struct {
  CotRosterColumn column;
  bool descending;
} CotRosterSort;

typedef struct {
  CotGraph *graph;
  CotLayout *layout;                      /* NULL for the whole graph */
  GPtrArray *topics;                      /* may be NULL */
  CotNumbers *numbers[COT_MEASURE_COUNT]; /* of the whole graph; NULL while they are being computed */
  CotRosterSort sort;
} CotRosterRequest;

/* `to` must be zeroed. */
void cot_roster_request_copy(CotRosterRequest *to, const CotRosterRequest *from);
void cot_roster_request_clear(CotRosterRequest *request);

/* A member is a dot of the layout, or a vertex of the whole graph. */
typedef struct {
  CotRosterRequest of;
  uint32_t row_count, column_count;
  uint32_t *member_at, *row_of; /* by row, and by member */
  bool *is_numeric;             /* by column */
} CotRoster;

/* For workers. Empty cells come last, and equal ones stay in the file's order. `previous` may be NULL; its order is
 * taken over where it still holds. */
CotRoster *cot_roster_new(const CotRosterRequest *request, const CotRoster *previous, const CotTask *task,
                          GError **error);
CotRoster *cot_roster_ref(const CotRoster *roster);
void cot_roster_unref(CotRoster *roster);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CotRoster, cot_roster_unref)

CotVertex cot_roster_vertex(const CotRosterRequest *of, uint32_t member);
/* The row of one of the whole graph's vertices, or COT_NO_ROW. */
uint32_t cot_roster_find(const CotRoster *roster, CotVertex vertex);
