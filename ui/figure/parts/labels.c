/* Labels are placed greedily, most important first, each at the cheapest of some hundred places around its dot. One
 * that touches its dot must be clearly nearer to it than to any other; any other gets a leader. */
#include "figure/parts/parts.h"

#include "base/sort.h"

#define TOUCHING 2.0  /* from a dot to a label without a leader */
#define CLEARANCE 6.0 /* from such a label to every other dot */
#define PADDING 1.5

/* Costs, in page units of leader. */
#define LEADER_COST 4.0
#define CROSSED_DOT_COST 9.0
#define CROSSED_LEADER_COST 30.0
#define CROSSED_RIM_COST 24.0
#define GRAZED_DOT_COST 6.0
#define COVERED_DOT_COST 20.0

enum { DIRECTIONS = 24, HUBS = 8, MANY_SELECTED = 12 };

static const double distances[] = {TOUCHING, 7, 12, 18, 25, 33, 42, 54, 68, 85, 105, 130, 160, 200, 250, 320, 400};

typedef struct {
  const CotSceneDraft *draft;
  bool *spared; /* by dot: important enough never to be covered */
  CotPoint directions[DIRECTIONS];
} Labeller;

typedef struct {
  uint32_t dot;
  double width, height, most_cost;
  bool insists; /* may cross other labels with its leader, rather than go without */
} Wish;

typedef struct {
  CotBox box;
  CotPoint from, to; /* the leader */
  bool has_leader;
  double cost;
} Place;

static double reach_of(const CotScene *scene, uint32_t dot) {
  const CotView *view = scene->layout->view;
  const CotVertex vertex = scene->layout->dots[dot].vertex;
  const CotMark mark = cot_view_mark(view, vertex);
  const double radius = scene->dots[dot].radius;
  return vertex == view->focus ? radius * COT_FOCUS_REACH
                               : radius + (mark == COT_MARK_QUERY || mark == COT_MARK_ANCHOR ? 3.5 : 0);
}

/* The box that lies in `direction` from the dot, with its nearest point `distance` from the dot's edge. */
static Place place_toward(const CotScene *scene, const Wish *wish, CotPoint direction, double distance) {
  const CotPoint centre = scene->dots[wish->dot].centre;
  const double reach = reach_of(scene, wish->dot), away = reach + distance;
  const double longer = MAX(fabs(direction.x), fabs(direction.y));
  Place place = {.box = {centre.x + direction.x * away - wish->width * (1 - direction.x / longer) / 2,
                         centre.y + direction.y * away - wish->height * (1 - direction.y / longer) / 2, wish->width,
                         wish->height},
                 .has_leader = distance > TOUCHING};
  const CotPoint nearest = cot_box_nearest(place.box, centre);
  place.to = cot_between(centre, nearest, away / cot_distance(centre, nearest));
  place.from = cot_between(centre, place.to, reach / away);
  place.box.x += place.to.x - nearest.x;
  place.box.y += place.to.y - nearest.y;
  /* Beside the dot reads best, then straight above or below. */
  place.cost =
      distance + (place.has_leader ? LEADER_COST : 0) + 2 * fabs(direction.y) + 5 * fabs(direction.x * direction.y);
  return place;
}

static double cost_of_box(const Labeller *labeller, const Wish *wish, const Place *place, double limit) {
  const CotScene *scene = labeller->draft->scene;
  uint32_t count;
  const uint32_t *near = cot_room_dots_near(labeller->draft->room, cot_box_grown(place->box, CLEARANCE), &count);
  double cost = 0;
  for (uint32_t i = 0; i < count && cost < limit; i++) {
    const CotPoint centre = scene->dots[near[i]].centre;
    const double apart = cot_distance(centre, cot_box_nearest(place->box, centre)) - reach_of(scene, near[i]);
    if (near[i] == wish->dot || apart >= CLEARANCE)
      continue;
    if (!place->has_leader || (apart < 0 && labeller->spared[near[i]]))
      return G_MAXDOUBLE;
    const double prominence = CLAMP(scene->dots[near[i]].radius / 2, 0.3, 8);
    cost += prominence * (apart < 0 ? COVERED_DOT_COST : GRAZED_DOT_COST * (1 - apart / CLEARANCE));
  }
  return cost;
}

static double cost_of_leader(const Labeller *labeller, const Wish *wish, const Place *place) {
  const CotScene *scene = labeller->draft->scene;
  const uint32_t crossings = cot_room_crossings(labeller->draft->room, place->from, place->to);
  if (crossings == COT_BLOCKED && !wish->insists)
    return G_MAXDOUBLE;
  double cost = CROSSED_LEADER_COST * MIN(crossings, 20);
  uint32_t count;
  const uint32_t *near = cot_room_dots_near(labeller->draft->room, cot_box_around(place->from, place->to), &count);
  for (uint32_t i = 0; i < count; i++) {
    const CotSceneDot *dot = &scene->dots[near[i]];
    if (near[i] != wish->dot && cot_distance_to_line(dot->centre, place->from, place->to) < dot->radius + 0.6)
      cost += CROSSED_DOT_COST * CLAMP(dot->radius * dot->radius / 4, 0.3, 12) * (labeller->spared[near[i]] ? 2 : 1);
  }
  return cost;
}

static bool crosses_rim(const CotScene *scene, CotBox box) {
  const CotPoint farthest = {scene->centre.x < box.x + box.width / 2 ? box.x + box.width : box.x,
                             scene->centre.y < box.y + box.height / 2 ? box.y + box.height : box.y};
  return cot_distance(scene->centre, farthest) > scene->scale + 3;
}

/* Among the rings' numbers, a label would be hard to tell from them. */
static bool crosses_gap(const CotScene *scene, CotBox box) {
  const double half = COT_HALF_GAP * scene->scale, hole = scene->layout->rings[0].inner * scene->scale;
  return cot_boxes_overlap(
      box, (CotBox){scene->centre.x - half, scene->centre.y - scene->scale, 2 * half, scene->scale - hole});
}

static bool find_place(const Labeller *labeller, const Wish *wish, Place *best) {
  const CotScene *scene = labeller->draft->scene;
  *best = (Place){.cost = wish->most_cost};
  for (size_t step = 0; step < G_N_ELEMENTS(distances) && distances[step] < best->cost; step++) {
    for (size_t direction = 0; direction < DIRECTIONS; direction++) {
      Place place = place_toward(scene, wish, labeller->directions[direction], distances[step]);
      place.cost += (crosses_rim(scene, place.box) + crosses_gap(scene, place.box)) * CROSSED_RIM_COST;
      if (place.cost >= best->cost || !cot_room_is_free(labeller->draft->room, place.box))
        continue;
      place.cost += cost_of_box(labeller, wish, &place, best->cost - place.cost);
      if (place.cost < best->cost && place.has_leader)
        place.cost += cost_of_leader(labeller, wish, &place);
      if (place.cost < best->cost)
        *best = place;
    }
  }
  return best->cost < wish->most_cost;
}

/* The casing sets it apart from the edges and dots that it crosses. */
static void add_leader(const CotSceneDraft *draft, const Place *place) {
  const CotScene *scene = draft->scene;
  const CotPoint clear_of_dot = cot_between(place->from, place->to, 2 / cot_distance(place->from, place->to));
  const CotShape casing = {.kind = COT_SHAPE_LINE,
                           .stroke = cot_colour_faded(scene->palette->ground, 0.85),
                           .stroke_width = 2.6,
                           .line = {clear_of_dot, place->to}};
  const CotShape line = {
      .kind = COT_SHAPE_LINE, .stroke = scene->palette->ink, .stroke_width = 0.8, .line = {place->from, place->to}};
  cot_drawing_add(scene->drawing, COT_LAYER_LABELS, &casing);
  cot_drawing_add(scene->drawing, COT_LAYER_LABELS, &line);
  cot_room_take_leader(draft->room, place->from, place->to);
}

static void add_label(const Labeller *labeller, uint32_t dot, const char *text, CotFont font, const Place *place) {
  const CotSceneDraft *draft = labeller->draft;
  const CotScene *scene = draft->scene;
  const CotPalette *palette = scene->palette;
  const bool is_focus = dot == cot_focus_dot(draft->layout);
  const CotColour ink = draft->emphasis[dot] == COT_FADED ? palette->soft_ink : palette->ink;
  const CotShape backing = {.kind = COT_SHAPE_BOX,
                            .fill = is_focus ? ink : cot_colour_faded(palette->ground, 0.78),
                            .box = {place->box, is_focus ? 5 : 3}};
  cot_drawing_add(scene->drawing, COT_LAYER_LABELS, &backing);
  if (place->has_leader) {
    add_leader(draft, place);
  }
  const CotPoint at = {place->box.x + place->box.width / 2,
                       place->box.y + (place->box.height + (COT_ASCENT - COT_DESCENT) * font.size) / 2};
  cot_drawing_add_text(scene->drawing, COT_LAYER_LABELS, text, font, is_focus ? palette->ground : ink, at, 0.5);
  cot_room_take(draft->room, (CotBox){place->box.x - 3, place->box.y - 1, place->box.width + 6, place->box.height + 2});
  g_array_append_vals(scene->labels, &(CotSceneLabel){dot, place->box}, 1);
  labeller->spared[dot] = true;
}

static bool try_label(const Labeller *labeller, Wish wish, CotFont font, double most_width) {
  const CotLayout *layout = labeller->draft->layout;
  g_autofree char *text =
      cot_type_shorten(cot_view_name(layout->view, layout->dots[wish.dot].vertex), font, most_width);
  const bool is_focus = wish.dot == cot_focus_dot(layout);
  wish.width = cot_type_width(text, font) + (is_focus ? 8 : 2) * PADDING;
  wish.height = (COT_ASCENT + COT_DESCENT) * font.size + (is_focus ? 3 * PADDING : 0);
  Place place;
  if (!find_place(labeller, &wish, &place))
    return false;
  add_label(labeller, wish.dot, text, font, &place);
  return true;
}

typedef enum { FOCUS, SINGLED_OUT, ORDINARY, BACKGROUND } Standing;

static Standing standing_of(const CotSceneDraft *draft, uint32_t dot) {
  const CotView *view = draft->layout->view;
  const CotMark mark = cot_view_mark(view, draft->layout->dots[dot].vertex);
  if (dot == cot_focus_dot(draft->layout))
    return FOCUS;
  if (draft->emphasis[dot] == COT_SELECTED || mark == COT_MARK_QUERY || mark == COT_MARK_ANCHOR)
    return SINGLED_OUT;
  return draft->emphasis[dot] == COT_FADED ? BACKGROUND : ORDINARY;
}

/* The dots on the page, most important first, each in the low half of a key. */
static uint64_t *by_importance(const CotSceneDraft *draft, uint32_t *count) {
  const CotLayout *layout = draft->layout;
  const uint64_t most_degree = (1 << 28) - 1;
  uint64_t *keys = g_new0(uint64_t, layout->dot_count + 1);
  *count = 0;
  for (uint32_t dot = 0; dot < layout->dot_count; dot++) {
    const uint64_t unmarked = cot_view_mark(layout->view, layout->dots[dot].vertex) == COT_MARK_NONE;
    if (cot_box_has(draft->page, draft->scene->dots[dot].centre))
      keys[(*count)++] = (uint64_t)standing_of(draft, dot) << 61 | unmarked << 60 |
                         (most_degree - MIN(layout->dots[dot].degree, most_degree)) << 32 | dot;
  }
  cot_sort_u64(keys, *count);

  /* After the hubs, each label that a sector has counts a little against its next, and its first counts double.
   * Otherwise one large clique would take them all. */
  uint32_t earlier[COT_MOST_NAMED_SECTORS + 1] = {0};
  for (uint32_t rank = 0; rank < *count; rank++) {
    const CotDot *dot = &layout->dots[(uint32_t)keys[rank]];
    const uint32_t before = earlier[dot->sector]++;
    const uint64_t merit = (uint64_t)MIN(dot->degree * (before ? 32 / (1 + 0.07 * before) : 64), most_degree);
    if (rank > HUBS)
      keys[rank] = (keys[rank] & ~(most_degree << 32)) | (most_degree - merit) << 32;
  }
  if (*count > HUBS)
    cot_sort_u64(keys + HUBS + 1, *count - HUBS - 1);
  return keys;
}

static CotFont font_for(const CotSceneDraft *draft, uint32_t dot, uint32_t rank) {
  const uint32_t count = draft->layout->dot_count;
  const double base = (count <= 30 ? 14 : count <= COT_SMALL_VIEW ? 12.5 : 11) - (draft->compact ? 1.5 : 0);
  const Standing standing = standing_of(draft, dot);
  if (standing == FOCUS)
    return (CotFont){MAX(base + 1.5, draft->compact ? 12 : 14), true};
  const bool prominent = count > COT_SMALL_VIEW && rank <= HUBS;
  return (CotFont){MAX(base + (prominent ? 0.5 : 0), 10),
                   prominent || (standing == SINGLED_OUT && draft->selected_count <= MANY_SELECTED)};
}

void cot_add_labels(const CotSceneDraft *draft, const CotTask *task) {
  const CotLayout *layout = draft->layout;
  g_autofree bool *spared = g_new0(bool, layout->dot_count + 1);
  Labeller labeller = {draft, spared};
  for (size_t i = 0; i < DIRECTIONS; i++)
    labeller.directions[i] = cot_polar((CotPoint){0, 0}, 1, 2 * G_PI * i / DIRECTIONS);
  cot_room_index_dots(draft->room, draft->scene->dots, layout->dot_count);

  uint32_t count;
  g_autofree uint64_t *order = by_importance(draft, &count);
  const bool label_all = count <= COT_SMALL_VIEW;
  /* As many as the visible part of the circle can hold without looking busy. */
  const double area = MIN(G_PI * draft->scene->scale * draft->scene->scale, draft->page.width * draft->page.height);
  const uint32_t wanted = label_all ? count : (uint32_t)(area / (draft->options->zoom > 1 ? 7000 : 14000)) + HUBS;
  for (uint32_t rank = 0; rank < MIN(count, wanted); rank++)
    spared[(uint32_t)order[rank]] = true;

  /* A view that is nearly small enough also names whoever has room to spare. */
  const uint32_t most = count <= 2 * wanted ? count : wanted;
  for (uint32_t rank = 0; rank < MIN(count, 2 * wanted) && draft->scene->labels->len < most; rank++) {
    const uint32_t dot = (uint32_t)order[rank];
    const Standing standing = standing_of(draft, dot);
    if (cot_task_cancelled(task, NULL) || (standing == BACKGROUND && !label_all))
      return;
    const bool needed = label_all || rank <= HUBS || (standing == SINGLED_OUT && rank <= MANY_SELECTED);
    const CotFont font = font_for(draft, dot, rank);
    const double width = font.size * (needed ? 18 : 16), most_cost = needed ? 130 : rank < wanted ? 75 : 22;
    const bool is_long = g_utf8_strlen(cot_view_name(layout->view, layout->dots[dot].vertex), 200) > 28;
    if ((is_long && try_label(&labeller, (Wish){.dot = dot, .most_cost = 22}, font, 1.4 * width)) ||
        try_label(&labeller, (Wish){.dot = dot, .most_cost = most_cost}, font, width) || !needed)
      continue;
    if (!try_label(&labeller, (Wish){.dot = dot, .most_cost = 260}, font, width * 0.7))
      try_label(&labeller, (Wish){.dot = dot, .most_cost = G_MAXFLOAT, .insists = true}, (CotFont){10, font.bold}, 90);
  }
}
