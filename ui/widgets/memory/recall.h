/* What opening a file takes from its record. For workers. */
#pragma once

#include "widgets/state/source.h"

/* Sets `lasting` if the source's files can be opened again another day, and then gives them paths that are the same
 * however they were reached. Returns the file's record, or NULL. */
char *cot_recall_record(CotDataSource *source, const CotTask *task);
/* How to read a source that says nothing of that itself, or NULL if the record changes nothing. What one command line
 * asked for does not carry over to another. */
CotDataSource *cot_recall_reading(const CotDataSource *source, const char *record);
