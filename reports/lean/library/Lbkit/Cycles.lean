import Lbkit.Model.Cycles
import Lbkit.Paths
/-! ## No cycle has a negative weight -/
namespace Lbkit
variable {V : Type} {G : Graph V} {directed : Bool} {d : Int}

theorem CycleAtMost.nonneg (cycle : CycleAtMost directed G d)
    (weights : ∀ u v w, G u v w → 0 ≤ w) : 0 ≤ d :=
  let ⟨_, _, _, _, edge, _, back, _, light⟩ := cycle
  Int.le_trans (((DistanceAtMost.of_edge edge).append back.1.distance).nonneg weights) light

end Lbkit
