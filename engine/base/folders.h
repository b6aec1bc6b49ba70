/* Where the files that come with the running program are. */
#pragma once

/* `installed` is one of config.h's folders, and `built` its counterpart within a build folder. Gives the latter to a
 * program that runs from there, and else the former, moved along if the installed tree was. */
char *cot_own_folder(const char *installed, const char *built);
