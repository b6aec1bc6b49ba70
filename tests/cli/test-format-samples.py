"""Other tools' files, read with no options."""

import csv
import json
import random

import igraph
import networkx
from harness import Case, main


def table(path):
    with open(path, encoding="utf-8") as stream:
        return list(csv.DictReader(stream, delimiter="\t"))


class Samples(Case):
    def test_every_sample(self):
        samples = table(self.shared("formats/expected.tsv"))
        self.assertTrue(samples)
        for sample in samples:
            with self.subTest(sample["path"]):
                info = self.json("info", self.shared("formats/" + sample["path"]))
                self.assertEqual((info["vertices"], info["edges"]), (int(sample["vertices"]), int(sample["edges"])))

    def test_dblp(self):
        expected = next(row for row in table(self.shared("expected/graphs.tsv")) if row["file"] == "dblp-services.xml")
        info = self.json("info", self.shared("data/dblp-services.xml"))
        for key in "vertices", "edges", "triangles", "max_core", "max_mutual", "max_fami":
            self.assertEqual(info[key], int(expected[key]), key)


def json_writer(to_data):
    return lambda graph, path: path.write_text(json.dumps(to_data(graph)))


def igraph_writer(name):
    def write(graph, path):
        copy = igraph.Graph.from_networkx(graph, vertex_attr_hashable="label")
        copy.vs["id" if name == "pajek" else "team"] = copy.vs["label"]
        copy.write(str(path), format=name)

    return write


class WrittenByOthers(Case):
    WRITERS = {
        "networkx.graphml": networkx.write_graphml,
        "networkx.gexf": networkx.write_gexf,
        "networkx.gml": networkx.write_gml,
        "networkx.net": networkx.write_pajek,
        "links.json": json_writer(networkx.node_link_data),
        "adjacency.json": json_writer(networkx.adjacency_data),
        "cytoscape.json": json_writer(networkx.cytoscape_data),
        "igraph.graphml": igraph_writer("graphml"),
        "igraph.gml": igraph_writer("gml"),
        "igraph.net": igraph_writer("pajek"),
        "igraph.dot": igraph_writer("dot"),
    }

    def test_names_arcs_and_weights_arrive(self):
        generator = random.Random(1)
        for kind in networkx.Graph, networkx.DiGraph:
            graph = kind()
            graph.add_nodes_from(f"O'Neil & <Zoë> {number}" for number in range(12))
            for source, target in networkx.gnm_random_graph(11, 20, seed=1).edges:
                ends = generator.sample([list(graph)[source], list(graph)[target]], 2)
                graph.add_edge(*ends, weight=generator.randrange(1, 99) / 8)
            for name, write in self.WRITERS.items():
                with self.subTest(name, kind=kind.__name__):
                    write(graph, self.scratch / name)
                    self.cli("convert", self.scratch / name, "-o", self.scratch / "out.graphml")
                    found = networkx.read_graphml(self.scratch / "out.graphml")
                    found = networkx.relabel_nodes(found, {id: label or id for id, label in found.nodes(data="label")})
                    self.assertEqual(set(found), set(graph))
                    self.assertEqual(found.size(), graph.size())
                    for source, target, weight in graph.edges(data="weight"):
                        self.assertEqual(found[source][target]["weight"], weight)
                    self.assertEqual(found.is_directed(), graph.is_directed())


if __name__ == "__main__":
    main()
