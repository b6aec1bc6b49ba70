/* Saving and copying what the window shows. The session must have a layout. Both run as its COT_WAIT_EXPORT. */
#pragma once

#include "widgets/state/session.h"

#include <gtk/gtk.h>

/* Zeroed, the figure as it is on screen. */
typedef struct {
  uint32_t width; /* as for cot_export() */
  bool cloud, transparent;
} CotExportChoices;

/* A figure or the view's data, as the extension says. */
void cot_session_export(CotSession *session, const char *path, CotExportChoices choices);
void cot_session_copy(CotSession *session, GdkClipboard *clipboard);
