/* The file that holds the records, latest first. These functions wait for the disk. */
#pragma once

#include <glib.h>
#include <stdbool.h>

enum { COT_MOST_RECORDS = 50 };

typedef enum {
  COT_EDIT_NOTHING,
  COT_EDIT_ADD,    /* at the top, in place of the file's earlier record */
  COT_EDIT_UPDATE, /* where it stands, and not at all if it has been removed */
  COT_EDIT_REMOVE,
  COT_EDIT_CLEAR,
} CotEditKind;

typedef struct {
  CotEditKind kind;
  char *path, *record; /* as far as the kind needs them */
} CotEdit;

void cot_edit_free(CotEdit *edit);

/* The records that are whole. There are none if the ledger is absent, unreadable or from a later version. */
GPtrArray *cot_ledger_read(void);
/* Makes these edits to what is on the disk now, while other processes wait. A ledger that is unreadable or from a later
 * version is left alone. */
bool cot_ledger_edit(const GPtrArray *edits, GError **error);
/* The place of a file's record, or the number of records. */
guint cot_ledger_find(const GPtrArray *records, const char *path);
