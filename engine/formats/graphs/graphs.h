/* The formats that graph tools write. Each is defined in the file of its name. */
#pragma once

#include "formats/format.h"

extern const CotFormat cot_format_graphml, cot_format_gexf, cot_format_gml, cot_format_pajek, cot_format_dl,
    cot_format_dot, cot_format_gdf, cot_format_json;
