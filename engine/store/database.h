/* An SQLite database whose file is a section of a store, checked page by page, or a scratch file. */
#pragma once

#include "store/container.h"

#include <sqlite3.h>

typedef struct {
  sqlite3_vfs system; /* first, so that SQLite's pointer to it leads here */
  char name[48];
  const CotSection *section;
  CotScratch *scratch;
  sqlite3 *connection;
  int status; /* of opening it */
} CotDatabase;

/* Give one of the two, which must outlive the database. */
CotDatabase *cot_database_new(const CotSection *section, CotScratch *scratch);
void cot_database_free(CotDatabase *database);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CotDatabase, cot_database_free)
