# po/update refreshes POTFILES, LINGUAS and the catalogues.
catalogues = i18n.gettext('kerf', preset: 'glib')[0]

# What is run and installed, without the tests.
alias_target('programs', kerf, kerf_cli, schemas, catalogues, launchers)
