/* A small graph cut out of a whole one, with numbers computed inside it. Immutable and reference-counted.
 * The lower bound is no part of it, so moving that recomputes nothing. */
#pragma once

#include "cohesion/numbers.h"

enum { COT_AUTO_DEPTH = 0 };

typedef struct {
  CotVertex focus; /* in the whole graph */
  uint32_t depth;  /* or COT_AUTO_DEPTH: 1 for a focus with 30 neighbours or more, else 2 */
  CotMeasure measure;
  CotNumber within; /* walk and induce only inside the whole graph's subgraph of this level; 0: anywhere */
  const CotNumbers *whole_numbers; /* of the whole graph, by `measure`; may be NULL, and `within` then computes them */
} CotViewRequest;

typedef struct {
  CotGraph *whole;   /* has the ids, labels, text and attributes */
  CotGraph *graph;   /* has only edges, weights and arcs */
  CotVertex *origin; /* ascending: the whole graph's vertex for each of `graph` */
  CotNumbers *numbers;
  CotVertex focus; /* in `graph`; COT_NO_VERTEX if there is none */
  uint32_t depth;
  CotNumber within;
} CotView;

CotView *cot_view_new(const CotGraph *whole, const CotViewRequest *request, const CotTask *task, GError **error);
CotView *cot_view_ref(const CotView *view);
void cot_view_unref(CotView *view);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CotView, cot_view_unref)

/* The view's vertex for one of the whole graph, or COT_NO_VERTEX. */
CotVertex cot_view_find(const CotView *view, CotVertex in_whole);
/* The smallest lower bound that leaves about 1,000 vertices, but never past the largest number. */
CotNumber cot_view_default_min(const CotView *view);
/* A well-connected vertex to open a graph on; COT_NO_VERTEX for an empty graph. */
CotVertex cot_view_default_focus(const CotGraph *whole);

static inline bool cot_view_shows(const CotView *view, CotVertex vertex, CotNumber min) {
  return vertex == view->focus || view->numbers->of_vertex[vertex] >= min;
}

static inline const char *cot_view_name(const CotView *view, CotVertex vertex) {
  return cot_graph_name(view->whole, view->origin[vertex]);
}
