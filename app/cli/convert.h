/* What `convert` does, for the other commands whose -o takes a graph. */
#pragma once

#include "cli/run.h"
#include "formats/write.h"

extern gboolean cli_neo4j;

/* An entry for a command's options. */
#define CLI_NEO4J_OPTION                                                                                               \
  { "neo4j", 0, 0, G_OPTION_ARG_NONE, &cli_neo4j, N_("Give CSV files the headers of Neo4j's importer"), NULL }

/* A usage error if --neo4j was given and `path`, which may be NULL, is not a CSV file. Call it before cli_read(). */
bool cli_check_neo4j(const char *path, GError **error);
/* Writes run->graph, or the part of it that `request` names, as --neo4j says. */
bool cli_write_graph(CliRun *run, CotWriteRequest request, const char *path, GError **error);
