import Lbkit.Model.Distances
/-! ## Failed edges -/
namespace Lbkit

/-- `G` once its edge from `a` to `b` has failed. An undirected edge fails in both directions. -/
def Graph.without {V} (G : Graph V) (a b : V) : Graph V := fun u v w => G u v w ∧ ¬(u = a ∧ v = b)

end Lbkit
