import Lbkit.Paths
/-! ## A walk holds a simple path, which is no heavier -/
namespace Lbkit
variable {V : Type} {G : Graph V} {s t u : V} {d : Int} {p : Steps V}

theorem SimplePath.from_within (weights : ∀ u v w, G u v w → 0 ≤ w) (path : SimplePath G s p t)
    (on : u ∈ s :: p.vertices) : ∃ q, SimplePath G u q t ∧ q.weight ≤ p.weight := by
  induction p generalizing s with
  | nil => exact ⟨[], List.mem_singleton.1 on ▸ path, Int.le_refl _⟩
  | cons step p ih =>
    obtain ⟨v, w⟩ := step
    rcases List.mem_cons.1 on with rfl | later
    · exact ⟨_, path, Int.le_refl _⟩
    · obtain ⟨q, simple, light⟩ := ih path.rest later
      exact ⟨q, simple, by have := weights _ _ _ path.1.1; rw [Steps.weight_cons]; omega⟩

theorem DistanceAtMost.simple (near : DistanceAtMost G s t d) (weights : ∀ u v w, G u v w → 0 ≤ w) :
    ∃ p, SimplePath G s p t ∧ p.weight ≤ d := by
  have extend {u e} (walk : Walk G s u e) (p) (path : SimplePath G u p t) :
      ∃ q, SimplePath G s q t ∧ q.weight ≤ e + p.weight := by
    induction walk generalizing p with
    | nil => exact ⟨p, path, by omega⟩
    | @step a b _ w _ edge ih =>
      by_cases on : a ∈ b :: p.vertices
      · obtain ⟨q, simple, light⟩ := path.from_within weights on
        exact (ih q simple).imp fun _ => And.imp_right (by have := weights _ _ _ edge; omega)
      · refine (ih ((b, w) :: p) ⟨⟨edge, path.1⟩, List.nodup_cons.2 ⟨on, path.2⟩⟩).imp fun _ => ?_
        exact And.imp_right (by rw [Steps.weight_cons]; omega)
  obtain ⟨e, walk, light⟩ := near
  exact (extend walk [] ⟨rfl, by simp⟩).imp fun _ => And.imp_right (by rw [Steps.weight_nil]; omega)

end Lbkit
