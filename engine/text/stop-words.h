/* Words that say nothing about a subject. Private to engine/text. */
#pragma once

#include <stdbool.h>

typedef enum {
  COT_WORD_FULL,
  COT_WORD_BROAD, /* no tag alone, but a word like any other in a phrase: "user interface" */
  COT_WORD_WEAK,  /* no tag alone, and may only complete a fixed phrase, as in "New York" */
  COT_WORD_STOP,
} CotWordClass;

/* `folded` comes from cot_fold(). `in_capitals` tells "US" from "us". Safe on any thread. */
CotWordClass cot_word_class(const char *folded, bool in_capitals);
