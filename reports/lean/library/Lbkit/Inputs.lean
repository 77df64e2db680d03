import Lbkit.Counting
/-! ## There are 2^N inputs -/
namespace Lbkit
variable {I : Type} {place : I → Prop} {N : Int}

theorem count_strings (places : List I) (distinct : places.Nodup) :
    Exactly (2 ^ places.length : Nat) fun x : I → Bool => ∀ i, x i → i ∈ places := by
  classical
  induction places with
  | nil => exact ⟨[fun _ => false], by simp [funext_iff]⟩
  | cons p rest ih =>
    have ⟨new, distinct⟩ := List.nodup_cons.1 distinct
    have set := (ih distinct).image (fun x i => i = p || x i) fun x y hx hy same =>
      funext fun i => by have := congrFun same i; have := hx i; have := hy i; grind
    refine ((ih distinct).union set ?_).congr (by simp only [List.length]; omega) fun x => ⟨?_, ?_⟩
    · rintro _ h ⟨x, _, rfl⟩; exact new (h p (by simp))
    · rintro (h | ⟨x, h, rfl⟩) i <;> have := h i <;> grind
    · intro h
      cases hp : x p
      · exact .inl fun i => by have := h i; grind
      · exact .inr ⟨fun i => i ≠ p && x i, fun i => by have := h i; grind,
          funext fun i => by by_cases same : i = p <;> simp [same, hp]⟩

theorem Exactly.inputs (count : Exactly N place) :
    ∃ all : List (Input place), all.Nodup ∧ all.length = 2 ^ N.toNat ∧ ∀ x, x ∈ all := by
  obtain ⟨places, distinct, rfl, mem⟩ := count
  obtain ⟨all, distinct, length, strings⟩ := count_strings places distinct
  simp only [mem] at strings
  refine ⟨all.pmap Input.mk fun x => (strings x).1, ?_, by simp; omega, fun x => ?_⟩
  · exact distinct.pmap _ fun _ _ _ _ => mt (congrArg Input.bit)
  · exact List.mem_pmap.2 ⟨x.bit, (strings _).2 x.within, rfl⟩

end Lbkit
