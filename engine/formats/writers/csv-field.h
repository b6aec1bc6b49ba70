/* Users' text as one cell of a CSV file. */
#pragma once

#include <stdio.h>

/* Quotes where needed. A spreadsheet would run a cell that starts with = + - or @ as a formula, so unless it is a plain
 * number it gets an apostrophe in front. So does such a cell behind apostrophes, which lets a reader undo this. */
void cot_csv_write_field(FILE *stream, const char *text);
