/* What a window shows before it has a graph. */
#pragma once

#include <adwaita.h>

#define COT_TYPE_WELCOME_PAGE (cot_welcome_page_get_type())
G_DECLARE_FINAL_TYPE(CotWelcomePage, cot_welcome_page, COT, WELCOME_PAGE, AdwBin)
