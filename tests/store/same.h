/* Assertions that a graph from the disk is the one from memory. */
#pragma once

#include "cohesion/numbers.h"

void assert_same_graph(const CotGraph *a, const CotGraph *b);
void assert_same_numbers(const CotGraph *graph, const CotNumbers *a, const CotNumbers *b);
/* By every measure. */
void assert_same_measures(const CotGraph *a, const CotGraph *b);
