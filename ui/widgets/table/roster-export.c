#include "widgets/table/roster-export.h"

#include "base/error.h"
#include "base/extension.h"
#include "base/output.h"
#include "base/wording.h"
#include "formats/writers/csv-field.h"
#include "widgets/state/exporter.h"
#include "widgets/table/cells.h"

#include <inttypes.h>

enum { POLL_EVERY = 1 << 12 };

typedef struct {
  CotRosterRequest request;
  char *path;

  CotRoster *shown;
  GtkBitset *rows;
  GdkClipboard *clipboard;
  GBytes *text;
} ExportJob;

static void export_job_clear(void *data) {
  ExportJob *job = data;
  cot_roster_request_clear(&job->request);
  g_free(job->path);
  g_clear_pointer(&job->shown, cot_roster_unref);
  g_clear_pointer(&job->rows, gtk_bitset_unref);
  g_clear_object(&job->clipboard);
  g_clear_pointer(&job->text, g_bytes_unref);
}

static bool complete_numbers(CotRosterRequest *request, const CotTask *task, GError **error) {
  for (CotMeasure measure = 0; measure <= COT_MEASURE_FAMI; measure++) {
    if (!request->numbers[measure])
      request->numbers[measure] = cot_numbers_new(request->graph, measure, task, error);
    if (!request->numbers[measure])
      return false;
  }
  return true;
}

static bool is_written(const CotRosterRequest *of, CotRosterColumn column) {
  return column == COT_ROSTER_ID || cot_column_applies(of, column);
}

/* Headings are for programs too, so they are not translated. An attribute that has one of ours gets a suffix. */
static void write_headings(FILE *stream, const CotRosterRequest *of, char separator) {
  static const char *const own[] = {"name", "role",   "ring", "community", "ties_here", "ties",
                                    "core", "mutual", "fami", "id",        NULL};
  G_STATIC_ASSERT(G_N_ELEMENTS(own) == COT_ROSTER_ATTRIBUTES + 1);
  fputs(own[COT_ROSTER_NAME], stream);
  for (CotRosterColumn column = COT_ROSTER_NAME + 1; column < COT_ROSTER_ATTRIBUTES; column++)
    if (is_written(of, column))
      fprintf(stream, "%c%s", separator, own[column]);
  for (uint32_t i = 0; i < of->graph->attribute_count; i++) {
    const char *name = of->graph->attributes[i].name;
    g_autofree char *heading = g_strconcat(name, g_strv_contains(own, name) ? "_in_file" : "", NULL);
    putc(separator, stream);
    cot_csv_write_field(stream, heading);
  }
  putc('\n', stream);
}

static void write_cell(FILE *stream, const CotRosterRequest *of, CotRosterColumn column, uint32_t member) {
  static const char *const roles[] = {
      [COT_MARK_QUERY] = "query", [COT_MARK_ANCHOR] = "anchor", [COT_MARK_FOLLOWER] = "follower"};
  uint32_t number;
  if (!cot_column_is_computed(column))
    cot_csv_write_field(stream, cot_cell_text(of, column, member));
  else if (!cot_cell_number(of, column, member, &number))
    return;
  else if (column == COT_ROSTER_ROLE)
    fputs(roles[number], stream);
  else
    fprintf(stream, "%" PRIu32, number);
}

/* The job's rows, or all, in the roster's order. */
static bool write_rows(FILE *stream, const ExportJob *job, const CotRoster *roster, char separator, const CotTask *task,
                       GError **error) {
  write_headings(stream, &job->request, separator);
  for (uint32_t row = 0; row < roster->row_count; row++) {
    if (row % POLL_EVERY == 0) {
      cot_task_report(task, _("Exporting"), (double)row / roster->row_count);
      if (cot_task_cancelled(task, error))
        return false;
    }
    if (job->rows && !gtk_bitset_contains(job->rows, row))
      continue;
    for (CotRosterColumn column = 0; column < roster->column_count; column++) {
      if (!is_written(&job->request, column))
        continue;
      if (column > 0)
        putc(separator, stream);
      write_cell(stream, &job->request, column, roster->member_at[row]);
    }
    putc('\n', stream);
  }
  return true;
}

static bool export_work(void *data, const CotTask *task, GError **error) {
  ExportJob *job = data;
  if (!cot_has_extension(job->path, "csv")) {
    g_autofree char *name = g_filename_display_name(job->path);
    g_set_error(error, COT_ERROR, COT_ERROR_REQUEST, _("%s: the name must end in .csv"), name);
    return false;
  }
  g_autoptr(CotOutput) output = cot_output_open(job->path, error);
  if (!output || !complete_numbers(&job->request, task, error))
    return false;
  g_autoptr(CotRoster) roster = cot_roster_new(&job->request, NULL, task, error);
  return roster && write_rows(cot_output_stream(output), job, roster, ',', task, error) &&
         cot_output_commit(output, error);
}

static void export_done(void *session, void *job, const GError *error) {
  cot_session_export_ended(session, ((ExportJob *)job)->path, error);
}

void cot_roster_export(CotSession *session, const CotRosterRequest *request, const char *path) {
  static const CotJobKind kind = {export_work, export_done, export_job_clear};
  ExportJob *job = g_new0(ExportJob, 1);
  cot_roster_request_copy(&job->request, request);
  job->path = g_strdup(path);
  cot_session_start_work(session, COT_WAIT_EXPORT, &kind, job);
}

static bool copy_work(void *data, const CotTask *task, GError **error) {
  ExportJob *job = data;
  if (!complete_numbers(&job->request, task, error))
    return false;
  char *text = NULL;
  size_t length = 0;
  FILE *stream = open_memstream(&text, &length);
  const bool written = stream && write_rows(stream, job, job->shown, '\t', task, error);
  const bool fits = stream && !ferror(stream);
  if (stream)
    fclose(stream);
  job->text = g_bytes_new_with_free_func(text, length, free, text);
  if (!fits && !cot_task_cancelled(task, NULL))
    g_set_error_literal(error, COT_ERROR, COT_ERROR_LIMIT, _("There is not enough memory to copy these rows"));
  return written && fits;
}

static void copy_done(void *session, void *data, const GError *error) {
  const ExportJob *job = data;
  if (error) {
    cot_session_fail(session, &(CotTrouble){.error = error});
  } else {
    const uint64_t count = gtk_bitset_get_size(job->rows);
    g_autofree char *news = g_strdup_printf(ngettext("Copied %s row", "Copied %s rows", count), cot_count(count).text);
    gdk_clipboard_set_text(job->clipboard, g_bytes_get_data(job->text, NULL));
    cot_session_announce(session, news);
  }
  cot_session_work_ended(session);
}

void cot_roster_copy(CotSession *session, const CotRoster *roster, const GtkBitset *rows, GdkClipboard *clipboard) {
  static const CotJobKind kind = {copy_work, copy_done, export_job_clear};
  ExportJob *job = g_new0(ExportJob, 1);
  cot_roster_request_copy(&job->request, &roster->of);
  job->shown = cot_roster_ref(roster);
  job->rows = gtk_bitset_copy(rows);
  job->clipboard = g_object_ref(clipboard);
  cot_session_start_work(session, COT_WAIT_EXPORT, &kind, job);
}
