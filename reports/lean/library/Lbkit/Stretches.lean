import Lbkit.Paths
/-!
## Walks through listed vertices

The list is made of single vertices and of stretches, whose lengths may depend on the size.
-/
namespace Lbkit
variable {V : Type} {G : Graph V} {s t u v s' t' : V} {d : Int} {rest : List V}

/-- A walk of weight at most `d` leads from `s` to `t`, through just these vertices in between. -/
def Through (G : Graph V) (s : V) (between : List V) (t : V) (d : Int) : Prop :=
  ∃ p, Leads G s p t ∧ p.vertices = between ++ [t] ∧ p.weight ≤ d

theorem Through.ends (walk : Through G s rest t d) (start : s = s') (finish : t = t') :
    Through G s' rest t' d :=
  start ▸ finish ▸ walk

/-- The vertices `f first` to `f last`, if there are any, and then the rest. -/
@[irreducible] def stretchOf (f : Int → V) (first last : Int) (rest : List V) : List V :=
  (List.range (last + 1 - first).toNat).map (fun k : Nat => f (first + k)) ++ rest

variable (f : Int → V) (first last : Int)

theorem stretchOf_empty (empty : ¬first ≤ last) : stretchOf f first last rest = rest := by
  simp [stretchOf, show (last + 1 - first).toNat = 0 by omega]

theorem stretchOf_step (taken : first ≤ last) :
    stretchOf f first last rest = f first :: stretchOf f (first + 1) last rest := by
  unfold stretchOf
  rw [show (last + 1 - first).toNat = (last + 1 - (first + 1)).toNat + 1 by omega]
  simp [List.range_succ_eq_map, Int.add_assoc, Int.add_comm 1]

theorem stretchOf_length (rest : List V) : ((stretchOf f first last rest).length : Int) =
    (if first ≤ last then last - first + 1 else 0) + rest.length := by
  simp only [stretchOf, List.length_append, List.length_map, List.length_range]
  omega

theorem mem_stretchOf :
    v ∈ stretchOf f first last rest ↔ (∃ r, first ≤ r ∧ r ≤ last ∧ v = f r) ∨ v ∈ rest := by
  simp only [stretchOf, List.mem_append, List.mem_map, List.mem_range]
  refine or_congr_left ⟨fun ⟨k, _, h⟩ => ⟨_, by omega, by omega, h.symm⟩, fun ⟨r, _, _, h⟩ => ?_⟩
  exact ⟨(r - first).toNat, by omega, h ▸ congrArg f (by omega)⟩

/-- To show that a vertex is not on a stretch, it is enough to look at one step `r`. -/
theorem exists_suspect (v : V) : ∃ r, ∀ {same : Prop} {rest : List V}, (v = f r ↔ same) →
    ¬(first ≤ r ∧ r ≤ last ∧ same) → v ∉ rest → v ∉ stretchOf f first last rest := by
  by_cases on : ∃ r, first ≤ r ∧ r ≤ last ∧ v = f r
  · exact on.imp fun r h _ _ same off => (off ⟨h.1, h.2.1, same.1 h.2.2⟩).elim
  · exact ⟨0, fun _ _ later member => ((mem_stretchOf ..).1 member).elim on later⟩

theorem absent_cons {same : Prop} (iff : v = u ↔ same) (differs : ¬same) (later : v ∉ rest) :
    v ∉ u :: rest :=
  List.not_mem_cons_of_ne_of_not_mem (mt iff.1 differs) later

theorem distinct_cons (fresh : v ∉ rest) (later : rest.Nodup) : (v :: rest).Nodup :=
  List.nodup_cons.2 ⟨fresh, later⟩

theorem stretchOf_nodup
    (fresh : ∀ r, first ≤ r ∧ r ≤ last → f r ∉ stretchOf f (r + 1) last rest)
    (later : rest.Nodup) : (stretchOf f first last rest).Nodup := by
  induction h : (last + 1 - first).toNat generalizing first with
  | zero => rwa [stretchOf_empty _ _ _ (by omega)]
  | succ _ ih =>
    rw [stretchOf_step _ _ _ (by omega)]
    exact List.nodup_cons.2 ⟨fresh _ (by omega), ih _ (fun r _ => fresh r (by omega)) (by omega)⟩

/-- What it costs to go from `s` through some vertices to `t`. -/
def totalCost (cost : V → V → Int) (t s : V) : List V → Int
  | [] => cost s t
  | v :: rest => cost s v + totalCost cost t v rest

/-- The weights of the lightest edges, capped just above `most`. -/
theorem exists_costs (weights : ∀ u v w, G u v w → 0 ≤ w) (most : Int) :
    ∃ cost : V → V → Int, (∀ u v w, G u v w → cost u v ≤ w) ∧
      ∀ t s between, totalCost cost t s between ≤ most → Through G s between t most := by
  have capped (e : V × V) := exists_least (p := fun w => G e.1 e.2 w ∨ 0 ≤ w ∧ most < w) (low := 0)
    (fun w h => h.elim (weights _ _ _) And.left) (max 0 (most + 1)) (.inr (by omega))
  obtain ⟨cost, least⟩ := Classical.axiomOfChoice capped
  have nonneg (e) : 0 ≤ cost e := (least e).1.elim (weights _ _ _) And.left
  have edge (u v) (h : cost (u, v) ≤ most) := (least (u, v)).1.resolve_right (by omega)
  have total (t s between) : 0 ≤ totalCost (cost.curry) t s between := by
    induction between generalizing s with
    | nil => exact nonneg _
    | cons _ _ ih => exact Int.add_nonneg (nonneg _) (ih _)
  refine ⟨cost.curry, fun u v w h => (least (u, v)).2 w (.inl h), fun t s between light => ?_⟩
  suffices ∃ p, Leads G s p t ∧ p.vertices = between ++ [t] ∧
      p.weight = totalCost cost.curry t s between from
    this.imp fun _ ⟨leads, listed, _⟩ => ⟨leads, listed, by omega⟩
  induction between generalizing s with
  | nil => exact ⟨[(t, _)], ⟨edge s t light, rfl⟩, rfl, Int.add_zero _⟩
  | cons v rest ih =>
    have : cost (s, v) + totalCost cost.curry t v rest ≤ most := light
    obtain ⟨p, leads, listed, weight⟩ := ih v (by have := nonneg (s, v); omega)
    exact ⟨(v, _) :: p, ⟨edge s v (by have := total t v rest; omega), leads⟩,
      congrArg _ listed, congrArg _ weight⟩

variable {cost : V → V → Int}

theorem totalCost_cons (t s v : V) (rest : List V) :
    totalCost cost t s (v :: rest) = cost s v + totalCost cost t v rest := rfl

theorem totalCost_empty (t s : V) (rest : List V) (empty : ¬first ≤ last) :
    totalCost cost t s (stretchOf f first last rest) = totalCost cost t s rest := by
  rw [stretchOf_empty _ _ _ empty]

/-- If each edge costs at most the rise of a running sum, then those rises telescope. -/
theorem totalCost_running (scale : Int) (running : Int → Int)
    (each : ∀ r, first ≤ r ∧ r < last →
      scale * cost (f r) (f (r + 1)) ≤ running (r + 1) - running r)
    (t s : V) (rest : List V) (taken : first ≤ last) :
    scale * (totalCost cost t s (stretchOf f first last rest) - cost s (f first) -
      totalCost cost t (f last) rest) ≤ running last - running first := by
  induction h : (last - first).toNat generalizing first s with
  | zero =>
    obtain rfl : first = last := by omega
    rw [stretchOf_step _ _ _ taken, stretchOf_empty _ _ _ (by omega), totalCost]
    simp only [Int.mul_sub, Int.mul_add]
    omega
  | succ _ ih =>
    have later := ih (first + 1) (fun r _ => each r (by omega)) (f first) (by omega) (by omega)
    have := each first (by omega)
    rw [stretchOf_step _ _ _ taken, totalCost]
    simp only [Int.mul_sub, Int.mul_add] at later ⊢
    omega

theorem totalCost_even (most : Int)
    (each : ∀ r, first ≤ r ∧ r < last → cost (f r) (f (r + 1)) ≤ most)
    (t s : V) (rest : List V) (taken : first ≤ last) :
    totalCost cost t s (stretchOf f first last rest) - cost s (f first) -
      totalCost cost t (f last) rest ≤ (last - first) * most := by
  have := totalCost_running (cost := cost) f first last 1 (· * most)
    (fun r h => by have := each r h; rw [Int.add_mul]; omega) t s rest taken
  rwa [Int.one_mul, ← Int.sub_mul] at this

end Lbkit
