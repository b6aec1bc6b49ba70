/* The running program: its windows, and the command lines that later starts send to it. */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

/* Unless `alone`, it hands its command line to a Coterie that is already running. */
GApplication *cot_application_new(bool alone);
