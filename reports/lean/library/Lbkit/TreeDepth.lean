import Lbkit.Laws
/-! ## The depth of a tree whose inner vertices are numbered level by level -/
namespace Lbkit

/-- The inner vertex `h` has the parent `(h - 1) / arity`, and the leaf `c` has `parent c`. A tree
with no inner vertex is one leaf. -/
structure Shallow (arity inners leaves height : Int) (parent : Int → Int) : Prop where
  branches : 2 ≤ arity
  height_nonneg : 0 ≤ height
  few : (arity - 1) * inners < power arity height
  parents c : 0 ≤ c ∧ c < leaves → (0 ≤ parent c ∧ parent c < inners) ∨ (inners ≤ 0 ∧ c = 0)

theorem Shallow.binary (inners m height : Int) (h : 2 ≤ m ∧ height = ceilLog2 m ∧ inners = m - 1) :
    Shallow 2 inners m height fun c => ((if c + power 2 (ceilLog2 m) < 2 * m
      then c + power 2 (ceilLog2 m) else c + power 2 (ceilLog2 m) - m) - 1 - 1) / 2 := by
  obtain ⟨two, rfl, rfl⟩ := h
  have := power_of_log 2 m ⟨rfl, by omega⟩
  exact ⟨by omega, (log_sign m).1, by omega, fun c _ => .inl (by omega)⟩

theorem Shallow.complete (a inners m height : Int)
    (h : 2 ≤ a ∧ 0 ≤ height ∧ m = power a height ∧ inners = (m - 1) / (a - 1)) :
    Shallow a inners m height fun c => ((m - 1) / (a - 1) + c - 1) / a := by
  obtain ⟨two, tall, full, count⟩ := h
  have divides (k : Nat) : a - 1 ∣ a ^ k - 1 := by
    induction k with
    | zero => simp
    | succ k ih =>
      rw [show a ^ (k + 1) - 1 = a ^ k * (a - 1) + (a ^ k - 1) by
        rw [Int.pow_succ, Int.mul_sub]; omega]
      exact Int.dvd_add (Int.dvd_mul_left ..) ih
  have product : (a - 1) * inners = m - 1 := count ▸ Int.mul_ediv_cancel' (full ▸ divides _)
  refine ⟨two, tall, by omega, fun c _ => ?_⟩
  rw [← count]
  by_cases empty : inners ≤ 0
  · have := Int.mul_nonpos_of_nonneg_of_nonpos (show 0 ≤ a - 1 by omega) empty
    omega
  · rw [Int.sub_mul, Int.mul_comm a] at product
    exact .inl ⟨Int.ediv_nonneg (by omega) (by omega), Int.ediv_lt_of_lt_mul (by omega) (by omega)⟩

variable {V : Type} {a inners leaves height : Int} {parent : Int → Int}

def treeTop (inners : Int) (inner leaf : Int → V) : V := if 0 < inners then inner 0 else leaf 0

theorem treeTop_inner (inners : Int) (inner leaf : Int → V) (label : V → Int) (h : 0 < inners) :
    label (treeTop inners inner leaf) = label (inner 0) := by rw [treeTop, if_pos h]

theorem Shallow.inner_rise (tree : Shallow a inners leaves height parent) {f : Int → Int} {w : Int}
    (sign : 0 ≤ w) (edges : ∀ h, (0 ≤ h ∧ h < inners) ∧ 0 ≤ (h - 1) / a ∧ (h - 1) / a < inners →
      f h ≤ f ((h - 1) / a) + w) (h : Int) (range : 0 ≤ h ∧ h < inners) :
    f h + w ≤ f 0 + height * w := by
  have two := tree.branches
  have scaled {p q : Int} (le : p ≤ q) := Int.mul_le_mul_of_nonneg_left le (show 0 ≤ a - 1 by omega)
  have level : (a - 1) * h + 1 < a ^ height.toNat := by
    have := scaled (show h + 1 ≤ inners by omega)
    have := tree.few
    simp only [Int.mul_add, power] at *; omega
  rw [← Int.toNat_of_nonneg tree.height_nonneg]
  generalize height.toNat = d at level
  induction d generalizing h with
  | zero => have := scaled range.1; rw [Int.pow_zero] at level; omega
  | succ d ih =>
    rw [Int.natCast_succ, Int.add_mul]
    by_cases top : h = 0
    · have := Int.mul_nonneg (Int.natCast_nonneg d) sign
      rw [top]; omega
    have low := Int.ediv_nonneg (a := h - 1) (b := a) (by omega) (by omega)
    have high := Int.ediv_le_self (a := h - 1) a (by omega)
    have below := scaled (Int.ediv_mul_le (h - 1) (show a ≠ 0 by omega))
    have := edges h ⟨range, low, by omega⟩
    have := ih _ ⟨low, by omega⟩ <| Int.lt_of_mul_lt_mul_right (a := a) (by
      rw [Int.pow_succ] at level
      rw [Int.mul_sub] at below
      rw [Int.add_mul, Int.mul_assoc]; omega) (by omega)
    omega

/-- A label that rises by at most `w` along each edge rises by at most `height * w` from the top.
It is enough to look at the edges into some one inner vertex `h`, and some one leaf `c`. -/
theorem Shallow.rise (tree : Shallow a inners leaves height parent) (inner leaf : Int → V)
    (label : V → Int) (w : Int) : ∃ h c, 0 ≤ w ∧
    ((0 ≤ h ∧ h < inners) ∧ 0 ≤ (h - 1) / a ∧ (h - 1) / a < inners →
      label (inner h) ≤ label (inner ((h - 1) / a)) + w) ∧
    ((0 ≤ c ∧ c < leaves) ∧ 0 ≤ parent c ∧ parent c < inners →
      label (leaf c) ≤ label (inner (parent c)) + w) →
    (∀ i, 0 ≤ i ∧ i < inners → label (inner i) ≤ label (treeTop inners inner leaf) + height * w) ∧
    ∀ i, 0 ≤ i ∧ i < leaves → label (leaf i) ≤ label (treeTop inners inner leaf) + height * w := by
  have worst {p q : Int → Prop} {r : Prop} (all : 0 ≤ w → (∀ h, p h) → (∀ c, q c) → r) :
      ∃ h c, 0 ≤ w ∧ p h ∧ q c → r := Classical.byContradiction fun no =>
    have each h c := (Classical.not_imp.1 fun imp => no ⟨h, c, imp⟩).1
    no ⟨0, 0, fun h => all h.1 (fun h => (each h 0).2.1) fun c => (each 0 c).2.2⟩
  refine worst fun sign above below => ?_
  have rise := tree.inner_rise (f := fun h => label (inner h)) sign above
  refine ⟨fun h range => ?_, fun c range => ?_⟩
  · have := rise h range
    rw [treeTop_inner _ _ _ label (by omega)]; omega
  · obtain there | ⟨empty, rfl⟩ := tree.parents c range
    · have := rise _ there
      have := below c ⟨range, there⟩
      rw [treeTop_inner _ _ _ label (by omega)]; omega
    · have := Int.mul_nonneg tree.height_nonneg sign
      rw [treeTop, if_neg (by omega)]; omega

end Lbkit
