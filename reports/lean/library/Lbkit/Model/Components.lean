import Lbkit.Model.Congest
/-! ## Components -/
namespace Lbkit

/-- `Connected G u v`: edges lead from `u` to `v`, if their directions are ignored. -/
inductive Connected {V} (G : Graph V) (u : V) : V → Prop
  | here : Connected G u u
  | step {v v' w} : Connected G u v → G v v' w ∨ G v' v w → Connected G u v'

def ComponentsAtMost {V} (node : V → Prop) (G : Graph V) (d : Int) : Prop :=
  ∃ roots : List V, roots.length ≤ d ∧ ∀ v, node v → ∃ root ∈ roots, Connected G root v

end Lbkit
