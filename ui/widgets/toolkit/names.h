/* Accessible names for the controls inside GTK's and libadwaita's own widgets, which a screen reader would otherwise
 * call by their types. */
#pragma once

/* Once, after GTK has started. It covers every window from then on. */
void cot_name_toolkit_controls(void);
