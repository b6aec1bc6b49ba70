#include "formats/writers/xml-output.h"

#include "base/output.h"
#include "base/wording.h"

#include <libxml/parser.h>
#include <libxml/xmlwriter.h>
#include <string.h>

struct CotXmlOutput {
  CotOutput *output;
  xmlTextWriter *writer;
  GString *allowed;
};

/* Never fails, since libxml2 would print the error; it surfaces when the output is committed. */
static int write_bytes(void *stream, const char *bytes, int length) {
  fwrite(bytes, 1, length, stream);
  return length;
}

CotXmlOutput *cot_xml_output_open(const char *path, GError **error) {
  CotOutput *output = cot_output_open(path, error);
  if (!output)
    return NULL;
  xmlInitParser();
  CotXmlOutput *xml = g_new(CotXmlOutput, 1);
  xmlOutputBuffer *buffer = xmlOutputBufferCreateIO(write_bytes, NULL, cot_output_stream(output), NULL);
  *xml = (CotXmlOutput){output, xmlNewTextWriter(buffer), g_string_new(NULL)};
  xmlTextWriterSetIndent(xml->writer, true);
  xmlTextWriterStartDocument(xml->writer, NULL, "UTF-8", NULL);
  return xml;
}

bool cot_xml_output_commit(CotXmlOutput *xml, GError **error) {
  xmlTextWriterEndDocument(xml->writer);
  g_clear_pointer(&xml->writer, xmlFreeTextWriter);
  return cot_output_commit(xml->output, error);
}

void cot_xml_output_free(CotXmlOutput *xml) {
  g_clear_pointer(&xml->writer, xmlFreeTextWriter);
  cot_output_free(xml->output);
  g_string_free(xml->allowed, TRUE);
  g_free(xml);
}

static bool is_forbidden(const char *at) {
  return ((uint8_t)*at < ' ' && *at != '\t' && *at != '\n' && *at != '\r') ||
         (at[0] == '\xEF' && at[1] == '\xBF' && (at[2] == '\xBE' || at[2] == '\xBF'));
}

/* XML has no way to hold most control characters, so they become their visible symbols. */
static const xmlChar *allowed_form(CotXmlOutput *xml, const char *text) {
  g_string_truncate(xml->allowed, 0);
  const char *from = text;
  for (const char *at = text; *at; at++) {
    if (!is_forbidden(at))
      continue;
    g_string_append_len(xml->allowed, from, at - from);
    from = g_utf8_next_char(at);
    g_autofree char *character = g_strndup(at, from - at), *symbol = cot_printable(character, 0);
    g_string_append(xml->allowed, symbol);
  }
  return (const xmlChar *)(from == text ? text : g_string_append(xml->allowed, from)->str);
}

static void start_element(CotXmlOutput *xml, const char *name, va_list attributes) {
  xmlTextWriterStartElement(xml->writer, (const xmlChar *)name);
  for (const char *key; (key = va_arg(attributes, const char *));) {
    const char *value = va_arg(attributes, const char *);
    if (value)
      xmlTextWriterWriteAttribute(xml->writer, (const xmlChar *)key, allowed_form(xml, value));
  }
}

void cot_xml_start(CotXmlOutput *xml, const char *name, ...) {
  va_list attributes;
  va_start(attributes, name);
  start_element(xml, name, attributes);
  va_end(attributes);
}

void cot_xml_end(CotXmlOutput *xml) {
  xmlTextWriterEndElement(xml->writer);
}

void cot_xml_leaf(CotXmlOutput *xml, const char *name, const char *text, ...) {
  va_list attributes;
  va_start(attributes, text);
  start_element(xml, name, attributes);
  va_end(attributes);
  if (text)
    xmlTextWriterWriteString(xml->writer, allowed_form(xml, text));
  cot_xml_end(xml);
}
