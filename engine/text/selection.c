#include "text/selection.h"

const uint32_t *cot_documents_of(const CotCorpus *corpus, CotVertex vertex, uint32_t *label, size_t *count) {
  const CotGraph *graph = corpus->graph;
  const CotText *texts = cot_graph_texts(graph, vertex, count);
  if (*count > 0 || !*cot_strings_get(&graph->labels, vertex))
    return texts;
  *label = graph->text_count + vertex;
  *count = 1;
  return label;
}

static int compare_scored(const void *left, const void *right) {
  const CotScoredTerm *a = left, *b = right;
  if (a->score != b->score)
    return a->score > b->score ? -1 : 1;
  return (a->term > b->term) - (a->term < b->term);
}

/* Sorts a prefix of twice the wanted size whenever it fills, so that most terms cost one comparison. */
void cot_keep_best_terms(GArray *scored, uint32_t most) {
  CotScoredTerm *terms = (CotScoredTerm *)scored->data;
  uint32_t kept = 0;
  bool trimmed = false;
  for (uint32_t i = 0; i < scored->len && most > 0; i++) {
    if (trimmed && compare_scored(&terms[i], &terms[most - 1]) > 0)
      continue;
    terms[kept++] = terms[i];
    if (kept / 2 == most) {
      qsort(terms, kept, sizeof *terms, compare_scored);
      kept = most;
      trimmed = true;
    }
  }
  g_array_set_size(scored, kept);
  g_array_sort(scored, compare_scored);
  g_array_set_size(scored, MIN(kept, most));
}

void cot_note_form(const CotCorpus *corpus, uint64_t mention, GArray *uses) {
  const CotMentionForm *form = &corpus->mention_forms[mention];
  for (uint32_t i = 0; i < uses->len; i++) {
    CotMentionForm *known = &g_array_index(uses, CotMentionForm, i);
    if (known->form == form->form) {
      known->uses += form->uses;
      return;
    }
  }
  g_array_append_vals(uses, form, 1);
}

const char *cot_commonest_form(const CotCorpus *corpus, const GArray *uses) {
  const CotMentionForm *forms = (const CotMentionForm *)uses->data, *best = forms;
  for (const CotMentionForm *form = forms; form < forms + uses->len; form++)
    if (form->uses > best->uses || (form->uses == best->uses && form->form < best->form))
      best = form;
  return cot_strings_get(&corpus->forms, best->form);
}
