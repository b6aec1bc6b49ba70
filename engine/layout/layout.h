/* The geometry of the orbital figure: distance from the centre is cohesion, direction is community.
 * The centre is the origin, y runs down and everything lies within radius 1. Angles are radians, clockwise from
 * twelve o'clock. Immutable and reference-counted; the same input gives the same bytes. */
#pragma once

#include "cohesion/view.h"
#include "text/tags.h"

#define COT_NO_DOT UINT32_MAX

typedef struct {
  CotVertex vertex; /* in the view */
  uint32_t degree;  /* among the edges shown */
  uint32_t ring, sector;
  double x, y, radius;
} CotDot;

typedef struct {
  CotNumber low, high;
  uint32_t dot_count;
  double inner, outer;
} CotRing;

typedef struct {
  double start, end;
  uint32_t dot_count;
  uint32_t community; /* the same for every lower bound of one view; 0 is the largest */
  bool pooled;        /* holds the tiny communities, and has no topic */
} CotSector;

typedef struct {
  CotView *view;
  CotNumber min;
  CotEdge edge_count; /* with a number of at least `min` */
  CotDot *dots;       /* ascending by vertex */
  uint32_t dot_count;
  uint32_t *dot_of; /* by vertex of the view; COT_NO_DOT where hidden */
  CotRing *rings;   /* innermost first */
  uint32_t ring_count;
  CotSector *sectors; /* clockwise */
  uint32_t sector_count;
  struct CotCommunities *communities;
} CotLayout;

/* `previous` may be NULL. With the same view, it keeps sectors and order; with another of the same graph, the
 * vertices that stay move little. */
CotLayout *cot_layout_new(const CotView *view, CotNumber min, const CotLayout *previous, const CotTask *task,
                          GError **error);
CotLayout *cot_layout_ref(const CotLayout *layout);
void cot_layout_unref(CotLayout *layout);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CotLayout, cot_layout_unref)

/* The whole graph's vertex for each dot, ascending. Free with g_free(). */
CotVertex *cot_layout_vertices(const CotLayout *layout);
/* A GStrv of topic words for each sector. */
GPtrArray *cot_layout_topics(const CotLayout *layout, const CotCorpus *corpus, const CotTask *task, GError **error);
