/* The recent files, which all windows share. The ledger is read and written on a worker, in the order of the calls.
 * While the desktop's file history is turned off, the list is emptied and stays so.
 *
 * Signal: "changed". */
#pragma once

#include "widgets/state/session.h"

#define COT_TYPE_RECENTS (cot_recents_get_type())
G_DECLARE_FINAL_TYPE(CotRecents, cot_recents, COT, RECENTS, GObject)

/* Lives as long as the program. */
CotRecents *cot_recents_get(void);
/* CotDataSource, latest first. */
const GPtrArray *cot_recents_list(const CotRecents *self);
/* From now on, keeps the record of whichever file the session shows. */
void cot_recents_follow(CotRecents *self, CotSession *session);
void cot_recents_remove(CotRecents *self, const char *path);
void cot_recents_clear(CotRecents *self);

/* For workers: a file's record once the edits under way are made, or NULL. */
char *cot_recents_look_up(const char *path, const CotTask *task);
