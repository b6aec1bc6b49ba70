/* GML, Pajek, UCINET DL and GDF. */
#include "formats/outline.h"

static void expect_outlines(const char *format, const char *const cases[][2], size_t count) {
  for (size_t i = 0; i < count; i++)
    test_expect_outline(format, NULL, cases[i][0], cases[i][1]);
}

static void expect_refusals(int code, const char *const cases[][2], size_t count) {
  for (size_t i = 0; i < count; i++)
    test_expect_refusal(NULL, cases[i][0], code, cases[i][1]);
}

static void test_gml(void) {
  const char *text = "# made up\nCreator \"x [ y\" Version 2.1\ngraph[directed 1 label \"G\"\n"
                     " node [ label \"Ren&#233; &amp; &quot;B&quot; &x\" id 1 path \"C:\\\" graphics [ x 1 ] ]\n"
                     " node [ id \"b\" LabelGraphics [ text \"Bo\" ] text \"say \\\"hi\\\" twice\" ] node [ id 3 ]\n"
                     " edge [ id 9 source \"b\" target 1 value 2e0 ] edge [ source 1 target 3 directed 0 ] # end\n]";
  test_expect_outline("gml", NULL, text, "1=René & \"B\" &x{path:C:\\}, b=Bo[say \"hi\" twice], 3; 1<b:2 1-3:1");
  test_expect_cuts_refused("gml", text, "Creator");

  g_auto(CotReadReport) report = {0};
  g_autoptr(CotGraph) graph =
      test_read_text("graph [ edge [ source 1 target 2 ] edge [ source 1 target 2 ] ]", NULL, &report, NULL);
  g_assert_cmpuint(graph->edge_count, ==, 1);
  g_assert_cmpuint(report.counts.duplicates, ==, 1);
}

static void test_pajek(void) {
  static const char *const cases[][2] = {
      {"*Vertices 3\n*Edges\n1 2", "1, 2, 3; 1-2"},
      {"% note\n*network x\n*VERTICES 3\n 1 \"Ann Ek\" 0.1 0.2 box\n3 Cy\n\n*arcs :1 \"likes\"\n2 1 2.5 c Red\n"
       "2: 2 3 [1-4]\n*edges\n\"Ann Ek\" Cy -1",
       "1=Ann Ek, 2, 3=Cy; 1<2:2.5 1-3:-1 2>3:1"},
      {"*Vertices 4\n*Arcslist\n1 2 -3\n4\n*Edgeslist\n2 3 4", "1, 2, 3, 4; 1>2 1-3 2-3 2-4"},
      {"*Vertices 3\n*Matrix\n0 2 -1\n2 0\n0 0 0 0", "1, 2, 3; 1-2:2 1>3:-1"},
      {"*Vertices 2\n*Matrix :1\n0 1\n1 0\n*Matrix :2\n0 1\n1 0", "1, 2; 1-2"},
      {"*Vertices 3 1\n*Matrix\n1 1", "1, 2, 3; 1-2 1-3"},
      {"*Network a\n*Vertices 2\n1 A\n2 B\n*Edges\n1 2\n*Partition Team\n*Vertices 2\n7\n8\n*Cluster c\n1\n"
       "*Network b\n*Vertices 2\n1 B\n2 C\n*Edges\n1 2",
       "1=A{Team:7}, 2=B{Team:8}, 2:2=C; 1-2 2-2:2"},
  };
  expect_outlines("pajek", cases, G_N_ELEMENTS(cases));
}

static void test_dl(void) {
  static const char *const cases[][2] = {
      {"DL N = 3\nData:\n0 1 0\n1 0 1\n0 0 0", "1, 2, 3; 1-2 2>3"},
      {"dl n 3, format=upperhalf diagonal absent labels: a,\"b c\",N data: 2 0 -1", "a, b c, N; a-b c:2 b c-N:-1"},
      {"dl n=2 format=lh\nlabels:\nAnn Ek\nBo Li\ndata:\n0\n3 0", "Ann Ek, Bo Li; Ann Ek-Bo Li:3"},
      {"dl n=2 nm=2\nrow labels:\na a\ncolumn labels:\na a\nlevel labels:\nx y\ndata:\n0 2 2 0\n0 3 3 .",
       "a, a (2)=a; a-a (2):5"},
      {"dl n=2 labels embedded data:\na b\nB 1 0\nA 0 0", "a, b; a<b"},
      {"dl n=2 row labels embedded data:\na 0 1\nb 0 0", "a, b; a>b"},
      {"dl nr=1 nc=2 col labels: x y data: 1 1", "1, x, y; 1-x 1-y"},
      {"dl nr=2 nc=2 row labels: a b col labels: a b data: 0 1 1 0", "a, b; a-b"},
      {"dl nr=2,nc=2 format=edgelist2 data:\n1 1\n2 1", "1, 2, 3, 4; 1-3 2-3"},
      {"dl n=4 format=edgelist1 labels embedded data:\n20 10 2\n10 20 2\n10 x\nx 20 0\n!\nX 10",
       "20, 10, x, 4; 20-10:2 10<>x:2"},
      {"dl format=nodelist1 data:\n1 2 3 0\n2 1", "1, 2, 3; 1-2 1>3"},
      {"dl n=3 format=nodelist1b data:\n1 3\n0\n1 2", "1, 2, 3; 1>3 2<3"},
      {"dl n=2 nm=2 format=edgearray1 data:\n1 2 0 4", "1, 2; 1>2:4"},
  };
  expect_outlines("dl", cases, G_N_ELEMENTS(cases));
  test_expect_cuts_refused("dl", "dl n=2 nm=2\nlabels: a b\ndata:\n0 1\n1 0\n0 1\n1 0", "d");
}

static void test_gdf(void) {
  static const char *const cases[][2] = {
      {"nodedef> name VARCHAR, label VARCHAR(20), home town VARCHAR default 'Oslo, N', 'a,b' INT\n"
       "a, 'Ek, Ann', , 1\nb,'O'Neil',\"say \"\"hi\"\", twice\"\nc,'tis,\n\n"
       "edgedef>node1,node2,weight DOUBLE default 5,directed BOOLEAN\na,b,,true\nc, b ,2",
       "a=Ek, Ann{a,b:1}{home town:Oslo, N}, b=O'Neil{home town:say \"hi\", twice}, c='tis{home town:Oslo, N}; "
       "a>b:5 b-c:2"},
      {"EDGEDEF>node2,node1,directed default true\na,b", "b, a; b>a"},
  };
  expect_outlines("gdf", cases, G_N_ELEMENTS(cases));
}

static void test_malformed(void) {
  static const char *const cases[][2] = {
      {"graph [\nnode [ label \"x\" ] ]", "*line 2: A node has no id"},
      {"graph [\nedge [ source 1 ] ]", "*line 2: An edge lacks*"},
      {"graph [ ]\n]", "*line 2: A bracket closes*"},
      {"graph [ edge [ source 1 target 2 weight heavy ] ]", "*“heavy” is not a number*"},
      {"*Vertices 2\n*Edges\n1 3", "*line 3: “3” is not a number from 1*"},
      {"*Vertices 2\n*Edges\n0 1", "*line 3: “0”*"},
      {"*Vertices 2\n*Edges\n1 2\n2", "*line 4: An edge lacks*"},
      {"*Vertices 3\n1 a\n2 b", "*line 3:*cut short*"},
      {"*Vertices 2\n*Matrix\n0 1\n1", "*line 4: The matrix is cut short"},
      {"*Vertices 1\n*Matrix\n0 1", "*line 3:*more cells*"},
      {"*Vertices 1\n*Events", "*line 2:*“*Events”*"},
      {"dl n=1 data:\n0\n1", "*line 3:*more cells*"},
      {"dl n=2\nformat=blockmatrix\ndata:", "*line 2:*“blockmatrix”*"},
      {"dl n=2\nlabels: a, b, c\ndata:\n0", "*line 2:*more labels*"},
      {"dl n=2 format=el1 data:\n1 3", "*line 2: “3” is not among*"},
      {"dl n=2 format=el1 data:\na b", "*line 2:*labels embedded*"},
      {"nodedef>name\na\nedgedef>node1,node2\na", "*line 4: An edge lacks*"},
  };
  expect_refusals(COT_ERROR_MALFORMED, cases, G_N_ELEMENTS(cases));
}

static void test_limits(void) {
  g_autofree char *deep = test_repeated("graph [", " a [", 300, "");
  const char *const cases[][2] = {
      {"*Vertices 2000000000\n*Edges\n1 2", "*line 1:*20,000,000 vertices*"},
      {"*Vertices 18446744073709551617\n", "*line 1:*20,000,000 vertices*"},
      {"dl\nn=2000000000 format=el1 data:\n1 2", "*line 2:*20,000,000 vertices*"},
      {deep, "*deeper than 200*"},
  };
  expect_refusals(COT_ERROR_LIMIT, cases, G_N_ELEMENTS(cases));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/text-graphs/gml", test_gml);
  g_test_add_func("/text-graphs/pajek", test_pajek);
  g_test_add_func("/text-graphs/dl", test_dl);
  g_test_add_func("/text-graphs/gdf", test_gdf);
  g_test_add_func("/text-graphs/malformed", test_malformed);
  g_test_add_func("/text-graphs/limits", test_limits);
  return g_test_run();
}
