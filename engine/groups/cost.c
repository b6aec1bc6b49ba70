#include "groups/cost.h"

#include "base/error.h"
#include "base/wording.h"

enum { LONGEST_NAME = 60 };

/* No sum of such costs overflows. */
static const double LARGEST_COST = 1e200;

/* Why an edge has no cost, or NULL. */
static const char *fault_of(const CotGraph *graph, CotEdge edge) {
  const double weight = graph->weights[edge];
  if (graph->weight_meaning == COT_WEIGHT_STRENGTH && !(weight > 0))
    return _("The closest group needs strengths above 0: drop such ties with a minimum weight, or read the weights as "
             "distances or probabilities.");
  if (graph->weight_meaning == COT_WEIGHT_DISTANCE && !(weight >= 0))
    return _("The closest group needs distances of 0 or more.");
  if (graph->weight_meaning == COT_WEIGHT_PROBABILITY && !(weight >= 0 && weight <= 1))
    return _("The closest group needs probabilities from 0 to 1.");
  if (cot_edge_cost(graph, edge) > LARGEST_COST)
    return _("The closest group needs strengths of at least 1e-200 and distances of at most 1e200.");
  return NULL;
}

bool cot_check_costs(const CotGraph *graph, GError **error) {
  if (!graph->weights)
    return true;
  COT_FOR_EACH_EDGE (graph, edge, low, high) {
    const char *fault = fault_of(graph, edge);
    if (!fault)
      continue;
    g_autofree char *one = cot_printable(cot_graph_name(graph, low), LONGEST_NAME);
    g_autofree char *other = cot_printable(cot_graph_name(graph, high), LONGEST_NAME);
    char weight[G_ASCII_DTOSTR_BUF_SIZE];
    /* Translators: the last %s is a sentence that says which weights are allowed. */
    g_set_error(error, COT_ERROR, COT_ERROR_REQUEST, _("The tie between “%s” and “%s” has the weight %s. %s"), one,
                other, g_ascii_formatd(weight, sizeof weight, "%.15g", graph->weights[edge]), fault);
    return false;
  }
  return true;
}
