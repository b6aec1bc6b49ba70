#include "formats/tables/number-pairs.h"

#include <string.h>

#define EACH_BYTE(byte) (UINT64_C(0x0101010101010101) * (byte))

enum { WORD = sizeof(uint64_t), LONGEST_ROW = 2 * (WORD + 1) };

/* Reads up to eight digits at once, with no branch on their count. Returns what follows them, or NULL if there are
 * none or they start with a zero, since "007" is not the id "7". */
static inline const char *read_number(const char *at, CotNumberPairs *pairs, size_t entry) {
  uint64_t word;
  memcpy(&word, at, WORD);
  word = GUINT64_FROM_LE(word) ^ EACH_BYTE('0');
  const uint64_t others = (word | (word + EACH_BYTE(0x80 - 10))) & EACH_BYTE(0x80);
  const uint32_t length = others ? (uint32_t)__builtin_ctzll(others) / 8 : WORD;
  if (length == 0 || (*at == '0' && length > 1))
    return NULL;
  word <<= 8 * (WORD - length);
  word = (word * 10 + (word >> 8)) & UINT64_C(0x00ff00ff00ff00ff);
  word = (word * 100 + (word >> 16)) & UINT64_C(0x0000ffff0000ffff);
  pairs->numbers[entry] = (uint32_t)(word * 10000 + (word >> 32));
  pairs->spellings[entry] = at;
  pairs->lengths[entry] = (uint8_t)length;
  return at + length;
}

size_t cot_rows_next_number_pairs(CotRows *rows, CotNumberPairs *pairs) {
  const char separator = rows->separator, other_separator = separator == COT_BY_SPACE ? '\t' : separator;
  if (rows->next_sampled < rows->sample->len || rows->sample_error || rows->margin > 0 || separator == COT_ONE_COLUMN)
    return 0;
  size_t length, count = 0;
  const char *const start = cot_input_peek(rows->input, &length), *line = start;
  for (; count < COT_NUMBER_PAIRS && start + length - line >= LONGEST_ROW; count++) {
    const char *at = read_number(line, pairs, 2 * count);
    if (!at || (*at != separator && *at != other_separator))
      break;
    at = read_number(at + 1, pairs, 2 * count + 1);
    if (!at || *at != '\n')
      break;
    line = at + 1;
  }
  cot_input_skip_lines(rows->input, count, (size_t)(line - start));
  rows->seen_data |= count > 0;
  return count;
}
