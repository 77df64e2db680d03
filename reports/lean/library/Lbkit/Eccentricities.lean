import Lbkit.Labels
import Lbkit.Model.Eccentricities
/-! ## No eccentricity is negative -/
namespace Lbkit
variable {V : Type} {G : Graph V} {node : V → Prop} {s : V} {d : Int}

theorem EccentricityAtMost.nonneg (h : EccentricityAtMost node G s d)
    (weights : ∀ u v w, G u v w → 0 ≤ w) (some : ∃ v, node v) : 0 ≤ d :=
  some.elim fun v hv => (h v hv).nonneg weights

theorem DiameterAtMost.nonneg (h : DiameterAtMost node G d) (weights : ∀ u v w, G u v w → 0 ≤ w)
    (some : ∃ v, node v) : 0 ≤ d :=
  some.elim fun v hv => (h v hv).nonneg weights some

theorem RadiusAtMost.nonneg (h : RadiusAtMost node G d) (weights : ∀ u v w, G u v w → 0 ≤ w) :
    0 ≤ d :=
  h.elim fun v hv => hv.2.nonneg weights ⟨v, hv.1⟩

end Lbkit
