import Lbkit.Model.Communication
/-! ## Building protocols -/
namespace Lbkit
variable {X R : Type} {k : Nat} {ok ok' : X → X → Prop} {f : X → X → R}

/-- Some protocol of `k` bits computes `f` on all the inputs that are `ok`. -/
def Computes (k : Nat) (ok : X → X → Prop) (f : X → X → R) : Prop :=
  ∃ P : Protocol X R k, ∀ x y, ok x y → P.run x y = f x y

theorem Computes.done (result : R) (h : ∀ x y, ok x y → result = f x y) : Computes k ok f :=
  ⟨.done result, h⟩

theorem Computes.imp (h : Computes k ok f) (fewer : ∀ x y, ok' x y → ok x y) : Computes k ok' f :=
  Exists.imp (fun _ right x y h => right x y (fewer x y h)) h

theorem Computes.map {S : Type} {g : X → X → S} (h : Computes k ok f) (result : R → S)
    (same : ∀ x y, result (f x y) = g x y) : Computes k ok g := by
  obtain ⟨P, right⟩ := h
  suffices ∃ P' : Protocol X S k, ∀ x y, P'.run x y = result (P.run x y) from
    this.imp fun P' mapped x y ok => by rw [mapped, right x y ok, same]
  clear right
  induction P with
  | done r => exact ⟨.done (result r), fun _ _ => rfl⟩
  | alice bit _ ih =>
    obtain ⟨P, h⟩ := Classical.axiomOfChoice ih; exact ⟨.alice bit P, fun _ _ => h ..⟩
  | bob bit _ ih =>
    obtain ⟨P, h⟩ := Classical.axiomOfChoice ih; exact ⟨.bob bit P, fun _ _ => h ..⟩

/-- Alice sends a bit, or else Bob does. -/
theorem Computes.bit (alice : Bool) (bit : X → Bool)
    (next : ∀ b, Computes k (fun x y => ok x y ∧ bit (cond alice x y) = b) f) :
    Computes (k + 1) ok f := by
  obtain ⟨P, right⟩ := Classical.axiomOfChoice next
  cases alice
  · exact ⟨.bob bit P, fun x y h => right _ x y ⟨h, rfl⟩⟩
  · exact ⟨.alice bit P, fun x y h => right _ x y ⟨h, rfl⟩⟩

open Classical in
theorem Computes.says (alice : Bool) (p : X → Prop)
    (next : ∀ b : Prop, Computes k (fun x y => ok x y ∧ (p (cond alice x y) ↔ b)) f) :
    Computes (k + 1) ok f :=
  .bit alice (p ·) fun b => (next b).imp fun x y h => ⟨h.1, by simp [← h.2]⟩

theorem Computes.number (alice : Bool) (digits : Nat) (m : X → Nat) (small : ∀ z, m z < 2 ^ digits)
    (next : ∀ n, Computes k (fun x y => ok x y ∧ m (cond alice x y) = n) f) :
    Computes (k + digits) ok f := by
  induction digits generalizing m ok with
  | zero => exact (next 0).imp fun x y h => ⟨h, Nat.lt_one_iff.1 (small _)⟩
  | succ digits ih =>
    refine .bit alice (m · % 2 = 1) fun b => ih (m · / 2) (fun z => ?_) fun n => ?_
    · have := small z; omega
    · refine (next (2 * n + b.toNat)).imp fun x y ⟨⟨h, low⟩, high⟩ => ⟨h, ?_⟩
      cases b <;> simp at low high ⊢ <;> omega

/-- Silence is 0, and a string is its binary digits below a leading 1. -/
def messageCode : Option (List Bool) → Nat
  | none => 0
  | some string => string.foldr (fun b code => 2 * code + b.toNat) 1

theorem messageCode_range (string : List Bool) :
    0 < messageCode string ∧ messageCode string < 2 ^ (string.length + 1) := by
  induction string with
  | nil => decide
  | cons b rest ih =>
    have := b.toNat_le; simp only [messageCode, List.foldr, List.length] at *; omega

theorem messageCode_injective : ∀ a b, messageCode a = messageCode b → a = b
  | none, none, _ => rfl
  | none, some b, h | some b, none, h => by
    have := messageCode_range b; simp only [messageCode] at *; omega
  | some a, some b, h => by
    induction a generalizing b with
    | nil =>
      cases b with
      | nil => rfl
      | cons _ b => have := messageCode_range b; simp only [messageCode, List.foldr] at *; omega
    | cons c a ih =>
      have := messageCode_range a
      cases b with
      | nil => simp only [messageCode, List.foldr] at *; omega
      | cons d b =>
        simp only [messageCode, List.foldr] at h ih
        have := c.toNat_le; have := d.toNat_le
        cases ih b (by omega)
        cases c <;> cases d <;> simp at h ⊢

/-- A party fills at most `width` slots, each with silence or a string of at most `B` bits. -/
theorem Computes.messages {S : Type} (alice : Bool) (B width : Nat) (slots : List S)
    (few : slots.length ≤ width) (m : X → S → Option (List Bool))
    (short : ∀ z s string, m z s = some string → string.length ≤ B)
    (next : ∀ heard : S → Option (List Bool),
      Computes k (fun x y => ok x y ∧ ∀ s ∈ slots, m (cond alice x y) s = heard s) f) :
    Computes (k + width * (B + 1)) ok f := by
  classical
  induction width generalizing slots ok with
  | zero => simpa [List.length_eq_zero_iff.1 (Nat.le_zero.1 few)] using next fun _ => none
  | succ width ih =>
    rw [Nat.succ_mul, ← Nat.add_assoc]
    match slots with
    | [] => exact .number alice _ (fun _ => 0) (fun _ => Nat.two_pow_pos _) fun _ =>
        (ih [] (Nat.zero_le _) next).imp fun _ _ => And.left
    | s :: rest =>
      refine .number alice _ (fun z => messageCode (m z s)) (fun z => ?_) fun code => ?_
      · cases sent : m z s with
        | none => exact Nat.two_pow_pos _
        | some string =>
          exact Nat.lt_of_lt_of_le (messageCode_range string).2
            (Nat.pow_le_pow_right (by omega) (Nat.succ_le_succ (short z s _ sent)))
      · refine ih rest (Nat.le_of_succ_le_succ few) fun heard => ?_
        let decoded := Classical.epsilon (messageCode · = code)
        refine (next fun t => if t = s then decoded else heard t).imp
          fun x y ⟨⟨h, first⟩, others⟩ => ⟨h, fun t mem => ?_⟩
        split
        · subst t
          exact messageCode_injective _ _
            (first.trans (Classical.epsilon_spec (p := (messageCode · = code)) ⟨_, first⟩).symm)
        · exact others t ((List.mem_cons.1 mem).resolve_left ‹_›)

end Lbkit
