/* Saving and copying what the window shows. Both run as the session's COT_WAIT_EXPORT. */
#pragma once

#include "figure/plots/plot.h"
#include "widgets/state/session.h"

#include <gtk/gtk.h>

/* Zeroed, the figure as it is on screen. */
typedef struct {
  uint32_t width; /* as for cot_export() */
  bool cloud, transparent;
  bool one_plot; /* of the overview, rather than all */
  CotPlotKind plot;
} CotExportChoices;

/* The functions below need this to hold. */
static inline bool cot_state_is_exportable(const CotState *state) {
  return state->overview_shown ? state->graph != NULL : state->layout != NULL;
}

/* A figure or the view's data, as the extension says; the plots, while the overview shows. */
void cot_session_export(CotSession *session, const char *path, CotExportChoices choices);
/* For the `done` of any export: tells the user how it went, and ends the work. */
void cot_session_export_ended(CotSession *session, const char *path, const GError *error);
void cot_session_copy(CotSession *session, GdkClipboard *clipboard);
