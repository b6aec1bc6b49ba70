#include "base/output.h"

#include "base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

struct CotOutput {
  char *shown_name;
  char *destination;
  char *temporary; /* NULL for a device or a pipe, which is written in place */
  FILE *stream;
};

static bool fail(const CotOutput *output, int code, GError **error) {
  g_set_error(error, COT_ERROR, COT_ERROR_FILE, _("Cannot write %s: %s"), output->shown_name,
              g_strerror(code ? code : EIO));
  return false;
}

/* Replacing a symbolic link would cut it from the file that it stands for. */
static char *follow_links(const char *path) {
  char *resolved = realpath(path, NULL);
  char *result = g_strdup(resolved ? resolved : path);
  free(resolved);
  return result;
}

static int open_descriptor(CotOutput *output) {
  struct stat existing;
  const bool exists = stat(output->destination, &existing) == 0;
  if (exists && !S_ISREG(existing.st_mode))
    return open(output->destination, O_WRONLY | O_CLOEXEC);
  if (exists && access(output->destination, W_OK) != 0)
    return -1;

  g_autofree char *folder = g_path_get_dirname(output->destination);
  g_autofree char *temporary = g_build_filename(folder, ".coterie-XXXXXX", NULL);
  const int descriptor = g_mkstemp_full(temporary, O_RDWR | O_CLOEXEC, 0666);
  if (descriptor < 0)
    return -1;
  output->temporary = g_steal_pointer(&temporary);
  if (exists)
    fchmod(descriptor, existing.st_mode & 0777);
  return descriptor;
}

CotOutput *cot_output_open(const char *path, GError **error) {
  g_autoptr(CotOutput) output = g_new0(CotOutput, 1);
  output->shown_name = g_filename_display_name(path);
  output->destination = follow_links(path);
  const int descriptor = open_descriptor(output);
  output->stream = descriptor < 0 ? NULL : fdopen(descriptor, "wb");
  if (!output->stream) {
    fail(output, errno, error);
    return NULL;
  }
  return g_steal_pointer(&output);
}

FILE *cot_output_stream(const CotOutput *output) {
  return output->stream;
}

bool cot_output_flush(CotOutput *output, GError **error) {
  if (fflush(output->stream) != 0 || ferror(output->stream) ||
      (output->temporary && fsync(fileno(output->stream)) != 0))
    return fail(output, errno, error);
  return true;
}

bool cot_output_commit(CotOutput *output, GError **error) {
  if (!cot_output_flush(output, error))
    return false;
  if (fclose(g_steal_pointer(&output->stream)) != 0 ||
      (output->temporary && g_rename(output->temporary, output->destination) != 0))
    return fail(output, errno, error);
  g_clear_pointer(&output->temporary, g_free);
  return true;
}

void cot_output_free(CotOutput *output) {
  if (output->stream)
    fclose(output->stream);
  if (output->temporary)
    g_unlink(output->temporary);
  g_free(output->shown_name);
  g_free(output->destination);
  g_free(output->temporary);
  g_free(output);
}
