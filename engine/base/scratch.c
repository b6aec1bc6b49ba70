#include "base/scratch.h"

#include "base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

enum { BUFFER_SIZE = 1 << 18 };

/* Not /tmp, which is often held in memory. */
static const char *folder(void) {
  const char *chosen = g_getenv("TMPDIR");
  if (chosen && *chosen)
    return chosen;
  return access("/var/tmp", W_OK) == 0 ? "/var/tmp" : "/tmp";
}

static int open_nameless(void) {
#ifdef O_TMPFILE
  const int nameless = open(folder(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0600);
  if (nameless >= 0)
    return nameless;
#endif
  g_autofree char *path = g_build_filename(folder(), ".coterie-XXXXXX", NULL);
  const int descriptor = g_mkstemp_full(path, O_RDWR | O_CLOEXEC, 0600);
  if (descriptor >= 0)
    unlink(path);
  return descriptor;
}

CotScratch *cot_scratch_new(void) {
  CotScratch *scratch = g_new0(CotScratch, 1);
  scratch->buffer = g_malloc(BUFFER_SIZE);
  scratch->descriptor = open_nameless();
  scratch->fault = scratch->descriptor < 0 ? errno : 0;
  return scratch;
}

void cot_scratch_free(CotScratch *scratch) {
  if (scratch->descriptor >= 0)
    close(scratch->descriptor);
  g_free(scratch->buffer);
  g_free(scratch);
}

static void write_at(CotScratch *scratch, uint64_t offset, const char *bytes, size_t count) {
  for (size_t done = 0; done < count && !scratch->fault;) {
    const ssize_t written = pwrite(scratch->descriptor, bytes + done, count - done, (off_t)(offset + done));
    if (written > 0)
      done += (size_t)written;
    else if (written == 0 || errno != EINTR)
      scratch->fault = written == 0 ? EIO : errno;
  }
}

static void flush(CotScratch *scratch) {
  write_at(scratch, scratch->size - scratch->buffered, scratch->buffer, scratch->buffered);
  scratch->buffered = 0;
}

void cot_scratch_append(CotScratch *scratch, const void *bytes, size_t count) {
  for (size_t done = 0; done < count;) {
    const size_t piece = MIN(count - done, BUFFER_SIZE - scratch->buffered);
    memcpy(scratch->buffer + scratch->buffered, (const char *)bytes + done, piece);
    scratch->buffered += piece;
    scratch->size += piece;
    done += piece;
    if (scratch->buffered == BUFFER_SIZE)
      flush(scratch);
  }
}

void cot_scratch_write(CotScratch *scratch, uint64_t offset, const void *bytes, size_t count) {
  flush(scratch);
  write_at(scratch, offset, bytes, count);
  scratch->size = MAX(scratch->size, offset + count);
}

int cot_read_at(int descriptor, uint64_t offset, void *bytes, size_t count) {
  for (size_t done = 0; done < count;) {
    const ssize_t got = pread(descriptor, (char *)bytes + done, count - done, (off_t)(offset + done));
    if (got > 0) {
      done += (size_t)got;
    } else if (got == 0 || errno != EINTR) {
      const int fault = got == 0 ? EIO : errno;
      memset(bytes, 0, count);
      return fault;
    }
  }
  return 0;
}

void cot_scratch_read(CotScratch *scratch, uint64_t offset, void *bytes, size_t count) {
  flush(scratch);
  scratch->bytes_read += count;
  if (scratch->fault)
    memset(bytes, 0, count);
  else
    scratch->fault = cot_read_at(scratch->descriptor, offset, bytes, count);
}

bool cot_scratch_check(CotScratch *scratch, GError **error) {
  flush(scratch);
  if (!scratch->fault)
    return true;
  g_autofree char *name = g_filename_display_name(folder());
  g_set_error(error, COT_ERROR, COT_ERROR_FILE, _("Cannot keep working files in %s: %s. TMPDIR names another folder"),
              name, g_strerror(scratch->fault));
  return false;
}

GBytes *cot_scratch_map(CotScratch *scratch, GError **error) {
  if (!cot_scratch_check(scratch, error))
    return NULL;
  g_autoptr(GMappedFile) mapped = g_mapped_file_new_from_fd(scratch->descriptor, FALSE, error);
  return mapped ? g_mapped_file_get_bytes(mapped) : NULL;
}
