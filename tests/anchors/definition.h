/* The anchored truss and core of a graph of at most 64 vertices, worked out from their definitions alone. */
#pragma once

#include "anchors/anchors.h"

enum { TEST_MOST_VERTICES = 64 };

/* A bit for each vertex. */
typedef uint64_t TestSet;

typedef struct {
  CotVertex count;
  CotModel model;
  TestSet neighbours[TEST_MOST_VERTICES];
  TestSet apexes[TEST_MOST_VERTICES][TEST_MOST_VERTICES]; /* of an edge's triangles that count */
} TestProblem;

typedef struct {
  TestSet members;
  TestSet neighbours[TEST_MOST_VERTICES];
} TestSubgraph;

static inline TestSet test_only(CotVertex vertex) {
  return (TestSet)1 << vertex;
}

static inline uint32_t test_size(TestSet set) {
  return (uint32_t)__builtin_popcountll(set);
}

TestSet test_set(const CotVertex *vertices, uint32_t count);

/* Free with g_free(). */
TestProblem *test_problem_new(const CotGraph *graph, CotModel model, CotTriangles triangles);
TestSubgraph test_anchored(const TestProblem *problem, TestSet anchors);
/* The most members that up to `more` further anchors out of `allowed` can give. */
uint32_t test_best_size(const TestProblem *problem, TestSet anchors, TestSet allowed, uint32_t more);

/* Runs the request, and checks all that the result says about its anchors. Those of a greedy method must each gain as
 * much as any vertex could, and those of the exact method as much as any set. */
CotAnchors *test_checked_anchors(const CotGraph *graph, const CotAnchorRequest *request);
