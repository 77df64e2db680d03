import Lbkit.Model.Cycles
import Lbkit.Stretches
/-! ## A closed walk that repeats no vertex is a cycle -/
namespace Lbkit
variable {V : Type} {G : Graph V} {s : V} {d : Int} {between : List V}

theorem Through.cycle (directed : Bool) (walk : Through G s between s d)
    (simple : (s :: between).Nodup) (long : (if directed then 1 else 2 : Int) ≤ between.length) :
    CycleAtMost directed G d := by
  obtain ⟨p, leads, listed, light⟩ := walk
  match p, between with
  | _, [] => cases directed <;> simp at long
  | (v, w) :: back, _ :: rest =>
    have distinct := listed ▸ (List.perm_append_singleton s _).nodup_iff.2 simple
    obtain ⟨rfl, later⟩ := List.cons.inj listed
    refine ⟨s, v, w, back, leads.1, ?_, ⟨leads.2, distinct⟩, ?_, light⟩
    · exact List.ne_of_not_mem_cons (List.nodup_cons.1 simple).1
    · cases directed
      · refine .inr fun same => ?_
        have := congrArg List.length later
        simp [same] at this
        simp [this] at long
      · exact .inl rfl

end Lbkit
