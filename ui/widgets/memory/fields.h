/* Typed values in the one group of a record. Each getter gives `fallback` for a value that is absent or wrong. */
#pragma once

#include "graph/graph.h"

#define COT_RECORD_GROUP "File"

/* Empty if the text is damaged. */
GKeyFile *cot_fields_parse(const char *record);

/* Writes nothing for NULL. */
void cot_field_set_text(GKeyFile *fields, const char *key, const char *text);
char *cot_field_text(GKeyFile *fields, const char *key);
/* As a URI, since a path may hold any bytes. */
void cot_field_set_path(GKeyFile *fields, const char *key, const char *path);
char *cot_field_path(GKeyFile *fields, const char *key);
/* Writes nothing for the fallback. Only numbers up to INT32_MAX are read. */
void cot_field_set_number(GKeyFile *fields, const char *key, uint32_t number, uint32_t fallback);
uint32_t cot_field_number(GKeyFile *fields, const char *key, uint32_t fallback);
/* The index among `names`, which end with NULL. */
uint32_t cot_field_choice(GKeyFile *fields, const char *key, const char *const *names, uint32_t fallback);
void cot_field_set_flag(GKeyFile *fields, const char *key, bool flag);
bool cot_field_flag(GKeyFile *fields, const char *key);

void cot_field_set_vertices(GKeyFile *fields, const char *key, const CotGraph *graph, const CotVertex *vertices,
                            uint32_t count);
/* A GArray of CotVertex, or NULL if any of the ids is no longer in the graph. */
GArray *cot_field_vertices(GKeyFile *fields, const char *key, const CotGraph *graph);
