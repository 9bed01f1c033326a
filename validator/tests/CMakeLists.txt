pngvet_add_tests(unit . pngvet_cli)
