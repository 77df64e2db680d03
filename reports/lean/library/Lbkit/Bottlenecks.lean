import Lbkit.Model.Failures
import Lbkit.SecondPaths
/-! ## Where two simple paths part -/
namespace Lbkit
variable {V : Type} {G : Graph V} {s t a b : V} {d : Int} {p q : Steps V}

/-- `G` with no edge between `a` and `b`, in either direction. -/
abbrev Graph.severed (G : Graph V) (a b : V) : Graph V := (G.without a b).without b a

/-- At most one edge leads from `a` to `b`. -/
def Graph.Single (G : Graph V) (a b : V) : Prop := ∀ w, G a b w → ∀ w', G a b w' → w = w'

theorem Leads.severed (leads : Leads G s p t) (off : a ∉ s :: p.vertices) :
    Leads (G.severed a b) s p t :=
  leads.within fun _ hu _ hv _ edge =>
    ⟨⟨edge, fun h => off (h.1 ▸ hu)⟩, fun h => off (h.2 ▸ .tail _ hv)⟩

/-- The set is the part that the paths share at first. They leave it once, by different edges. -/
theorem SimplePath.part {s : V} {p q : Steps V} (one : SimplePath G s p t)
    (two : SimplePath G s q t) (differ : p ≠ q) :
    ∃ shared : List V, s ∈ shared ∧ t ∉ shared ∧
      ∀ a ∈ shared, ∀ b ∉ shared, G.Single a b →
        Leads (G.severed a b) s p t ∨ Leads (G.severed a b) s q t := by
  have start {v w p b} (path : SimplePath G s ((v, w) :: p) t) (other : v ≠ b) :
      Leads (G.severed s b) s ((v, w) :: p) t :=
    ⟨⟨⟨path.1.1, fun h => other h.2⟩, fun h => path.never_returns (h.2 ▸ .head _)⟩,
      path.1.2.severed path.never_returns⟩
  match p, q with
  | [], [] => exact (differ rfl).elim
  | [], _ :: _ => exact (two.ends_differ one.1).elim
  | _ :: _, [] => exact (one.ends_differ two.1).elim
  | (v, w) :: p, (v', w') :: q =>
    by_cases same : v = v' ∧ w = w'
    · obtain ⟨rfl, rfl⟩ := same
      obtain ⟨shared, has, lacks, parts⟩ := part one.rest two.rest (mt (congrArg _) differ)
      refine ⟨s :: shared, .head _, List.not_mem_cons_of_ne_of_not_mem one.ends_differ.symm lacks,
        fun a inside b outside single => ?_⟩
      have other : v ≠ b := fun h => outside (h ▸ .tail _ has)
      rcases List.mem_cons.1 inside with rfl | later
      · exact .inl (start one other)
      · have edge : G.severed a b s v w :=
          ⟨⟨one.1.1, fun h => other h.2⟩, fun h => outside (h.1 ▸ .head _)⟩
        exact (parts a later b (mt (.tail _) outside) single).imp (⟨edge, ·⟩) (⟨edge, ·⟩)
    · refine ⟨[s], .head _, by simpa using one.ends_differ.symm, fun a inside b _ single => ?_⟩
      obtain rfl := List.mem_singleton.1 inside
      by_cases first : v = b
      · refine .inr (start two fun second => ?_)
        subst first second
        exact same ⟨rfl, single _ one.1.1 _ two.1.1⟩
      · exact .inl (start one first)

/-- Some label rises from `s` to `t`, but not over any one edge that all light paths need. -/
theorem SecondPathAtMost.detours (second : SecondPathAtMost G s t d) :
    ∃ label : V → Int, label s < label t ∧
      ∀ a b, label a < label b → G.Single a b → DistanceAtMost (G.severed a b) s t d := by
  obtain ⟨p, q, differ, one, two, light, light'⟩ := second
  obtain ⟨shared, has, lacks, parts⟩ := one.part two differ
  classical
  refine ⟨fun v => if v ∈ shared then 0 else 1, by simp [has, lacks], fun a b rises single => ?_⟩
  have ⟨inside, outside⟩ : a ∈ shared ∧ b ∉ shared := by
    by_cases a ∈ shared <;> by_cases b ∈ shared <;> simp [*] at rises ⊢
  exact (parts a inside b outside single).elim (·.distance.mono light) (·.distance.mono light')

end Lbkit
