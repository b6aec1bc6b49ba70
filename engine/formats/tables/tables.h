/* Edge lists and tables. */
#pragma once

#include "formats/format.h"

/* Adds labels, text and attributes to the vertices read so far, and the vertices that are new. */
bool cot_read_vertex_table(CotReading *reading, GError **error);
