import Lbkit.Answers
import Lbkit.NumberLaws
/-! ## Rows that reveal numbers -/
namespace Lbkit

theorem ofDigits_congr (k : Nat) {a b : Int → Bool} :
    ofDigits 2 k a = ofDigits 2 k b ↔ ∀ h : Nat, h < k → a h = b h := by
  induction k with
  | zero => simp [ofDigits]
  | succ k ih =>
    rw [ofDigits_succ, ofDigits_succ, Nat.forall_lt_succ_right, ← ih]
    cases a k <;> cases b k <;> simp <;> omega

theorem exists_digits (k : Nat) (v : Int) (low : 0 ≤ v) (high : v < power 2 k) :
    ∃ digit, ofDigits 2 k digit = v := by
  induction k generalizing v with
  | zero => exact ⟨fun _ => false, by simp [power, ofDigits] at *; omega⟩
  | succ k ih =>
    simp only [power_two, Int.toNat_natCast] at ih high
    obtain ⟨digit, front⟩ := ih (v / 2) (by omega) (by omega)
    refine ⟨fun h => if h = k then v % 2 = 1 else digit h, ?_⟩
    rw [ofDigits_succ, (ofDigits_congr k (b := digit)).2 fun h _ => if_neg (by omega), front]
    simp; omega

variable {I V Q P : Type} {G : (I → Bool) → (I → Bool) → Network V} {task : Task V Q} {α : Rat}
  {place : I → Prop} {hers : V → Prop} {row : Q → P} {IsRow : P → Prop}
  {AtMost : (I → Bool) → (I → Bool) → P → Int → Prop}

/-- Only one `x` fits a good sheet. -/
def Determines (G : (I → Bool) → (I → Bool) → Network V) (task : Task V Q) (α : Rat)
    (place : I → Prop) : Prop :=
  ∀ (x x' : Input place) y sheet,
    task.Accepts α (G x y) sheet → task.Accepts α (G x' y) sheet → x = x'

/-- The bits of `x` at the cells of a row are the digits of a number. The row's measure is at most
`ceiling r v` if that number is `v`, and higher if it is `v + 1`. -/
theorem Rows.numbers (rows : Rows G task row IsRow AtMost) (exact : α = 1) (cell : P → Int → I)
    (position : I → Int) (length : Int) (ceiling : P → Int → Int)
    (positions : ∀ r h, position (cell r h) = h)
    (cells : ∀ i, place i →
      ∃ r, IsRow r ∧ (0 ≤ position i ∧ position i < length) ∧ cell r (position i) = i)
    (upper : ∀ x y r, IsRow r → ∀ v, 0 ≤ v ∧ v < power 2 length - 1 →
      ofDigits 2 length (fun h => x (cell r h)) = v → ∃ d, AtMost x y r d ∧ d ≤ ceiling r v)
    (lower : ∀ x y r, IsRow r → ∀ v, 0 ≤ v ∧ v < power 2 length - 1 →
      ofDigits 2 length (fun h => x (cell r h)) = v + 1 → ∀ d, AtMost x y r d → ceiling r v < d) :
    Determines G task α place := by
  refine fun x x' y sheet good good' => Input.ext fun i hi => ?_
  obtain ⟨r, hr, ⟨low, high⟩, same⟩ := cells i hi
  obtain ⟨k, rfl⟩ := Int.eq_ofNat_of_zero_le (a := length) (by omega)
  -- Every number is in some input, whose measure lies between two ceilings.
  have rises (v : Int) (steps : Nat) (low : 0 ≤ v) (high : v + steps < power 2 k - 1) :
      ceiling r v ≤ ceiling r (v + steps) := by
    induction steps with
    | zero => simp
    | succ s ih =>
      obtain ⟨digit, number⟩ := exists_digits k (v + s + 1) (by omega) (by omega)
      have number : ofDigits 2 k (fun h => digit (position (cell r h))) = v + s + 1 := by
        simpa only [positions]
      obtain ⟨d, atMost, _⟩ := upper (digit <| position ·) y r hr _ (by omega) number
      have := lower (digit <| position ·) y r hr (v + s) (by omega) number d atMost
      rw [show v + (s + 1 : Nat) = v + s + 1 by omega]; omega
  have ordered (x x' : I → Bool) (good : task.Accepts α (G x y) sheet)
      (good' : task.Accepts α (G x' y) sheet) :
      ofDigits 2 k (fun h => x' (cell r h)) ≤ ofDigits 2 k fun h => x (cell r h) := by
    have range := number_range k fun h => x (cell r h)
    have range' := number_range k fun h => x' (cell r h)
    generalize number : ofDigits 2 k (fun h => x (cell r h)) = v at range
    generalize number' : ofDigits 2 k (fun h => x' (cell r h)) = v' at range'
    refine Int.not_lt.1 fun less => ?_
    obtain ⟨d, atMost, _⟩ := upper x y r hr v (by omega) number
    obtain ⟨q, asked, inRow, measured⟩ := rows.query x y r d hr atMost
    obtain ⟨a, answer, close⟩ := (good q asked).2 d measured
    rw [exact, Rat.one_mul, Rat.intCast_le_intCast] at close
    have := lower x' y r hr (v' - 1) (by omega) (by omega) a
      (inRow ▸ rows.bound x' y a q asked ((good' q asked).1 a answer))
    have := rises v (v' - 1 - v).toNat (by omega) (by omega)
    rw [show v + (v' - 1 - v).toNat = v' - 1 by omega] at this
    omega
  have := (ofDigits_congr k).1 (Int.le_antisymm (ordered x' x good' good) (ordered x x' good good'))
    (position i).toNat (by omega)
  rwa [Int.toNat_of_nonneg low, same] at this

theorem Determines.learns (fits : Determines G task α place)
    (bobs : ∀ q, task.asked q → ¬hers (task.holder q)) :
    Decides G task α hers 0 fun x _ : Input place => x :=
  decides_by_learning bobs fits fun learnt => .done learnt fun _ _ => Eq.symm

end Lbkit
