/* The options for a figure's page, which views and plots share. */
#pragma once

#include "cli/run.h"

typedef struct {
  char *width_text, *credit;
  gboolean dark, transparent;
  uint32_t width; /* set by cli_check_page(); 0 for the usual one */
} CliPage;

extern CliPage cli_page;
extern const GOptionEntry cli_page_options[];

bool cli_check_page(GError **error);
