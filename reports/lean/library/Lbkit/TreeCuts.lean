import Lbkit.Laws
import Lbkit.Links
/-! ## The edges of a tree that cross a cut

A tree's vertices are numbered level by level, so that `h` has the parent `(h - 1) / d`. Each takes
the column of the first leaf below it. If the leaves' columns rise or fall, then on each level only
one vertex has children on the other side of a cut, and its first child is not among them. -/
namespace Lbkit
variable {d : Int}

/-- The first vertex of a level. -/
def Heap.start (d : Int) : Nat → Int
  | 0 => 0
  | k + 1 => d * start d k + 1

/-- The first descendant of `h` on level `k`. -/
def Heap.sink (d : Int) : Nat → Int → Int
  | 0, h => h
  | k + 1, h => if h < start d (k + 1) then d * sink d k h + 1 else h

theorem Heap.start_eq (d : Int) (k : Nat) : (d - 1) * start d k = d ^ k - 1 := by
  induction k with
  | zero => simp [start]
  | succ k ih => rw [start, Int.pow_succ]; grind

/-- Children come in the order of their parents. -/
theorem Heap.child_lt (wide : 2 ≤ d) {a b : Int} (h : a < b) : d * a + d ≤ d * b := by
  have := Int.mul_le_mul_of_nonneg_left (Int.add_one_le_of_lt h) (c := d) (by omega)
  rwa [Int.mul_add, Int.mul_one] at this

theorem Heap.parent_lt (wide : 2 ≤ d) {h a : Int} : (h - 1) / d < a ↔ h < d * a + 1 := by
  rw [Int.ediv_lt_iff_lt_mul (by omega), Int.mul_comm]; omega

theorem Heap.start_lt (wide : 2 ≤ d) (k : Nat) : start d k < start d (k + 1) := by
  induction k with
  | zero => simp [start]
  | succ k ih => have := child_lt wide ih; simp only [start] at *; omega

theorem Heap.sink_self {k : Nat} {h : Int} (low : start d k ≤ h) : sink d k h = h := by
  cases k with
  | zero => rfl
  | succ k => exact if_neg (by omega)

/-- Few edges join a vertex whose first descendant has `early` to one whose has not. -/
theorem Heap.few_changes (wide : 2 ≤ d) (k : Nat) (early : Int → Prop)
    (closed : ∀ a b, start d k ≤ a → a ≤ b → b < start d (k + 1) → early b → early a) :
    Few ((d - 1) * k) fun h => 1 ≤ h ∧ h < start d (k + 1) ∧
      ¬(early (sink d k ((h - 1) / d)) ↔ early (sink d k h)) := by
  induction k generalizing early with
  | zero => exact Few.zero.mono (by simp) fun h => by simp [start]; omega
  | succ k ih =>
    have step {a b : Int} (h : a ≤ b) : d * a ≤ d * b := Int.mul_le_mul_of_nonneg_left h (by omega)
    have above := ih (fun a => early (d * a + 1)) fun a b low le high =>
      closed _ _ (Int.add_le_add_right (step low) 1) (Int.add_le_add_right (step le) 1)
        (by have := child_lt wide high; rw [start]; omega)
    let Mixed (a : Int) := start d k ≤ a ∧ a < start d (k + 1) ∧ early (d * a + 1) ∧
      ∃ h, h ≤ d * a + d ∧ start d (k + 1) ≤ h ∧ ¬early h
    have ordered {a b} : Mixed a → Mixed b → b ≤ a :=
      fun ⟨_, _, _, h, _, low, no⟩ ⟨_, high, yes, _⟩ => Int.not_lt.1 fun lt => no <|
        closed h _ low (by have := child_lt wide lt; omega)
          (by have := child_lt wide high; rw [start]; omega) yes
    have last := Few.range 2 d (d - 1) (by omega) fun r =>
      Few.one (p := fun h => ∃ a, Mixed a ∧ h = d * a + r) fun _ _ ⟨a, one, h⟩ ⟨b, other, h'⟩ => by
        rw [h, h', Int.le_antisymm (ordered one other) (ordered other one)]
    refine (above.or last).mono (by simp [Int.mul_add]) fun h ⟨low, high, changes⟩ => ?_
    have parent : (h - 1) / d < start d (k + 1) := (parent_lt wide).2 high
    rw [sink, if_pos parent, sink] at changes
    split at changes
    · exact .inl ⟨low, ‹_›, changes⟩
    · have level : start d k ≤ (h - 1) / d := Int.not_lt.1 (mt (parent_lt wide).1 ‹_›)
      rw [sink_self level] at changes
      have := Int.mul_ediv_add_emod (h - 1) d
      have := remainder (h - 1) d (by omega)
      have first := closed _ h (Int.add_le_add_right (step level) 1) (by omega) high
      have no : ¬early h := fun yes => changes (iff_of_true (first yes) yes)
      have yes := Classical.not_not.1 fun not => changes (iff_of_false not no)
      have : d * ((h - 1) / d) + 1 ≠ h := fun same => no (same ▸ yes)
      exact .inr ⟨(h - 1) % d + 1, by omega, _, ⟨level, parent, yes, h, by omega, by omega, no⟩,
        by omega⟩

/-- Leaf `i` has the number `place i`, and `first h` is the first leaf below `h`. -/
structure Heap.Leaves (d height inner leaves : Int) (place first : Int → Int) : Prop where
  wide : 2 ≤ d
  high : 0 ≤ height
  fits : inner ≤ start d (height.toNat + 1)
  placed : ∀ i, 0 ≤ i → i < leaves →
    inner ≤ place i ∧ place i < start d (height.toNat + 1) ∧ first (place i) = i
  /-- On the last level of the complete tree, the leaves come in order. -/
  ordered : ∃ leaf : Int → Int, (∀ h, first h = leaf (sink d height.toNat h)) ∧
    ∀ a b, start d height.toNat ≤ a → a ≤ b → b < start d (height.toNat + 1) →
      0 ≤ leaf a ∧ leaf a ≤ leaf b ∧ leaf b < leaves

def Heap.firstInComplete (d height h : Int) : Int := sink d height.toNat h - start d height.toNat

theorem Heap.complete (d height m : Int) (shape : 2 ≤ d ∧ 0 ≤ height ∧ m = power d height) :
    Leaves d height ((m - 1) / (d - 1)) m ((m - 1) / (d - 1) + ·) (firstInComplete d height) := by
  have size : (d - 1) * start d height.toNat = m - 1 := shape.2.2 ▸ start_eq d _
  have := start_lt shape.1 height.toNat
  have next : start d (height.toNat + 1) = start d height.toNat + m := by
    rw [Int.sub_mul] at size; rw [start]; omega
  rw [← size, Int.mul_ediv_cancel_left _ (by omega)]
  refine ⟨shape.1, shape.2.1, by omega, fun i _ _ => ?_,
    (· - start d height.toNat), fun _ => rfl, ?_⟩
  · rw [firstInComplete, sink_self (by omega)]; omega
  · intro a b; simp only; omega

/-- The first leaves of a binary tree fill its last level, and the rest sit above. -/
def Heap.leafInBinary (m a : Int) : Int :=
  (if a + 1 < 2 * m then a + 1 else (a + 1) / 2 + m) - power 2 (ceilLog2 m)

def Heap.firstInBinary (m h : Int) : Int := leafInBinary m (sink 2 (ceilLog2 m).toNat h)

theorem Heap.binary (m : Int) (two : 2 ≤ m) :
    Leaves 2 (ceilLog2 m) (m - 1) m
      (fun i => (if i + power 2 (ceilLog2 m) < 2 * m then i + power 2 (ceilLog2 m)
        else i + power 2 (ceilLog2 m) - m) - 1) (firstInBinary m) := by
  have size : (2 - 1) * start 2 (ceilLog2 m).toNat = power 2 (ceilLog2 m) - 1 := start_eq 2 _
  have := power_of_log 2 m (by omega)
  refine ⟨by omega, (log_sign m).1, ?_, fun i _ _ => ?_,
    leafInBinary m, fun _ => rfl, fun a b => ?_⟩
  · rw [start]; omega
  · simp only [start, firstInBinary, leafInBinary]
    split
    · rw [sink_self (by omega)]; omega
    · obtain ⟨k, level⟩ : ∃ k, (ceilLog2 m).toNat = k + 1 :=
        ⟨_, by rw [ceilLog2, if_neg (by omega), Int.toNat_natCast]⟩
      rw [level] at size ⊢
      rw [sink, if_pos (c := _ < start ..) (by omega), sink_self (by rw [start] at size; omega)]
      omega
  · simp only [start, leafInBinary]; omega

/-- Few of a tree's edges have one end in a column up to `c` and the other past it. -/
theorem Heap.Leaves.links {V : Type} {height inner leaves : Int} {place first : Int → Int}
    (tree : Leaves d height inner leaves place first) (above below : Int → V) (column : Int → Int)
    (slope : (∀ i j, 0 ≤ i ∧ i < j ∧ j < leaves → column i ≤ column j) ∨
      ∀ i j, 0 ≤ i ∧ i < j ∧ j < leaves → column j ≤ column i) (c : Int) :
    let Parts (a b : Int) := column a ≤ c ∧ c < column b ∨ column b ≤ c ∧ c < column a
    ∃ p, Few ((d - 1) * height) p ∧
      (∀ a h, a = (h - 1) / d ∧ 0 ≤ a ∧ 0 ≤ h ∧ h < inner → Parts (first a) (first h) →
        p (above a, above h)) ∧
      ∀ a i, a = (place i - 1) / d ∧ 0 ≤ a ∧ 0 ≤ i ∧ i < leaves → Parts (first a) i →
        p (above a, below i) := by
  intro Parts
  have ⟨wide, high, fits, placed, leaf, sunk, ordered⟩ := tree
  obtain ⟨early, closed, parts⟩ : ∃ early : Int → Prop,
      (∀ i j, 0 ≤ i ∧ i < j ∧ j < leaves → early j → early i) ∧
      ∀ i j, Parts i j → ¬(early i ↔ early j) := by
    obtain slope | slope := slope
    · exact ⟨(column · ≤ c), fun i j h => Int.le_trans (slope i j h), fun _ _ => by omega⟩
    · exact ⟨(c < column ·), fun i j h => (Int.lt_of_lt_of_le · (slope i j h)), fun _ _ => by omega⟩
  have ⟨few, short, all⟩ :=
    few_changes wide height.toNat (early <| leaf ·) fun a b low le top yes =>
      have := ordered a b low le top
      if same : leaf a = leaf b then same ▸ yes else closed _ _ (by omega) yes
  have child {h} (yes : 0 ≤ (h - 1) / d) : 1 ≤ h := by
    have := parent_lt wide (h := h) (a := 0); omega
  simp only [← sunk] at all
  let link (h : Int) := (above ((h - 1) / d), if h < inner then above h else below (first h))
  refine ⟨(· ∈ few.map link), ⟨few.map link, ?_, fun _ => id⟩, ?_, ?_⟩
  · rwa [List.length_map, ← Int.toNat_of_nonneg high]
  · rintro _ h ⟨rfl, parent, _, top⟩ apart
    exact List.mem_map.2 ⟨h, all h ⟨child parent, by omega, parts _ _ apart⟩, by simp [link, top]⟩
  · rintro _ i ⟨rfl, parent, low, top⟩ apart
    have ⟨past, top, same⟩ := placed i low top
    exact List.mem_map.2 ⟨place i, all _ ⟨child parent, top, same.symm ▸ parts _ _ apart⟩,
      by simp [link, same, Int.not_lt.2 past]⟩

end Lbkit
