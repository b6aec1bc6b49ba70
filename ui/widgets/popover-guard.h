/* In GTK 4.8, an open popover whose button or window goes away keeps its grab, and no window gets input again. */
#pragma once

/* Once, after GTK has started. Such popovers are closed from then on. */
void cot_guard_popovers(void);
