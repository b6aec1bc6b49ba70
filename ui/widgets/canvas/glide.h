/* The way from one picture to the next: the old one fades, the vertices that stay travel, the new one appears. */
#pragma once

#include "widgets/canvas/picture.h"

typedef struct CotGlide CotGlide;

/* Takes the figure out of `from`, which was last shown in `frame`. */
CotGlide *cot_glide_new(CotPicture *from, CotFrame frame, const CotScene *to);
void cot_glide_free(CotGlide *glide);
/* `progress` runs from 0 to 1. `figure` is the new picture's, and belongs in `box`. */
void cot_glide_show(CotGlide *glide, double progress, CotImage *figure, CotBox box, GtkWidget *widget,
                    GtkSnapshot *snapshot);
