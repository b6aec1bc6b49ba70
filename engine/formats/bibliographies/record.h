/* One entry of a bibliography at a time: joins its authors, and gives them its title, keywords and abstract as three
 * texts, or the one field that --text names. */
#pragma once

#include "formats/format.h"

typedef enum { COT_PART_TITLE, COT_PART_KEYWORDS, COT_PART_ABSTRACT, COT_PART_NONE } CotPart;

typedef struct CotRecord CotRecord;

CotRecord *cot_record_new(CotReading *reading);
void cot_record_free(CotRecord *record);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CotRecord, cot_record_free)

/* Adds an author under cot_person_name(). */
void cot_record_person(CotRecord *record, const char *name);
/* Adds an author under exactly this name. */
void cot_record_organisation(CotRecord *record, const char *name);
void cot_record_forget_authors(CotRecord *record);

/* The part that a field is to fill, given the one that it usually fills. */
CotPart cot_record_part(CotRecord *record, const char *field, CotPart usual);
/* Appends to a part, after `separator` if it is not empty. */
void cot_record_text(CotRecord *record, CotPart part, const char *separator, const char *text);

/* Adds the entry to the graph, and begins the next. */
void cot_record_end(CotRecord *record);
/* Once the file has ended. Fails if it had no author at all, or no field that --text names. */
bool cot_record_finish(const CotRecord *record, GError **error);
