import Lbkit.Model.Functions
/-! ## Laws of powers, logarithms, division and digits -/
namespace Lbkit

theorem power_pos {base : Int} (h : 0 < base) (exponent : Int) : 0 < power base exponent :=
  Int.pow_pos h

theorem power_succ (base : Int) {exponent : Int} (h : 1 ≤ exponent) :
    power base exponent = base * power base (exponent - 1) := by
  rw [power, power, show exponent.toNat = (exponent - 1).toNat + 1 by omega, Int.pow_succ']

theorem power_two (exponent : Int) : power 2 exponent = (2 ^ exponent.toNat : Nat) := by
  simp [power]

theorem lt_power {base : Int} (h : 2 ≤ base) (exponent : Int) : exponent < power base exponent := by
  suffices ∀ k : Nat, k < base ^ k by have := this exponent.toNat; unfold power; omega
  intro k
  induction k with
  | zero => simp
  | succ k ih =>
    have := Int.mul_le_mul_of_nonneg_left h (show 0 ≤ base ^ k by omega)
    rw [Int.pow_succ]; omega

theorem power_steps (b e : Int) :
    (1 ≤ b ∧ 0 ≤ e → 1 ≤ power b e) ∧ (1 ≤ b ∧ 1 ≤ e → power b e = b * power b (e - 1)) ∧
    (1 ≤ b ∧ 1 ≤ e → 1 ≤ power b (e - 1)) ∧ (e = 0 → power b e = 1) ∧ (e = 1 → power b e = b) ∧
    (2 ≤ b ∧ 0 ≤ e → e < power b e) :=
  ⟨fun h => power_pos h.1 e, fun h => power_succ b h.2, fun h => power_pos h.1 _,
    fun h => by simp [h, power], fun h => by simp [h, power, Int.pow_one], fun h => lt_power h.1 e⟩

theorem log_sign (m : Int) : 0 ≤ ceilLog2 m ∧ (m ≤ 1 → ceilLog2 m = 0) := by
  unfold ceilLog2; omega

/-- The logarithm is the least exponent that suffices. -/
theorem ceilLog2_le {m e : Int} (h : 0 ≤ e) : ceilLog2 m ≤ e ↔ m ≤ power 2 e := by
  have := power_pos (base := 2) (by omega) e
  unfold ceilLog2
  split
  · omega
  · have := Nat.log2_lt (n := (m - 1).toNat) (k := e.toNat) (by omega)
    rw [power_two]; omega

theorem le_power_ceilLog2 (m : Int) : m ≤ power 2 (ceilLog2 m) :=
  (ceilLog2_le (log_sign m).1).1 (Int.le_refl _)

theorem log_inverts_power (m b e : Int) :
    b = 2 ∧ 0 ≤ e → (m ≤ power b e → ceilLog2 m ≤ e) ∧ (ceilLog2 m ≤ e → m ≤ power b e) :=
  fun ⟨two, h⟩ => two ▸ ⟨(ceilLog2_le h).2, (ceilLog2_le h).1⟩

theorem log_rises (a b : Int) : a ≤ b → ceilLog2 a ≤ ceilLog2 b :=
  fun h => (ceilLog2_le (log_sign b).1).2 (Int.le_trans h (le_power_ceilLog2 b))

theorem power_of_log (b m : Int) :
    b = 2 ∧ 1 ≤ m → m ≤ power b (ceilLog2 m) ∧ power b (ceilLog2 m) < 2 * m := by
  rintro ⟨rfl, positive⟩
  refine ⟨le_power_ceilLog2 m, ?_⟩
  by_cases h : 1 ≤ ceilLog2 m
  · have := ceilLog2_le (m := m) (e := ceilLog2 m - 1) (by omega)
    rw [power_succ 2 h]; omega
  · rw [show ceilLog2 m = 0 by have := log_sign m; omega]; show 1 < 2 * m; omega

theorem log_halves (m : Int) : 2 ≤ m → ceilLog2 m = ceilLog2 ((m + 1) / 2) + 1 := by
  intro h
  have half := (log_sign ((m + 1) / 2)).1
  have whole : 1 ≤ ceilLog2 m := by unfold ceilLog2; omega
  have := ceilLog2_le (m := m) (e := ceilLog2 ((m + 1) / 2) + 1) (by omega)
  have := ceilLog2_le (m := (m + 1) / 2) (e := ceilLog2 m - 1) (by omega)
  have := power_succ 2 whole
  have := Int.add_sub_cancel _ 1 ▸ power_succ 2 (exponent := ceilLog2 ((m + 1) / 2) + 1) (by omega)
  have := le_power_ceilLog2 m
  have := le_power_ceilLog2 ((m + 1) / 2)
  omega

theorem division (a d : Int) : 0 < d → a = a / d * d + a % d :=
  fun _ => (Int.ediv_mul_add_emod a d).symm

theorem remainder (a d : Int) : 0 < d → 0 ≤ a % d ∧ a % d < d :=
  fun h => ⟨Int.emod_nonneg a (by omega), Int.emod_lt_of_pos a h⟩

theorem multiples (t q d : Int) :
    (0 < d ∧ q < t → d ≤ t * d - q * d) ∧ (0 < d ∧ t < q → t * d - q * d ≤ 0 - d) ∧
    (t = q → t * d - q * d = 0) := by
  have apart (a b : Int) (h : 0 < d ∧ a < b) : a * d + d ≤ b * d := by
    simpa [Int.add_mul] using Int.mul_le_mul_of_nonneg_right (Int.add_one_le_of_lt h.2) (Int.le_of_lt h.1)
  exact ⟨fun h => by have := apart q t h; omega, fun h => by have := apart t q h; omega,
    fun h => by simp [h]⟩

theorem product_sign (a b : Int) : 0 ≤ a ∧ 0 ≤ b → 0 ≤ a * b := fun h => Int.mul_nonneg h.1 h.2

theorem product_zero (a b : Int) : a = 0 → a * b = 0 := fun h => by simp [h]

theorem digit_range (m h : Int) : (0 ≤ bitOf m h ∧ bitOf m h ≤ 1) ∧ (m = 0 → bitOf m h = 0) :=
  ⟨by unfold bitOf; omega, fun zero => by simp [zero, bitOf]⟩

theorem bitOf_natCast (m h : Nat) : bitOf m h = if m.testBit h then 1 else 0 := by
  rw [bitOf, power_two, ← Int.natCast_ediv, Nat.testBit_eq_decide_div_mod_eq]
  simp only [Int.toNat_natCast, decide_eq_true_eq]
  omega

theorem digit_of_all_ones (m h b e : Int) :
    b = 2 ∧ m = power b e - 1 ∧ 0 ≤ h ∧ h < e → bitOf m h = 1 := by
  rintro ⟨rfl, ones, low, high⟩
  obtain ⟨h, rfl⟩ := Int.eq_ofNat_of_zero_le low
  have := Nat.two_pow_pos e.toNat
  rw [show m = (2 ^ e.toNat - 1 : Nat) by rw [ones, power_two]; omega, bitOf_natCast]
  simp [high]

end Lbkit
