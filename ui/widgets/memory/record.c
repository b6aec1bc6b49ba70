#include "widgets/memory/record.h"

#include "widgets/memory/fields.h"

enum { MOST_PEOPLE = 100 };

/* Stored words, in the order of their enums. They must not change. */
static const char *const meanings[] = {"strength", "distance", "probability", NULL};
static const char *const measures[] = {"core", "mutual", "fami", NULL};
static const char *const colourings[] = {"ring", "community", "attribute", NULL};
static const char *const inquiries[] = {"core", "group", "anchors", NULL};
static const char *const models[] = {"core", "mutual", "truss", "fami", "ks", NULL};
static const char *const scopes[] = {"whole", "group", "around", NULL};

static const struct {
  const char *key;
  size_t field;
} named_options[] = {
    {"format", offsetof(CotReadOptions, format)},   {"source", offsetof(CotReadOptions, source)},
    {"target", offsetof(CotReadOptions, target)},   {"weight", offsetof(CotReadOptions, weight)},
    {"members", offsetof(CotReadOptions, members)}, {"label", offsetof(CotReadOptions, label)},
    {"text", offsetof(CotReadOptions, text)},       {"group-by", offsetof(CotReadOptions, group_by)},
};

static void write_source(GKeyFile *fields, const CotDataSource *source) {
  const CotBuildOptions *build = &source->options.build;
  cot_field_set_path(fields, "uri", source->path);
  cot_field_set_path(fields, "vertices", source->options.vertices);
  for (size_t i = 0; i < G_N_ELEMENTS(named_options); i++)
    cot_field_set_text(fields, named_options[i].key, G_STRUCT_MEMBER(char *, &source->options, named_options[i].field));
  cot_field_set_text(fields, "weights", build->weight_meaning ? meanings[build->weight_meaning] : NULL);
  if (build->has_min_weight)
    g_key_file_set_double(fields, COT_RECORD_GROUP, "min-weight", build->min_weight);
  cot_field_set_number(fields, "largest-group", build->largest_group, 0);
  cot_field_set_flag(fields, "confirmed", source->confirmed);
  cot_field_set_flag(fields, "from-command-line", source->from_command_line);
}

CotDataSource *cot_record_source(const char *record) {
  g_autoptr(GKeyFile) fields = cot_fields_parse(record);
  g_autofree char *path = cot_field_path(fields, "uri");
  if (!path)
    return NULL;
  CotDataSource *source = cot_data_source_new(path, NULL);
  CotBuildOptions *build = &source->options.build;
  source->options.vertices = cot_field_path(fields, "vertices");
  for (size_t i = 0; i < G_N_ELEMENTS(named_options); i++)
    G_STRUCT_MEMBER(char *, &source->options, named_options[i].field) = cot_field_text(fields, named_options[i].key);
  build->weight_meaning = cot_field_choice(fields, "weights", meanings, COT_WEIGHT_STRENGTH);
  g_autoptr(GError) no_weight = NULL;
  build->min_weight = g_key_file_get_double(fields, COT_RECORD_GROUP, "min-weight", &no_weight);
  build->has_min_weight = !no_weight && isfinite(build->min_weight);
  build->largest_group = cot_field_number(fields, "largest-group", 0);
  source->confirmed = cot_field_flag(fields, "confirmed");
  source->from_command_line = cot_field_flag(fields, "from-command-line");
  return source;
}

static char *size_of(const CotGraph *graph) {
  return g_strdup_printf("%u;%" G_GUINT64_FORMAT ";", graph->vertex_count, graph->edge_count);
}

static void write_inquiry(GKeyFile *fields, const CotGraph *graph, const CotInquiry *inquiry, CotNumber min) {
  g_autofree char *size = size_of(graph);
  cot_field_set_text(fields, "question", inquiries[inquiry->kind]);
  cot_field_set_text(fields, "graph-size", size);
  cot_field_set_number(fields, "answer-min", min, COT_AUTO_MIN);
  cot_field_set_text(fields, "model", models[inquiry->model.kind]);
  cot_field_set_number(fields, "k", inquiry->model.k, COT_AUTO_K);
  cot_field_set_number(fields, "s", inquiry->model.s, UINT32_MAX);
  cot_field_set_vertices(fields, "subject", graph, &inquiry->focus, 1);
  cot_field_set_text(fields, "scope", scopes[inquiry->scope]);
  cot_field_set_number(fields, "group", inquiry->group, COT_EVERY_GROUP);
  cot_field_set_vertices(fields, "people", graph, cot_people_vertices(inquiry->people),
                         cot_people_count(inquiry->people));
  cot_field_set_vertices(fields, "barred", graph, cot_people_vertices(inquiry->barred),
                         cot_people_count(inquiry->barred));
  cot_field_set_text(fields, "group-method", cot_group_method_names[inquiry->group_method]);
  cot_field_set_number(fields, "budget", inquiry->budget, UINT32_MAX);
  cot_field_set_text(fields, "anchor-method", cot_anchor_method_names[inquiry->anchor_method]);
  cot_field_set_text(fields, "triangles", cot_triangles_names[inquiry->triangles]);
}

/* Whether the question's form could have asked it. */
static bool is_sound(const CotInquiry *inquiry) {
  const CotModelKind model = inquiry->model.kind;
  if (inquiry->kind == COT_INQUIRY_CORE)
    return inquiry->scope == COT_SCOPE_WHOLE || inquiry->group == COT_EVERY_GROUP;
  if (inquiry->scope != COT_SCOPE_WHOLE || inquiry->model.k == 0)
    return false;
  if (inquiry->kind == COT_INQUIRY_GROUP)
    return model == COT_MODEL_CORE && inquiry->people->len > 0;
  return model == COT_MODEL_CORE || (model == COT_MODEL_TRUSS && inquiry->model.k >= 2);
}

/* On a graph that has changed, the same settings would ask another question. */
static CotInquiry *read_inquiry(GKeyFile *fields, const CotGraph *graph) {
  const uint32_t kind = cot_field_choice(fields, "question", inquiries, COT_INQUIRY_COUNT);
  g_autofree char *size = size_of(graph), *old_size = cot_field_text(fields, "graph-size");
  if (kind == COT_INQUIRY_COUNT || g_strcmp0(size, old_size) != 0)
    return NULL;
  g_autoptr(GArray) people = cot_field_vertices(fields, "people", graph);
  g_autoptr(GArray) barred = cot_field_vertices(fields, "barred", graph);
  g_autoptr(GArray) subject = cot_field_vertices(fields, "subject", graph);
  if (!people || !barred || cot_people_count(subject) != 1)
    return NULL;
  CotInquiry draft = cot_inquiry_defaults(kind, g_array_index(subject, CotVertex, 0));
  draft.model.kind = cot_field_choice(fields, "model", models, draft.model.kind);
  draft.model.k = cot_field_number(fields, "k", draft.model.k);
  draft.model.s = cot_field_number(fields, "s", draft.model.s);
  draft.scope = cot_field_choice(fields, "scope", scopes, draft.scope);
  draft.group = cot_field_number(fields, "group", draft.group);
  draft.people = people;
  draft.barred = barred;
  draft.group_method = cot_field_choice(fields, "group-method", cot_group_method_names, draft.group_method);
  draft.budget = MIN(cot_field_number(fields, "budget", draft.budget), MAX(graph->vertex_count, draft.budget));
  draft.anchor_method = cot_field_choice(fields, "anchor-method", cot_anchor_method_names, draft.anchor_method);
  draft.triangles = cot_field_choice(fields, "triangles", cot_triangles_names, draft.triangles);
  return is_sound(&draft) ? cot_inquiry_copy(&draft) : NULL;
}

static void write_view(GKeyFile *fields, const CotState *state) {
  const CotQuestion *question = &state->question;
  const CotAppearance *look = &state->look;
  const CotInquiry *inquiry = question->inquiry;
  cot_field_set_vertices(fields, "focus", state->graph, &question->focus, question->focus != COT_NO_VERTEX);
  cot_field_set_number(fields, "depth", question->depth, COT_AUTO_DEPTH);
  cot_field_set_text(fields, "measure", measures[question->measure]);
  cot_field_set_number(fields, "min", inquiry ? COT_AUTO_MIN : question->min, COT_AUTO_MIN);
  cot_field_set_number(fields, "within", question->within, 0);
  cot_field_set_text(fields, "colour", colourings[look->colouring]);
  if (look->colouring == COT_COLOUR_BY_ATTRIBUTE)
    cot_field_set_text(fields, "attribute", state->graph->attributes[look->attribute].name);
  cot_field_set_flag(fields, "all-edges", look->all_edges);
  if (inquiry && state->finding && !state->finding->refusal &&
      cot_people_count(inquiry->people) + cot_people_count(inquiry->barred) <= MOST_PEOPLE)
    write_inquiry(fields, state->graph, inquiry, question->min);
}

static CotAppearance read_look(GKeyFile *fields, const CotGraph *graph) {
  CotAppearance look = {.all_edges = cot_field_flag(fields, "all-edges"),
                        .colouring = cot_field_choice(fields, "colour", colourings, COT_COLOUR_BY_RING)};
  g_autofree char *name = cot_field_text(fields, "attribute");
  const CotAttribute *attribute = name ? cot_graph_attribute(graph, name) : NULL;
  if (attribute)
    look.attribute = (uint32_t)(attribute - graph->attributes);
  else if (look.colouring == COT_COLOUR_BY_ATTRIBUTE)
    look.colouring = COT_COLOUR_BY_RING;
  return look;
}

void cot_record_view(const char *record, const CotGraph *graph, CotLastView *view) {
  g_autoptr(GKeyFile) fields = cot_fields_parse(record);
  *view = (CotLastView){COT_FIRST_QUESTION, .look = read_look(fields, graph)};
  CotQuestion *question = &view->question;
  question->measure = cot_field_choice(fields, "measure", measures, question->measure);
  g_autoptr(GArray) focus = cot_field_vertices(fields, "focus", graph);
  if (cot_people_count(focus) != 1)
    return;
  question->focus = g_array_index(focus, CotVertex, 0);
  question->depth = cot_field_number(fields, "depth", question->depth);
  question->min = cot_field_number(fields, "min", question->min);
  question->within = cot_field_number(fields, "within", 0);
  view->inquiry = read_inquiry(fields, graph);
  view->inquiry_min = cot_field_number(fields, "answer-min", COT_AUTO_MIN);
}

void cot_last_view_clear(CotLastView *view) {
  cot_question_clear(&view->question);
  g_clear_pointer(&view->inquiry, cot_inquiry_unref);
}

static char *text_if_short(GKeyFile *fields) {
  gsize length;
  g_autofree char *text = g_key_file_to_data(fields, &length, NULL);
  return length <= COT_LONGEST_RECORD ? g_steal_pointer(&text) : NULL;
}

char *cot_record_write(const CotState *state) {
  g_autoptr(GKeyFile) fields = g_key_file_new();
  write_source(fields, state->source);
  g_autofree char *bare = text_if_short(fields);
  if (state->layout)
    write_view(fields, state);
  char *whole = text_if_short(fields);
  return whole ? whole : g_steal_pointer(&bare);
}
