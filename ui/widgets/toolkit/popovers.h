/* Closes a popover when its control goes or leaves the window. */
#pragma once

void cot_guard_popovers(void);
