import Lbkit.Model.Congest
/-! ## Distances -/
namespace Lbkit

/-- `Walk G s t d`: there is a walk from `s` to `t` that weighs `d`. -/
inductive Walk {V} (G : Graph V) (s : V) : V → Int → Prop
  | nil : Walk G s s 0
  | step {u v d w} : Walk G s u d → G u v w → Walk G s v (d + w)

def DistanceAtMost {V} (G : Graph V) (s t : V) (d : Int) : Prop := ∃ e, Walk G s t e ∧ e ≤ d

end Lbkit
