"""Other tools' sample files, read with no options."""

import csv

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


if __name__ == "__main__":
    main()
