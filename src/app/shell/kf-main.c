#include "app/shell/kf-application.h"
#include "config.h"

#include <glib/gi18n.h>
#include <locale.h>
#include <signal.h>

int main(int argc, char **argv) {
    setlocale(LC_ALL, "");
    bindtextdomain(GETTEXT_PACKAGE, KF_LOCALEDIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
    /* A limit on file size then gives an error, and does not end the program. */
    signal(SIGXFSZ, SIG_IGN);
    g_set_application_name("Kerf");
    g_autoptr(KfApplication) application = kf_application_new();
    return g_application_run(G_APPLICATION(application), argc, argv);
}
