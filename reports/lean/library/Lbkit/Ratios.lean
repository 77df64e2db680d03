import Lbkit.BitLengths
/-! ## Factors that tell the two sides of a gap apart -/
namespace Lbkit

theorem separated_exactly {low high : Int} (h : low < high) : (1 : Rat) * low < high := by
  rw [Rat.one_mul]; exact Rat.intCast_lt_intCast.2 h

theorem separated_of_fraction (α : Rat) {low high : Int} (h : α.num * low < high * α.den) :
    α * low < high := by
  have den : (0 : Rat) < (α.den : Int) := Rat.intCast_pos.2 (by have := α.den_pos; omega)
  have whole : α * (α.den : Int) = α.num := by
    have := Rat.div_mul_cancel (a := α.num) (Rat.ne_of_gt den)
    rwa [← Rat.divInt_eq_div, Rat.num_divInt_den] at this
  apply Rat.lt_of_mul_lt_mul_right _ (Rat.le_of_lt den)
  rw [Rat.mul_comm α, Rat.mul_assoc, whole, Rat.mul_comm, ← Rat.intCast_mul, ← Rat.intCast_mul]
  exact Rat.intCast_lt_intCast.2 h

/-- `a` is not positive, or is more than `t` bits shorter than `b`. -/
def Negligible (t a b : Int) : Prop := bitLength a ≤ 0 ∨ bitLength a + t < bitLength b

theorem Negligible.mul_lt {m a b : Int} (h : Negligible (bitLength m) a b) (hm : 0 ≤ m)
    (hb : 0 < b) : m * a < b := by
  have := bitLength_mul m a hm
  have := bitLength_mono b (m * a)
  have := (bitLength_sign b).2.1 hb
  unfold Negligible at h
  omega

/-- Any factor will do, once the high side is longer by some margin. -/
theorem margin_of_any (α : Rat) :
    ∃ t, ∀ low high : Int, 0 ≤ low ∧ 0 < high ∧ Negligible t low high → α * low < high := by
  refine ⟨bitLength α.num.natAbs, fun low high ⟨hl, hh, h⟩ => separated_of_fraction α ?_⟩
  have := h.mul_lt (by omega) hh
  have := Int.mul_le_mul_of_nonneg_right (Int.le_natAbs (a := α.num)) hl
  have := Int.mul_le_mul_of_nonneg_left (show (1 : Int) ≤ α.den by have := α.den_pos; omega)
    (Int.le_of_lt hh)
  omega

/-- A factor below `p / q` will do, once what the high side lacks of that ratio is negligible. -/
theorem margin_of_limit {α limit : Rat} (below : α < limit) (p q : Int)
    (fraction : limit.num = p ∧ limit.den = q) : ∃ t, ∀ low high : Int,
    0 ≤ low ∧ 0 < high ∧ Negligible t (p * low - q * high) low → α * low < high := by
  refine ⟨bitLength α.den, fun low high ⟨hl, hh, h⟩ => separated_of_fraction α ?_⟩
  by_cases zero : low = 0
  · simpa [zero] using Int.mul_pos hh (Int.natCast_pos.2 α.den_pos)
  have close := h.mul_lt (by omega) (by omega)
  rw [Rat.lt_iff, fraction.1, fraction.2] at below
  have apart := Int.mul_le_mul_of_nonneg_right (Int.add_one_le_of_lt below) hl
  apply Int.lt_of_mul_lt_mul_left (a := q) _ (by omega)
  grind

end Lbkit
