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
