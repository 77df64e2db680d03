import Lbkit.Counting
import Lbkit.Model.Components
/-! ## Bounds on the number of components -/
namespace Lbkit
variable {V I J : Type} {G H : Graph V} {node : V → Prop} {s u v : V} {c d n : Int} {p : I → Prop}

/-- The edges whose weight counts. -/
def Graph.only (G : Graph V) (counts : Int → Prop) : Graph V := fun u v w => G u v w ∧ counts w

theorem Exactly.either {q : J → Prop} (h : Exactly c p) (h' : Exactly d q) :
    Exactly (c + d) (Sum.elim p q) :=
  ((h.image .inl (by simp)).union (h'.image .inr (by simp))
    (by rintro _ ⟨_, _, rfl⟩; simp)).congr rfl fun i => by cases i <;> simp

theorem on_either {r : I ⊕ J → Prop} (left : ∀ i, r (.inl i)) (right : ∀ j, r (.inr j)) :
    ∀ i, r i :=
  Sum.rec left right

theorem Connected.stays (joined : Connected G u v) (set : V → Prop)
    (closed : ∀ a b w, G a b w → (set a ↔ set b)) : set u ↔ set v := by
  induction joined with
  | here => rfl
  | step _ edge ih => exact ih.trans (edge.elim (closed _ _ _) fun h => (closed _ _ _ h).symm)

theorem Connected.across (s : V) (a b : V) (w : Int) (edge : G a b w) :
    Connected G s a ↔ Connected G s b :=
  ⟨(·.step (.inl edge)), (·.step (.inr edge))⟩

theorem Connected.of_root (one : Connected G s u) (other : Connected G s v) : Connected G u v :=
  (other.stays _ (across u)).1 ((one.stays _ (across u)).2 .here)

theorem Connected.mono (joined : Connected G u v) (sub : ∀ a b w, G a b w → H a b w) :
    Connected H u v :=
  (joined.stays _ fun a b w edge => across u a b w (sub a b w edge)).1 .here

theorem Connected.rooted (roots : List V) (a b : V) (w : Int) (edge : G a b w) :
    (∃ root ∈ roots, Connected G root a) ↔ ∃ root ∈ roots, Connected G root b := by
  simp only [across _ a b w edge]

theorem ComponentsAtMost.mono (few : ComponentsAtMost node G c)
    (sub : ∀ a b w, G a b w → H a b w) (le : c ≤ d) : ComponentsAtMost node H d :=
  let ⟨roots, length, all⟩ := few
  ⟨roots, by omega, fun v h => (all v h).imp fun _ h => ⟨h.1, h.2.mono sub⟩⟩

theorem ComponentsAtMost.nonneg (few : ComponentsAtMost node G d) : 0 ≤ d := by
  obtain ⟨_, _, _⟩ := few; omega

/-- Suppose that a label is at most 0 at every node, whenever it is so at the roots and no edge
that counts changes it. Then those edges connect every node to a root. -/
theorem components_of_roots (node : V → Prop) (G : Graph V) (counts : Int → Prop)
    (count : Exactly c p) (root : I → V)
    (spreads : ∀ label : V → Int, (∀ i, p i → label (root i) ≤ 0) →
      (∀ u v w, G u v w → counts w → label v ≤ label u + 0 ∧ label u ≤ label v + 0) →
      ∀ v, node v → label v ≤ 0) : ComponentsAtMost node (G.only counts) c := by
  obtain ⟨all, -, length, mem⟩ := count
  refine ⟨all.map root, by simp [length], fun v h => Classical.byContradiction fun no => ?_⟩
  classical
  have := spreads (fun v => if ∃ r ∈ all.map root, Connected (G.only counts) r v then 0 else 1)
    (fun i h => by rw [if_pos ⟨_, List.mem_map_of_mem ((mem i).2 h), .here⟩]; omega)
    (fun u v w edge light => by
      simp only [Connected.rooted (G := G.only counts) _ u v w ⟨edge, light⟩]; omega) v h
  rw [if_neg no] at this; omega

/-- Nodes that are not connected to each other need a root each. -/
theorem ComponentsAtMost.apart (few : ComponentsAtMost node G d) (nodes : List V)
    (are : ∀ v ∈ nodes, node v) (apart : nodes.Pairwise (¬Connected G · ·)) : nodes.length ≤ d := by
  obtain ⟨roots, length, all⟩ := few
  suffices nodes.length ≤ roots.length by omega
  replace all v h := all v (are v h)
  clear length are
  classical
  induction apart generalizing roots with
  | nil => simp
  | @cons u rest alone _ ih =>
    obtain ⟨root, mem, joined⟩ := all u (by simp)
    have := ih (roots.erase root) fun v h => (all v (by simp [h])).imp fun other found =>
      ⟨(List.mem_erase_of_ne (by rintro rfl; exact alone v h (joined.of_root found.2))).2 found.1,
        found.2⟩
    have := List.length_pos_of_mem mem
    simp only [List.length_erase_of_mem mem, List.length_cons] at *; omega

theorem ComponentsAtMost.pos (few : ComponentsAtMost node G d) (count : Exactly n node)
    (some : 1 ≤ n) : 1 ≤ d := by
  obtain ⟨all, -, length, mem⟩ := count
  obtain ⟨v, h⟩ := List.exists_mem_of_length_pos (l := all) (by omega)
  exact few.apart [v] (by simp [← mem, h]) (by simp)

/-- Closed sets that each hold just one of `c` nodes, and lack a base, show `1 + c` components. -/
theorem components_of_sets (node : V → Prop) (G : Graph V) (counts : Int → Prop)
    (count : Exactly c p) (vertex : I → V) (base : V)
    (sets : ∀ i, p i → ∃ set : V → Prop,
      (node base ∧ node (vertex i) ∧ set (vertex i) ∧ ¬set base) ∧
      (∀ j, p j → set (vertex j) → j = i) ∧
      ∀ u v w, G u v w → counts w → (set u → set v) ∧ (set v → set u))
    (d : Int) (few : ComponentsAtMost node (G.only counts) d) (some : 1 ≤ c) : 1 + c ≤ d := by
  obtain ⟨all, distinct, length, mem⟩ := count
  have each i (h : i ∈ all) : node base ∧ node (vertex i) ∧
      ¬Connected (G.only counts) base (vertex i) ∧
      ∀ j ∈ all, Connected (G.only counts) (vertex j) (vertex i) → j = i := by
    obtain ⟨set, ⟨hb, hv, holds, lacks⟩, alone, closed⟩ := sets i ((mem i).1 h)
    have inside {u} (joined : Connected (G.only counts) u (vertex i)) :=
      (joined.stays set fun a b w edge => iff_def.2 (closed a b w edge.1 edge.2)).2 holds
    exact ⟨hb, hv, mt inside lacks, fun j h joined => alone j ((mem j).1 h) (inside joined)⟩
  obtain ⟨i, h⟩ := List.exists_mem_of_length_pos (l := all) (by omega)
  have := few.apart (base :: all.map vertex)
    (List.forall_mem_cons.2 ⟨(each i h).1, List.forall_mem_map.2 fun i h => (each i h).2.1⟩)
    (.cons (List.forall_mem_map.2 fun i h => (each i h).2.2.1) <| List.pairwise_map.2 <|
      distinct.imp_of_mem fun hj hi => mt ((each _ hi).2.2.2 _ hj))
  simp only [List.length_cons, List.length_map] at this; omega

end Lbkit
