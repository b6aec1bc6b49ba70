/* One run of one command: its arguments, its graph, and how it reports. */
#pragma once

#include "base/error.h"
#include "common/options.h"
#include "text/tags.h"

typedef struct {
  const char *name;
  double seconds;
} CliTiming;

typedef struct {
  const char *file;
  char **arguments; /* those after FILE */
  uint32_t argument_count;
  gboolean json, show_timings;
  bool reads_part; /* set by a command that leaves the checks of a store to the engine; else cli_read() does all */
  CotReadOptions read_options;
  CotTask task;
  CotGraph *graph; /* set by cli_read() */
  CotReadReport report;
  GArray *timings; /* CliTiming */
} CliRun;

#define CLI_ANY_NUMBER UINT32_MAX

/* A G_OPTION_ERROR from `run` exits with 2, any other error with 1. Check options before cli_read(). */
typedef struct {
  const char *name;
  const char *usage, *summary; /* marked with N_() */
  uint32_t least_arguments, most_arguments;
  const GOptionEntry *options; /* may be NULL */
  bool (*run)(CliRun *run, GError **error);
  bool draws;      /* takes the options of page.h */
  bool saves_view; /* takes those, and the options of save.h */
} CliCommand;

void cli_run_init(CliRun *run);
void cli_run_clear(CliRun *run);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CliRun, cli_run_clear)

/* Reads the file, and tells standard error what there is to know about it. */
bool cli_read(CliRun *run, GError **error);
/* The vertices with these ids or names, in their order. Free with g_free(). */
CotVertex *cli_find_vertices(const CliRun *run, char *const *names, uint32_t count, GError **error);
/* The word statistics of the graph, timed. */
CotCorpus *cli_count_words(CliRun *run, GError **error);
/* Tells standard error what the out-of-core algorithms read, if any ran. */
void cli_report_traffic(const CliRun *run);
/* Adds the time since `started`, a g_get_monotonic_time(), to a step of --timings. */
void cli_timed(CliRun *run, const char *step, int64_t started);
/* A line on standard error. */
void cli_notice(const char *format, ...) G_GNUC_PRINTF(1, 2);
/* Removes the progress line; call it before printing results. */
void cli_end_progress(void);
