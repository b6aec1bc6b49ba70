/* Saving and copying a table. Both run as the session's COT_WAIT_EXPORT, and first compute the numbers that the screen
 * is still waiting for. */
#pragma once

#include "widgets/state/session.h"
#include "widgets/table/roster.h"

#include <gtk/gtk.h>

/* As CSV. */
void cot_roster_export(CotSession *session, const CotRosterRequest *request, const char *path);
/* With tabs between the cells, which is what spreadsheets paste. */
void cot_roster_copy(CotSession *session, const CotRoster *roster, const GtkBitset *rows, GdkClipboard *clipboard);
