import Lbkit.Model.Components
/-! ## Spanning trees -/
namespace Lbkit

def Graph.ofList {V} (edges : List (V × V × Int)) : Graph V := fun u v w => (u, v, w) ∈ edges

/-- Some edges connect all nodes, and weigh at most `d` in all. As no weight is negative, the
lightest such edges include a spanning tree of the same weight. -/
def SpanningTreeAtMost {V} (node : V → Prop) (G : Graph V) (d : Int) : Prop :=
  ∃ edges : List (V × V × Int), (∀ u v w, (u, v, w) ∈ edges → G u v w) ∧
    ComponentsAtMost node (.ofList edges) 1 ∧ (edges.map (·.2.2)).sum ≤ d

end Lbkit
