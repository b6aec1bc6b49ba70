data_resources = gnome.compile_resources('data-resources', 'data.gresource.xml', c_name: 'cot_data')
datadir = get_option('datadir')

install_data('icons/org.coterie.Coterie.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
install_data('icons/org.coterie.Coterie-symbolic.svg', install_dir: datadir / 'icons/hicolor/symbolic/apps')

# A desktop's PATH need not reach the prefix, so the desktop file names the program in full.
program_path = get_option('prefix') / get_option('bindir') / 'coterie'
desktop_file = i18n.merge_file(
  input: configure_file(
    input: 'org.coterie.Coterie.desktop.in',
    output: 'untranslated.desktop.in',
    configuration: {'PROGRAM': program_path.contains(' ') ? '"@0@"'.format(program_path) : program_path},
  ),
  output: 'org.coterie.Coterie.desktop',
  type: 'desktop',
  po_dir: '../po',
  install: true,
  install_dir: datadir / 'applications',
)
metainfo = i18n.merge_file(
  input: 'org.coterie.Coterie.metainfo.xml.in',
  output: 'org.coterie.Coterie.metainfo.xml',
  po_dir: '../po',
  install: true,
  install_dir: datadir / 'metainfo',
)
mime_types = i18n.merge_file(
  input: 'org.coterie.Coterie.mime.xml.in',
  output: 'org.coterie.Coterie.xml',
  po_dir: '../po',
  install: true,
  install_dir: datadir / 'mime/packages',
)

# The compiled copy in the build folder serves a program that is run from there.
schemas = gnome.compile_schemas(build_by_default: true, depend_files: 'org.coterie.Coterie.gschema.xml')
install_data('org.coterie.Coterie.gschema.xml', install_dir: datadir / 'glib-2.0/schemas')

install_subdir('samples', exclude_files: 'interests.toml', install_dir: datadir / 'coterie')

# The manual keeps the shape of the source tree, so that its links hold.
manual_dir = datadir / 'doc/coterie'
install_data('../README.md', install_dir: manual_dir)
install_subdir('../docs', strip_directory: true, install_dir: manual_dir / 'docs')
install_subdir('../screenshots', strip_directory: true, install_dir: manual_dir / 'screenshots')
install_data('samples/README.md', install_dir: manual_dir / 'data/samples')

gnome.post_install(
  glib_compile_schemas: true,
  gtk_update_icon_cache: true,
  update_desktop_database: true,
  update_mime_database: true,
)
