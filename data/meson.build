data_resources = gnome.compile_resources('data-resources', 'data.gresource.xml', c_name: 'cot_data')

install_data('icons/org.coterie.Coterie.svg', install_dir: get_option('datadir') / 'icons/hicolor/scalable/apps')
i18n.merge_file(
  input: 'org.coterie.Coterie.desktop.in',
  output: 'org.coterie.Coterie.desktop',
  type: 'desktop',
  po_dir: '../po',
  install: true,
  install_dir: get_option('datadir') / 'applications',
)

# The compiled copy in the build folder serves a program that is run from there.
schemas = gnome.compile_schemas(build_by_default: true, depend_files: 'org.coterie.Coterie.gschema.xml')
install_data('org.coterie.Coterie.gschema.xml', install_dir: get_option('datadir') / 'glib-2.0/schemas')
