#include "formats/input/feed.h"

#include <stdio.h>
#include <string.h>

static bool fill(CotFeed *feed, GError **error) {
  feed->length -= feed->at;
  memmove(feed->block, feed->block + feed->at, feed->length);
  feed->at = 0;
  gsize count = 0;
  if ((feed->size >= 0 && !g_seekable_seek(G_SEEKABLE(feed->stream), feed->position, G_SEEK_SET, NULL, error)) ||
      !g_input_stream_read_all(feed->stream, feed->block + feed->length, sizeof feed->block - feed->length, &count,
                               NULL, error))
    return false;
  feed->position += (goffset)count;
  feed->length += count;
  return true;
}

bool cot_feed_has_mark(const CotFeed *feed, size_t offset, const char *mark, size_t length) {
  return feed->length >= feed->at + offset + length && memcmp(feed->block + feed->at + offset, mark, length) == 0;
}

bool cot_feed_init(CotFeed *feed, GInputStream *stream, GError **error) {
  feed->stream = g_object_ref(stream);
  feed->gzip = NULL;
  feed->member_ended = false;
  feed->at = feed->length = 0;
  feed->position = 0;
  const bool can_seek = G_IS_SEEKABLE(stream) && g_seekable_can_seek(G_SEEKABLE(stream)) &&
                        g_seekable_seek(G_SEEKABLE(stream), 0, G_SEEK_END, NULL, NULL);
  feed->size = can_seek ? g_seekable_tell(G_SEEKABLE(stream)) : -1;
  if (!fill(feed, error))
    return false;
  if (cot_feed_has_mark(feed, 0, "\x1f\x8b", 2))
    feed->gzip = G_CONVERTER(g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP));
  return true;
}

void cot_feed_clear(CotFeed *feed) {
  g_clear_object(&feed->stream);
  g_clear_object(&feed->gzip);
}

static gssize inflate_some(CotFeed *feed, char *buffer, size_t size, GError **error) {
  gsize written = 0;
  while (written == 0) {
    if (feed->at == feed->length && !fill(feed, error))
      return -1;
    /* Tapes and some servers pad the last member with zeros. */
    if (feed->member_ended && (feed->at == feed->length || !feed->block[feed->at]))
      return 0;
    if (feed->member_ended)
      g_converter_reset(feed->gzip);
    gsize used = 0;
    const GConverterResult result = g_converter_convert(feed->gzip, feed->block + feed->at, feed->length - feed->at,
                                                        buffer, size, G_CONVERTER_NO_FLAGS, &used, &written, error);
    if (result == G_CONVERTER_ERROR)
      return -1;
    feed->at += used;
    feed->member_ended = result == G_CONVERTER_FINISHED;
  }
  return (gssize)written;
}

gssize cot_feed_read(CotFeed *feed, char *buffer, size_t size, GError **error) {
  if (feed->gzip)
    return inflate_some(feed, buffer, size, error);
  if (feed->at == feed->length && !fill(feed, error))
    return -1;
  const size_t count = MIN(size, feed->length - feed->at);
  memcpy(buffer, feed->block + feed->at, count);
  feed->at += count;
  return (gssize)count;
}

goffset cot_feed_seek(CotFeed *feed, goffset offset, int whence) {
  const goffset here = feed->position - (goffset)(feed->length - feed->at);
  const goffset from = whence == SEEK_SET ? 0 : whence == SEEK_CUR ? here : feed->size;
  if (offset < -from || offset > feed->size - from)
    return -1;
  feed->at = feed->length = 0;
  feed->position = from + offset;
  return feed->position;
}

bool cot_feed_hold(CotFeed *feed, size_t most, const CotTask *task, GError **error) {
  g_autoptr(GByteArray) held = g_byte_array_new();
  while (feed->length > 0) {
    g_byte_array_append(held, (const guint8 *)feed->block, (guint)feed->length);
    feed->at = feed->length;
    if (held->len > most)
      g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_NO_SPACE, "");
    if (held->len > most || cot_task_cancelled(task, error) || !fill(feed, error))
      return false;
  }
  g_autoptr(GBytes) bytes = g_byte_array_free_to_bytes(g_steal_pointer(&held));
  g_autoptr(GInputStream) stream = g_memory_input_stream_new_from_bytes(bytes);
  cot_feed_clear(feed);
  return cot_feed_init(feed, stream, error);
}
