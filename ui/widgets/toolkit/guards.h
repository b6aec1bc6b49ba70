/* Keeps GTK 4.8 from losing input. */
#pragma once

/* Once, after GTK has started. It covers every window from then on. */
void cot_guard_toolkit(void);
