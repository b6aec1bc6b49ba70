/* Text as it is compared: without case and accents. Input is valid UTF-8; results are freed with g_free(). */
#pragma once

#include <glib.h>

char *cot_fold(const char *text);

/* Appends the folded words of `text`, each after one space. Punctuation only separates. In scripts written without
 * spaces every character is a word, and so is every emoji. */
void cot_fold_words(const char *text, GString *words);
/* Whether a character is such a word by itself. */
gboolean cot_stands_alone(gunichar character);
