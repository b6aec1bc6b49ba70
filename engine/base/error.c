#include "base/error.h"

GQuark cot_error_quark(void) {
  return g_quark_from_static_string("cot-error");
}
