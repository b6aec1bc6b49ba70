/* JSON as programs really write it, as a json-glib tree. */
#pragma once

#include "formats/input.h"

#include <json-glib/json-glib.h>

/* Numbers become strings, so that ids keep all their digits; Python's NaN and Infinity become null. */
JsonNode *cot_json_read_tree(CotInput *input, GError **error);
