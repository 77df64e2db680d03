import Lbkit.Model.Congest
/-! ## Copies of a pattern, whose vertices are the numbers below `size` -/
namespace Lbkit

def IsCopy {V} (G : Graph V) (size : Nat) (arcs : List (Nat × Nat)) (image : Nat → V)
    (weight : Nat × Nat → Int) : Prop :=
  (∀ q < size, ∀ p < q, image p ≠ image q) ∧
  ∀ arc ∈ arcs, G (image arc.1) (image arc.2) (weight arc)

/-- The measure is 1 if there is a copy whose total weight is `allowed`, and else 0. -/
def ContainsAtMost {V} (G : Graph V) (size : Nat) (arcs : List (Nat × Nat)) (allowed : Int → Prop)
    (d : Int) : Prop :=
  0 ≤ d ∧ ∀ image weight, IsCopy G size arcs image weight → allowed (arcs.map weight).sum → 1 ≤ d

end Lbkit
