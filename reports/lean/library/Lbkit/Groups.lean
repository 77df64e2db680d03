import Lbkit.Counting
/-! ## Counting the nodes, one group after another -/
namespace Lbkit
variable {V β : Type} {node p : V → Prop} {group : V → Nat} {first : Nat} {m n : Int}

/-- `p` holds of `n` nodes, all in groups from the `first` on. -/
def Tally (node : V → Prop) (group : V → Nat) (first : Nat) (n : Int) (p : V → Prop) : Prop :=
  Exactly n p ∧ ∀ v, p v → node v ∧ first ≤ group v

theorem Tally.nil : Tally node group first 0 fun _ => False := ⟨.empty, fun _ => False.elim⟩

theorem Tally.cons {q : β → Prop} (member : β → V) (count : Exactly m q)
    (injective : ∀ a b, member a = member b → a = b)
    (inGroup : ∀ a, q a → node (member a) ∧ group (member a) = first)
    (rest : Tally node group (first + 1) n p) :
    Tally node group first (m + n) fun v => (∃ a, q a ∧ member a = v) ∨ p v := by
  refine ⟨(count.image member fun a b _ _ => injective a b).union rest.1 ?_, ?_⟩
  · rintro _ ⟨a, h, rfl⟩ later
    have := (rest.2 _ later).2; have := (inGroup a h).2; omega
  · rintro v (⟨a, h, rfl⟩ | later)
    · exact (inGroup a h).imp_right (Nat.le_of_eq ·.symm)
    · exact (rest.2 v later).imp_right Nat.le_of_succ_le

theorem Tally.exactly (node : V → Prop) (group : V → Nat) (h : Tally node group 0 n p)
    (count : n = m) (all : ∀ v, node v → p v) : Exactly m node :=
  h.1.congr count fun v => ⟨fun hv => (h.2 v hv).1, all v⟩

end Lbkit
