/* A few bytes of DOT can stand for billions of edges, and Graphviz's parser cannot be stopped while it makes them. So
 * the text is first checked for what it would cost. */
#pragma once

#include "formats/input.h"

/* Fails if `text` is cut short, nests too deeply, has too long a value, or would make too many nodes, edges or
 * attributes. */
bool cot_dot_check(const CotInput *input, const char *text, GError **error);
/* In checked text: past the brace that closes the first graph, else at the end. */
const char *cot_dot_graph_end(const char *text);
