#include "store/container.h"

#include <string.h>

enum { COPY_SIZE = 1 << 18 };

static CotStoreHeader header(void) {
  CotStoreHeader made = {.version = COT_STORE_VERSION};
  memcpy(made.magic, COT_STORE_MAGIC, sizeof made.magic);
  return made;
}

static void put(CotPacker *packer, const void *bytes, size_t count) {
  if (count == 0)
    return;
  if (packer->stream)
    fwrite(bytes, 1, count, packer->stream);
  else
    cot_scratch_append(packer->scratch, bytes, count);
  packer->position += count;
}

static uint64_t align(CotPacker *packer) {
  static const char zeros[COT_SECTION_ALIGNMENT];
  put(packer, zeros, -packer->position % COT_SECTION_ALIGNMENT);
  return packer->position;
}

CotPacker *cot_packer_new(FILE *stream, CotScratch *scratch) {
  CotPacker *packer = g_new0(CotPacker, 1);
  packer->stream = stream;
  packer->scratch = scratch;
  packer->entries = g_array_new(FALSE, FALSE, sizeof(CotSectionEntry));
  packer->sums = g_array_new(FALSE, FALSE, sizeof(uint32_t));
  const CotStoreHeader start = header();
  put(packer, &start, sizeof start);
  return packer;
}

void cot_packer_free(CotPacker *packer) {
  g_array_unref(packer->entries);
  g_array_unref(packer->sums);
  g_free(packer);
}

static void end_block(CotPacker *packer) {
  const uint32_t sum = cot_checksum(packer->block, packer->filled);
  g_array_append_val(packer->sums, sum);
  put(packer, packer->block, packer->filled);
  packer->filled = 0;
}

static void end_section(CotPacker *packer) {
  if (packer->entries->len == 0)
    return;
  if (packer->filled > 0)
    end_block(packer);
  CotSectionEntry *entry = &g_array_index(packer->entries, CotSectionEntry, packer->entries->len - 1);
  entry->size = packer->position - entry->offset;
  entry->sums_offset = align(packer);
  put(packer, packer->sums->data, packer->sums->len * sizeof(uint32_t));
  g_array_set_size(packer->sums, 0);
}

void cot_packer_begin(CotPacker *packer, const char *name, uint32_t version, uint32_t flags) {
  end_section(packer);
  CotSectionEntry entry = {.version = version, .flags = flags, .offset = align(packer)};
  g_strlcpy(entry.name, name, sizeof entry.name);
  g_array_append_val(packer->entries, entry);
}

void cot_packer_add(CotPacker *packer, const void *bytes, size_t count) {
  for (size_t done = 0; done < count;) {
    const size_t piece = MIN(count - done, COT_BLOCK_SIZE - packer->filled);
    memcpy(packer->block + packer->filled, (const char *)bytes + done, piece);
    packer->filled += piece;
    done += piece;
    if (packer->filled == COT_BLOCK_SIZE)
      end_block(packer);
  }
}

bool cot_packer_copy(CotPacker *packer, CotScratch *source, GError **error) {
  g_autofree char *buffer = g_malloc(COPY_SIZE);
  for (uint64_t at = 0; at < source->size; at += COPY_SIZE) {
    const size_t piece = MIN(COPY_SIZE, source->size - at);
    cot_scratch_read(source, at, buffer, piece);
    cot_packer_add(packer, buffer, piece);
  }
  return cot_scratch_check(source, error);
}

void cot_packer_finish(CotPacker *packer) {
  end_section(packer);
  const size_t size = packer->entries->len * sizeof(CotSectionEntry);
  const CotStoreTrailer trailer = {align(packer), packer->entries->len, cot_checksum(packer->entries->data, size),
                                   header()};
  put(packer, packer->entries->data, size);
  put(packer, &trailer, sizeof trailer);
}
