/* One passing message at the foot of the window; a newer one takes its place.
 * libadwaita 1.2's own toast reads freed memory when its arrival and its leaving end in the same frame. */
#pragma once

#include <adwaita.h>

#define COT_TYPE_TOAST (cot_toast_get_type())
G_DECLARE_FINAL_TYPE(CotToast, cot_toast, COT, TOAST, AdwBin)

/* Plain text. */
void cot_toast_show(CotToast *self, const char *text);
/* Gives the message that is showing a button for an action, and more time. */
void cot_toast_offer(CotToast *self, const char *label, const char *action);
void cot_toast_dismiss(CotToast *self);
