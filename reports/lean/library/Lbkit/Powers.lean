import Lbkit.BitLengths
/-! ## Powers of other bases than 2, and exact logarithms -/
namespace Lbkit

theorem power_root {base root : Int} (j : Nat) (h : power root j = base) {e : Int} (he : 0 ≤ e) :
    power base e = power root (j * e) := by
  obtain ⟨e, rfl⟩ := Int.eq_ofNat_of_zero_le he
  simp only [← h, power, ← Int.natCast_mul, Int.toNat_natCast, Int.pow_mul]

theorem ceilLog2_power {a e : Int} (h : a = power 2 e) (he : 0 ≤ e) : ceilLog2 a = e := by
  have := (ceilLog2_le (m := a) he).2 (by omega)
  have := bitLength_mono _ _ (h ▸ le_power_ceilLog2 a)
  rw [← h] at this
  rw [bitLength_power_two _ (log_sign a).1, h, bitLength_power_two e he, ← h] at this
  omega

/-- The logarithm of the base is between `low / 64` and `high / 64`. -/
theorem bitLength_power (base low high : Nat) (e : Int)
    (h : 2 ^ low ≤ base ^ 64 ∧ base ^ 64 ≤ 2 ^ high) : 0 ≤ e →
    low * e < 64 * bitLength (power base e) ∧ 64 * (bitLength (power base e) - 1) ≤ high * e := by
  intro he
  obtain ⟨e, rfl⟩ := Int.eq_ofNat_of_zero_le he
  have whole := bitLength_pow (power base e) 64 63 rfl (power_nonneg base e)
  have same : power base e ^ (63 + 1) = ((base ^ 64) ^ e : Nat) := by
    rw [Nat.pow_right_comm]; simp [power]
  have exact (j : Nat) : bitLength ((2 ^ j) ^ e : Nat) = j * e + 1 := by
    rw [← Nat.pow_mul, Int.natCast_pow]; exact bitLength_two_pow _
  have below := bitLength_mono _ _ (Int.ofNat_le.2 (Nat.pow_le_pow_left h.1 e))
  have above := bitLength_mono _ _ (Int.ofNat_le.2 (Nat.pow_le_pow_left h.2 e))
  rw [exact, ← same] at below above
  omega

end Lbkit
