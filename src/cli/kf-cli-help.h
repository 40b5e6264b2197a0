/* The text of --help. */
#pragma once

#include "cli/kf-cli.h"

/** Whether @group offers @option as a flag. */
gboolean kf_cli_group_offers(const KfCliGroup *group, const KfOption *option);
/** @common holds the flags that the parser adds. */
void kf_cli_print_help(const char *command, const KfCliSyntax *syntax, const KfCliGroup *common);
/** Prints @term and, in a column beside it, @text broken into lines. */
void kf_cli_print_entry(const char *term, const char *text);
