/* The closest group, slowly and straight from its definition. Sets are arrays of bool by vertex. */
#pragma once

#include "groups/group.h"

/* Overlapping near-cliques. The seed also picks the weights: none, few and often equal, zero costs, or far apart. */
CotGraph *weighted_graph(uint32_t seed, CotVertex most_vertices);

double slow_weight(const CotGraph *graph, const bool *set);
/* Whether the set is a connected k-core that holds the query. */
bool slow_is_group(const CotGraph *graph, const CotGroupRequest *request, const bool *set);
/* Over all subsets; INFINITY if none is a group. */
double slow_least_weight(const CotGraph *graph, const CotGroupRequest *request);
/* Algorithm 1 of the paper, or its bulk form, as the request's method says. NULL if there is no group. */
bool *slow_icg(const CotGraph *graph, const CotGroupRequest *request);

/* Asks, and asserts that the answer is a group with the weight that it claims. */
CotGroup *checked_group(const CotGraph *graph, const CotGroupRequest *request);
void assert_same_weight(double found, double expected);
