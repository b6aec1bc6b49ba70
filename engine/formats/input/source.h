/* The bytes of a file, decompressed, or of one member of an archive. Errors name the file. */
#pragma once

#include "base/task.h"

typedef struct CotSource CotSource;

/* Takes a reference to `stream`. `task` must outlive the source. */
CotSource *cot_source_open(const char *name, GInputStream *stream, const CotTask *task, GError **error);
void cot_source_free(CotSource *source);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CotSource, cot_source_free)

/* Fills `buffer`, unless the end comes first. Returns the number of bytes, or -1 on error. */
gssize cot_source_read(CotSource *source, char *buffer, size_t size, GError **error);

/* A zip or tar file, which is read through its members. */
bool cot_source_is_archive(const CotSource *source);
/* Their paths, in UTF-8; empty for what is not a plain file with content. Can be asked once. */
GStrv cot_source_members(CotSource *source, GError **error);
/* By its place in that list. Independent of `archive` and of other members. */
CotSource *cot_source_open_member(const CotSource *archive, size_t member, GError **error);
