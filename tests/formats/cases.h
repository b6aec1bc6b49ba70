/* Tables of small files, each with all that reading it must give. */
#pragma once

#include "formats/outline.h"

typedef struct {
  const char *text, *outline;
  const char *notices; /* a pattern with * and ? for all of them, a line each; NULL if there must be none */
  CotReadOptions options;
  const char *vertices; /* the text of a vertex table */
} TestCase;

typedef struct {
  const char *text, *message;
  int code;
  CotReadOptions options;
} TestRefusal;

/* For the options of a case, which are only read. */
#define NAMED(text) ((char *)(text))

/* The caller removes the file and frees the path. */
char *test_temporary_file(const char *text);
/* A NULL `format` accepts any. */
void test_cases(const char *format, const TestCase *cases, size_t count);
void test_refusals(const TestRefusal *refusals, size_t count);
