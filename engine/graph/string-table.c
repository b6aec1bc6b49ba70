#include "graph/string-table.h"

static void pad(CotStringsDraft *draft, uint64_t count) {
  if (count > draft->capacity) {
    draft->capacity = MAX(count, draft->capacity * 2);
    draft->starts = g_renew(uint64_t, draft->starts, draft->capacity);
  }
  while (draft->count < count)
    draft->starts[draft->count++] = 0;
}

void cot_strings_draft_set(CotStringsDraft *draft, uint64_t index, const char *text, gssize length) {
  if (!draft->bytes)
    draft->bytes = g_string_new_len("", 1); /* offset 0 is the empty string */
  pad(draft, index + 1);
  draft->starts[index] = draft->bytes->len;
  g_string_append_len(draft->bytes, text, length);
  g_string_append_c(draft->bytes, '\0');
}

const char *cot_strings_draft_get(const CotStringsDraft *draft, uint64_t index) {
  return index < draft->count ? draft->bytes->str + draft->starts[index] : "";
}

CotStrings cot_strings_draft_freeze(CotStringsDraft *draft, uint64_t count, GPtrArray *storage) {
  if (!draft->bytes)
    return (CotStrings){0};
  pad(draft, count);
  uint64_t *starts = draft->starts;
  char *bytes = g_string_free(draft->bytes, FALSE);
  g_ptr_array_add(storage, starts);
  g_ptr_array_add(storage, bytes);
  *draft = (CotStringsDraft){0};
  return (CotStrings){starts, bytes};
}

void cot_strings_draft_clear(CotStringsDraft *draft) {
  g_free(draft->starts);
  if (draft->bytes)
    g_string_free(draft->bytes, TRUE);
  *draft = (CotStringsDraft){0};
}
