/* `-o` for commands whose answer is a view: a figure or a graph file, by the extension. */
#pragma once

#include "cli/run.h"
#include "figure/scene.h"

extern const GOptionEntry cli_save_options[];

/* Refuses wrong values before any work is done. */
bool cli_check_save_options(GError **error);
bool cli_saving(void);

typedef struct {
  CotScene *scene;
  GPtrArray *topics; /* a GStrv for each sector */
} CliPicture;

void cli_picture_clear(CliPicture *picture);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CliPicture, cli_picture_clear)

/* Draws the view as the options ask, and writes it if there is an `-o`. `picture` starts zeroed. */
bool cli_draw_view(CliRun *run, const CotView *view, CotNumber min, CliPicture *picture, GError **error);
/* Writes the result of an analysis, if there is an `-o`. A graph file holds all of it, however large. */
bool cli_save_result(CliRun *run, const CotView *view, GError **error);
