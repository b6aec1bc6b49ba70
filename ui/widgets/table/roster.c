/* Putting the rows in order. */
#include "base/sort.h"
#include "formats/tables/numbers.h"
#include "store/store.h"
#include "widgets/state/session.h"
#include "widgets/table/cells.h"

enum { POLL_EVERY = 1 << 14 };

void cot_roster_request_copy(CotRosterRequest *to, const CotRosterRequest *from) {
  to->graph = cot_graph_ref(from->graph);
  to->layout = COT_REF(from->layout, cot_layout_ref);
  to->topics = COT_REF(from->topics, g_ptr_array_ref);
  for (int measure = 0; measure < COT_MEASURE_COUNT; measure++)
    to->numbers[measure] = COT_REF(from->numbers[measure], cot_numbers_ref);
  to->sort = from->sort;
}

void cot_roster_request_clear(CotRosterRequest *request) {
  g_clear_pointer(&request->graph, cot_graph_unref);
  g_clear_pointer(&request->layout, cot_layout_unref);
  g_clear_pointer(&request->topics, g_ptr_array_unref);
  for (int measure = 0; measure < COT_MEASURE_COUNT; measure++)
    g_clear_pointer(&request->numbers[measure], cot_numbers_unref);
}

CotVertex cot_roster_vertex(const CotRosterRequest *of, uint32_t member) {
  return of->layout ? cot_vertex_of(of->layout, member) : member;
}

uint32_t cot_roster_find(const CotRoster *roster, CotVertex vertex) {
  const uint32_t member = roster->of.layout ? cot_dot_of(roster->of.layout, vertex) : vertex;
  return member == COT_NO_DOT ? COT_NO_ROW : roster->row_of[member];
}

static bool holds_only_numbers(const CotRoster *roster, CotRosterColumn column) {
  bool any = false;
  for (uint32_t member = 0; member < roster->row_count; member++) {
    const char *text = cot_cell_text(&roster->of, column, member);
    if (cot_is_number(text))
      any = true;
    else if (!cot_is_missing(text))
      return false;
  }
  return any;
}

static bool find_numeric_columns(CotRoster *roster, const CotTask *task, GError **error) {
  for (CotRosterColumn column = 0; column < roster->column_count; column++) {
    if (cot_task_cancelled(task, error))
      return false;
    roster->is_numeric[column] = cot_column_is_computed(column)
                                     ? column != COT_ROSTER_ROLE && column != COT_ROSTER_COMMUNITY
                                     : holds_only_numbers(roster, column);
  }
  return true;
}

static void sort_computed(CotRoster *roster) {
  const CotRosterSort sort = roster->of.sort;
  g_autofree uint64_t *keys = g_new(uint64_t, roster->row_count);
  for (uint32_t member = 0; member < roster->row_count; member++) {
    uint32_t number;
    const bool known = cot_cell_number(&roster->of, sort.column, member, &number);
    const uint64_t rank = !known ? UINT32_MAX : sort.descending ? UINT32_MAX - 1 - number : number;
    keys[member] = rank << 32 | member;
  }
  cot_sort_u64(keys, roster->row_count);
  for (uint32_t row = 0; row < roster->row_count; row++)
    roster->member_at[row] = (uint32_t)keys[row];
}

typedef struct {
  union {
    double number;
    const char *collated;
  };
  uint32_t member;
  bool is_empty;
} TextKey;

typedef struct {
  bool is_numeric, descending, cancelled;
  uint64_t count;
  const CotTask *task;
} Comparing;

static int compare_keys(const void *left, const void *right, void *data) {
  const TextKey *a = left, *b = right;
  Comparing *comparing = data;
  if (++comparing->count % POLL_EVERY == 0)
    comparing->cancelled = cot_task_cancelled(comparing->task, NULL);
  if (comparing->cancelled) /* the sort cannot be left, but it can be hurried */
    return 0;
  if (a->is_empty || b->is_empty)
    return a->is_empty - b->is_empty;
  const int order =
      comparing->is_numeric ? (a->number > b->number) - (a->number < b->number) : strcmp(a->collated, b->collated);
  return comparing->descending ? -order : order;
}

static TextKey key_of(const char *text, bool is_numeric, GStringChunk *chunk) {
  TextKey key = {.is_empty = !*text};
  if (is_numeric) {
    key.is_empty = !cot_parse_number(text, '.', &key.number);
  } else if (*text) {
    g_autofree char *folded = g_utf8_casefold(text, -1);
    g_autofree char *collated = g_utf8_collate_key(folded, -1);
    key.collated = g_string_chunk_insert(chunk, collated);
  }
  return key;
}

static bool sort_text(CotRoster *roster, const CotTask *task, GError **error) {
  const CotRosterSort sort = roster->of.sort;
  Comparing comparing = {roster->is_numeric[sort.column], sort.descending, .task = task};
  g_autoptr(GStringChunk) chunk = g_string_chunk_new(1 << 16);
  g_autofree TextKey *keys = g_new(TextKey, roster->row_count);
  for (uint32_t member = 0; member < roster->row_count; member++) {
    if (member % POLL_EVERY == 0 && cot_task_cancelled(task, error))
      return false;
    keys[member] = key_of(cot_cell_text(&roster->of, sort.column, member), comparing.is_numeric, chunk);
    keys[member].member = member;
  }
  g_qsort_with_data(keys, (int)roster->row_count, sizeof *keys, compare_keys, &comparing);
  for (uint32_t row = 0; row < roster->row_count; row++)
    roster->member_at[row] = keys[row].member;
  return !cot_task_cancelled(task, error);
}

static bool sorts_alike(const CotRosterRequest *a, const CotRosterRequest *b) {
  const uint32_t measure = a->sort.column - COT_ROSTER_NUMBERS;
  return a->sort.column == b->sort.column && a->sort.descending == b->sort.descending &&
         (measure >= COT_MEASURE_COUNT || a->numbers[measure] == b->numbers[measure]);
}

static bool put_in_order(CotRoster *roster, const CotRoster *previous, const CotTask *task, GError **error) {
  const bool same_members =
      previous && previous->of.graph == roster->of.graph && previous->of.layout == roster->of.layout;
  if (same_members)
    memcpy(roster->is_numeric, previous->is_numeric, roster->column_count * sizeof(bool));
  else if (!find_numeric_columns(roster, task, error))
    return false;
  if (roster->row_count == 0)
    return true;

  if (same_members && sorts_alike(&roster->of, &previous->of))
    memcpy(roster->member_at, previous->member_at, roster->row_count * sizeof(uint32_t));
  else if (cot_column_is_computed(roster->of.sort.column))
    sort_computed(roster);
  else if (!sort_text(roster, task, error))
    return false;
  for (uint32_t row = 0; row < roster->row_count; row++)
    roster->row_of[roster->member_at[row]] = row;
  return true;
}

CotRoster *cot_roster_new(const CotRosterRequest *request, const CotRoster *previous, const CotTask *task,
                          GError **error) {
  const CotGraph *graph = request->graph;
  if (!request->layout &&
      !(cot_store_admits(graph, error) && cot_store_check_each(graph, COT_PART_NAME | COT_PART_DETAILS, task, error)))
    return NULL;
  g_autoptr(CotRoster) roster = g_atomic_rc_box_new0(CotRoster);
  cot_roster_request_copy(&roster->of, request);
  roster->row_count = request->layout ? request->layout->dot_count : graph->vertex_count;
  roster->column_count = COT_ROSTER_ATTRIBUTES + graph->attribute_count;
  roster->member_at = g_new(uint32_t, roster->row_count);
  roster->row_of = g_new(uint32_t, roster->row_count);
  roster->is_numeric = g_new(bool, roster->column_count);
  return put_in_order(roster, previous, task, error) ? g_steal_pointer(&roster) : NULL;
}

CotRoster *cot_roster_ref(const CotRoster *roster) {
  return g_atomic_rc_box_acquire((CotRoster *)roster);
}

static void roster_clear(void *data) {
  CotRoster *roster = data;
  cot_roster_request_clear(&roster->of);
  g_free(roster->member_at);
  g_free(roster->row_of);
  g_free(roster->is_numeric);
}

void cot_roster_unref(CotRoster *roster) {
  g_atomic_rc_box_release_full(roster, roster_clear);
}
