"""The theorem, and its proof from the lemmas. It is never stated more firmly than they are."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from lbkit.family.algebra import Polynomial, tidy
from lbkit.family.declaration import Declaration
from lbkit.family.ranges import plainly_holds
from lbkit.kernel.terms import Expr, Var, indices, number, variables
from lbkit.prove.verdicts import Claim, Verdict
from lbkit.reductions.theorem.hardness import bits_needed, hardness_of
from lbkit.reductions.theorem.order import Order
from lbkit.reductions.theorem.outline import Asymptotics, Growth, Outline
from lbkit.reductions.theorem.separation import gap_of

from .document import Assertion, Block, Display, Heading, Paragraph, Proof, Text, listed, sentence
from .formula import Fenced, Formula, Number, Ratio, Words, bracketed, joined
from .hardness import BY_PROBLEM, Hardness
from .measures import task
from .notation import Notation
from .reach import covers_approximation, covers_randomised
from .simulation import bits_sent
from .standing import MARKS, size_of, step, theorem_mark

_MOST_TERMS = 3
"""A longer sum is not written on both sides of a fraction."""


class Conclusion(NamedTuple):
    family: Declaration
    notation: Notation
    outline: Outline
    labels: Mapping[str, str]
    claim: Claim
    hardness: Hardness | None
    """None unless the reduction stands."""

    @property
    def _is_randomised(self) -> bool:
        return covers_randomised(self.family, self.outline)

    def _big(self, letter: str, order: Order | Formula) -> Formula:
        return self.notation.math(letter + " {}", bracketed(self.notation.of(order)))

    def _grows(self, name: Formula, growth: Growth, from_below: bool = False) -> Formula:
        n = self.notation
        if growth.constant is not None:
            return n.math("{} = {}", name, Number(str(growth.constant)))
        if growth.most is not None and growth.most == growth.least:
            return n.math("{} = {}", name, self._big("Θ", growth.most))
        limit = growth.least if from_below else growth.most
        if limit is None:
            return name if name == n.of(growth.of) else n.math("{} = {}", name, growth.of)
        return n.math("{} = {}", name, self._big("Ω" if from_below else "O", limit))

    def _task(self, network: Text = ()) -> Text:
        n, measure = self.notation, gap_of(self.family)[0].measure
        growth = self.outline.asymptotics
        weights = (Polynomial(rule.weight).constant for rule in self.family.rules)
        return n.say(
            "{}, in {} {} {} {}on {}$n$ vertices{}",
            task(n, measure),
            "directed" if self.family.directed else "undirected",
            "unweighted" if all(weight == 1 for weight in weights) else "weighted",
            "multigraphs" if self.outline.multigraph else "graphs",
            () if measure.pairs else n.say("$G$ "),
            *("at most " if growth else "", network),
        )

    def _instances(self) -> Text:
        """What the names in the statement refer to."""
        n, measure = self.notation, gap_of(self.family)[0].measure
        text = n.say(" The bound already holds on the graphs $G(x, y)$ below")
        text += (", to which the named vertices belong." if measure.pairs else ".",)
        if measure.each_failure:
            ranges = n.ranges(measure.each_failure.values())
            text += n.say(" The failed edge is fixed, by any {} at which its ends exist.", ranges)
        return text

    def _network(self) -> Text:
        n, most, growth = self.notation, self.outline.diameter, self.outline.asymptotics
        if most is None:
            return ()
        own = growth.diameter if growth else None
        if own is None or (own.constant is None and own.most is None):
            return n.say(" with $D ≤ {}$", most)
        if own.constant is not None:
            return n.say(" with $D ≤ {}$", Number(str(own.constant)))
        assert own.most is not None
        return n.say(" with $D = {}$", self._big("O", own.most))

    def _ratio(self, high: Expr, low: Expr) -> Formula:
        n, top, bottom = self.notation, Polynomial(high), Polynomial(low)
        if top.constant is not None and bottom.constant is not None:
            high, low = map(number, Fraction(top.constant, bottom.constant).as_integer_ratio())
        if Polynomial(low).constant == 1:
            return n.of(high)
        if len(top.terms) > _MOST_TERMS and Polynomial(high - low).constant is not None:
            return n.math("1 + {}", Ratio(n.of(high - low), n.of(low)))
        return Ratio(n.of(high), n.of(low))

    def _factor(self) -> Text:
        n, gap = self.notation, self.outline.gap
        assert gap is not None
        if not covers_approximation(self.family, self.outline):
            return ()
        low = Polynomial(gap.ceiling).constant
        if gap.threshold is None or low == 0:
            return n.say(" This holds even for approximation within any factor $α$.")
        ratio = self._ratio(gap.threshold, gap.ceiling)
        each = " in each row" if indices(gap.ceiling, gap.threshold) else ""
        return n.say(
            " This holds even for approximation within any factor $α < {}${}.", ratio, each
        )

    def _has_width(self) -> bool:
        assert self.outline.width is not None
        return plainly_holds(tidy(self.outline.width) >= 1)

    def _choices(self, growth: Asymptotics, only: set[str] | None = None) -> Text:
        chosen = (*growth.parameters, *growth.powers)
        known = (g for g in chosen if g.constant is not None or g.most is not None)
        wanted = (g for g in known if only is None or set(variables(g.of)) <= only)
        return listed(self._grows(self.notation.of(each.of), each) for each in wanted)

    def _by_order(self, growth: Asymptotics) -> list[Block]:
        n, gap = self.notation, self.outline.gap
        assert gap is not None
        scope: Text = ()
        if growth.factor:
            name, least, prime = growth.factor
            each = "each prime" if prime else "each"
            scope = n.say(
                " and {} {} from {} to $Θ(n)$", each, Var(name), Number(str(max(least, 1 + prime)))
            )
        which = "algorithm, even a randomised one,"
        if not self._is_randomised:
            which = "deterministic algorithm"
        text = n.say(
            "For all large $n${}, every {} that {}, takes {} rounds, with messages of "
            "$B = Θ(log n)$ bits.{}",
            *(scope, which, self._task(self._network()), self._big("Ω", growth.order)),
            self._factor(),
        )
        measure = gap_of(self.family)[0].measure
        shown = [at for pair in (*measure.pairs, measure.failed or ()) for v in pair for at in v.at]
        shown += [index.size for index in measure.over.values() if index.size is not None]
        shown += measure.arguments
        if gap.threshold is not None and covers_approximation(self.family, self.outline):
            shown += [gap.ceiling, gap.threshold]
        if choices := self._choices(growth, set(variables(*shown))):
            text += n.say(" Here {}.", choices)
        return [Paragraph(text + self._instances())]

    def _by_count(self) -> list[Block]:
        n, outline = self.notation, self.outline
        assert outline.width is not None and self.hardness is not None
        cost, size = hardness_of(self.family), self.hardness.sized.parameters
        opening: Text = ("Take any admissible parameters, and let" if size else "Let",)
        if cost.bits is None and size:
            opening = n.say("Take {}, and let", size_of(n, size))
        needed = number(bits_needed(self.family, size)) if cost.bits is None else cost.bits
        crossing = needed - cost.answer_bits
        rounds = n.math("{} R (B + 1) ≥ {}", bracketed(n.of(2 * outline.width)), crossing)
        if outline.horizon is not None:
            rounds = n.math("R > {} {} {}", outline.horizon, Words(" or "), rounds)
        if self._has_width():
            twice = tidy(2 * outline.width)
            below = n.of(twice) if len(Polynomial(twice).terms) == 1 else bracketed(n.of(twice))
            least: Formula = Ratio(n.of(crossing), n.math("{} (B + 1)", below))
            if outline.horizon is not None:
                both = joined([n.of(outline.horizon + 1), least])
                least = n.math("min {}", Fenced("{", both, "}"))
            rounds = n.math("R ≥ {}", least)
        said = n.paragraph(
            "{} $n = {}$. If a deterministic algorithm {}, and takes $R$ rounds, then",
            *(opening, self.family.vertex_count, self._task(self._network())),
        )
        return [said, Display(n.math("{}.", rounds)), Paragraph(self._factor() + self._instances())]

    def _unproved(self) -> Text:
        weak = {k: c for k, c in self.outline.premises.items() if c.standing != Verdict.PROVED}
        if self.hardness and self.hardness.claim.standing not in (Verdict.PROVED, Verdict.ASSUMED):
            weak["hardness"] = self.hardness.claim
        by_mark: dict[str, list[str]] = {}
        for name, claim in weak.items():
            by_mark.setdefault(MARKS[claim.standing], []).append(self.labels[name])
        clauses = (
            (*listed(labels), f" {'is' if len(labels) == 1 else 'are'} {mark}")
            for mark, labels in by_mark.items()
        )
        return listed(clauses, ", and ") or (self.claim.scope,)

    def theorem(self) -> Assertion:
        n, verdict, growth = self.notation, self.claim.standing, self.outline.asymptotics
        if self.claim.fails:
            said = n.paragraph(
                "The construction is meant to give a lower bound for any algorithm that {}. None "
                "is claimed here, because {}.",
                *(self._task(), self._unproved()),
            )
            return Assertion("Theorem", "", [said], verdict, theorem_mark(self.claim))
        body = self._by_order(growth) if growth else self._by_count()
        why = BY_PROBLEM[self.family.question.kind].deterministic_only
        if why and not hardness_of(self.family).randomised:
            body.append(Paragraph((f"This is for deterministic algorithms only: {why}.",)))
        if self.outline.caveat:
            body.append(Paragraph((self.outline.caveat,)))
        if verdict == Verdict.PROVED:
            return Assertion("Theorem", "", body, verdict, "")
        proviso = n.paragraph(
            "{}. Suppose that what is only checked holds at all sizes and on all inputs. "
            "Then the following is true.",
            self._unproved(),
        )
        return Assertion("Theorem", "", [proviso, *body], verdict, theorem_mark(self.claim))

    def _counted(self, hardness: Hardness) -> Text:
        """What the simulation and the problem's hardness give together."""
        n = self.notation
        needs = n.math("= Ω(N)") if self._is_randomised else n.math("≥ {}", hardness.needed)
        return n.say(
            "By {} and {}, {}${} {}$.",
            *(self.labels["protocol"], self.labels["hardness"], self._or_late()),
            *(bits_sent(self.family, n), needs),
        )

    def _asymptotically(self, growth: Asymptotics, hardness: Hardness) -> list[Block]:
        n = self.notation
        counts = [
            self._grows(n.math("N"), growth.bits, from_below=True),
            self._grows(n.math("C"), growth.width),
        ]
        needed = hardness_of(self.family).bits
        is_less = needed is not None and Polynomial(needed - self.outline.bits).constant is None
        if is_less and not self._is_randomised:
            counts.insert(1, n.math("{} = Ω(N)", hardness.needed))
        by_bits = Ratio(n.math("N"), n.math("CB" if self._has_width() else "(C + 1)B"))
        least: Formula = by_bits
        if growth.horizon is not None:
            counts.append(self._grows(n.math("H + 1"), growth.horizon, from_below=True))
            least = n.math("min {}", Fenced("{", n.math("H + 1, {}", by_bits), "}"))
        choices = self._choices(growth)
        proof = [
            n.paragraph(
                "Let {} algorithm take $R$ rounds. {} {}"
                "For all large $n$, whole numbers of these orders are admissible, and give "
                "at most $n$ vertices{}. "
                "Then {}. The weights are polynomial in $n$, and $B = Θ(log n)$. So",
                *("an" if self._is_randomised else "a deterministic", self._counted(hardness)),
                n.say("Choose {}. ", choices) if choices else (),
                ", with Bertrand's postulate to supply the primes" if self.family.primes else "",
                listed(counts),
            ),
            Display(n.math("R = {} = {}.", self._big("Ω", least), self._big("Ω", growth.order))),
        ]
        return [Heading("The choice of parameters"), *hardness.blocks(), *self._closing(proof)]

    def _or_late(self) -> Text:
        return () if self.outline.horizon is None else self.notation.say("either $R > H$ or ")

    def _closing(self, proof: list[Block]) -> list[Block]:
        if self.claim.fails:
            opening = "The theorem is not established. Without the lemmas that are refuted or "
            opening += "undecided, the others give only the following."
            if any(c.standing == Verdict.CHECKED for c in self.outline.premises.values()):
                opening += " It supposes that what is only checked is true."
            return [Paragraph((opening,)), *proof]
        if "diameter" in self.outline.premises:
            proof.append(self.notation.paragraph("{} bounds $D$.", self.labels["diameter"]))
        return [Proof(proof, "Proof of the theorem")]

    def _by_size(self, hardness: Hardness) -> list[Block]:
        blocks = [Heading("The count"), *hardness.blocks()]
        if hardness.claim.fails:
            return blocks
        text = (*self._counted(hardness), " Put in the values of these letters.")
        if self.family.defaults and hardness_of(self.family).grows:
            text += (
                " No choice of parameters was found for which this grows with the number of "
                "vertices.",
            )
        return blocks + self._closing([Paragraph(text)])

    def _stated(self) -> list[Block]:
        """The order that the family states, where that is what falls short."""
        claim = self.outline.premises.get("bound")
        if claim is None or claim.standing == Verdict.PROVED:
            return []
        says = [Paragraph((sentence(claim.statement),))]
        label = self.labels["bound"]
        return step(
            self.notation, claim, label=label, title="the stated order", says=says, proof=[]
        )

    def blocks(self) -> list[Block]:
        if self.hardness is None:
            return self._stated()
        if growth := self.outline.asymptotics:
            return [*self._asymptotically(growth, self.hardness), *self._stated()]
        return [*self._by_size(self.hardness), *self._stated()]
