<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/coterie/Coterie">
    <file>style.css</file>
    <file>canvas/canvas.ui</file>
    <file>dialogs/about.ui</file>
    <file>dialogs/export-dialog.ui</file>
    <file>dialogs/reading-dialog.ui</file>
    <file>dialogs/shortcuts.ui</file>
    <file>explore-page.ui</file>
    <file>help/help-window.ui</file>
    <file>look-button.ui</file>
    <file>panel/facts-section.ui</file>
    <file>panel/side-panel.ui</file>
    <file>panel/tags-section.ui</file>
    <file>panel/ties-section.ui</file>
    <file>progress-pill.ui</file>
    <file>questions/anchors-form.ui</file>
    <file>questions/core-form.ui</file>
    <file>questions/group-form.ui</file>
    <file>questions/group-list.ui</file>
    <file>questions/question-section.ui</file>
    <file>search-box.ui</file>
    <file>view-bar.ui</file>
    <file>welcome-page.ui</file>
    <file>window.ui</file>
  </gresource>
</gresources>
