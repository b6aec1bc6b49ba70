toolkit = declare_dependency(
  dependencies: [
    dependency('gtk4', version: '>= 4.8', include_type: 'system'),
    dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
  ],
  compile_args: [
    '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
    '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
    '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
    '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  ],
)

widget_sources = files(
  'canvas/canvas-card.c',
  'canvas/canvas-keys.c',
  'canvas/canvas-pointer.c',
  'canvas/canvas-viewport.c',
  'canvas/canvas.c',
  'canvas/glide.c',
  'canvas/image.c',
  'canvas/picture.c',
  'common.c',
  'dialogs/chooser.c',
  'dialogs/columns.c',
  'dialogs/export-dialog.c',
  'dialogs/reading-dialog.c',
  'explore-page.c',
  'histogram.c',
  'look-button.c',
  'panel/facts-section.c',
  'panel/side-panel.c',
  'panel/tag-cloud.c',
  'panel/tags-section.c',
  'panel/ties-section.c',
  'progress-pill.c',
  'remote.c',
  'search-box.c',
  'state/exporter.c',
  'state/history.c',
  'state/lane.c',
  'state/session-aids.c',
  'state/session-open.c',
  'state/session-selection.c',
  'state/session-view.c',
  'state/session.c',
  'state/source.c',
  'state/staging.c',
  'view-bar.c',
  'welcome-page.c',
  'window-actions.c',
  'window-files.c',
  'window-messages.c',
  'window.c',
)
widget_resources = gnome.compile_resources('widget-resources', 'widgets.gresource.xml', c_name: 'cot_widgets')

# Whole, since nothing refers to the resources by name.
widgets = declare_dependency(
  link_whole: static_library('widgets', widget_sources, widget_resources, data_resources,
                             dependencies: [figure, toolkit]),
  dependencies: [figure, toolkit],
)
