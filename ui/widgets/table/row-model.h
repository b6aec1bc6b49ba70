/* A list of so many rows, with a selection. An item stands for its position and carries nothing, so a new order
 * replaces none of them, and only those near the screen ever exist. */
#pragma once

#include <gtk/gtk.h>

#define COT_TYPE_ROW_MODEL (cot_row_model_get_type())
G_DECLARE_FINAL_TYPE(CotRowModel, cot_row_model, COT, ROW_MODEL, GObject)

/* Signal: "picked", when the selection was changed through GtkSelectionModel, that is, by the user. */
CotRowModel *cot_row_model_new(void);
void cot_row_model_resize(CotRowModel *self, uint32_t count);
const GtkBitset *cot_row_model_selection(const CotRowModel *self);
void cot_row_model_select(CotRowModel *self, const GtkBitset *rows);
