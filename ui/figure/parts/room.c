#include "figure/parts/room.h"

#include <string.h>

#define CELL 12.0

typedef struct {
  CotPoint from, to;
} Line;

struct CotRoom {
  CotBox page;
  GArray *boxes, *leaders;
  /* Dots by the cell of their centre, row by row, so that a box's share of a row is one stretch. */
  uint32_t columns, rows;
  uint32_t *cell_starts, *dots, *found;
  double largest_radius;
};

CotRoom *cot_room_new(CotBox page) {
  CotRoom *room = g_new(CotRoom, 1);
  *room = (CotRoom){.page = page,
                    .boxes = g_array_new(FALSE, FALSE, sizeof(CotBox)),
                    .leaders = g_array_new(FALSE, FALSE, sizeof(Line)),
                    .columns = (uint32_t)(page.width / CELL) + 1,
                    .rows = (uint32_t)(page.height / CELL) + 1};
  return room;
}

void cot_room_free(CotRoom *room) {
  g_array_unref(room->boxes);
  g_array_unref(room->leaders);
  g_free(room->cell_starts);
  g_free(room->dots);
  g_free(room->found);
  g_free(room);
}

void cot_room_take(CotRoom *room, CotBox box) {
  g_array_append_val(room->boxes, box);
}

void cot_room_take_leader(CotRoom *room, CotPoint from, CotPoint to) {
  g_array_append_vals(room->leaders, &(Line){from, to}, 1);
}

CotRoomMark cot_room_mark(const CotRoom *room) {
  return (CotRoomMark){room->boxes->len, room->leaders->len};
}

void cot_room_return_to(CotRoom *room, CotRoomMark mark) {
  g_array_set_size(room->boxes, mark.boxes);
  g_array_set_size(room->leaders, mark.leaders);
}

static double side_of(Line line, double x, double y) {
  return (line.to.x - line.from.x) * (y - line.from.y) - (line.to.y - line.from.y) * (x - line.from.x);
}

static bool line_meets_box(Line line, CotBox box) {
  if (!cot_boxes_overlap(cot_box_around(line.from, line.to), box))
    return false;
  const double right = box.x + box.width, bottom = box.y + box.height;
  const int corners_left = (side_of(line, box.x, box.y) > 0) + (side_of(line, right, box.y) > 0) +
                           (side_of(line, box.x, bottom) > 0) + (side_of(line, right, bottom) > 0);
  return corners_left % 4 != 0;
}

static bool lines_cross(Line a, Line b) {
  return side_of(a, b.from.x, b.from.y) * side_of(a, b.to.x, b.to.y) < 0 &&
         side_of(b, a.from.x, a.from.y) * side_of(b, a.to.x, a.to.y) < 0;
}

bool cot_room_is_free(const CotRoom *room, CotBox box) {
  if (!cot_box_holds(room->page, box))
    return false;
  for (uint32_t i = 0; i < room->boxes->len; i++)
    if (cot_boxes_overlap(box, g_array_index(room->boxes, CotBox, i)))
      return false;
  for (uint32_t i = 0; i < room->leaders->len; i++)
    if (line_meets_box(g_array_index(room->leaders, Line, i), box))
      return false;
  return true;
}

uint32_t cot_room_crossings(const CotRoom *room, CotPoint from, CotPoint to) {
  const Line line = {from, to};
  for (uint32_t i = 0; i < room->boxes->len; i++)
    if (line_meets_box(line, g_array_index(room->boxes, CotBox, i)))
      return COT_BLOCKED;
  uint32_t crossings = 0;
  for (uint32_t i = 0; i < room->leaders->len; i++)
    crossings += lines_cross(line, g_array_index(room->leaders, Line, i));
  return crossings;
}

static uint32_t cell_along(double position, uint32_t count) {
  return (uint32_t)CLAMP(position / CELL, 0, count - 1);
}

static uint32_t cell_of(const CotRoom *room, CotPoint point) {
  return cell_along(point.y, room->rows) * room->columns + cell_along(point.x, room->columns);
}

void cot_room_index_dots(CotRoom *room, const CotSceneDot *dots, uint32_t count) {
  const uint32_t cells = room->rows * room->columns;
  room->cell_starts = g_new0(uint32_t, cells + 2);
  room->dots = g_new(uint32_t, count + 1);
  room->found = g_new(uint32_t, count + 1);
  for (uint32_t dot = 0; dot < count; dot++) {
    room->cell_starts[cell_of(room, dots[dot].centre) + 2]++;
    room->largest_radius = MAX(room->largest_radius, dots[dot].radius * COT_FOCUS_REACH);
  }
  for (uint32_t cell = 0; cell < cells; cell++)
    room->cell_starts[cell + 2] += room->cell_starts[cell + 1];
  for (uint32_t dot = 0; dot < count; dot++)
    room->dots[room->cell_starts[cell_of(room, dots[dot].centre) + 1]++] = dot;
}

const uint32_t *cot_room_dots_near(CotRoom *room, CotBox box, uint32_t *count) {
  box = cot_box_grown(box, room->largest_radius);
  const uint32_t left = cell_along(box.x, room->columns), right = cell_along(box.x + box.width, room->columns);
  *count = 0;
  for (uint32_t row = cell_along(box.y, room->rows); row <= cell_along(box.y + box.height, room->rows); row++) {
    const uint32_t *starts = room->cell_starts + row * room->columns, length = starts[right + 1] - starts[left];
    memcpy(room->found + *count, room->dots + starts[left], length * sizeof *room->dots);
    *count += length;
  }
  return room->found;
}

double cot_distance_to_line(CotPoint point, CotPoint from, CotPoint to) {
  const double dx = to.x - from.x, dy = to.y - from.y;
  const double share = ((point.x - from.x) * dx + (point.y - from.y) * dy) / (dx * dx + dy * dy + 1e-12);
  return cot_distance(point, cot_between(from, to, CLAMP(share, 0, 1)));
}
