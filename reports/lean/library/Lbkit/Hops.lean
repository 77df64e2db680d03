import Lbkit.Labels
/-! ## The network's diameter -/
namespace Lbkit
variable {V : Type} {G : Network V}

theorem Network.Within.of_walk {s u v : V} {d e : Int} (near : G.Within s u d)
    (walk : Walk (fun u v w => G.Link u v ∧ w = 1) u v e) : G.Within s v (d + e) := by
  induction walk with
  | nil => simpa
  | step _ link ih => exact link.2 ▸ Int.add_assoc .. ▸ ih.step link.1

/-- Suppose that a label is at most `most / 2` at every node, whenever it is at most 0 at the root
and changes by at most 1 along each edge. Then any two nodes are at most `most` links apart. -/
theorem Network.within_of_labels (G : Network V) (root : V) (most : Int)
    (shallow : ∀ label : V → Int, label root ≤ 0 →
      (∀ u v w, G.edge u v w → True → label v ≤ label u + 1 ∧ label u ≤ label v + 1) →
      ∀ v, G.node v → 2 * label v ≤ most) (u v : V) (hu : G.node u) (hv : G.node v) :
    G.Within u v most := by
  obtain ⟨label, start, feasible, near⟩ :=
    exists_distances (G := fun u v w => G.Link u v ∧ w = 1) (by omega) root (most / 2)
  have half := shallow label start fun u v w edge _ =>
    ⟨feasible u v 1 ⟨⟨w, .inl edge⟩, rfl⟩, feasible v u 1 ⟨⟨w, .inr edge⟩, rfl⟩⟩
  obtain ⟨d, up, _⟩ := (near u (by have := half u hu; omega)).symm
    fun _ _ _ link => ⟨link.1.imp fun _ => Or.symm, link.2⟩
  obtain ⟨e, down, _⟩ := near v (by have := half v hv; omega)
  rw [show most = most - d - e + d + e by omega]
  exact ((Within.here (by omega)).of_walk up).of_walk down

/-- Induction on a rank that is not negative. -/
theorem by_rank (rank : Int → Int) (p : Int → Prop)
    (step : ∀ r, (∀ s, 0 ≤ rank s ∧ rank s < rank r → p s) → p r) (r : Int) : p r := by
  induction h : (rank r).toNat using Nat.strongRecOn generalizing r with
  | ind _ ih => exact step r fun s lower => ih _ (by omega) s rfl

end Lbkit
