#include "base/error.h"
#include "formats/writers/sheet.h"
#include "formats/writers/xml-output.h"

static void write_key(CotXmlOutput *xml, const char *id, const char *domain, const char *name, CotCellType type) {
  cot_xml_leaf(xml, "key", NULL, "id", id, "for", domain, "attr.name", name, "attr.type", cot_cell_type_name(type),
               NULL);
}

static void write_node(CotSheet *sheet, CotVertex row, void *xml) {
  cot_xml_start(xml, "node", "id", cot_graph_id(sheet->graph, sheet->vertices[row]), NULL);
  for (uint32_t i = 0; i < sheet->columns->len; i++) {
    const CotSheetColumn *column = cot_sheet_column(sheet, i);
    const char *cell = cot_sheet_cell(sheet, column, row);
    if (cell)
      cot_xml_leaf(xml, "data", cell, "key", column->key, NULL);
  }
  cot_xml_end(xml);
}

static void write_edge(CotSheet *sheet, const CotArc *arc, void *xml) {
  /* "0" is as good a boolean as "false", at which NetworkX refuses the whole file. */
  const char *directed = sheet->graph->arcs && !arc->directed ? "0" : NULL;
  cot_xml_start(xml, "edge", "source", arc->source, "target", arc->target, "directed", directed, NULL);
  if (arc->weight)
    cot_xml_leaf(xml, "data", arc->weight, "key", "weight", NULL);
  for (uint32_t i = 0; i < sheet->columns->len; i++) {
    const CotSheetColumn *column = cot_sheet_column(sheet, i);
    if (cot_column_is_on_edges(column))
      cot_xml_leaf(xml, "data", cot_sheet_arc_cell(sheet, column, arc), "key", column->edge_key, NULL);
  }
  cot_xml_end(xml);
}

static bool write_graphml(CotSheet *sheet, const char *path, GError **error) {
  g_autoptr(CotXmlOutput) xml = cot_xml_output_open(path, error);
  if (!xml)
    return false;
  cot_sheet_choose_columns(sheet, true, NULL);
  cot_xml_start(xml, "graphml", "xmlns", "http://graphml.graphdrawing.org/xmlns", NULL);
  for (uint32_t i = 0; i < sheet->columns->len; i++) {
    const CotSheetColumn *column = cot_sheet_column(sheet, i);
    write_key(xml, column->key, "node", column->name, column->type);
    if (cot_column_is_on_edges(column))
      write_key(xml, column->edge_key, "edge", column->name, column->type);
  }
  if (sheet->graph->weights)
    write_key(xml, "weight", "edge", "weight", COT_CELLS_DECIMAL);
  cot_xml_start(xml, "graph", "edgedefault", sheet->graph->arcs ? "directed" : "undirected", NULL);
  return cot_sheet_for_each_row(sheet, write_node, xml, error) &&
         cot_sheet_for_each_arc(sheet, write_edge, xml, error) && cot_xml_output_commit(xml, error);
}

const CotWriter cot_writer_graphml = {"graphml", N_("GraphML"), write_graphml};
