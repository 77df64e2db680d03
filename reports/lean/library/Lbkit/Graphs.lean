import Lbkit.Model.Congest
/-! ## Edges, and the vertices that they join -/
namespace Lbkit
variable {V : Type} {G : Graph V} {node : V → Prop} {u v u' v' : V} {w : Int}

theorem Graph.between (edge : G u v w) (tail : u = u') (head : v = v') : G u' v' w :=
  tail ▸ head ▸ edge

theorem Graph.undirected_symm (edge : G.undirected node u v w) : G.undirected node v u w :=
  Or.symm edge

theorem both_ways {p q : Prop} (forward : p) (reverse : p → q) : p ∧ q := ⟨forward, reverse forward⟩

/-- Vertices of different groups are different. -/
theorem different_groups (group : V → Nat) (u v : V) (h : (group u == group v) = false) :
    u = v ↔ False :=
  ⟨fun equal => by simp [equal] at h, False.elim⟩

theorem same_vertex (v : V) : v = v ↔ True := ⟨fun _ => trivial, fun _ => rfl⟩

theorem exists_counterexample {p q : Int → Prop} (h : ¬∀ i, p i → q i) : ∃ i, p i ∧ ¬q i := by
  simpa using h

theorem exists_choice {p : Int → Prop} {q : Int → Int → Prop} (h : ∀ i, p i → ∃ j, q i j) :
    ∃ f : Int → Int, ∀ i, p i → q i (f i) :=
  Classical.axiomOfChoice (r := fun i j => p i → q i j) fun i =>
    (Classical.em (p i)).elim (fun yes => (h i yes).imp fun _ h _ => h) fun no => ⟨0, no.elim⟩

/-- Linear arithmetic over the integers, with as many cases as it takes. `lia` comes first,
since its proofs are quicker to check. -/
macro "linear" : tactic =>
  `(tactic| first | lia +splitImp (splits := 100000) (liaSteps := 1000000) (ematch := 0) | omega)

end Lbkit
