"""Mutations of the graph. Each changes a `Draft`, and returns what it did."""

import ast

from .draft import Inapplicable, code, get, put


def _rule(draft, *, switched=None):
    """A call of `edges`, and its text."""
    calls = draft.calls("f.edges")
    if switched is not None:
        calls = [call for call in calls if switched == bool(_bits(call))]
    call = draft.pick(calls)
    return call, f"{get(call, 'tail', 0)} -> {get(call, 'head', 1)}"


def _bits(call):
    subscripts = (node for node in ast.walk(call) if isinstance(node, ast.Subscript))
    return [node for node in subscripts if ast.unparse(node.value) in ("x", "y", "bits")]


def dropped(draft):
    call, text = _rule(draft)
    if draft.pick([True, False]):
        draft.drop(call)
        return text
    late, where = draft.late(), get(call, "where")
    put(call, "where", f"({where}) & ~{late}" if where else f"~{late}")
    return f"{text} where {late}"


def turned(draft):
    if not draft.spec.directed:
        raise Inapplicable
    call, text = _rule(draft)
    call.args[:2] = call.args[1::-1]
    return text


def reweighted(draft):
    call, text = _rule(draft)
    weight = code(get(call, "weight", 2, "1"))
    holder = weight if _bits(weight) else ast.Call(code("list"), [weight], [])
    place = draft.pick([1, 2]) if _bits(weight) else 0
    old = ast.unparse(holder.args[place])
    pattern = draft.pick(["{old} + 1", "0", "{old} - 1", "late", "{old} + {p}", "{old} + 2 ** {p}"])
    if pattern == "late":
        new = f"ite({draft.late()}, {draft.pick(['0', '1', f'{old} + 1'])}, {old})"
    else:
        new = pattern.format(old=old, p=draft.parameter())
    holder.args[place] = code(new)
    put(call, "weight", ast.unparse(weight) if _bits(weight) else new, 2)
    return f"{text} weighs {new}"


def switched(draft):
    call, text = _rule(draft, switched=False)
    put(call, "when", draft.pick(["", "~"]) + draft.bit())
    return f"{text} when {get(call, 'when')}"


def reswitched(draft):
    call, text = _rule(draft, switched=True)
    how, bit = draft.pick(["always there", "negated", "on another bit"]), _bits(call)[0]
    if how == "on another bit":
        other = code(draft.bit())
        bit.value, bit.slice = other.value, other.slice
    elif when := get(call, "when"):
        put(call, "when", f"~{when}" if how == "negated" else None)
    else:
        test, if_set, if_clear = map(ast.unparse, code(get(call, "weight", 2)).args)
        put(call, "weight", f"ite({test}, {if_clear}, {if_set})" if how == "negated" else if_set, 2)
    return f"{text} {how}"


def shifted(draft):
    call, text = _rule(draft)
    end = draft.pick(end for end in call.args[:2] if isinstance(end, ast.Subscript))
    at = list(getattr(end.slice, "elts", [end.slice]))
    place = draft.pick(range(len(at)))
    at[place] = code(f"{ast.unparse(at[place])} + 1")
    end.slice = code(", ".join(map(ast.unparse, at)))
    return f"{text} has {ast.unparse(end)}"


def stretched(draft):
    call = draft.call("f.path")
    put(call, "length", f"{get(call, 'length', 2)} + 1", 2)
    return f"the path via {get(call, 'via')}"


def added(draft):
    """An edge as heavy as both bounds spares the gap, and so tests the other premises."""
    gap = draft.call("f.gap")
    limits = [get(code(get(gap, side)), "value", 0) for side in ("meet", "disjoint")]
    heavy = " + ".join(limit for limit in limits if "inf" not in limit) or "1"
    parts = [draft.vertex(), draft.vertex(), draft.pick(["1", heavy, heavy])]
    if draft.pick([True, False, False]):
        parts.append(f"when={draft.bit()}")
    if draft.pick([True, False]):
        parts.append(f"where={draft.late()}")
    return draft.append(f"f.edges({', '.join(parts)})")


def resized(draft):
    call = draft.call("f.index")
    put(call, "size", f"{get(call, 'size', 1)} {draft.pick(['+ 1', '- 1'])}", 1)
    return ast.unparse(call)


def emptied(draft):
    """The index has no values at the least sizes, or none from some size on."""
    call, name = draft.call("f.index"), draft.parameter()
    size = get(call, "size", 1)
    options = [f"{size} - 2", f"7 - {name}", f"{size} - {name}", f"ite({draft.late()}, -1, {size})"]
    put(call, "size", draft.pick(options), 1)
    return ast.unparse(call)


def doubled(draft):
    """A heavier twin spares most gaps, and so tests what the theorem says of parallel edges."""
    call, _ = _rule(draft)
    parts = [*map(ast.unparse, call.args[:2]), "1000 * f.n"]
    parts += draft.pick([[], [f"where={draft.late()}"], [f"when={draft.bit()}"]])
    return draft.append(f"f.edges({', '.join(parts)})")


def tree_reads_a_bit(draft):
    call = draft.call("f.binary_tree", "f.complete_tree")
    weight = get(call, "weight", default="1")
    if "ite(" in weight:
        raise Inapplicable
    put(call, "weight", f"ite({draft.bit()}, {weight}, {weight} + {draft.pick('01')})")
    return ast.unparse(call)


SHARES = {
    emptied: 4,
    doubled: 4,
    tree_reads_a_bit: 4,
    dropped: 3,
    turned: 1,
    reweighted: 4,
    switched: 1,
    reswitched: 2,
    shifted: 1,
    stretched: 1,
    added: 7,
    resized: 2,
}
