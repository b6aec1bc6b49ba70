/* One reader's place in a stream that others may share. Undoes gzip itself, since libarchive skips its checksum. */
#pragma once

#include "base/task.h"

enum { COT_FEED_BLOCK = 1 << 16 };

typedef struct {
  GInputStream *stream;
  goffset size;      /* -1 where the stream cannot seek */
  goffset position;  /* in the stream */
  GConverter *gzip;  /* NULL for anything else */
  bool member_ended; /* of gzip, which may hold several */
  size_t at, length; /* the unread part of `block` */
  char block[COT_FEED_BLOCK];
} CotFeed;

/* Starts at the beginning and fills `block`. Clear the feed whatever the outcome. */
bool cot_feed_init(CotFeed *feed, GInputStream *stream, GError **error);
void cot_feed_clear(CotFeed *feed);
bool cot_feed_has_mark(const CotFeed *feed, size_t offset, const char *mark, size_t length);

/* Some bytes; 0 at the end and -1 on error. */
gssize cot_feed_read(CotFeed *feed, char *buffer, size_t size, GError **error);
/* For a stream that can seek and is not gzip. `whence` as for fseek(). Returns the new place, or -1. */
goffset cot_feed_seek(CotFeed *feed, goffset offset, int whence);
/* Moves a fresh feed's whole stream into memory, where it can seek. Fails with G_IO_ERROR_NO_SPACE past `most`. */
bool cot_feed_hold(CotFeed *feed, size_t most, const CotTask *task, GError **error);
