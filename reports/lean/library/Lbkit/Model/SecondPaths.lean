import Lbkit.Model.Paths
/-! ## The second shortest path -/
namespace Lbkit

/-- Two different simple paths from `s` to `t` each weigh at most `d`. -/
def SecondPathAtMost {V} (G : Graph V) (s t : V) (d : Int) : Prop :=
  ∃ p q, p ≠ q ∧ SimplePath G s p t ∧ SimplePath G s q t ∧ p.weight ≤ d ∧ q.weight ≤ d

end Lbkit
