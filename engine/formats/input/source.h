/* The bytes of a file, decompressed. Errors name the file. */
#pragma once

#include "base/task.h"

typedef struct CotSource CotSource;

/* Takes a reference to `stream`. `name`, `notices` and `task` must outlive the source. */
CotSource *cot_source_open(const char *name, GInputStream *stream, GPtrArray *notices, const CotTask *task,
                           GError **error);
void cot_source_free(CotSource *source);

/* Fills `buffer`, unless the end comes first. Returns the number of bytes, or -1 on error. */
gssize cot_source_read(CotSource *source, char *buffer, size_t size, GError **error);
