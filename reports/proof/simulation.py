"""The lemmas that turn an algorithm into a protocol: the cut, the answers and the simulation."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from lbkit.family.declaration import Declaration
from lbkit.family.sized_family import SizedFamily
from lbkit.kernel.tables import FixedCut, MovingCut
from lbkit.kernel.terms import indices, variables
from lbkit.prove.verdicts import Verdict, weakest
from lbkit.reductions.theorem.hardness import hardness_of
from lbkit.reductions.theorem.outline import Outline
from lbkit.reductions.theorem.premises import REDUCTION
from lbkit.reductions.theorem.separation import gap_of

from . import hints
from .construction import has_marks, vertex_list
from .document import Assertion, Block, Heading, Paragraph, Proof, Text, listed, sentence
from .formula import Formula, Words, joined
from .notation import Notation
from .problems import is_learning, problem_of
from .reach import covers_approximation, covers_randomised, is_maximised
from .references import MOVING_CUTS
from .standing import by_machine, step

_ALICE, _BOB = Words("A"), Words("B")
_ALWAYS_THERE = " The failed edge is present on every input."


def bits_sent(family: Declaration, notation: Notation) -> Formula:
    """By the protocol that simulates R rounds, with the parties' answers."""
    answers = hardness_of(family).answer_bits
    return notation.math("2CR(B + 1) + {}" if answers else "2CR(B + 1)", answers)


class Simulation(NamedTuple):
    sized: SizedFamily
    notation: Notation
    outline: Outline
    labels: Mapping[str, str]

    def _step(self, name: str, title: str, says: Text, *proof: Block) -> list[Block]:
        claim, label = self.outline.premises[name], self.labels[name]
        body, why = [Paragraph(says)], proof or [by_machine(self.sized.family)]
        return step(self.notation, claim, label=label, title=title, says=body, proof=why)

    def apart(self) -> list[Block]:
        n, gap, family = self.notation, self.outline.gap, self.sized.family
        says: Text = ("The two ranges do not overlap.",)
        if gap is not None and is_learning(family):
            says = n.say("Different numbers have different ranges: {}.", self.apart_line())
        elif gap is not None:
            where = " in any row" if indices(gap.is_open) else ""
            says = n.say("The two ranges do not overlap{}: {}.", where, self.apart_line())
        why = "Compare the two sides."
        if gap is not None and variables(gap.is_open):
            why = "Compare the two sides, for all admissible parameters."
        return self._step("apart", "the gap is open", says, Paragraph((why,)))

    def apart_line(self) -> Text:
        n, gap = self.notation, self.outline.gap
        assert gap is not None
        rows = gap_of(self.sized.family)[0].rows
        values = [v for name, v in indices(gap.is_open).items() if name not in indices(*rows)]
        n = n.binding([*rows, *values])
        high = n.math("∞") if gap.threshold is None else gap.threshold
        line = n.say("${} < {}$", gap.ceiling, high)
        if not values:
            return line
        return n.say(
            "for {}, the range for the number {} lies below that for {}, as {}",
            *(n.ranges(values), values[0], values[0] + 1, line),
        )

    def _halves(self) -> list[Block]:
        n = self.notation
        says = n.say("No vertex has both an edge that depends on $x$ and one that depends on $y$.")
        what = "presence or its weight"
        if has_marks(self.sized.family):
            what = "presence, its weight or its mark"
        why = n.paragraph(
            "An edge depends on an input if its {} does. Compare the ends of such edges.", what
        )
        return self._step("halves", "the inputs are kept apart", says, why)

    def _fixed(self, bobs: Sequence[Block], proof: str) -> list[Block]:
        assert self.outline.width is not None
        says = self.notation.say(
            "No edge that depends on $x$ touches a vertex of Bob's, and none that depends on $y$ "
            "touches one of Alice's. The number of links between the sides is at most $C = {}$.",
            self.outline.width,
        )
        return [*bobs, *self._step("cut", "the cut", says, Paragraph((proof,)))]

    def _moving(self, cut: MovingCut) -> list[Block]:
        n, family = self.notation, self.sized.family
        spanning = ""
        tops = filter(None, (tree.leaves.inner for tree in family.trees))
        if any(top not in cut.columns for top in tops):
            spanning = "An inner vertex of a tree lies in the columns of all the leaves below it. "
        before = n.math("τ - 1")
        alice, bob = (n.math("V^{}", party) for party in (_ALICE, _BOB))
        says = n.say(
            "No edge that depends on $x$ touches ${}(0)$, and none that depends on $y$ touches "
            "${}(0)$. For $1 ≤ τ ≤ H$, at most $C = {}$ messages of round $τ$ enter ${}(τ)$ from "
            "outside ${}({})$, and at most as many enter ${}(τ)$ from outside ${}({})$.",
            *(bob, alice, cut.messages, alice, alice, before, bob, bob, before),
        )
        proof = n.say(
            "The edges that depend on $x$ lie in columns up to 0, and those that depend on $y$ in "
            "columns from {} on. Each set loses one column per round, so a link within a column, "
            "or between adjacent ones, carries no such message. ",
            cut.last,
        )
        if family.trees:
            proof += n.say(
                "The leaves of a tree are in the order of their columns, or its reverse. So a tree "
                "edge that carries one hangs from an ancestor of the set's outermost leaf, and "
                "does not lead to that leaf: each level has fewer such edges than the arity. "
            )
        proof += n.say(
            "Any other link carries at most one each way. In all, that makes at most {}.",
            cut.messages,
        )
        return [
            Paragraph(("The cut moves, as in ", MOVING_CUTS, ". Put the vertices in columns:")),
            hints.numbers(family, n, cut.columns, heading=("column",)),
            n.paragraph(
                "{}Let ${}(τ)$ be the vertices that lie in some column up to ${} - τ$, and ${}(τ)$ "
                "those that lie in some column from $τ + 1$ on. These two sets cover the graph as "
                "long as $τ$ is at most the horizon $H = {}$. Alice holds ${}(H)$ to the end, and "
                "Bob ${}(H)$.",
                *(spanning, alice, cut.last - 1, bob, cut.horizon, alice, bob),
            ),
            *self._step("cut", "the moving cut", says, Paragraph(proof)),
        ]

    def _cut(self) -> list[Block]:
        n, sized = self.notation, self.sized
        cut, computed = sized.family.cut, self.outline.bobs_vertices
        if isinstance(cut, MovingCut):
            return self._moving(cut)
        counted = "Go through the kinds of edge, and count the links with an end on each side."
        if isinstance(cut, FixedCut):
            opening = Paragraph(("Bob holds the following vertices, and Alice all others.",))
            return self._fixed([opening, hints.members(n, cut.bob)], counted)
        if computed is not None:
            places = map(sized.names.locate, computed)
            bobs = vertex_list(n, [sized.family.groups[group][at] for group, at in places])
            said = n.paragraph("Bob holds {}, and Alice all other vertices.", bobs or "nothing")
            return self._fixed([said], counted)
        return self._step("cut", "the cut", ("A cut separates the two inputs.",))

    def _low_answers(self) -> Text:
        n, gap = self.notation, self.outline.gap
        assert gap is not None
        low: Text = ("finite",) if gap.threshold is None else n.say("below {}", gap.threshold)
        if not covers_approximation(self.sized.family, self.outline):
            return n.say("Call an answer low if it is {}. ", low)
        if is_maximised(self.sized.family) and gap.threshold is not None:
            return n.say(
                "Call an answer low if it is at most {}. A true value that is low gives a low "
                "answer, and one on the other side of the gap never does, even if it is "
                "approximated as the theorem allows. ",
                gap.ceiling,
            )
        return n.say(
            "Call an answer low if it is {}. A true value of at most {} gives a low answer, "
            "even if it is approximated as the theorem allows, and a value that is not low never "
            "does. ",
            *(low, gap.ceiling),
        )

    def _how_they_decide(self) -> Text:
        n, gap, family = self.notation, self.outline.gap, self.sized.family
        assert gap is not None
        meet, problem = gap_of(family)[0], problem_of(family)
        sides = [self.labels["meet"], self.labels["disjoint"]]
        agreed = ""
        if meet.measure.each_failure:
            agreed = "The parties agree on the failed edge beforehand. "
        if is_learning(family):
            assert meet.reveals is not None
            row = joined(map(n.of, meet.rows))
            least = set(meet.measure.over) - set(indices(*meet.rows)) or len(meet.measure.pairs) > 1
            return n.say(
                "{}Bob holds every target. By {}, the {} lies in the range for the number {}, "
                "and in that for no other value.",
                *(agreed, listed([*sides, self.labels["apart"]])),
                n.say("{} for {}", "least answer" if least else "answer", row),
                meet.reveals,
            )
        text = n.say("{}Now use {}. {}", self._low_answers(), listed(sides), agreed)
        if meet.reveals is not None:
            return text + n.say(
                "Bob holds every target, and {} exactly if that bit's row has a low answer. So he "
                "learns $x$, compares it with $y$, and tells Alice the result.",
                meet.reveals if gap.meet_is_low else ~meet.reveals,
            )
        if gap.meet_is_low or not meet.rows:
            outcome = problem.no if gap.meet_is_low else problem.yes
            return (
                *text,
                f"{outcome.capitalize()} exactly if some answer is low, and every answer is at a "
                "vertex that one of the parties holds. Each says whether it holds a low answer.",
            )
        return (
            *text,
            f"{problem.no.capitalize()} exactly if some row has no low answer. If there are "
            "several rows, one party holds all the answers of each, and each party says whether "
            "it holds such a row. If there is just one, each party says whether it holds a low "
            "answer.",
        )

    def _answers(self) -> list[Block]:
        family = self.sized.family
        says = "Given the answers at the vertices that they hold, Alice and Bob can decide whether "
        says += f"{problem_of(family).no} by sending one bit each."
        if is_learning(family):
            says = "Given the answers at the vertices that he holds, Bob knows Alice's numbers."
        if gap_of(family)[0].measure.failed:
            says += _ALWAYS_THERE
        if self.outline.stands:
            return self._step("answers", "the answers", (says,), Paragraph(self._how_they_decide()))
        claim = self.outline.premises["answers"]
        if claim.standing == Verdict.PROVED:
            return []  # it says nothing without a gap and a cut
        if claim.standing == Verdict.REFUTED:
            # The witness is against this way of deciding, and not against every way.
            failed = gap_of(self.sized.family)[0].measure.failed
            says = sentence(claim.statement) + (_ALWAYS_THERE if failed else "")
        return self._step("answers", "the answers", (says,))

    def _protocol(self) -> list[Block]:
        n, moving = self.notation, self.outline.horizon is not None
        verdict = weakest(self.outline.premises[name].standing for name in REDUCTION)
        family = self.sized.family
        with_coins = covers_randomised(family, self.outline)
        says = n.say(
            "{} algorithm that solves the problem on every $G(x, y)$ in {} rounds gives a {} {}. "
            "It sends at most {} bits{}.",
            *("An" if with_coins else "A deterministic", n.math("R ≤ H" if moving else "R")),
            "protocol" if with_coins else "deterministic protocol",
            *(n.say(problem_of(family).protocol), bits_sent(family, n)),
            ", and errs no more often than the algorithm" if with_coins else "",
        )
        alice, bob = (n.math("V^{}(τ)", party) for party in (_ALICE, _BOB))
        known = n.say("Alice knows the states of {} and Bob those of {}", alice, bob)
        if not moving:
            known = ("each party knows the states of its own vertices",)
        proof = n.say(
            "By induction on $τ$, after round $τ$ {}. For $τ = 0$ this holds by {}, since a vertex "
            "starts with its own edges alone. To take its vertices through a round, a party needs "
            "the messages that they receive. It computes those whose senders' states it knows. The "
            "other party knows the other senders, and passes their messages on. These use at most "
            "$C$ links, which do not depend on the inputs. Each link carries silence or a string "
            "of at most $B$ bits, so $B + 1$ bits describe it. {}After round $R$, {}, by {}.",
            *(known, self.labels["cut"], "Any coins are public. " if with_coins else ""),
            n.say("Bob knows $x$" if is_learning(family) else "two more bits decide"),
            self.labels["answers"],
        )
        mark = "" if verdict == Verdict.PROVED else "conditional"
        if mark:
            says = ("Suppose that the lemmas above hold. ", *says)
        lemma = Assertion(self.labels["protocol"], "simulation", [Paragraph(says)], verdict, mark)
        return [lemma, Proof([Paragraph(proof)])]

    def network(self) -> list[Block]:
        n, most = self.notation, self.outline.diameter
        if "diameter" not in self.outline.premises:
            return []
        says: Text = (sentence(self.outline.premises["diameter"].statement),)
        if most is not None:
            says = n.say("On every input the network is connected, and $D ≤ {}$.", most)
        trees = " A tree is crossed through its top." if self.sized.family.trees else ""
        proof = (
            "Start from one root, and reach the groups of vertices in turn. Each member of the "
            "next group has a link to a vertex that is already reached, or gets to such a member "
            "within its group: by a link to the first member, or by moving along one of its "
            f"indices.{trees} The steps add up to at most half of the bound, so any two vertices "
            "are joined through the root."
        )
        if not self.sized.family.defaults:
            proof = "This was computed from the graph, for every input."
        lemma = self._step("diameter", "the network's diameter", says, Paragraph((proof,)))
        return [Heading("The network"), *lemma]

    def blocks(self) -> list[Block]:
        blocks = [Heading("The simulation"), *self._halves(), *self._cut(), *self._answers()]
        return blocks + self._protocol() if self.outline.stands else blocks
