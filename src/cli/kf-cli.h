/* The commands of kerf-cli and what they share. */
#pragma once

#include "model/kf-option.h"

#include <json-glib/json-glib.h>

enum { KF_EXIT_DONE = 0, KF_EXIT_FAILED = 1, KF_EXIT_USAGE = 2 };

/* Each gets the arguments from its own name on, and returns the exit status. */
int kf_cli_convert(int argc, char **argv);
int kf_cli_info(int argc, char **argv);
int kf_cli_approve(int argc, char **argv);
int kf_cli_compare(int argc, char **argv);
int kf_cli_fair(int argc, char **argv);
int kf_cli_surface(int argc, char **argv);
