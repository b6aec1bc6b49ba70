#include "cli/page.h"

#include "figure/export.h"

CliPage cli_page;

const GOptionEntry cli_page_options[] = {
    {"width", 0, 0, G_OPTION_ARG_STRING, &cli_page.width_text, N_("The figure's width in pixels"), "PX"},
    {"dark", 0, 0, G_OPTION_ARG_NONE, &cli_page.dark, N_("Draw on a dark ground")},
    {"transparent", 0, 0, G_OPTION_ARG_NONE, &cli_page.transparent, N_("Leave the ground out")},
    {"credit", 0, 0, G_OPTION_ARG_STRING, &cli_page.credit,
     N_("A line for the foot of the figure, such as the data's source"), N_("TEXT")},
    G_OPTION_ENTRY_NULL,
};

bool cli_check_page(GError **error) {
  return cot_parse_count("--width", cli_page.width_text, COT_LEAST_EXPORT_WIDTH, COT_MOST_EXPORT_WIDTH, &cli_page.width,
                         error);
}
