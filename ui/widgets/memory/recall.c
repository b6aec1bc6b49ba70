#include "widgets/memory/recall.h"

#include "widgets/memory/recents.h"
#include "widgets/memory/record.h"

#include <stdlib.h>

/* The last part stays as it is: a link's own name may be what tells the format. */
static bool settle(char **path) {
  if (!g_file_test(*path, G_FILE_TEST_IS_REGULAR) || g_str_equal(*path, "-") || g_str_equal(*path, "/dev/stdin"))
    return false;
  g_autofree char *folder = g_path_get_dirname(*path), *name = g_path_get_basename(*path);
  g_autofree char *real = realpath(folder, NULL);
  if (!real || g_str_has_prefix(real, "/proc/"))
    return false;
  g_free(*path);
  *path = g_build_filename(real, name, NULL);
  return true;
}

char *cot_recall_record(CotDataSource *source, const CotTask *task) {
  source->lasting = settle(&source->path) && (!source->options.vertices || settle(&source->options.vertices));
  return source->sample ? NULL : cot_recents_look_up(source->path, task);
}

CotDataSource *cot_recall_reading(const CotDataSource *source, const char *record) {
  if (!record || !source->lasting || source->confirmed || cot_data_source_has_options(source))
    return NULL;
  g_autoptr(CotDataSource) last = cot_record_source(record);
  if (source->from_command_line && last->from_command_line)
    return NULL;
  last->lasting = true;
  last->options.build.memory = source->options.build.memory;
  return last->confirmed || cot_data_source_has_options(last) ? g_steal_pointer(&last) : NULL;
}
