# The man pages and the completion are made from the programs' own --help, so that they cannot fall behind it.
command_files = custom_target('command-files',
  input: ['coterie.1.in', 'coterie-cli.1.in', 'coterie-cli.bash.in'],
  output: ['coterie.1', 'coterie-cli.1', 'coterie-cli'],
  command: [find_program('python3'), files('describe.py'), coterie, cli, get_option('prefix') / datadir,
            '@INPUT@', '@OUTPUT@'],
  install: true,
  install_dir: [get_option('mandir') / 'man1', get_option('mandir') / 'man1', datadir / 'bash-completion/completions'],
)
install_symlink('coterie', pointing_to: 'coterie-cli', install_dir: datadir / 'bash-completion/completions')
