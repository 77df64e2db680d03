import Lbkit.Cuts
/-! ## Counting the links that cross a cut -/
namespace Lbkit

/-- At most `n` things have the property `p`. -/
def Few {α : Type} (n : Int) (p : α → Prop) : Prop :=
  ∃ few : List α, few.length ≤ n ∧ ∀ a, p a → a ∈ few

section
variable {α : Type} {m n : Int} {p q : α → Prop}

/-- The property that has been counted, so that it need not be written again. -/
abbrev Few.these (_ : Few n p) : α → Prop := p

theorem Few.mono (h : Few m q) (le : m ≤ n) (among : ∀ a, p a → q a) : Few n p :=
  h.imp fun _ h => ⟨Int.le_trans h.1 le, fun a yes => h.2 a (among a yes)⟩

theorem Few.zero : Few 0 fun _ : α => False := ⟨[], Int.le_refl 0, nofun⟩

theorem Few.single (a : α) : Few 1 (· = a) := ⟨[a], Int.le_refl 1, fun _ => List.mem_singleton.2⟩

theorem Few.one (unique : ∀ a b, p a → p b → a = b) : Few 1 p :=
  (Classical.em (∃ a, p a)).elim
    (fun ⟨a, yes⟩ => (Few.single a).mono (by decide) fun b h => unique b a h yes)
    fun no => Few.zero.mono (by decide) fun a h => no ⟨a, h⟩

theorem Few.or : Few m p → Few n q → Few (m + n) fun a => p a ∨ q a
  | ⟨one, short, all⟩, ⟨other, short', all'⟩ =>
    ⟨one ++ other, by rw [List.length_append]; omega,
      fun a h => List.mem_append.2 (h.imp (all a) (all' a))⟩

theorem Few.range {p : Int → α → Prop} (low high size : Int) (fits : 0 ≤ size ∧ high - low < size)
    (each : ∀ i, Few n (p i)) : Few (size * n) fun a => ∃ i, (low ≤ i ∧ i ≤ high) ∧ p i a := by
  obtain ⟨size, rfl⟩ := Int.eq_ofNat_of_zero_le fits.1
  induction size generalizing high with
  | zero => exact Few.zero.mono (by simp) fun _ ⟨_, _, _⟩ => by omega
  | succ size others =>
    refine ((others (high - 1) (by omega)).or (each high)).mono (by simp [Int.add_mul]) ?_
    intro a ⟨i, _, yes⟩
    by_cases last : i = high
    · exact .inr (last ▸ yes)
    · exact .inl ⟨i, by omega, yes⟩

/-- The things exist only under a proviso, and then lie in a box of `m`. -/
theorem Few.box (proviso : Prop) [Decidable proviso] (box : Few m q)
    (count : (if proviso then m else 0) ≤ n) (inside : ∀ a, p a → proviso ∧ q a) : Few n p := by
  split at count
  · exact box.mono count fun a h => (inside a h).2
  · exact Few.zero.mono count fun a h => absurd (inside a h).1 ‹_›

end

variable {I V : Type} {x y : I → Bool} {u v : V} {w c : Int} {left : Int → V → Prop}

theorem same_link {u' v' : V} (tail : u = u') (head : v = v') : (u, v) = (u', v') :=
  Prod.ext tail head

/-- The edge depends on no input, or on one input and lies where only its owner looks. -/
inductive Owned (G : (I → Bool) → (I → Bool) → Graph V) (left : Int → V → Prop) (last : Int)
    (x y : I → Bool) (u v : V) (w : Int) : Prop
  | neither : (∀ x y, G x y u v w) → Owned G left last x y u v w
  | alice : left 0 u → left 0 v → (∀ y, G x y u v w) → Owned G left last x y u v w
  | bob : ¬left (last - 1) u → ¬left (last - 1) v → (∀ x, G x y u v w) → Owned G left last x y u v w

section
variable {G : (I → Bool) → (I → Bool) → Graph V} {last : Int}

theorem Owned.symm (both : ∀ x y, G x y u v w → G x y v u w) :
    Owned G left last x y u v w → Owned G left last x y v u w
  | .neither h => .neither fun x y => both x y (h x y)
  | .alice tail head h => .alice head tail fun y => both x y (h y)
  | .bob tail head h => .bob head tail fun x => both x y (h x)

/-- A node's edges are the same on two inputs if it looks only at what they share. -/
theorem Owned.same_edges (owned : ∀ x y u v w, G x y u v w → Owned G left last x y u v w)
    {x' y' : I → Bool} (alice : left 0 v → x = x') (bob : ¬left (last - 1) v → y = y') :
    (fun a b w => G x y a b w ∧ (a = v ∨ b = v)) =
      fun a b w => G x' y' a b w ∧ (a = v ∨ b = v) := by
  have moved {x y x' y' a b w} (alice : left 0 v → x = x') (bob : ¬left (last - 1) v → y = y')
      (h : G x y a b w ∧ (a = v ∨ b = v)) : G x' y' a b w ∧ (a = v ∨ b = v) :=
    ⟨match owned x y a b w h.1 with
      | .neither edge => edge x' y'
      | .alice tail head edge => alice (h.2.elim (· ▸ tail) (· ▸ head)) ▸ edge y'
      | .bob tail head edge => bob (h.2.elim (· ▸ tail) (· ▸ head)) ▸ edge x', h.2⟩
  funext a b w
  exact propext ⟨moved alice bob, moved (alice · |>.symm) (bob · |>.symm)⟩

end

/-- If the link leads from `left c` to beyond the next set, in either direction, `p` has it. -/
structure Counted (left : Int → V → Prop) (c : Int) (p : V × V → Prop) (u v : V) : Prop where
  forward : left c u → ¬left (c + 1) v → p (u, v) ∨ p (v, u)
  backward : left c v → ¬left (c + 1) u → p (u, v) ∨ p (v, u)

theorem Counted.symm {p} (h : Counted left c p u v) : Counted left c p v u :=
  ⟨fun near far => (h.backward near far).symm, fun near far => (h.forward near far).symm⟩

/-- At most `width` links lead from `left c` to beyond the next set, on all inputs together. -/
def FewLinks (G : (I → Bool) → (I → Bool) → Network V) (left : Int → V → Prop) (width c : Int) :=
  ∃ p, Few width p ∧ ∀ x y u v w, (G x y).edge u v w → Counted left c p u v

theorem Few.links {G : (I → Bool) → (I → Bool) → Network V} {n width p} (few : Few n p)
    (le : n ≤ width) (all : ∀ x y u v w, (G x y).edge u v w → Counted left c p u v) :
    FewLinks G left width c :=
  ⟨p, few.mono le fun _ => id, all⟩

/-- A cut can be checked edge by edge. -/
theorem Cut.of_edges {G : (I → Bool) → (I → Bool) → Network V} {last width : Int}
    (grows : ∀ c c', c ≤ c' → ∀ v, left c v → left c' v)
    (edges : ∀ x y u v w, (G x y).edge u v w → Owned (fun x y => (G x y).edge) left last x y u v w)
    (marks : ∀ x y u v w, (G x y).marked u v w →
      Owned (fun x y => (G x y).marked) left last x y u v w)
    (links : ∀ c, FewLinks G left width c) : Cut G left last width where
  grows c c' v le := grows c c' le v
  alice _ _ _ _ h := Prod.ext (Owned.same_edges edges (fun _ => rfl) (absurd h))
    (Owned.same_edges marks (fun _ => rfl) (absurd h))
  bob _ _ _ _ h := Prod.ext (Owned.same_edges edges (absurd · h) fun _ => rfl)
    (Owned.same_edges marks (absurd · h) fun _ => rfl)
  links c _ _ :=
    have ⟨p, ⟨few, short, all⟩, counted⟩ := links c
    ⟨few, short, fun x y u v ⟨w, edge⟩ near far =>
      have : Counted left c p u v := edge.elim (counted x y u v w) (counted x y v u w · |>.symm)
      (this.forward near far).imp (all _) (all _)⟩

end Lbkit
