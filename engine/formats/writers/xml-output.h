/* An XML file that is well-formed whatever text it is given, and appears whole or not at all. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct CotXmlOutput CotXmlOutput;

CotXmlOutput *cot_xml_output_open(const char *path, GError **error);
/* Ends the elements that are still open. */
bool cot_xml_output_commit(CotXmlOutput *xml, GError **error);
void cot_xml_output_free(CotXmlOutput *xml);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CotXmlOutput, cot_xml_output_free)

/* Attributes follow as names and values in turn, ended by NULL. One whose value is NULL is left out. */
void cot_xml_start(CotXmlOutput *xml, const char *name, ...) G_GNUC_NULL_TERMINATED;
void cot_xml_end(CotXmlOutput *xml);
/* A whole element. `text` may be NULL. */
void cot_xml_leaf(CotXmlOutput *xml, const char *name, const char *text, ...) G_GNUC_NULL_TERMINATED;
