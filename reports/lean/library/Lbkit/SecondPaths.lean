import Lbkit.Model.SecondPaths
import Lbkit.Paths
/-! ## The second path is no lighter than the first -/
namespace Lbkit
variable {V : Type} {G : Graph V} {s t : V} {d : Int}

theorem SecondPathAtMost.distance (second : SecondPathAtMost G s t d) : DistanceAtMost G s t d :=
  let ⟨_, _, _, path, _, light, _⟩ := second
  path.1.distance.mono light

theorem SecondPathAtMost.nonneg (second : SecondPathAtMost G s t d)
    (weights : ∀ u v w, G u v w → 0 ≤ w) : 0 ≤ d :=
  second.distance.nonneg weights

end Lbkit
