import Lbkit.Model.Distances
/-!
## Labels

A labelling is *feasible* if no edge climbs by more than its weight. Any feasible labelling bounds
distances from below. The distances from a source are one, so what holds of all feasible labellings
bounds distances from above.
-/
namespace Lbkit
variable {V : Type} {G : Graph V} {s t : V} {d : Int}

def Feasible (G : Graph V) (label : V → Int) : Prop := ∀ u v w, G u v w → label v ≤ label u + w

def Closed (G : Graph V) (set : V → Prop) : Prop := ∀ u v w, G u v w → set u → set v

theorem DistanceAtMost.rise (near : DistanceAtMost G s t d) (label : V → Int)
    (feasible : Feasible G label) : label t ≤ label s + d := by
  obtain ⟨e, walk, light⟩ := near
  suffices label t ≤ label s + e by omega
  clear light
  induction walk with
  | nil => omega
  | step _ edge ih => have := feasible _ _ _ edge; omega

theorem DistanceAtMost.stays (near : DistanceAtMost G s t d) (set : V → Prop)
    (closed : Closed G set) (start : set s) : set t := by
  obtain ⟨e, walk, -⟩ := near
  induction walk with
  | nil => exact start
  | step _ edge ih => exact closed _ _ _ edge ih

theorem DistanceAtMost.mono {e : Int} (near : DistanceAtMost G s t d) (h : d ≤ e) :
    DistanceAtMost G s t e :=
  let ⟨weight, walk, light⟩ := near
  ⟨weight, walk, Int.le_trans light h⟩

theorem DistanceAtMost.nonneg (near : DistanceAtMost G s t d)
    (weights : ∀ u v w, G u v w → 0 ≤ w) : 0 ≤ d := by
  have := near.rise (fun _ => 0) fun u v w edge => by simpa using weights u v w edge
  omega

theorem DistanceAtMost.symm (near : DistanceAtMost G s t d)
    (undirected : ∀ u v w, G u v w → G v u w) : DistanceAtMost G t s d := by
  obtain ⟨e, walk, light⟩ := near
  refine ⟨e, ?_, light⟩
  have cons {a b c w e} (edge : G a b w) (rest : Walk G b c e) : Walk G a c (e + w) := by
    induction rest with
    | nil => exact .step .nil edge
    | step _ last ih => exact Int.add_right_comm .. ▸ ih.step last
  clear light
  induction walk with
  | nil => exact .nil
  | step _ edge ih => exact cons (undirected _ _ _ edge) ih

/-- A set of integers that has a member, and a lower bound, has a least member. -/
theorem exists_least {p : Int → Prop} {low : Int} (bounded : ∀ d, p d → low ≤ d) (d : Int)
    (member : p d) : ∃ least, p least ∧ ∀ e, p e → least ≤ e := by
  induction h : (d - low).toNat using Nat.strongRecOn generalizing d with
  | ind _ ih =>
    by_cases smaller : ∃ e, p e ∧ e < d
    · obtain ⟨e, he, lt⟩ := smaller
      exact ih _ (by have := bounded e he; omega) e he rfl
    · exact ⟨d, member, fun e he => Int.not_lt.1 fun lt => smaller ⟨e, he, lt⟩⟩

/-- The distances from `s`, capped just above `most`. -/
theorem exists_distances (weights : ∀ u v w, G u v w → 0 ≤ w) (s : V) (most : Int) :
    ∃ label : V → Int, label s ≤ 0 ∧ Feasible G label ∧
      ∀ t, label t ≤ most → DistanceAtMost G s t most := by
  have capped (t : V) := exists_least (p := fun d => DistanceAtMost G s t d ∨ most < d)
    (low := min 0 most) (fun d h => by have := h.imp_left (·.nonneg weights); omega)
    (most + 1) (.inr (by omega))
  obtain ⟨label, least⟩ := Classical.axiomOfChoice capped
  refine ⟨label, (least s).2 0 (.inl ⟨0, .nil, Int.le_refl 0⟩), fun u v w edge => ?_, fun t h => ?_⟩
  · refine (least v).2 _ ((least u).1.imp ?_ ?_)
    · exact fun ⟨e, walk, light⟩ => ⟨e + w, walk.step edge, by omega⟩
    · have := weights u v w edge; omega
  · exact (least t).1.elim (·.mono h) (by omega)

/-- If `f` rises at all from `first` to `last`, then it does so in some one step `r`. -/
theorem exists_rising_step (f : Int → Int) (first last : Int) :
    ∃ r, first ≤ last → f first < f last → first ≤ r ∧ r < last ∧ f r < f (r + 1) := by
  refine Classical.byContradiction fun never => ?_
  have falls (steps : Nat) (h : first + steps ≤ last) : f (first + steps) ≤ f first := by
    induction steps with
    | zero => simp
    | succ k ih =>
      have := not_exists.1 never (first + k)
      rw [show first + (k + 1 : Nat) = first + k + 1 by omega]
      omega
  refine never ⟨first, fun le rises => ?_⟩
  have := falls (last - first).toNat (by omega)
  rw [show first + (last - first).toNat = last by omega] at this
  omega

end Lbkit
