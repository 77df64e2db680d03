import Lbkit.Model.Cycles
import Lbkit.Shortening
/-! ## Simple paths, one edge at a time -/
namespace Lbkit
variable {V : Type} {G : Graph V} {s t u v : V} {d : Int} {seen : List V} {p : Steps V}

/-- A simple path of weight at most `d` lies ahead, from `u` to `t`. It is clear of `seen`. -/
structure Ahead (G : Graph V) (t : V) (seen : List V) (u : V) (d : Int) : Prop where
  weights : ∀ u v w, G u v w → 0 ≤ w
  path : ∃ p, SimplePath G u p t ∧ p.weight ≤ d ∧ ∀ v ∈ seen, v ∉ u :: p.vertices

theorem Ahead.nonneg (ahead : Ahead G t seen u d) : 0 ≤ d :=
  let ⟨_, path, light, _⟩ := ahead.path
  Int.le_trans (path.1.distance.nonneg ahead.weights) light

theorem Ahead.differs (ahead : Ahead G t seen u d) (earlier : v ∈ seen) : v ≠ u :=
  let ⟨_, _, _, clear⟩ := ahead.path
  List.ne_of_not_mem_cons (clear v earlier)

theorem Ahead.next {same goal : Prop} (ahead : Ahead G t seen u d) (iff : u = t ↔ same)
    (arrived : same → goal)
    (onward : ¬same → ∀ v w, G u v w → Ahead G t (u :: seen) v (d - w) → goal) : goal := by
  refine Classical.byCases arrived fun away => ?_
  obtain ⟨_ | ⟨⟨v, w⟩, p⟩, path, light, clear⟩ := ahead.path
  · exact (away (iff.1 path.1)).elim
  · refine onward away v w path.1.1 ⟨ahead.weights, p, path.rest, ?_, ?_⟩
    · rw [Steps.weight_cons] at light; omega
    · exact List.forall_mem_cons.2 ⟨path.never_returns, fun a h => mt (.tail _) (clear a h)⟩

theorem DistanceAtMost.ahead (near : DistanceAtMost G s t d) (weights : ∀ u v w, G u v w → 0 ≤ w) :
    Ahead G t [] s d :=
  ⟨weights, (near.simple weights).imp fun _ h => ⟨h.1, h.2, nofun⟩⟩

/-- The goal holds if a light cycle starts with the edge from `t` to `u`. Its second edge is not
the first one again. -/
def IfCycleStarts (directed : Bool) (G : Graph V) (d : Int) (goal : Prop) : Graph V := fun t u w =>
  t ≠ u → ∀ v w', G u v w' → (directed = false → ¬(v = t ∧ w' = w)) →
    Ahead G t [u] v (d - w - w') → goal

theorem CycleAtMost.unroll {directed : Bool} {goal : Prop} (cycle : CycleAtMost directed G d)
    (weights : ∀ u v w, G u v w → 0 ≤ w)
    (each : ∀ t u w, G t u w → IfCycleStarts directed G d goal t u w) : goal := by
  obtain ⟨t, u, w, _ | ⟨⟨v, w'⟩, p⟩, edge, differ, path, new, light⟩ := cycle
  · exact (differ (Eq.symm path.1)).elim
  · refine each t u w edge differ v w' path.1.1 ?_ ⟨weights, p, path.rest, ?_, ?_⟩
    · rintro rfl ⟨rfl, rfl⟩
      cases p with
      | nil => simp at new
      | cons _ _ => exact path.rest.ends_differ rfl
    · rw [Steps.weight_cons] at light; omega
    · exact List.forall_mem_singleton.2 path.never_returns

end Lbkit
