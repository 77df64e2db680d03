import Lbkit.Inputs
import Lbkit.Model.Communication
/-! ## Fooling sets -/
namespace Lbkit
variable {X R I : Type} {place : I → Prop} {N bits : Int}

/-- Two pairs of inputs cannot share a transcript, since crossing them changes some result. -/
def Fools (f : X → X → R) (p q : X × X) : Prop :=
  ¬(f q.1 q.2 = f p.1 p.2 ∧ f p.1 q.2 = f p.1 p.2 ∧ f q.1 p.2 = f p.1 p.2)

theorem Protocol.fooling {k} (P : Protocol X R k) (pairs : List (X × X))
    (fools : pairs.Pairwise (Fools (P.run · ·))) : pairs.length ≤ 2 ^ k := by
  have halves {k} (pairs : List (X × X)) (bit : X × X → Bool)
      (h : ∀ b, (pairs.filter (bit · == b)).length ≤ 2 ^ k) : pairs.length ≤ 2 ^ (k + 1) := by
    have := List.length_eq_countP_add_countP (bit · == true) (l := pairs)
    have yes := h true; have no := h false
    simp [List.countP_eq_length_filter] at this yes no; omega
  induction P generalizing pairs with
  | done result =>
    match pairs with
    | [] => exact Nat.zero_le _
    | [_] => exact Nat.two_pow_pos _
    | _ :: q :: _ => exact (List.rel_of_pairwise_cons fools (.head _) ⟨rfl, rfl, rfl⟩).elim
  | alice bit next ih =>
    refine halves pairs (bit ·.1) fun b => ih b _ (List.pairwise_filter.2 (fools.imp ?_))
    intro p q h hp hq; simp only [beq_iff_eq] at hp hq; simpa only [Fools, run, hp, hq] using h
  | bob bit next ih =>
    refine halves pairs (bit ·.2) fun b => ih b _ (List.pairwise_filter.2 (fools.imp ?_))
    intro p q h hp hq; simp only [beq_iff_eq] at hp hq; simpa only [Fools, run, hp, hq] using h

theorem needs_to_learn (count : Exactly N place) (few : bits ≤ N) :
    Needs (fun x _ : Input place => x) bits := by
  intro k P right
  obtain ⟨all, distinct, length, -⟩ := count.inputs
  have := P.fooling (all.map fun x => (x, x))
    (List.pairwise_map.2 (distinct.imp fun ne h => ne (by simpa [right] using h.1.symm)))
  rw [List.length_map, length, Nat.pow_le_pow_iff_right (by omega)] at this
  omega

/-- Each input and its partner get a yes, and no two of those pairs share a transcript. Inputs that
get a no have yet another. -/
theorem needs_of_partners {f : Input place → Input place → Prop} (count : Exactly N place)
    (few : bits ≤ N + 1) (many : 1 < bits) (partner : Input place → Input place)
    (yes : ∀ x, f x (partner x))
    (crossed : ∀ x x', f x (partner x') → f x' (partner x) → x.bit = x'.bit) : Needs f bits := by
  intro k P right
  obtain ⟨all, distinct, length, -⟩ := count.inputs
  have crossed (x x' : Input place) (h : f x (partner x')) (h' : f x' (partner x)) : x = x' := by
    cases x; cases x'; congr; exact crossed _ _ h h'
  obtain ⟨x, y, no⟩ : ∃ x y, ¬f x y := by
    have := Nat.lt_two_pow_self (n := N.toNat)
    match all with
    | [] | [_] => simp at length; omega
    | x :: x' :: _ =>
      refine Classical.byContradiction fun never => ?_
      simp only [not_exists, Classical.not_not] at never
      simp [crossed x x' (never ..) (never ..)] at distinct
  have := P.fooling ((x, y) :: all.map fun x => (x, partner x)) <| by
    simp only [List.pairwise_cons, List.pairwise_map, List.forall_mem_map, Fools, right]
    refine ⟨fun x' _ h => no (h.1 ▸ yes x'), distinct.imp fun ne h => ne ?_⟩
    exact crossed _ _ (h.2.1 ▸ yes _) (h.2.2 ▸ yes _)
  rw [List.length_cons, List.length_map, length, Nat.succ_le_iff,
    Nat.pow_lt_pow_iff_right (by omega)] at this
  omega

theorem needs_for_equality (count : Exactly N place) (few : bits ≤ N + 1) (many : 2 < bits) :
    Needs (fun x y : Input place => x = y) bits :=
  needs_of_partners count few (by omega) id (fun _ => rfl) fun _ _ h _ => congrArg _ h

open Classical in
theorem needs_for_disjointness (count : Exactly N place) (few : bits ≤ N + 1) (many : 2 < bits) :
    Needs (fun x y : Input place => ∀ i, ¬(x i ∧ y i)) bits := by
  refine needs_of_partners count few (by omega)
    (fun x => ⟨fun i => place i ∧ ¬x i, by simp +contextual⟩) (by simp +contextual)
    fun x x' h h' => funext fun i => Bool.eq_iff_iff.2 ⟨fun one => ?_, fun one => ?_⟩
  · simpa [one, x.within i one] using h i
  · simpa [one, x'.within i one] using h' i

end Lbkit
