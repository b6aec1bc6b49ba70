engine_sources += files('decoder.c', 'encoding.c', 'feed.c', 'opening.c', 'parts.c', 'sheet.c', 'source.c', 'workbook.c')
