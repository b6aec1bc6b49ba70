#include "formats/write.h"

#include "base/error.h"
#include "base/extension.h"
#include "formats/writers/sheet.h"
#include "store/store.h"

#include <string.h>

const CotWriter *const cot_writers[] = {&cot_writer_graphml, &cot_writer_gexf, &cot_writer_csv, &cot_writer_store,
                                        NULL};

const CotWriter *cot_writer_for(const char *path) {
  for (size_t i = 0; cot_writers[i]; i++)
    if (cot_has_extension(path, cot_writers[i]->extension))
      return cot_writers[i];
  return NULL;
}

bool cot_write(const CotWriteRequest *request, const char *path, const CotTask *task, GError **error) {
  g_return_val_if_fail(!request->view || (request->view->whole == request->graph && !request->vertices), false);
  const CotWriter *writer = cot_writer_for(path);
  if (!writer) {
    g_autofree char *name = g_filename_display_name(path);
    g_set_error(error, COT_ERROR, COT_ERROR_REQUEST, _("Cannot write %s: its extension names no graph format"), name);
    return false;
  }
  if (!request->view && !cot_store_check_all(request->graph, task, error))
    return false;
  g_auto(CotSheet) sheet;
  cot_sheet_init(&sheet, request, task);
  return writer->write(&sheet, path, error);
}
