import Lbkit.Laws
/-! ## Bit lengths, which turn questions of growth into linear arithmetic -/
namespace Lbkit

/-- It is 0 for a number that is not positive. -/
def bitLength (a : Int) : Int := ceilLog2 (a + 1)

theorem bitLength_le {a e : Int} (h : 0 ≤ e) : bitLength a ≤ e ↔ a < power 2 e := ceilLog2_le h

theorem bitLength_nonneg (a : Int) : 0 ≤ bitLength a := (log_sign _).1

theorem lt_power_bitLength (a : Int) : a < power 2 (bitLength a) := le_power_ceilLog2 (a + 1)

theorem bitLength_sign (a : Int) :
    0 ≤ bitLength a ∧ (0 < a → 0 < bitLength a) ∧ (0 < bitLength a → 0 < a) := by
  have : bitLength a ≤ 0 ↔ a < 1 := bitLength_le (Int.le_refl 0)
  exact ⟨bitLength_nonneg a, by omega, by omega⟩

theorem power_le_of_bitLength {a : Int} (h : 0 < bitLength a) : power 2 (bitLength a - 1) ≤ a := by
  have := bitLength_le (a := a) (e := bitLength a - 1) (by omega)
  omega

theorem lt_bitLength {a e : Int} (he : 0 ≤ e) (h : power 2 e ≤ a) : e < bitLength a := by
  have := bitLength_le (a := a) he
  omega

theorem bitLength_mono (a b : Int) : a ≤ b → bitLength a ≤ bitLength b :=
  fun h => log_rises _ _ (by omega)

theorem ceilLog2_eq_bitLength (a : Int) : ceilLog2 a = bitLength (a - 1) := by simp [bitLength]

theorem power_sum (b : Int) {e c d : Int} (h : e = c + d) (hc : 0 ≤ c) (hd : 0 ≤ d) :
    power b e = power b c * power b d := by
  rw [h, power, Int.toNat_add hc hd, Int.pow_add]; rfl

theorem power_nonneg (b : Nat) (e : Int) : 0 ≤ power b e := Int.pow_nonneg (by omega)

theorem bitLength_power_two (e : Int) : 0 ≤ e → bitLength (power 2 e) = e + 1 := by
  intro h
  have := lt_bitLength h (Int.le_refl _)
  have := bitLength_le (a := power 2 e) (e := e + 1) (by omega)
  have : power 2 (e + 1) = power 2 e * 2 := power_sum 2 rfl h (by omega)
  have := power_pos (base := 2) (by omega) e
  omega

theorem bitLength_two_pow (e : Nat) : bitLength (2 ^ e) = e + 1 :=
  bitLength_power_two e (by omega)

/-- To multiply by `m = 2 ^ j` adds `j` to a length. -/
theorem bitLength_near (a b m : Int) (j : Nat) (hm : power 2 j = m) :
    a ≤ m * b → bitLength a ≤ bitLength b + j := by
  intro h
  have hb := bitLength_nonneg b
  rw [bitLength_le (by omega), power_sum 2 (Int.add_comm ..) (by omega) hb, hm]
  exact Int.lt_of_le_of_lt h
    (Int.mul_lt_mul_of_pos_left (lt_power_bitLength b) (hm ▸ power_pos (by omega) j))

theorem bitLength_add (a b : Int) (ha : 0 ≤ a) (hb : 0 ≤ b) :
    bitLength a ≤ bitLength (a + b) ∧ bitLength b ≤ bitLength (a + b) ∧
    (bitLength (a + b) ≤ bitLength a + 1 ∨ bitLength (a + b) ≤ bitLength b + 1) ∧
    bitLength (a + b) ≤ bitLength a + bitLength b := by
  have either : bitLength (a + b) ≤ bitLength a + 1 ∨ bitLength (a + b) ≤ bitLength b + 1 :=
    (show a + b ≤ 2 * a ∨ a + b ≤ 2 * b by omega).imp
      (bitLength_near _ a 2 1 rfl) (bitLength_near _ b 2 1 rfl)
  refine ⟨bitLength_mono _ _ (by omega), bitLength_mono _ _ (by omega), either, ?_⟩
  by_cases zero : a = 0 ∨ b = 0
  · rcases zero with rfl | rfl <;> simp [show bitLength 0 = 0 from rfl]
  · have := (bitLength_sign a).2.1 (by omega)
    have := (bitLength_sign b).2.1 (by omega)
    omega

theorem bitLength_sub (a b : Int) (hb : 0 ≤ b) :
    bitLength (a - b) ≤ bitLength a ∧ (bitLength a < bitLength b → bitLength (a - b) ≤ 0) ∧
    (bitLength b < bitLength a → 0 < bitLength (a - b)) ∧
    (bitLength b ≤ 0 → bitLength a ≤ bitLength (a - b)) ∧
    (bitLength b + 1 < bitLength a → bitLength a ≤ bitLength (a - b) + 1) := by
  refine ⟨bitLength_mono _ _ (by omega), fun h => bitLength_mono _ 0 ?_,
    fun h => (bitLength_sign _).2.1 ?_, fun h => bitLength_mono _ _ ?_,
    fun h => bitLength_near _ _ 2 1 rfl ?_⟩
  · have := bitLength_mono b a; omega
  · have := bitLength_mono a b; omega
  · have := (bitLength_sign b).2.1; omega
  · have := bitLength_near a b 2 1 rfl; omega

theorem bitLength_mul (a b : Int) (ha : 0 ≤ a) :
    bitLength (a * b) ≤ bitLength a + bitLength b ∧
    (0 < bitLength a ∧ 0 < bitLength b → bitLength a + bitLength b ≤ bitLength (a * b) + 1) ∧
    (0 < bitLength (a * b) → 0 < bitLength a ∧ 0 < bitLength b) := by
  have la := bitLength_nonneg a
  have lb := bitLength_nonneg b
  refine ⟨?_, fun ⟨pa, pb⟩ => ?_, fun h => ?_⟩
  · rw [bitLength_le (by omega), power_sum 2 rfl la lb]
    exact Int.lt_of_le_of_lt
      (Int.mul_le_mul_of_nonneg_left (Int.le_of_lt (lt_power_bitLength b)) ha)
      (Int.mul_lt_mul_of_pos_right (lt_power_bitLength a) (power_pos (by omega) _))
  · have := Int.mul_le_mul (power_le_of_bitLength pa) (power_le_of_bitLength pb)
      (power_nonneg 2 _) ha
    rw [← power_sum 2 rfl (by omega) (by omega)] at this
    have := lt_bitLength (by omega) this
    omega
  · have positive := (bitLength_sign _).2.2 h
    have pa : 0 < a := Int.lt_iff_le_and_ne.2 ⟨ha, fun zero => by simp [← zero] at positive⟩
    exact ⟨(bitLength_sign a).2.1 pa, (bitLength_sign b).2.1 (Int.pos_of_mul_pos_right positive pa)⟩

theorem bitLength_pow (a p : Int) (k : Nat) (hp : p = k + 1) (ha : 0 ≤ a) :
    bitLength (a ^ (k + 1)) ≤ p * bitLength a ∧
    p * (bitLength a - 1) < bitLength (a ^ (k + 1)) := by
  subst hp
  induction k with
  | zero => simp [Int.pow_one]; omega
  | succ k ih =>
    have step := bitLength_mul a (a ^ (k + 1)) ha
    have := bitLength_nonneg a
    have := bitLength_nonneg (a * a ^ (k + 1))
    rw [Int.pow_succ' a (k + 1), Int.natCast_succ, Int.add_mul (k + 1) 1, Int.add_mul (k + 1) 1]
    by_cases positive : 0 < bitLength a
    · have := Int.mul_nonneg (a := k + 1) (b := bitLength a - 1) (by omega) (by omega)
      omega
    · rw [show bitLength a = 0 by omega] at ih step ⊢
      omega

/-- A number is at least `m = 2 ^ j` times what its length has above `j`. -/
theorem bitLength_tangent (a m : Int) (j : Nat) (hm : power 2 j = m) (ha : 0 ≤ a) :
    m * (bitLength a - j) ≤ a := by
  have positive : 0 ≤ m := hm ▸ power_nonneg 2 j
  by_cases h : bitLength a ≤ j
  · exact Int.le_trans (Int.mul_nonpos_of_nonneg_of_nonpos positive (by omega)) ha
  · have := power_le_of_bitLength (a := a) (by omega)
    rw [power_sum 2 (c := j) (d := bitLength a - 1 - j) (by omega) (by omega) (by omega),
      hm] at this
    have steep := lt_power (Int.le_refl 2) (bitLength a - 1 - j)
    exact Int.le_trans (Int.mul_le_mul_of_nonneg_left (by omega) positive) this

theorem bitLength_div (a d : Int) : 0 < d →
    bitLength a ≤ bitLength d + bitLength (a / d) ∧
    (0 < bitLength (a / d) → bitLength d + bitLength (a / d) ≤ bitLength a + 1) ∧
    bitLength (0 - a / d) ≤ bitLength (0 - a) := by
  intro h
  have ld := (bitLength_sign d).2.1 h
  have lq := bitLength_nonneg (a / d)
  refine ⟨?_, fun positive => ?_, ?_⟩
  · rw [bitLength_le (by omega), power_sum 2 (Int.add_comm ..) lq (by omega)]
    exact Int.lt_of_lt_of_le ((Int.ediv_lt_iff_lt_mul h).1 (lt_power_bitLength _))
      (Int.mul_le_mul_of_nonneg_left (Int.le_of_lt (lt_power_bitLength d)) (power_nonneg 2 _))
  · have := (bitLength_mul d (a / d) (by omega)).2.1 ⟨ld, positive⟩
    have := bitLength_mono _ a (Int.mul_ediv_self_le (k := d) (by omega))
    omega
  · by_cases sign : 0 ≤ a
    · have := Int.ediv_nonneg sign (Int.le_of_lt h)
      exact Int.le_trans (bitLength_mono _ 0 (by omega)) (bitLength_nonneg _)
    · have := Int.mul_le_mul_of_nonpos_left (a := a) (by omega) (show 1 ≤ d from h)
      have := Int.le_ediv_of_mul_le (a := a) (b := a) h (by omega)
      exact bitLength_mono _ _ (by omega)

/-- Any number is a difference of two that are not negative. -/
theorem signed_parts (a : Int) :
    a = max a 0 - max (0 - a) 0 ∧ bitLength (max a 0) = bitLength a ∧
    bitLength (max (0 - a) 0) = bitLength (0 - a) := by
  have same (b : Int) : bitLength (max b 0) = bitLength b := by
    by_cases h : 0 ≤ b
    · rw [Int.max_eq_left h]
    · have := bitLength_mono b 0 (by omega)
      rw [Int.max_eq_right (by omega)]
      exact Int.le_antisymm (bitLength_nonneg b) this
  exact ⟨by omega, same _, same _⟩

theorem quotient_eq (a d : Int) : d * (a / d) = a - a % d := by
  have := Int.mul_ediv_add_emod a d
  omega

theorem remainder_eq {a d q r : Int} (h : a = r + d * q) : a % d = r % d := by simp [h]

/-- Some power of the base has about the wanted length. -/
theorem exists_exponent (base : Int) (j : Nat) (h : 2 ≤ base ∧ base ≤ power 2 j) (wanted : Int) :
    ∃ e, 0 ≤ e ∧ wanted ≤ bitLength (power base e) ∧
      (1 ≤ wanted → bitLength (power base e) < wanted + j) := by
  have pj : 0 < j := Nat.pos_of_ne_zero fun zero => by simp [zero, power] at h; omega
  suffices ∀ k : Nat, ∃ e, 0 ≤ e ∧ k < bitLength (power base e) ∧ bitLength (power base e) ≤ k + j
    from (this (wanted - 1).toNat).imp fun e _ => by omega
  intro k
  induction k with
  | zero => exact ⟨0, by simp [power, show bitLength 1 = 1 from rfl]; omega⟩
  | succ k ih =>
    obtain ⟨e, ih⟩ := ih
    by_cases enough : k + 1 < bitLength (power base e)
    · exact ⟨e, by omega⟩
    have positive := Int.le_of_lt (power_pos (base := base) (by omega) e)
    have := bitLength_near _ _ _ j rfl (Int.mul_le_mul_of_nonneg_right h.2 positive)
    have := (bitLength_mul base (power base e) (by omega)).2.1
    have : 2 ≤ bitLength base := bitLength_mono 2 base h.1
    exact ⟨e + 1, by rw [power_succ base (by omega), Int.add_sub_cancel]; omega⟩

/-- To carry so many bits over `w` links takes some rounds, at a bandwidth of at most `β * l`. -/
theorem bitLength_carried (bits w l : Int) (β bandwidth rounds : Nat) (hβ : 1 ≤ β)
    (narrow : bandwidth ≤ β * l) (carried : bits ≤ 2 * w * rounds * (bandwidth + 1) + 2) :
    2 < bits ∧ 0 < l → 0 < bitLength rounds ∧
      bitLength bits ≤ bitLength w + bitLength rounds + bitLength β + bitLength l + 3 := by
  intro ⟨many, hl⟩
  rw [Int.mul_assoc, Int.mul_assoc, Int.mul_comm w, Int.mul_assoc] at carried
  have first := bitLength_mul rounds ((bandwidth + 1) * w) (by omega)
  have := (bitLength_sign (rounds * ((bandwidth + 1) * w))).2.1 (by omega)
  have := bitLength_near bits (rounds * ((bandwidth + 1) * w)) 4 2 rfl (by omega)
  have := (bitLength_mul (bandwidth + 1) w (by omega)).1
  have := Int.mul_pos (a := β) (by omega) hl
  have := bitLength_near (bandwidth + 1) (β * l) 2 1 rfl (by omega)
  have := (bitLength_mul β l (by omega)).1
  exact ⟨(first.2.2 ‹_›).1, by have := first.1; omega⟩

/-- `n` is so large that even its third logarithm is far above `t`. -/
def Dwarfs (n t : Int) : Prop :=
  1000000 ≤ bitLength (bitLength (bitLength n)) ∧ 4 * t ≤ bitLength (bitLength (bitLength n))

theorem eventually_dwarfs (least s t : Int) :
    ∃ n₀, ∀ n, n₀ ≤ n → least ≤ n ∧ Dwarfs n s ∧ Dwarfs n t := by
  have up {e a : Int} (h : power 2 e ≤ a) : e ≤ bitLength a := by
    have := bitLength_nonneg a
    have := fun he => lt_bitLength he h
    omega
  refine ⟨max least (power 2 (power 2 (power 2 (max 1000000 (4 * max s t))))), fun n h => ?_⟩
  have := up (up (up (Int.max_le.1 h).2))
  exact ⟨(Int.max_le.1 h).1, by unfold Dwarfs; omega⟩

end Lbkit
