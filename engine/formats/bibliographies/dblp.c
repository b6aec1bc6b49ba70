/* dblp's XML: the whole database, an excerpt, or one person's page. */
#include "base/error.h"
#include "formats/bibliographies/bibliographies.h"
#include "formats/bibliographies/record.h"
#include "formats/graphs/xml.h"

typedef struct {
  CotRecord *record;
  uint32_t record_depth; /* 0 between publications */
  CotPart part;          /* of the field being read */
} Dblp;

/* The authors of <www> and <person> are the names of one person. */
static bool is_publication(const char *name) {
  static const char *const kinds[] = {"article",   "inproceedings", "proceedings", "book", "incollection",
                                      "phdthesis", "mastersthesis", "data",        NULL};
  return g_strv_contains(kinds, name);
}

static bool start(CotXml *xml, const char *name, void *data, G_GNUC_UNUSED GError **error) {
  Dblp *dblp = data;
  if (!dblp->record_depth) {
    dblp->record_depth = is_publication(name) ? cot_xml_depth(xml) : 0;
  } else if (cot_xml_depth(xml) == dblp->record_depth + 1) {
    dblp->part = cot_record_part(dblp->record, name, g_str_equal(name, "title") ? COT_PART_TITLE : COT_PART_NONE);
    if (dblp->part != COT_PART_NONE || g_str_equal(name, "author"))
      cot_xml_keep_text(xml);
  }
  return true;
}

static bool end(CotXml *xml, const char *name, void *data, G_GNUC_UNUSED GError **error) {
  Dblp *dblp = data;
  char *text = cot_xml_text(xml);
  if (text && g_str_equal(name, "author")) {
    cot_record_person(dblp->record, text);
  } else if (text) {
    cot_record_text(dblp->record, dblp->part, "; ", g_strdelimit(text, "\n", ' '));
  } else if (cot_xml_depth(xml) == dblp->record_depth) {
    cot_record_end(dblp->record);
    dblp->record_depth = 0;
  }
  return true;
}

static bool read_dblp(CotReading *reading, GError **error) {
  static const CotXmlHandlers handlers = {NULL, start, end};
  g_autoptr(CotRecord) record = cot_record_new(reading);
  Dblp dblp = {.record = record};
  return cot_xml_read(reading->input, &handlers, &dblp, error) && cot_record_finish(record, error);
}

static CotMatch match(const char *head) {
  return MAX(cot_xml_match(head, "dblp"), cot_xml_match(head, "dblpperson"));
}

const CotFormat cot_format_dblp = {"dblp", N_("dblp XML"), "xml", match, read_dblp};
