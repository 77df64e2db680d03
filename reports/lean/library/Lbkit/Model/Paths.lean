import Lbkit.Model.Congest
/-! ## Simple paths -/
namespace Lbkit

/-- Each step is the vertex that an edge leads to, and the weight of that edge. So parallel edges
are told apart by their weights, and those of one weight count as one edge. -/
abbrev Steps (V : Type) := List (V × Int)
def Steps.vertices {V} (steps : Steps V) : List V := steps.map (·.1)
def Steps.weight {V} (steps : Steps V) : Int := (steps.map (·.2)).sum

/-- `Leads G s steps t`: these steps lead from `s` to `t`, along edges of `G`. -/
def Leads {V} (G : Graph V) (s : V) : Steps V → V → Prop
  | [], t => s = t
  | (v, w) :: rest, t => G s v w ∧ Leads G v rest t

def SimplePath {V} (G : Graph V) (s : V) (steps : Steps V) (t : V) : Prop :=
  Leads G s steps t ∧ (s :: steps.vertices).Nodup

end Lbkit
