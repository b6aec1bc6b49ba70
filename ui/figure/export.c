#include "figure/export.h"

#include "base/error.h"
#include "base/extension.h"
#include "base/output.h"
#include "figure/paint.h"
#include "figure/svg.h"

#include <cairo-pdf.h>

#define POINTS_A_PIXEL 0.75

typedef struct {
  const char *extension;
  double usual_scale;
  cairo_status_t (*write)(const CotDrawing *drawing, double scale, FILE *stream, const CotTask *task);
} Format;

/* The stream remembers an error, with its cause. */
static cairo_status_t write_bytes(void *stream, const unsigned char *bytes, unsigned int length) {
  fwrite(bytes, 1, length, stream);
  return CAIRO_STATUS_SUCCESS;
}

static cairo_status_t write_svg(const CotDrawing *drawing, double scale, FILE *stream, const CotTask *task) {
  cot_svg_write(drawing, scale, stream, task);
  return CAIRO_STATUS_SUCCESS;
}

static cairo_status_t write_pdf(const CotDrawing *drawing, double scale, FILE *stream, const CotTask *task) {
  scale *= POINTS_A_PIXEL;
  cairo_surface_t *pdf =
      cairo_pdf_surface_create_for_stream(write_bytes, stream, drawing->width * scale, drawing->height * scale);
  cairo_pdf_surface_set_metadata(pdf, CAIRO_PDF_METADATA_CREATOR, "Coterie");
  /* A fixed date, so that the same figure is the same bytes. */
  cairo_pdf_surface_set_metadata(pdf, CAIRO_PDF_METADATA_CREATE_DATE, "2000-01-01T00:00:00Z");
  if (drawing->title)
    cairo_pdf_surface_set_metadata(pdf, CAIRO_PDF_METADATA_TITLE, drawing->title);
  cairo_t *cr = cairo_create(pdf);
  cairo_scale(cr, scale, scale);
  cot_paint_page(cr, drawing, task);
  cairo_status_t status = cairo_status(cr);
  cairo_destroy(cr);
  cairo_surface_finish(pdf);
  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_status(pdf);
  cairo_surface_destroy(pdf);
  return status;
}

static cairo_status_t write_png(const CotDrawing *drawing, double scale, FILE *stream, const CotTask *task) {
  cairo_surface_t *image = cot_paint_image(drawing, scale, task);
  const cairo_status_t status = cairo_surface_write_to_png_stream(image, write_bytes, stream);
  cairo_surface_destroy(image);
  return status;
}

static const Format *format_of(const char *path) {
  static const Format formats[] = {{"svg", 1, write_svg}, {"pdf", 1, write_pdf}, {"png", 2, write_png}};
  for (size_t i = 0; i < G_N_ELEMENTS(formats); i++)
    if (cot_has_extension(path, formats[i].extension))
      return &formats[i];
  return NULL;
}

bool cot_export_handles(const char *path) {
  return format_of(path) != NULL;
}

bool cot_export(const CotDrawing *drawing, const char *path, uint32_t width, const CotTask *task, GError **error) {
  g_autofree char *name = g_filename_display_name(path);
  const Format *format = format_of(path);
  if (!format) {
    g_set_error(error, COT_ERROR, COT_ERROR_REQUEST, _("Cannot write %s: a figure's name ends in .svg, .pdf or .png"),
                name);
    return false;
  }
  g_autoptr(CotOutput) output = cot_output_open(path, error);
  if (!output)
    return false;
  const double scale = width ? width / drawing->width : format->usual_scale;
  const cairo_status_t status = format->write(drawing, scale, cot_output_stream(output), task);
  if (status != CAIRO_STATUS_SUCCESS) {
    g_set_error(error, COT_ERROR, COT_ERROR_FILE, _("Cannot write %s: %s"), name, cairo_status_to_string(status));
    return false;
  }
  return !cot_task_cancelled(task, error) && cot_output_commit(output, error);
}
