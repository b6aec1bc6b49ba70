/* The people to keep: which few vertices, if they stayed whatever happens, would hold the most others in the k-truss or
 * the k-core. In the anchored k-truss an edge at an anchor needs one triangle, any other k − 2, and a vertex that is no
 * anchor needs k − 1 neighbours. In the anchored k-core an anchor needs no neighbours. An anchor always stays. */
#pragma once

#include "cohesion/model.h"

typedef enum {
  COT_ANCHORS_LAYERED, /* each round, the vertex that gains most */
  COT_ANCHORS_NAIVE,   /* the same, by peeling the whole graph for every vertex; ties go to the first */
  COT_ANCHORS_EXACT,   /* the best set; refused past COT_MOST_EXACT_WORK */
  COT_ANCHORS_RANDOM,
  COT_ANCHORS_RANDOM_CANDIDATES,
  COT_ANCHORS_DEGREE,
  COT_ANCHORS_SUPPORT,
} CotAnchorMethod;
enum { COT_ANCHOR_METHOD_COUNT = COT_ANCHORS_SUPPORT + 1 };

/* Which triangles count. An edge without direction may be taken either way. */
typedef enum { COT_TRIANGLES_ANY, COT_TRIANGLES_CYCLE, COT_TRIANGLES_FLOW } CotTriangles;
enum { COT_TRIANGLES_COUNT = COT_TRIANGLES_FLOW + 1 };

enum {
  COT_DEFAULT_ANCHOR_BUDGET = 5,
  COT_MOST_EXACT_WORK = 1000000000, /* sets of anchors to try, times the graph's vertices and edges */
};

/* As on the command line. Both end with NULL. */
extern const char *const cot_anchor_method_names[COT_ANCHOR_METHOD_COUNT + 1];
extern const char *const cot_triangles_names[COT_TRIANGLES_COUNT + 1];
/* Translated, for a menu. */
const char *cot_anchor_method_title(CotAnchorMethod method);
const char *cot_triangles_title(CotTriangles triangles);

typedef struct {
  CotModel model;  /* COT_MODEL_TRUSS or COT_MODEL_CORE, and k */
  uint32_t budget; /* anchors in all: the method adds to the fixed ones until there are so many */
  CotAnchorMethod method;
  uint32_t seed;          /* for the two random methods */
  CotTriangles triangles; /* a core ignores it */
  const CotVertex *fixed; /* come first, in this order, even if barred or past the budget; repeats are skipped */
  uint32_t fixed_count;
  const CotVertex *barred; /* never chosen, though they may follow */
  uint32_t barred_count;
} CotAnchorRequest;

typedef struct {
  CotVertex vertex;
  CotVertex gain;             /* how many join, given the anchors before it */
  const CotVertex *followers; /* `gain` of them, ascending; the anchor is one unless it was in already */
  bool fixed;
} CotAnchor;

/* Immutable and reference-counted. */
typedef struct {
  CotGraph *whole;
  CotModel model;
  CotTriangles triangles;
  CotAnchor *anchors; /* in the order chosen; fewer than the budget if no other would help */
  uint32_t anchor_count;
  CotVertex *followers; /* ascending: the members that the plain subgraph lacks, anchors included */
  CotVertex follower_count;
  CotVertex *members;                /* ascending: `size_after` vertices */
  CotVertex size_before, size_after; /* in vertices */
  char *notice;                      /* translated sentences on what may surprise; or NULL */
  uint8_t *holds_edge;               /* by edge: is it in the anchored truss? NULL for a core, which is induced */
  CotVertex *brought;                /* holds the anchors' followers */
} CotAnchors;

/* The result does not depend on the thread count. */
CotAnchors *cot_anchors_new(const CotGraph *whole, const CotAnchorRequest *request, const CotTask *task,
                            GError **error);
CotAnchors *cot_anchors_ref(const CotAnchors *anchors);
void cot_anchors_unref(CotAnchors *anchors);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CotAnchors, cot_anchors_unref)

/* A k worth asking about: the least at which others can follow and half the graph is left out, but none that leaves
 * everyone out if that can be helped. Mutual-friend numbers give it for the truss, core numbers for the core. */
uint32_t cot_anchors_default_k(const CotGraph *whole, const CotNumbers *numbers);

/* Translated: a heading such as "5 people to keep in the 8-truss", sentences that say what k counts, and a sentence on
 * what the anchors achieve. */
char *cot_anchors_title(const CotAnchors *anchors);
char *cot_anchors_meaning(CotModel model, CotTriangles triangles);
char *cot_anchors_describe(const CotAnchors *anchors);
/* The anchored subgraph, with anchors and the other followers marked. */
CotView *cot_anchors_view(const CotAnchors *anchors, const CotTask *task, GError **error);
