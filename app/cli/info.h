/* What `info` does, for the commands that do the same. */
#pragma once

#include "cli/run.h"

/* The numbers of run->graph, timed under the measure's name. */
CotNumbers *cli_compute_numbers(CliRun *run, CotMeasure measure, GError **error);
/* Computes and prints the counts and largest numbers of run->graph, as text or JSON. */
/* `known`, which may be NULL, has the numbers of every measure. */
bool cli_print_info(CliRun *run, const CotNumbers *const *known, GError **error);
