import Lbkit.Laws
import Lbkit.Model.Numbers
/-! ## Laws of primes, of differing digits, and of numbers that are made of bits -/
namespace Lbkit

theorem prime_parity (p : Int) : isPrime p → p = 2 ∨ 2 < p ∧ p % 2 = 1 := by
  simp only [isPrime, decide_eq_true_eq]
  intro ⟨_, indivisible⟩
  have := indivisible 2
  omega

theorem differingBit_spec {a b : Nat} (different : a ≠ b) :
    ∃ h : Nat, differingBit a b = h ∧ a.testBit h ≠ b.testBit h := by
  have differs (h : Nat) : bitOf a h ≠ bitOf b h ↔ a.testBit h ≠ b.testBit h := by
    rw [bitOf_natCast, bitOf_natCast]; cases a.testBit h <;> cases b.testBit h <;> simp
  unfold differingBit
  cases found : List.find? _ _ with
  | some h => exact ⟨h, rfl, (differs h).1 (by simpa using List.find?_some found)⟩
  | none =>
    obtain ⟨h, there⟩ := Nat.exists_testBit_ne_of_ne different
    refine absurd (by simpa using (differs h).2 there) (List.find?_eq_none.1 found h ?_)
    refine List.mem_range.2 (Nat.lt_of_not_le fun high => there ?_)
    have := @Nat.lt_two_pow_self h
    rw [Nat.testBit_lt_two_pow (by omega), Nat.testBit_lt_two_pow (by omega)]

theorem digits_differ (a b : Int) : 0 ≤ differingBit a b ∧
    (0 ≤ a ∧ 0 ≤ b ∧ ¬a = b → bitOf a (differingBit a b) + bitOf b (differingBit a b) = 1) := by
  refine ⟨by unfold differingBit; omega, fun ⟨ha, hb, different⟩ => ?_⟩
  obtain ⟨a, rfl⟩ := Int.eq_ofNat_of_zero_le ha
  obtain ⟨b, rfl⟩ := Int.eq_ofNat_of_zero_le hb
  obtain ⟨h, position, there⟩ := differingBit_spec (a := a) (b := b) (by omega)
  rw [position, bitOf_natCast, bitOf_natCast]
  revert there; cases a.testBit h <;> cases b.testBit h <;> simp

theorem digits_differ_early (a b base e : Int) :
    (0 ≤ a ∧ 0 ≤ b ∧ ¬a = b) ∧ base = 2 ∧ 0 ≤ e ∧ a < power base e ∧ b < power base e →
      differingBit a b < e := by
  rintro ⟨⟨ha, hb, different⟩, rfl, _, smallA, smallB⟩
  obtain ⟨a, rfl⟩ := Int.eq_ofNat_of_zero_le ha
  obtain ⟨b, rfl⟩ := Int.eq_ofNat_of_zero_le hb
  obtain ⟨h, position, there⟩ := differingBit_spec (a := a) (b := b) (by omega)
  refine Int.not_le.1 fun high => there ?_
  have := Nat.pow_le_pow_right (n := 2) (i := e.toNat) (j := h) (by omega) (by omega)
  rw [power_two] at smallA smallB
  rw [Nat.testBit_lt_two_pow (by omega), Nat.testBit_lt_two_pow (by omega)]

theorem ofDigits_zero (radix : Int) {length : Int} (h : length ≤ 0) (digit : Int → Bool) :
    ofDigits radix length digit = 0 := by
  simp [ofDigits, Int.toNat_of_nonpos h]

theorem ofDigits_succ (radix : Int) (k : Nat) (digit : Int → Bool) :
    ofDigits radix (k + 1 : Nat) digit = radix * ofDigits radix k digit + if digit k then 1 else 0 := by
  simp only [ofDigits, Int.toNat_natCast, List.range_succ, List.foldl_append, List.foldl]

theorem count_range (length : Int) (digit : Int → Bool) :
    0 ≤ ofDigits 1 length digit ∧ (0 ≤ length → ofDigits 1 length digit ≤ length) := by
  by_cases h : length ≤ 0
  · rw [ofDigits_zero 1 h]; omega
  obtain ⟨k, rfl⟩ := Int.eq_ofNat_of_zero_le (a := length) (by omega)
  clear h
  induction k with
  | zero => simp [ofDigits]
  | succ k ih => rw [ofDigits_succ]; omega

theorem number_range (length : Int) (digit : Int → Bool) :
    0 ≤ ofDigits 2 length digit ∧ (0 ≤ length → ofDigits 2 length digit ≤ power 2 length - 1) := by
  by_cases h : length ≤ 0
  · have := power_pos (base := 2) (by omega) length
    rw [ofDigits_zero 2 h]; omega
  obtain ⟨k, rfl⟩ := Int.eq_ofNat_of_zero_le (a := length) (by omega)
  clear h
  induction k with
  | zero => simp [ofDigits, power]
  | succ k ih => rw [ofDigits_succ]; simp only [power_two, Int.toNat_natCast] at ih ⊢; omega

end Lbkit
