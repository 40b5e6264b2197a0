#include "cli/kf-cli.h"

int main(void) { return KF_EXIT_USAGE; }
