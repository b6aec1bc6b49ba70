/* How much memory there is, how much was used, and sizes as --memory spells them. All in bytes. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

#define COT_MEBIBYTE (UINT64_C(1) << 20)

/* What the process could take now without swapping or passing its own limit or its control group's. */
uint64_t cot_memory_available(void);
/* The most that the process has had resident; 0 where that is unknown, or inflated by a sanitizer. */
uint64_t cot_memory_peak(void);
/* Hands freed memory back to the system. */
void cot_memory_trim(void);

/* "256M", "1.5G", "64 MiB", or plain bytes. K, M, G and T are powers of 1024. */
bool cot_memory_parse(const char *text, uint64_t *bytes);
/* Unless `cap` is at least `needed`, sets an error that gives a size that would do and returns false. */
bool cot_memory_admits(uint64_t cap, uint64_t needed, GError **error);
