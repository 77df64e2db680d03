import Lbkit.Model.SecondPaths
import Lbkit.Shortening
import Lbkit.Stretches
/-! ## Two light walks bound the second path -/
namespace Lbkit
variable {V : Type} {G : Graph V} {s t s' t' : V} {d : Int} {one two : List V}

theorem SecondPathAtMost.ends (second : SecondPathAtMost G s t d) (start : s = s')
    (finish : t = t') : SecondPathAtMost G s' t' d :=
  start ▸ finish ▸ second

/-- The second walk is simple, and has a vertex that the first lacks. -/
theorem Through.second_path (weights : ∀ u v w, G u v w → 0 ≤ w) (first : Through G s one t d)
    (second : Through G s two t d) (simple : (t :: s :: two).Nodup)
    (differ : ∃ v, v ∈ two ∧ v ∉ one) : SecondPathAtMost G s t d := by
  obtain ⟨v, on, off⟩ := differ
  obtain ⟨p, leads, listed, light⟩ := first
  obtain ⟨q, leads', listed', light'⟩ := second
  have avoids : Leads (fun a b w => G a b w ∧ b ≠ v) s p t := by
    refine leads.within fun _ _ b member _ edge => ⟨edge, ?_⟩
    rintro rfl
    rcases List.mem_append.1 (listed ▸ member) with early | last
    · exact off early
    · exact (List.nodup_cons.1 simple).1 (List.mem_singleton.1 last ▸ .tail _ on)
  obtain ⟨r, path, lighter⟩ := avoids.distance.simple fun _ _ _ edge => weights _ _ _ edge.1
  have never {a r} (leads : Leads (fun a b w => G a b w ∧ b ≠ v) a r t) : v ∉ r.vertices := by
    induction r generalizing a with
    | nil => exact List.not_mem_nil
    | cons _ _ ih => exact List.not_mem_cons_of_ne_of_not_mem leads.1.2.symm (ih leads.2)
  refine ⟨r, q, ?_, ⟨path.1.within fun _ _ _ _ _ => And.left, path.2⟩, ⟨leads', ?_⟩,
    by omega, light'⟩
  · exact fun same => never path.1 (same ▸ listed' ▸ List.mem_append_left _ on)
  · exact listed' ▸ (List.perm_append_singleton t (s :: two)).nodup_iff.2 simple

end Lbkit
