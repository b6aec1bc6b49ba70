/* What is where on the page, for finding a label a free place. */
#pragma once

#include "figure/scene.h"

typedef struct CotRoom CotRoom;

CotRoom *cot_room_new(CotBox page);
void cot_room_free(CotRoom *room);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CotRoom, cot_room_free)

void cot_room_take(CotRoom *room, CotBox box);
void cot_room_take_leader(CotRoom *room, CotPoint from, CotPoint to);

typedef struct {
  uint32_t boxes, leaders;
} CotRoomMark;

/* For giving back everything taken since. */
CotRoomMark cot_room_mark(const CotRoom *room);
void cot_room_return_to(CotRoom *room, CotRoomMark mark);

/* On the page, and clear of every box and leader taken. */
bool cot_room_is_free(const CotRoom *room, CotBox box);
/* How many leaders a line crosses; COT_BLOCKED if it crosses a box. */
#define COT_BLOCKED 1000
uint32_t cot_room_crossings(const CotRoom *room, CotPoint from, CotPoint to);

void cot_room_index_dots(CotRoom *room, const CotSceneDot *dots, uint32_t count);
/* Every dot that touches the box, and some that do not. Valid until the next call. */
const uint32_t *cot_room_dots_near(CotRoom *room, CotBox box, uint32_t *count);

double cot_distance_to_line(CotPoint point, CotPoint from, CotPoint to);
