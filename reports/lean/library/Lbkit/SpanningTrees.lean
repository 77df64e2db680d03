import Lbkit.Components
import Lbkit.Model.SpanningTrees
/-! ## Bounds on the weight of a spanning tree -/
namespace Lbkit
variable {V : Type} {G : Graph V} {node : V → Prop} {c d n : Int}

/-- Edges that connect nodes to `s` grow, by one for each node `outside`, until they connect all. -/
theorem grow_tree {s : V} (ends : ∀ u v w, G u v w → node u ∧ node v)
    (joined : ∀ v, node v → Connected G s v) (outside : List V) (edges : List (V × V × Int))
    (sub : ∀ e ∈ edges, G e.1 e.2.1 e.2.2)
    (rest : ∀ v, node v → ¬Connected (.ofList edges) s v → v ∈ outside) :
    ∃ tree : List (V × V × Int), (∀ e ∈ tree, G e.1 e.2.1 e.2.2) ∧
      tree.length ≤ edges.length + outside.length ∧ ∀ v, node v → Connected (.ofList tree) s v := by
  classical
  induction h : outside.length using Nat.strongRecOn generalizing outside edges with
  | ind _ ih =>
    by_cases closed : ∀ a b w, G a b w →
      (Connected (.ofList edges) s a ↔ Connected (.ofList edges) s b)
    · exact ⟨edges, sub, by omega, fun v h => ((joined v h).stays _ closed).1 .here⟩
    obtain ⟨a, b, w, edge, leaves⟩ := by simpa only [Classical.not_forall] using closed
    have old {v} (h : Connected (.ofList edges) s v) :
      Connected (.ofList ((a, b, w) :: edges)) s v := h.mono fun _ _ _ => .tail _
    have new := Connected.across (G := .ofList ((a, b, w) :: edges)) s a b w (.head _)
    obtain ⟨z, mem, now⟩ : ∃ z ∈ outside, Connected (.ofList ((a, b, w) :: edges)) s z := by
      by_cases ha : Connected (.ofList edges) s a
      · exact ⟨b, rest b (ends a b w edge).2 (by simpa [ha] using leaves), new.1 (old ha)⟩
      · exact ⟨a, rest a (ends a b w edge).1 ha, new.2 (old (by simpa [ha] using leaves))⟩
    have := List.length_pos_of_mem mem
    obtain ⟨tree, sub, length, all⟩ := ih _ (by omega) (outside.erase z) ((a, b, w) :: edges)
      (List.forall_mem_cons.2 ⟨edge, sub⟩)
      (fun v h no => (List.mem_erase_of_ne (by rintro rfl; exact no now)).2 (rest v h (mt old no)))
      (List.length_erase_of_mem mem)
    exact ⟨tree, sub, by rw [List.length_cons] at length; omega, all⟩

/-- If edges of weight at most `most / (n - 1)` connect all nodes, a tree weighs at most `most`. -/
theorem ComponentsAtMost.spanningTree {most : Int}
    (few : ComponentsAtMost node (G.only fun w => (n - 1) * w ≤ most) c) (count : Exactly n node)
    (ends : ∀ u v w, G u v w → node u ∧ node v) (one : c ≤ 1 ∧ 0 ≤ most) :
    SpanningTreeAtMost node G most := by
  obtain ⟨_ | ⟨s, others⟩, -, length, mem⟩ := count
  · exact ⟨[], by simp, ⟨[], by simp, by simp [← mem]⟩, one.2⟩
  have joined v (h : node v) : Connected (G.only fun w => (n - 1) * w ≤ most) s v :=
    Classical.byContradiction fun no => by
      have : 2 ≤ c := few.apart [s, v] (by simp [h, (mem s).1]) (by simpa)
      omega
  obtain ⟨tree, sub, size, all⟩ := grow_tree (fun u v w edge => ends u v w edge.1) joined others []
    (by simp) fun v h no => (List.mem_cons.1 ((mem v).2 h)).resolve_left fun e => no (e ▸ .here)
  refine ⟨tree, fun _ _ _ h => (sub _ h).1, ⟨[s], by simp, by simpa⟩, ?_⟩
  have total : (n - 1) * (tree.map (·.2.2)).sum ≤ tree.length * most := by
    clear size all
    induction tree with
    | nil => simp
    | cons e rest ih =>
      have ⟨⟨_, light⟩, sub⟩ := List.forall_mem_cons.1 sub
      have := ih sub
      simp only [List.map_cons, List.sum_cons, List.length_cons, Int.natCast_succ, Int.mul_add,
        Int.add_mul]
      omega
  simp only [List.length_cons, List.length_nil] at length size
  by_cases single : n ≤ 1
  · rw [List.eq_nil_of_length_eq_zero (l := tree) (by omega)]; exact one.2
  · exact Int.le_of_mul_le_mul_left
      (Int.le_trans total (Int.mul_le_mul_of_nonneg_right (by omega) one.2)) (by omega)

/-- Each edge that is taken away makes at most one more component. -/
theorem ComponentsAtMost.without (edges : List (V × V × Int))
    (few : ComponentsAtMost node (fun u v w => G u v w ∨ (u, v, w) ∈ edges) d) :
    ComponentsAtMost node G (d + edges.length) := by
  induction edges generalizing d with
  | nil => exact few.mono (by simp) (by simp)
  | cons e rest ih =>
    refine (ih (d := d + 1) ?_).mono (fun _ _ _ => id) (by simp; omega)
    obtain ⟨roots, length, all⟩ := few
    let Rooted (roots : List V) (v : V) :=
      ∃ root ∈ roots, Connected (fun u v w => G u v w ∨ (u, v, w) ∈ rest) root v
    have more {z v} (h : Rooted roots v) : Rooted (z :: roots) v :=
      h.imp fun _ h => ⟨.tail _ h.1, h.2⟩
    have self {z} : Rooted (z :: roots) z := ⟨z, .head _, .here⟩
    obtain ⟨new, size, sub, same⟩ : ∃ new : List V, new.length ≤ roots.length + 1 ∧ roots ⊆ new ∧
        (Rooted new e.1 ↔ Rooted new e.2.1) := by
      by_cases tail : Rooted roots e.1
      · exact ⟨e.2.1 :: roots, by simp, by simp, iff_of_true (more tail) self⟩
      by_cases head : Rooted roots e.2.1
      · exact ⟨e.1 :: roots, by simp, by simp, iff_of_true self (more head)⟩
      · exact ⟨roots, by simp, by simp, iff_of_false tail head⟩
    refine ⟨new, by omega, fun v h => ?_⟩
    obtain ⟨root, mem, joined⟩ := all v h
    refine (joined.stays (Rooted new) ?_).1 ⟨root, sub mem, .here⟩
    rintro a b w (edge | _ | ⟨_, edge⟩)
    · exact Connected.rooted new a b w (.inl edge)
    · exact same
    · exact Connected.rooted new a b w (.inr edge)

theorem SpanningTreeAtMost.connected (tree : SpanningTreeAtMost node G d) :
    ComponentsAtMost node (G.only fun _ => True) 1 :=
  let ⟨_, sub, one, _⟩ := tree
  one.mono (fun u v w h => ⟨sub u v w h, trivial⟩) (Int.le_refl 1)

theorem length_mul_le_sum {α : Type} (f : α → Int) (low : Int) (all : List α)
    (each : ∀ a ∈ all, low ≤ f a) : all.length * low ≤ (all.map f).sum := by
  induction all with
  | nil => simp
  | cons a rest ih =>
    have ⟨_, each⟩ := List.forall_mem_cons.1 each
    have := ih each
    simp only [List.map_cons, List.sum_cons, List.length_cons, Int.natCast_succ, Int.add_mul]
    omega

theorem SpanningTreeAtMost.nonneg (tree : SpanningTreeAtMost node G d)
    (weights : ∀ u v w, G u v w → 0 ≤ w) : 0 ≤ d := by
  obtain ⟨edges, sub, -, light⟩ := tree
  have := length_mul_le_sum (·.2.2) 0 edges fun e h => weights _ _ _ (sub _ _ _ h)
  omega

/-- If the light edges leave `1 + c` components, a spanning tree has `c` edges that are not light,
and each of its other edges weighs at least `low`. -/
theorem SpanningTreeAtMost.heavy (tree : SpanningTreeAtMost node G d) (count : Exactly n node)
    (low least : Int) (weights : ∀ u v w, G u v w → 0 ≤ w) (lightest : ∀ u v w, G u v w → low ≤ w)
    (many : ∀ d, ComponentsAtMost node
      (G.only fun w => (n - (1 + c)) * low + (1 + c - 1) * w < least) d → 1 ≤ c → 1 + c ≤ d)
    (plain : c < 1 → least ≤ (n - 1) * low ∧ (1 ≤ n ∨ 0 ≤ low)) : least ≤ d := by
  have nonneg := tree.nonneg weights
  obtain ⟨edges, sub, one, total⟩ := tree
  obtain ⟨all, distinct, length, mem⟩ := count
  have enough := ((one.mono (fun _ _ _ => Or.inr (a := False)) (Int.le_refl 1)).without
    (G := fun _ _ _ => False) edges).apart all (fun v => (mem v).1)
    (distinct.imp fun ne joined => ne ((joined.stays (_ = ·) (by simp)).1 rfl))
  obtain ⟨b, hb⟩ : ∃ b, b = max low 0 := ⟨_, rfl⟩
  have floor e (h : e ∈ edges) : b ≤ e.2.2 :=
    hb ▸ Int.max_le.2 ⟨lightest _ _ _ (sub _ _ _ h), weights _ _ _ (sub _ _ _ h)⟩
  have spans := Int.mul_le_mul_of_nonneg_right (show n - 1 ≤ edges.length by omega)
    (show 0 ≤ b by omega)
  have base := length_mul_le_sum (·.2.2) b edges floor
  by_cases none : c < 1
  · obtain ⟨_, some⟩ := plain none
    by_cases sign : 0 ≤ low
    · obtain rfl : b = low := by omega
      omega
    · have := Int.mul_nonpos_of_nonneg_of_nonpos (a := n - 1) (b := low) (by omega) (by omega)
      omega
  have fits := many n ⟨all, by omega, fun v h => ⟨v, (mem v).2 h, .here⟩⟩ (by omega)
  let isHeavy (e : V × V × Int) : Bool := least ≤ (n - (1 + c)) * low + (1 + c - 1) * e.2.2
  have heavies := many _ ((one.mono (fun u v w h => by
    by_cases heavy : isHeavy (u, v, w)
    · exact .inr (List.mem_filter.2 ⟨h, heavy⟩)
    · exact .inl ⟨sub u v w h, by simpa [isHeavy] using heavy⟩) (Int.le_refl 1)).without
    (edges.filter isHeavy)) (by omega)
  by_cases easy : least ≤ (n - 1) * b
  · omega
  have excess : (edges.filter isHeavy).length * (least - (n - 1) * b) ≤
      c * ((edges.map (·.2.2)).sum - edges.length * b) := by
    have raised := Int.mul_le_mul_of_nonneg_left (show low ≤ b by omega)
      (show 0 ≤ n - (1 + c) by omega)
    clear sub one total enough spans base heavies
    induction edges with
    | nil => simp
    | cons e rest ih =>
      obtain ⟨u, v, w⟩ := e
      have ⟨(above : b ≤ w), floor⟩ := List.forall_mem_cons.1 floor
      have := ih floor
      have := Int.mul_le_mul_of_nonneg_left above (show 0 ≤ c by omega)
      rw [List.filter_cons]
      split <;> rename_i heavy <;>
        simp only [isHeavy, decide_eq_true_eq, List.map_cons, List.sum_cons, List.length_cons,
          Int.natCast_succ, Int.add_mul, Int.sub_mul, Int.mul_add, Int.mul_sub, Int.one_mul]
          at * <;> omega
  have := Int.le_of_mul_le_mul_left (Int.le_trans (Int.mul_le_mul_of_nonneg_right
    (show c ≤ (edges.filter isHeavy).length by omega) (by omega)) excess) (by omega)
  omega

end Lbkit
