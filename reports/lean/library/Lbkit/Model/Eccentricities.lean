import Lbkit.Model.Distances
/-! ## Eccentricities -/
namespace Lbkit

def EccentricityAtMost {V} (node : V → Prop) (G : Graph V) (s : V) (d : Int) : Prop :=
  ∀ t, node t → DistanceAtMost G s t d
def DiameterAtMost {V} (node : V → Prop) (G : Graph V) (d : Int) : Prop :=
  ∀ s, node s → EccentricityAtMost node G s d
def RadiusAtMost {V} (node : V → Prop) (G : Graph V) (d : Int) : Prop :=
  ∃ s, node s ∧ EccentricityAtMost node G s d

end Lbkit
