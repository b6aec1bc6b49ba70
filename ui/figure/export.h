/* Saves a drawing as SVG, PDF or PNG. */
#pragma once

#include "base/task.h"
#include "figure/drawing.h"

enum { COT_LEAST_EXPORT_WIDTH = 16, COT_MOST_EXPORT_WIDTH = 16384 };

/* Whether the extension is .svg, .pdf or .png. */
bool cot_export_handles(const char *path);
/* Writes the format that the extension names, whole or not at all. `width` is in pixels; 0 is the drawing's own, and
 * twice that for a PNG. */
bool cot_export(const CotDrawing *drawing, const char *path, uint32_t width, const CotTask *task, GError **error);
