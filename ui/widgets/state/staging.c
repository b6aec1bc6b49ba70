#include "widgets/state/staging.h"

void cot_staging_init(CotStaging *staging, const CotState *state) {
  const CotAppearance *look = &state->look;
  const bool by_attribute = look->colouring == COT_COLOUR_BY_ATTRIBUTE;
  *staging = (CotStaging){
      .layout = cot_layout_ref(state->layout),
      .selection = COT_REF(state->selection, g_array_ref),
      .topics = COT_REF(state->topics, g_ptr_array_ref),
      .options = {.width = state->page_width,
                  .height = state->page_height,
                  .dark = look->dark,
                  .all_edges = look->all_edges,
                  .colouring = look->colouring,
                  .attribute = by_attribute ? state->graph->attributes[look->attribute].name : NULL,
                  .credit = cot_data_source_credit(state->source)},
  };
}

void cot_staging_clear(CotStaging *staging) {
  g_clear_pointer(&staging->layout, cot_layout_unref);
  g_clear_pointer(&staging->selection, g_array_unref);
  g_clear_pointer(&staging->topics, g_ptr_array_unref);
}

CotScene *cot_staging_scene(const CotStaging *staging, const CotTask *task, GError **error) {
  CotSceneOptions options = staging->options;
  options.topics = staging->topics;
  if (staging->selection) {
    options.selection = (const CotVertex *)staging->selection->data;
    options.selection_count = staging->selection->len;
  }
  return cot_scene_new(staging->layout, &options, task, error);
}
