#include "widgets/questions/inquiry.h"

enum { USUAL_S = 2 };

CotInquiry cot_inquiry_defaults(CotInquiryKind kind, CotVertex focus) {
  static const CotModelKind models[COT_INQUIRY_COUNT] = {COT_MODEL_MUTUAL, COT_MODEL_CORE, COT_MODEL_TRUSS};
  return (CotInquiry){.kind = kind,
                      .model = {models[kind], COT_AUTO_K, USUAL_S},
                      .focus = focus,
                      .group = COT_EVERY_GROUP,
                      .budget = COT_DEFAULT_ANCHOR_BUDGET};
}

CotInquiry *cot_inquiry_copy(const CotInquiry *draft) {
  CotInquiry *inquiry = g_atomic_rc_box_new(CotInquiry);
  *inquiry = *draft;
  inquiry->people = cot_people_count(draft->people) ? g_array_ref(draft->people) : NULL;
  inquiry->barred = cot_people_count(draft->barred) ? g_array_ref(draft->barred) : NULL;
  return inquiry;
}

CotInquiry *cot_inquiry_ref(const CotInquiry *inquiry) {
  return g_atomic_rc_box_acquire((CotInquiry *)inquiry);
}

static void clear_inquiry(void *data) {
  CotInquiry *inquiry = data;
  g_clear_pointer(&inquiry->people, g_array_unref);
  g_clear_pointer(&inquiry->barred, g_array_unref);
}

void cot_inquiry_unref(CotInquiry *inquiry) {
  g_atomic_rc_box_release_full(inquiry, clear_inquiry);
}

/* `list` may be NULL, to mark the vertices as seen and no more. */
static void add_unseen(GArray *list, GHashTable *seen, const CotVertex *vertices, uint32_t count) {
  for (uint32_t i = 0; i < count; i++)
    if (g_hash_table_add(seen, GUINT_TO_POINTER(vertices[i])) && list)
      g_array_append_val(list, vertices[i]);
}

GArray *cot_people_with(const GArray *people, const CotVertex *more, uint32_t count) {
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  GArray *list = g_array_new(FALSE, FALSE, sizeof(CotVertex));
  add_unseen(list, seen, cot_people_vertices(people), cot_people_count(people));
  add_unseen(list, seen, more, count);
  return list;
}

GArray *cot_people_without(const GArray *people, const CotVertex *gone, uint32_t count) {
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  GArray *list = g_array_new(FALSE, FALSE, sizeof(CotVertex));
  add_unseen(NULL, seen, gone, count);
  add_unseen(list, seen, cot_people_vertices(people), cot_people_count(people));
  return list;
}
