import Lbkit.Model.Congest
/-! ## Counting -/
namespace Lbkit
variable {α β : Type} {p p' : α → Prop} {q : β → Prop} {m n : Int}

theorem Exactly.congr (h : Exactly n p) (count : n = m) (same : ∀ a, p a ↔ p' a) : Exactly m p' :=
  let ⟨all, distinct, length, mem⟩ := h
  ⟨all, distinct, length.trans count, fun a => (mem a).trans (same a)⟩

theorem Exactly.cast (h : Exactly n p) (count : n = m) : Exactly m p := count ▸ h

theorem Exactly.nonneg (h : Exactly n p) : 0 ≤ n := by
  obtain ⟨_, _, _, _⟩ := h; omega

theorem Exactly.empty : Exactly 0 fun _ : α => False := ⟨[], by simp⟩

theorem Exactly.unit : Exactly 1 fun _ : Unit => True := ⟨[()], by simp⟩

theorem Exactly.union (h : Exactly m p) (h' : Exactly n p') (disjoint : ∀ a, p a → ¬p' a) :
    Exactly (m + n) fun a => p a ∨ p' a := by
  obtain ⟨one, distinct, rfl, mem⟩ := h
  obtain ⟨other, distinct', rfl, mem'⟩ := h'
  refine ⟨one ++ other, List.nodup_append.2 ⟨distinct, distinct', ?_⟩, by simp, by simp [mem, mem']⟩
  exact fun a ha b hb equal => disjoint a ((mem a).1 ha) (equal ▸ (mem' b).1 hb)

theorem Exactly.image (h : Exactly n p) (f : α → β)
    (injective : ∀ a b, p a → p b → f a = f b → a = b) : Exactly n fun b => ∃ a, p a ∧ f a = b := by
  obtain ⟨all, distinct, length, mem⟩ := h
  refine ⟨all.map f, List.pairwise_map.2 (distinct.imp_of_mem ?_), by simpa, by simp [mem]⟩
  exact fun ha hb => mt (injective _ _ ((mem _).1 ha) ((mem _).1 hb))

theorem Exactly.range (size : Int) (count : n = if 0 < size then size else 0) :
    Exactly n fun i : Int => 0 ≤ i ∧ i < size := by
  have : Exactly n (· < size.toNat) :=
    ⟨.range size.toNat, List.nodup_range, by simp; omega, by simp⟩
  refine (this.image Int.ofNat fun _ _ _ _ => Int.ofNat.inj).congr rfl fun i => ⟨?_, fun _ => ?_⟩
  · rintro ⟨k, _, rfl⟩; simp; omega
  · exact ⟨i.toNat, by omega, by simp; omega⟩

theorem Exactly.product (h : Exactly m p) (h' : Exactly n q) :
    Exactly (m * n) fun pair : α × β => p pair.1 ∧ q pair.2 := by
  obtain ⟨all, distinct, rfl, mem⟩ := h
  refine Exactly.congr (p := fun pair => pair.1 ∈ all ∧ q pair.2) ?_ rfl (by simp [mem])
  clear mem
  induction all with
  | nil => simpa using Exactly.empty
  | cons a rest ih =>
    have ⟨new, distinct⟩ := List.nodup_cons.1 distinct
    refine ((ih distinct).union (h'.image (a, ·) (by simp)) ?_).congr (by simp [Int.add_mul]) ?_
    · rintro _ ⟨old, _⟩ ⟨_, _, rfl⟩; exact new old
    · rintro ⟨a', b⟩; simp; grind

/-- One more index, in front of the others. -/
theorem Exactly.box (size : Int) (count : m = if 0 < size then size else 0) (h : Exactly n q) :
    Exactly (m * n) fun pair : Int × β => 0 ≤ pair.1 ∧ pair.1 < size ∧ q pair.2 :=
  ((Exactly.range size count).product h).congr rfl fun _ => and_assoc

end Lbkit
