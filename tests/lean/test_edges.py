"""The network that a Lean file defines is the one that lbkit builds."""

import random
import re
import subprocess

import pytest
from lean.running import needs_lean
from sources import family

import lbkit
from lbkit.constructions import SUMMARIES
from lbkit.family.evaluate import evaluate
from lbkit.lookup import find_family
from lbkit.reports.lean import checking
from lbkit.reports.lean.document import END_OF_TRUST, lean_file
from lbkit.reports.lean.names import namespace

ODD = """
f = Family("odd ends")
at, x_ = f.parameters(at=3, fun=2)
i, j = f.index("end", at), f.index("none", x_ + 1)
x, y = f.inputs(i, j)
a, b, hub = f.vertices("rec", i), f.vertices("β", i, j), f.vertex("if")
leaf = f.complete_tree(leaves="leaf", over=f.index("c", 3**x_), arity=3)
f.edges(a[i], b[(i + 2) % at, j], ite(x[i, j], 2, 3) + (i - 5) // 2 + 3, where=(i != j) | (i > 1))
f.edges(hub, a[i], differing_bit(i, j) + bit_of(i - 2, j) + (0 - 3) % 2, when=~y[i, j])
f.edges(leaf[i], hub, ceil_log2(i), marked=True)
f.gap(components(), meet=at_most(1), disjoint=at_least(2))
"""
"""Names that Lean reserves, negative numbers under division and digits, and marks."""

EVALUATION = """
namespace {space}
open Lbkit
deriving instance Repr for Vertex
instance size : Size := {{ {parameters} admitted := by decide }}
instance (v : Vertex) : Decidable (Node v) := by cases v <;> unfold Node <;> infer_instance
def listed (r : Vertex → Vertex → Int → Prop) {{u v w}} (p : Prop) [Decidable p]
    (_ : p → r u v w) :=
  if p ∧ Node u ∧ Node v then [s!"{{repr u}};{{repr v}};{{w}}"] else []
def values : List Int := (List.range {count}).map fun k : Nat => k - 2
example (x y) : (network x y).node = Node := rfl
example (x y) : (network x y).edge = Graph.{way} ({edges}) Node := rfl
example (x y) : (network x y).marked = {marked} := rfl
{lines}
"""


def evaluation(text, frozen, instances, space):
    """Lean prints what each constructor in the file's own text gives, at all indices near range."""
    sizes = {**instances[0].parameters, "n": instances[0].graph.n}
    ranges = [i.size for rule in frozen.rules for i in rule.over.values()]
    lines, has_marks = [], "inductive Marked" in text
    for number, instance in enumerate(instances):
        shape = [evaluate(index.size, sizes) for index in frozen.bits]
        places = [()]
        for size in shape:
            places = [(*place, at) for place in places for at in range(size)]
        inputs = []
        for bits in (instance.x, instance.y):
            ones = ", ".join(
                f"({', '.join(map(str, p))})" for p, b in zip(places, bits) if b == "1"
            )
            inputs.append(
                f"(fun i => ([{ones}] : List ({' × '.join(['Int'] * len(shape))})).contains i)"
            )
        for kind, body in re.findall(r"inductive (Rule|Marked) .*\n((?: .*\n)*)", text):
            for rule, over, rest in re.findall(
                r"\| (rule\d+)(?: \(([^:]*): Int\))? :([^|]*)", body
            ):
                at = [f"k{place}" for place in range(len(over.split()))]
                edge = f"({kind}.{rule} (x := {inputs[0]}) (y := {inputs[1]}) {' '.join(at)})"
                edge = f"_ {edge}" if "→" in rest else f"True (fun _ => {edge})"
                loops = "".join(f"values.flatMap fun {each} => " for each in at)
                edges = f"{loops}listed ({kind} {' '.join(inputs)}) {edge}"
                lines.append(f'#eval ({edges}).forM fun e => IO.println s!"{number};{kind};{{e}}"')
    way = "directed" if frozen.directed else "undirected"
    fields = re.search(r"class Size where\n  \((.*) : Int\)", text)[1].split()
    return EVALUATION.format(
        space=space,
        parameters="".join(f"{name} := {sizes[p]}, " for name, p in zip(fields, frozen.parameters)),
        count=max(evaluate(size, sizes) for size in ranges) + 4,
        way=way,
        edges="fun u v w => Rule x y u v w ∨ Marked x y u v w" if has_marks else "Rule x y",
        marked=f"Graph.{way} (Marked x y) Node" if has_marks else "fun _ _ _ => False",
        lines="\n".join(lines),
    )


def edges_in_lean(subject, instances, folder):
    declared = find_family(subject, False)
    text = lean_file(declared.name, declared.frozen, [], [], {}).text
    text = text[: text.index(f"/-! # {END_OF_TRUST}")]
    program = evaluation(text, declared.frozen, instances, namespace(declared.name))
    (folder / "edges.lean").write_text(text + program, "utf-8")
    done = subprocess.run(
        [checking.find_lean(), folder / "edges.lean"], capture_output=True, encoding="utf-8"
    )
    assert done.returncode == 0, done.stdout[:2000]
    kinds = re.findall(r"\| (\S+)", re.search(r"inductive Vertex\n((?: .*\n)*)", text)[1])
    groups = dict(zip(kinds, declared.frozen.groups))

    def name(shown):
        kind, *at = shown.rpartition("Vertex.")[2].split()
        return groups[kind].name + (f"[{','.join(at)}]" if at else "")

    found = [set() for _ in instances]
    for line in done.stdout.splitlines():
        if line.count(";") == 4:
            number, kind, tail, head, weight = line.split(";")
            found[int(number)].add((name(tail), name(head), int(weight), kind == "Marked"))
    return found


def edges_of(graph):
    marks = [False] * graph.m if graph.marked is None else graph.marked.tolist()
    return {(graph.names[u], graph.names[v], w, m) for (u, v, w), m in zip(graph.edges(), marks)}


@needs_lean
@pytest.mark.parametrize("subject", [*SUMMARIES, "odd"])
def test_lean_has_the_edges_of_the_built_graph(subject, tmp_path):
    subject, chance = family(ODD) if subject == "odd" else subject, random.Random(21)
    count = len(lbkit.build(subject).x)
    inputs = [["".join(chance.choices("01", k=count)) for _ in "xy"] for _ in range(2)]
    instances = [lbkit.build(subject, x=x, y=y) for x, y in inputs]
    assert edges_in_lean(subject, instances, tmp_path) == [edges_of(i.graph) for i in instances]
