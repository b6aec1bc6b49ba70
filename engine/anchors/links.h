/* The truss and the core as one problem. A graph has parts, a link joins a few parts and is whole while all of them
 * stand, and a part stands while it has enough whole links. For a truss the parts are edges and the links triangles;
 * for a core the parts are vertices and the links edges.
 *
 * The truss also asks k − 1 neighbours of a vertex that is no anchor, but that rule can wait to the end. An edge with
 * k − 2 triangles gives its ends so many, so a vertex that fails has edges only to anchors. Its triangles then support
 * only its own edges and edges between two anchors, and those fall only when they are in no triangle: nothing spreads.
 */
#pragma once

#include "anchors/anchors.h"
#include "cohesion/intersect.h"

/* A CotEdge of a truss, a CotVertex of a core. */
typedef uint32_t CotPart;
#define COT_NO_PART UINT32_MAX

typedef struct {
  const CotGraph *graph;
  bool is_core;
  CotTriangles triangles;
  uint32_t need, need_at_anchor; /* whole links */
  uint32_t least_degree;         /* standing parts that make a vertex a member */
  CotPart part_count;
  CotVertex (*ends)[2];  /* by part, the lower first; in a core both are the vertex */
  uint32_t *support;     /* by part: all its links */
  CotVertex *neighbours; /* the graph's, with room to read past the end; NULL for a core */
  CotPart *parts;        /* by place in `neighbours`; in a core, by vertex */
  uint32_t largest_degree;
} CotLinks;

/* `graph` must outlive the result. */
CotLinks *cot_links_new(const CotGraph *graph, CotModel model, CotTriangles triangles, const CotTask *task,
                        GError **error);
void cot_links_free(CotLinks *links);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CotLinks, cot_links_free)

/* The other parts of each link of one part. In a core, first[i] and second[i] are the same. */
typedef struct {
  const CotPart *first, *second;
  uint32_t count;
} CotLinkList;

/* `room` was set up for `largest_degree`, and holds the list until its next use. */
CotLinkList cot_links_of(const CotLinks *links, CotPart part, const CotIntersector *room);

/* Whether a triangle is a link. `first` is at the lower end of `edge`, and `second` at the higher. */
bool cot_links_counts(const CotLinks *links, CotPart edge, CotPart first, CotPart second);

/* The parts whose need an anchor at `vertex` lowers. */
static inline const CotPart *cot_links_parts_at(const CotLinks *links, CotVertex vertex, uint32_t *count) {
  *count = links->is_core ? 1 : cot_graph_degree(links->graph, vertex);
  return links->parts + (links->is_core ? vertex : links->graph->offsets[vertex]);
}

/* The vertex of a link that is no end of `part`, given the link's `first`. */
static inline CotVertex cot_links_apex(const CotLinks *links, CotPart part, CotPart first) {
  return links->is_core ? first : links->ends[first][0] ^ links->ends[first][1] ^ links->ends[part][0];
}

/* `anchored` is by vertex. */
static inline uint32_t cot_links_need(const CotLinks *links, const uint8_t *anchored, CotPart part) {
  return anchored[links->ends[part][0]] || anchored[links->ends[part][1]] ? links->need_at_anchor : links->need;
}

/* Each worker has arrays by part, so their number is bounded. */
enum { COT_MOST_ANCHOR_WORKERS = 8 };
CotTask cot_links_task(const CotTask *task);
