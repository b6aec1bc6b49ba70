#include "store/container.h"

#include "base/error.h"
#include "base/wording.h"

#include <string.h>
#include <unistd.h>
#include <zlib.h>

uint32_t cot_checksum(const void *bytes, size_t count) {
  return (uint32_t)crc32_z(0, bytes, count);
}

static bool refuse(const CotContainer *container, const char *cause, GError **error) {
  g_set_error(error, COT_ERROR, COT_ERROR_MALFORMED, "%s: %s", container->name, cause);
  return false;
}

static bool refuse_newer(const CotContainer *container, GError **error) {
  return refuse(container, _("This store was saved by a newer version of Coterie, and needs one to open it"), error);
}

static bool lies_before(uint64_t offset, uint64_t size, uint64_t end) {
  return offset % COT_SECTION_ALIGNMENT == 0 && offset <= end && size <= end - offset;
}

static bool list_sections(CotContainer *container, const char *bytes, const CotStoreTrailer *trailer) {
  const CotSectionEntry *entries = (const CotSectionEntry *)(bytes + trailer->directory_offset);
  if (cot_checksum(entries, trailer->section_count * sizeof *entries) != trailer->directory_sum)
    return false;
  container->sections = g_new0(CotSection, trailer->section_count);
  container->section_count = trailer->section_count;
  for (uint32_t i = 0; i < trailer->section_count; i++) {
    const CotSectionEntry *entry = &entries[i];
    if (entry->name[sizeof entry->name - 1] || !lies_before(entry->offset, entry->size, trailer->directory_offset) ||
        !lies_before(entry->sums_offset, cot_block_count(entry->size) * sizeof(uint32_t), trailer->directory_offset) ||
        !g_hash_table_insert(container->by_name, (char *)entry->name, &container->sections[i]))
      return false;
    container->sections[i] =
        (CotSection){entry, container->name, bytes + entry->offset, (const uint32_t *)(bytes + entry->sums_offset)};
  }
  return true;
}

static bool read_directory(CotContainer *container, GError **error) {
  if (G_BYTE_ORDER != G_LITTLE_ENDIAN)
    return refuse(container, _("Stores need a little-endian processor"), error);
  size_t size;
  const char *bytes = g_bytes_get_data(container->mapping, &size);
  if (size > 0 && memcmp(bytes, COT_STORE_MAGIC, MIN(size, COT_MAGIC_SIZE)) != 0)
    return refuse(container, _("This is not a Coterie store, or its start is damaged"), error);
  const CotStoreHeader *header = (const CotStoreHeader *)bytes;
  if (size >= sizeof *header && header->version > COT_STORE_VERSION)
    return refuse_newer(container, error);
  CotStoreTrailer trailer = {0};
  if (size >= sizeof *header + sizeof trailer)
    memcpy(&trailer, bytes + size - sizeof trailer, sizeof trailer);
  if (memcmp(trailer.header.magic, COT_STORE_MAGIC, COT_MAGIC_SIZE) != 0)
    return refuse(container, _("The store is cut short, or its end is damaged"), error);
  const uint64_t directory_size = (uint64_t)trailer.section_count * sizeof(CotSectionEntry);
  if (header->version == 0 || trailer.header.version != header->version ||
      !lies_before(trailer.directory_offset, directory_size, size) ||
      trailer.directory_offset + directory_size + sizeof trailer != size || !list_sections(container, bytes, &trailer))
    return refuse(container, _("The store's list of sections is damaged"), error);
  return true;
}

CotContainer *cot_container_open(int descriptor, const char *name, GError **error) {
  CotContainer *container = g_new0(CotContainer, 1);
  container->name = g_strdup(name);
  container->descriptor = descriptor;
  container->by_name = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GError) fault = NULL;
  g_autoptr(GMappedFile) mapped = g_mapped_file_new_from_fd(descriptor, FALSE, &fault);
  if (mapped)
    container->mapping = g_mapped_file_get_bytes(mapped);
  else
    g_set_error(error, COT_ERROR, COT_ERROR_FILE, "%s: %s", name, fault->message);
  if (!mapped || !read_directory(container, error))
    g_clear_pointer(&container, cot_container_free);
  return container;
}

void cot_container_free(CotContainer *container) {
  for (uint32_t i = 0; i < container->section_count; i++)
    g_free((void *)container->sections[i].checked);
  g_free(container->sections);
  g_hash_table_unref(container->by_name);
  g_bytes_unref(container->mapping);
  close(container->descriptor);
  g_free(container->name);
  g_free(container);
}

const CotSection *cot_container_take(CotContainer *container, const char *name, uint32_t version) {
  CotSection *section = g_hash_table_lookup(container->by_name, name);
  if (!section || section->entry->version != version)
    return NULL;
  if (!section->checked)
    section->checked = g_malloc0(cot_block_count(section->entry->size) + 1);
  return section;
}

bool cot_container_is_understood(const CotContainer *container, GError **error) {
  for (uint32_t i = 0; i < container->section_count; i++)
    if (container->sections[i].entry->flags & COT_SECTION_REQUIRED && !container->sections[i].checked)
      return refuse_newer(container, error);
  return true;
}

bool cot_section_fail(const CotSection *section, uint64_t offset, GError **error) {
  g_set_error(error, COT_ERROR, COT_ERROR_MALFORMED,
              _("%s: The store is damaged in its section “%s”, near byte %s. Make it again from its source"),
              section->file_name, section->entry->name,
              cot_count(section->entry->offset + MIN(offset, section->entry->size)).text);
  return false;
}

bool cot_section_check(const CotSection *section, uint64_t first, uint64_t count, size_t size, GError **error) {
  const uint64_t total = section->entry->size;
  uint64_t begin, end;
  if (__builtin_mul_overflow(first, size, &begin) || __builtin_mul_overflow(count, size, &end) ||
      __builtin_add_overflow(begin, end, &end) || end > total)
    return cot_section_fail(section, total, error);
  for (uint64_t block = begin / COT_BLOCK_SIZE; count > 0 && block * COT_BLOCK_SIZE < end; block++) {
    if (atomic_load_explicit(&section->checked[block], memory_order_relaxed))
      continue;
    const uint64_t at = block * COT_BLOCK_SIZE;
    if (cot_checksum((const char *)section->bytes + at, MIN(COT_BLOCK_SIZE, total - at)) != section->sums[block])
      return cot_section_fail(section, at, error);
    atomic_store_explicit(&section->checked[block], true, memory_order_relaxed);
  }
  return true;
}
