import Lbkit.Model.Paths
import Lbkit.Labels
/-! ## Paths and distances -/
namespace Lbkit
variable {V : Type} {G H : Graph V} {s t u v : V} {d e w : Int} {p : Steps V}

@[simp] theorem Steps.vertices_nil : Steps.vertices ([] : Steps V) = [] := rfl
@[simp] theorem Steps.vertices_cons : Steps.vertices ((v, w) :: p) = v :: p.vertices := rfl
@[simp] theorem Steps.weight_nil : Steps.weight ([] : Steps V) = 0 := rfl
@[simp] theorem Steps.weight_cons : Steps.weight ((v, w) :: p) = w + p.weight := rfl

theorem DistanceAtMost.here : DistanceAtMost G s s 0 := ⟨0, .nil, Int.le_refl 0⟩

theorem DistanceAtMost.of_edge (edge : G u v w) : DistanceAtMost G u v w :=
  ⟨_, .step .nil edge, by omega⟩

theorem DistanceAtMost.append (one : DistanceAtMost G s u d) (two : DistanceAtMost G u t e) :
    DistanceAtMost G s t (d + e) := by
  obtain ⟨weight, walk, light⟩ := two
  refine .mono (d := d + weight) ?_ (by omega)
  clear light
  induction walk with
  | nil => exact one.mono (by omega)
  | step _ edge ih => exact let ⟨_, walk, _⟩ := ih; ⟨_, walk.step edge, by omega⟩

theorem DistanceAtMost.in_supergraph (near : DistanceAtMost G s t d)
    (within : ∀ u v w, G u v w → H u v w) : DistanceAtMost H s t d := by
  refine near.imp fun _ => And.imp_left fun walk => ?_
  clear near
  induction walk with
  | nil => exact .nil
  | step _ edge ih => exact ih.step (within _ _ _ edge)

theorem Leads.distance (leads : Leads G s p t) : DistanceAtMost G s t p.weight := by
  induction p generalizing s with
  | nil => exact (leads : s = t) ▸ .here
  | cons _ _ ih => exact .append (.of_edge leads.1) (ih leads.2)

theorem Leads.end_mem (leads : Leads G s p t) : t ∈ s :: p.vertices := by
  induction p generalizing s with
  | nil => exact (leads : s = t) ▸ .head _
  | cons _ _ ih => exact .tail _ (ih leads.2)

theorem SimplePath.rest (path : SimplePath G s ((v, w) :: p) t) : SimplePath G v p t :=
  ⟨path.1.2, (List.nodup_cons.1 path.2).2⟩

theorem SimplePath.never_returns (path : SimplePath G s p t) : s ∉ p.vertices :=
  (List.nodup_cons.1 path.2).1

theorem SimplePath.ends_differ (path : SimplePath G s ((v, w) :: p) t) : s ≠ t :=
  fun same => path.never_returns (same ▸ path.1.2.end_mem)

/-- A path that stays in a set of vertices is one of any graph that has the edges within it. -/
theorem Leads.within (leads : Leads G s p t)
    (kept : ∀ u ∈ s :: p.vertices, ∀ v ∈ p.vertices, ∀ w, G u v w → H u v w) : Leads H s p t := by
  induction p generalizing s with
  | nil => exact leads
  | cons _ _ ih =>
    exact ⟨kept _ (.head _) _ (.head _) _ leads.1,
      ih leads.2 fun u hu v hv => kept u (.tail _ hu) v (.tail _ hv)⟩

end Lbkit
