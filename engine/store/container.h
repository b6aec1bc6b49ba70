/* The outside of a .coterie file, which knows nothing of graphs: named sections with a checksum for each block.
 * docs/store.md has the layout. Released files are read forever, so nothing here may change within a version. */
#pragma once

#include "base/scratch.h"

#include <stdatomic.h>
#include <stdio.h>

#define COT_STORE_MAGIC "\211Coterie\r\n\032\n"

enum {
  COT_STORE_VERSION = 1,
  COT_MAGIC_SIZE = sizeof COT_STORE_MAGIC - 1,
  COT_BLOCK_SIZE = 4096,
  COT_SECTION_ALIGNMENT = 64,
  COT_SECTION_REQUIRED = 1, /* a flag: a reader that does not know the section must refuse the file */
};

typedef struct {
  char magic[COT_MAGIC_SIZE];
  uint32_t version;
} CotStoreHeader;

typedef struct {
  char name[32]; /* padded with at least one NUL */
  uint32_t version, flags;
  uint64_t offset, size;
  uint64_t sums_offset; /* of a CRC-32 for each block */
} CotSectionEntry;

/* Follows the directory, and ends the file. */
typedef struct {
  uint64_t directory_offset;
  uint32_t section_count;
  uint32_t directory_sum;
  CotStoreHeader header;
} CotStoreTrailer;

G_STATIC_ASSERT(sizeof(CotStoreHeader) == 16 && sizeof(CotSectionEntry) == 64 && sizeof(CotStoreTrailer) == 32);

uint32_t cot_checksum(const void *bytes, size_t count);

static inline uint64_t cot_block_count(uint64_t size) {
  return (size + COT_BLOCK_SIZE - 1) / COT_BLOCK_SIZE;
}

/* Reading. Safe to share between threads once the sections are taken. */

typedef struct {
  const CotSectionEntry *entry;
  const char *file_name;
  const void *bytes;
  const uint32_t *sums;
  _Atomic bool *checked; /* by block; NULL until the section is taken */
} CotSection;

typedef struct {
  char *name; /* for messages */
  int descriptor;
  GBytes *mapping;
  CotSection *sections;
  uint32_t section_count;
  GHashTable *by_name;
} CotContainer;

/* Takes over `descriptor`. Reads only the header and the directory. */
CotContainer *cot_container_open(int descriptor, const char *name, GError **error);
void cot_container_free(CotContainer *container);
/* NULL where there is none of this name and version. */
const CotSection *cot_container_take(CotContainer *container, const char *name, uint32_t version);
/* Fails if a required section was not taken. */
bool cot_container_is_understood(const CotContainer *container, GError **error);

/* Whether `count` items of `size` bytes, from item `first` on, lie in the section and match their checksums. */
bool cot_section_check(const CotSection *section, uint64_t first, uint64_t count, size_t size, GError **error);
/* Sets an error that names the file, the section and the byte, and returns false. */
bool cot_section_fail(const CotSection *section, uint64_t offset, GError **error);

/* Writing, strictly in order, to either a stream or a scratch file; these also keep any failure. */

typedef struct {
  FILE *stream;
  CotScratch *scratch;
  uint64_t position;
  GArray *entries, *sums;
  uint32_t filled;
  char block[COT_BLOCK_SIZE];
} CotPacker;

CotPacker *cot_packer_new(FILE *stream, CotScratch *scratch);
void cot_packer_free(CotPacker *packer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CotPacker, cot_packer_free)
/* Ends the section before. */
void cot_packer_begin(CotPacker *packer, const char *name, uint32_t version, uint32_t flags);
void cot_packer_add(CotPacker *packer, const void *bytes, size_t count);
/* Adds the whole of a scratch file. */
bool cot_packer_copy(CotPacker *packer, CotScratch *source, GError **error);
void cot_packer_finish(CotPacker *packer);
