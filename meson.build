project('coterie', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  default_options: ['c_std=c17', 'buildtype=release', 'warning_level=2'],
)

cc = meson.get_compiler('c')
gnome = import('gnome')
i18n = import('i18n')

config = configuration_data()
config.set_quoted('COT_VERSION', meson.project_version())
config.set_quoted('COT_APP_ID', 'org.coterie.Coterie')
config.set_quoted('GETTEXT_PACKAGE', meson.project_name())
config.set_quoted('COT_BIN_DIR', get_option('prefix') / get_option('bindir'))
config.set_quoted('COT_DATA_DIR', get_option('prefix') / get_option('datadir'))
config.set_quoted('COT_LOCALE_DIR', get_option('prefix') / get_option('localedir'))
configure_file(output: 'config.h', configuration: config)

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  # Fused multiply-adds would make figures differ between processors.
  '-ffp-contract=off',
  cc.get_supported_arguments('-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wformat=2', '-Wvla',
                             '-Wwrite-strings', '-Wno-missing-field-initializers'),
  language: 'c',
)

subdir('engine')
subdir('data')
subdir('ui')
subdir('app')
subdir('data/commands')
subdir('po')

# Everything that is installed, without the tests.
product = [coterie, cli, schemas, desktop_file, metainfo, mime_types, command_files, catalogues]
alias_target('product', product)

subdir('tests')
