#include "widgets/overview/plot-board.h"

#include "widgets/common.h"

enum { GAP = 12, LEAST_WIDTH = 340, ROW_HEIGHT = 330, FIRST_ROW_EXTRA = 44 };

struct _CotPlotBoard {
  GtkWidget parent;
  GtkWidget *cards[COT_PLOT_COUNT];
};

G_DEFINE_FINAL_TYPE(CotPlotBoard, cot_plot_board, GTK_TYPE_WIDGET)

static int columns_for(int width) {
  return CLAMP((width + GAP) / (LEAST_WIDTH + GAP), 1, COT_PLOT_COUNT - 1);
}

static int rows_for(int width) {
  const int columns = columns_for(width);
  return 1 + (COT_PLOT_COUNT - 1 + columns - 1) / columns;
}

static GtkSizeRequestMode cot_plot_board_get_request_mode(GtkWidget *widget G_GNUC_UNUSED) {
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void cot_plot_board_measure(GtkWidget *widget G_GNUC_UNUSED, GtkOrientation orientation, int for_size,
                                   int *minimum, int *natural, int *minimum_baseline, int *natural_baseline) {
  const int rows = rows_for(for_size < 0 ? G_MAXINT16 : for_size);
  *minimum = *natural =
      orientation == GTK_ORIENTATION_HORIZONTAL ? LEAST_WIDTH : rows * (ROW_HEIGHT + GAP) - GAP + FIRST_ROW_EXTRA;
  *minimum_baseline = *natural_baseline = -1;
}

static int top_of(int row, int rows, int height) {
  return row == 0 ? 0 : FIRST_ROW_EXTRA + (height - FIRST_ROW_EXTRA + GAP) * row / rows;
}

static void cot_plot_board_size_allocate(GtkWidget *widget, int width, int height, int baseline G_GNUC_UNUSED) {
  const int columns = columns_for(width), rows = rows_for(width);
  for (int kind = 0; kind < COT_PLOT_COUNT; kind++) {
    /* The first and the last card take what is left of their row. */
    const int cell = kind == 0 ? 0 : columns + kind - 1, row = cell / columns, column = cell % columns;
    const int end = kind == 0 || kind == COT_PLOT_COUNT - 1 ? columns : column + 1;
    const int left = (width + GAP) * column / columns, top = top_of(row, rows, height);
    const GtkAllocation place = {left, top, (width + GAP) * end / columns - GAP - left,
                                 top_of(row + 1, rows, height) - GAP - top};
    GtkWidget *card = COT_PLOT_BOARD(widget)->cards[kind];
    gtk_widget_measure(card, GTK_ORIENTATION_HORIZONTAL, -1, NULL, NULL, NULL, NULL); /* GTK insists */
    gtk_widget_size_allocate(card, &place, -1);
  }
}

static void cot_plot_board_dispose(GObject *object) {
  cot_widget_empty(GTK_WIDGET(object));
  G_OBJECT_CLASS(cot_plot_board_parent_class)->dispose(object);
}

static void cot_plot_board_class_init(CotPlotBoardClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = cot_plot_board_dispose;
  widget_class->get_request_mode = cot_plot_board_get_request_mode;
  widget_class->measure = cot_plot_board_measure;
  widget_class->size_allocate = cot_plot_board_size_allocate;
}

static void cot_plot_board_init(CotPlotBoard *self G_GNUC_UNUSED) {}

void cot_plot_board_add(CotPlotBoard *self, CotPlotKind kind, GtkWidget *card) {
  self->cards[kind] = card;
  gtk_widget_set_parent(card, GTK_WIDGET(self));
}
