/* What the forms of one English word have in common. Private to engine/text. */
#pragma once

#include <glib.h>

/* For one thread. */
typedef struct sb_stemmer CotStemmer;

CotStemmer *cot_stemmer_new(void);
void cot_stemmer_free(CotStemmer *stemmer);

/* Replaces a folded word by its stem. */
void cot_stem(CotStemmer *stemmer, GString *word);
