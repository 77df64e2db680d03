import Lbkit.Model.Paths
/-! ## The lightest cycle -/
namespace Lbkit

/-- Some cycle weighs at most `d`. A cycle is an edge that is no loop, and a simple path back. If
the graph is not directed, that path must not be the same edge again. -/
def CycleAtMost {V} (directed : Bool) (G : Graph V) (d : Int) : Prop :=
  ∃ u v w back, G u v w ∧ u ≠ v ∧ SimplePath G v back u ∧ (directed ∨ back ≠ [(u, w)]) ∧
    w + back.weight ≤ d

end Lbkit
