#include "widgets/table/row-model.h"

struct _CotRowModel {
  GObject parent;
  uint32_t count;
  GtkBitset *selection;
};

static guint picked_signal;

static GType get_item_type(GListModel *model G_GNUC_UNUSED) {
  return G_TYPE_OBJECT;
}

static guint get_n_items(GListModel *model) {
  return COT_ROW_MODEL(model)->count;
}

static void *get_item(GListModel *model, guint row) {
  return row < COT_ROW_MODEL(model)->count ? g_object_new(G_TYPE_OBJECT, NULL) : NULL;
}

static void list_model_init(GListModelInterface *list) {
  list->get_item_type = get_item_type;
  list->get_n_items = get_n_items;
  list->get_item = get_item;
}

static gboolean is_selected(GtkSelectionModel *model, guint row) {
  return gtk_bitset_contains(COT_ROW_MODEL(model)->selection, row);
}

static GtkBitset *get_selection_in_range(GtkSelectionModel *model, guint row G_GNUC_UNUSED, guint count G_GNUC_UNUSED) {
  return gtk_bitset_copy(COT_ROW_MODEL(model)->selection);
}

static gboolean set_selection(GtkSelectionModel *model, GtkBitset *selected, GtkBitset *mask) {
  CotRowModel *self = COT_ROW_MODEL(model);
  g_autoptr(GtkBitset) added = gtk_bitset_copy(selected), rows = gtk_bitset_copy(self->selection);
  gtk_bitset_intersect(added, mask);
  gtk_bitset_subtract(rows, mask);
  gtk_bitset_union(rows, added);
  cot_row_model_select(self, rows);
  g_signal_emit(self, picked_signal, 0);
  return TRUE;
}

static void selection_model_init(GtkSelectionModelInterface *selection) {
  selection->is_selected = is_selected;
  selection->get_selection_in_range = get_selection_in_range;
  selection->set_selection = set_selection;
}

G_DEFINE_FINAL_TYPE_WITH_CODE(CotRowModel, cot_row_model, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(G_TYPE_LIST_MODEL, list_model_init)
                                  G_IMPLEMENT_INTERFACE(GTK_TYPE_SELECTION_MODEL, selection_model_init))

static void cot_row_model_finalize(GObject *object) {
  gtk_bitset_unref(COT_ROW_MODEL(object)->selection);
  G_OBJECT_CLASS(cot_row_model_parent_class)->finalize(object);
}

static void cot_row_model_class_init(CotRowModelClass *class) {
  G_OBJECT_CLASS(class)->finalize = cot_row_model_finalize;
  picked_signal = g_signal_new("picked", COT_TYPE_ROW_MODEL, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void cot_row_model_init(CotRowModel *self) {
  self->selection = gtk_bitset_new_empty();
}

CotRowModel *cot_row_model_new(void) {
  return g_object_new(COT_TYPE_ROW_MODEL, NULL);
}

static void drop_rows_past_the_end(const CotRowModel *self, GtkBitset *rows) {
  g_autoptr(GtkBitset) all = gtk_bitset_new_range(0, self->count);
  gtk_bitset_intersect(rows, all);
}

void cot_row_model_resize(CotRowModel *self, uint32_t count) {
  const uint32_t old = self->count, kept = MIN(old, count);
  self->count = count;
  drop_rows_past_the_end(self, self->selection);
  if (count != old)
    g_list_model_items_changed(G_LIST_MODEL(self), kept, old - kept, count - kept);
}

const GtkBitset *cot_row_model_selection(const CotRowModel *self) {
  return self->selection;
}

void cot_row_model_select(CotRowModel *self, const GtkBitset *rows) {
  g_autoptr(GtkBitset) changed = self->selection;
  self->selection = gtk_bitset_copy(rows);
  drop_rows_past_the_end(self, self->selection);
  gtk_bitset_difference(changed, self->selection);
  if (gtk_bitset_is_empty(changed))
    return;
  const guint first = gtk_bitset_get_minimum(changed);
  gtk_selection_model_selection_changed(GTK_SELECTION_MODEL(self), first, gtk_bitset_get_maximum(changed) - first + 1);
}
