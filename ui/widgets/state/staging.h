/* All that a scene is made from, taken from the state at one moment so that a worker can use it. The screen and every
 * export go through it, and so show the same. */
#pragma once

#include "widgets/state/session.h"

typedef struct {
  CotLayout *layout;
  GArray *selection;
  GPtrArray *topics;
  CotSceneOptions options; /* the page on screen, unzoomed */
} CotStaging;

/* The state must have a layout. */
void cot_staging_init(CotStaging *staging, const CotState *state);
void cot_staging_clear(CotStaging *staging);
CotScene *cot_staging_scene(const CotStaging *staging, const CotTask *task, GError **error);
