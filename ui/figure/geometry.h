/* Points and boxes on a page, with y running down. */
#pragma once

#include <math.h>
#include <stdbool.h>

typedef struct {
  double x, y;
} CotPoint;

typedef struct {
  double x, y, width, height;
} CotBox;

/* `angle` runs clockwise from twelve o'clock. */
static inline CotPoint cot_polar(CotPoint centre, double radius, double angle) {
  return (CotPoint){centre.x + radius * sin(angle), centre.y - radius * cos(angle)};
}

static inline double cot_distance(CotPoint a, CotPoint b) {
  return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

static inline CotPoint cot_between(CotPoint from, CotPoint to, double share) {
  return (CotPoint){from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share};
}

static inline CotBox cot_box_grown(CotBox box, double margin) {
  return (CotBox){box.x - margin, box.y - margin, box.width + 2 * margin, box.height + 2 * margin};
}

static inline bool cot_boxes_overlap(CotBox a, CotBox b) {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

static inline bool cot_box_holds(CotBox outer, CotBox inner) {
  return inner.x >= outer.x && inner.y >= outer.y && inner.x + inner.width <= outer.x + outer.width &&
         inner.y + inner.height <= outer.y + outer.height;
}

static inline bool cot_box_has(CotBox box, CotPoint point) {
  return cot_box_holds(box, (CotBox){point.x, point.y, 0, 0});
}

static inline CotPoint cot_box_nearest(CotBox box, CotPoint to) {
  const double right = box.x + box.width, bottom = box.y + box.height;
  return (CotPoint){to.x < box.x   ? box.x
                    : to.x > right ? right
                                   : to.x,
                    to.y < box.y    ? box.y
                    : to.y > bottom ? bottom
                                    : to.y};
}

static inline CotBox cot_box_around(CotPoint a, CotPoint b) {
  return (CotBox){a.x < b.x ? a.x : b.x, a.y < b.y ? a.y : b.y, fabs(a.x - b.x), fabs(a.y - b.y)};
}
