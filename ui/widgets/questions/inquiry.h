/* One of the three questions with its settings: the strong core, the closest group or the people to keep. */
#pragma once

#include "anchors/anchors.h"
#include "groups/group.h"

typedef enum { COT_INQUIRY_CORE, COT_INQUIRY_GROUP, COT_INQUIRY_ANCHORS } CotInquiryKind;
enum { COT_INQUIRY_COUNT = COT_INQUIRY_ANCHORS + 1 };

/* Where the strong core is looked for: everywhere, in the focus's group, or around the focus by every model. */
typedef enum { COT_SCOPE_WHOLE, COT_SCOPE_GROUP, COT_SCOPE_AROUND } CotScope;

#define COT_AUTO_K UINT32_MAX
#define COT_EVERY_GROUP UINT32_MAX

/* Fill one on the stack, borrowing its arrays, and share a copy of it, which is immutable and reference-counted. */
typedef struct {
  CotInquiryKind kind;
  CotModel model; /* k may be COT_AUTO_K */

  CotScope scope;
  CotVertex focus;
  uint32_t group; /* the one of the strong core's groups to show, or COT_EVERY_GROUP */

  GArray *people; /* CotVertex: the closest group's query, or the anchors set by hand; may be NULL */
  CotGroupMethod group_method;

  GArray *barred; /* CotVertex: the anchors removed by hand; may be NULL */
  uint32_t budget;
  CotAnchorMethod anchor_method;
  CotTriangles triangles;
} CotInquiry;

/* The settings that a question starts with. */
CotInquiry cot_inquiry_defaults(CotInquiryKind kind, CotVertex focus);
CotInquiry *cot_inquiry_copy(const CotInquiry *draft);
CotInquiry *cot_inquiry_ref(const CotInquiry *inquiry);
void cot_inquiry_unref(CotInquiry *inquiry);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CotInquiry, cot_inquiry_unref)

/* Lists of people: GArrays of CotVertex without repeats, where NULL is the empty list. */
static inline uint32_t cot_people_count(const GArray *people) {
  return people ? people->len : 0;
}

static inline const CotVertex *cot_people_vertices(const GArray *people) {
  return people ? (const CotVertex *)people->data : NULL;
}

/* A new list: `people`, then those of `more` that it lacks. */
GArray *cot_people_with(const GArray *people, const CotVertex *more, uint32_t count);
/* A new list: `people` less those of `gone`. */
GArray *cot_people_without(const GArray *people, const CotVertex *gone, uint32_t count);
