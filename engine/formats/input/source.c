#include "formats/input/source.h"

#include "base/error.h"

#include <archive.h>

struct CotSource {
  const char *name;
  GInputStream *stream;
  struct archive *archive;
  GError *error;
  char block[65536];
};

static la_ssize_t read_block(G_GNUC_UNUSED struct archive *archive, void *data, const void **block) {
  CotSource *source = data;
  *block = source->block;
  return source->error ? -1
                       : g_input_stream_read(source->stream, source->block, sizeof source->block, NULL, &source->error);
}

static void fail(const CotSource *source, GError **error) {
  g_set_error(error, COT_ERROR, COT_ERROR_MALFORMED, "%s: %s", source->name,
              source->error ? source->error->message : archive_error_string(source->archive));
}

CotSource *cot_source_open(const char *name, GInputStream *stream, G_GNUC_UNUSED GPtrArray *notices,
                           G_GNUC_UNUSED const CotTask *task, GError **error) {
  CotSource *source = g_new0(CotSource, 1);
  source->name = name;
  source->stream = g_object_ref(stream);
  source->archive = archive_read_new();
  archive_read_support_filter_gzip(source->archive);
  archive_read_support_filter_bzip2(source->archive);
  archive_read_support_filter_xz(source->archive);
  archive_read_support_filter_zstd(source->archive);
  archive_read_support_format_raw(source->archive);
  struct archive_entry *entry;
  if (archive_read_open(source->archive, source, NULL, read_block, NULL) == ARCHIVE_OK &&
      archive_read_next_header(source->archive, &entry) == ARCHIVE_OK)
    return source;
  fail(source, error);
  cot_source_free(source);
  return NULL;
}

void cot_source_free(CotSource *source) {
  archive_read_free(source->archive);
  g_object_unref(source->stream);
  g_clear_error(&source->error);
  g_free(source);
}

gssize cot_source_read(CotSource *source, char *buffer, size_t size, GError **error) {
  const la_ssize_t count = archive_read_data(source->archive, buffer, size);
  if (count < 0)
    fail(source, error);
  return count < 0 ? -1 : count;
}
