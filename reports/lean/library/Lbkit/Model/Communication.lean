/-! ## Coins, and what a cited result on two-party communication says -/
namespace Lbkit

open Classical in
/-- `good` holds for at least 2/3 of the `m` equally likely values of some public coins. -/
def Likely (m : Nat) (good : Nat → Prop) : Prop :=
  0 < m ∧ 2 * m ≤ 3 * (List.range m).countP fun coins => good coins

/-- Alice and Bob, with one input each, send at most `bits` bits. Those determine the result. -/
inductive Protocol (X R : Type) : (bits : Nat) → Type
  | done {k} (result : R) : Protocol X R k
  | alice {k} (bit : X → Bool) (next : Bool → Protocol X R k) : Protocol X R (k + 1)
  | bob {k} (bit : X → Bool) (next : Bool → Protocol X R k) : Protocol X R (k + 1)

def Protocol.run {X R k} (x y : X) : Protocol X R k → R
  | done result => result
  | alice bit next => (next (bit x)).run x y
  | bob bit next => (next (bit y)).run x y

/-- To compute `f` takes at least `bits` bits. -/
def Needs {X R} (f : X → X → R) (bits : Int) : Prop :=
  ∀ k (P : Protocol X R k), (∀ x y, P.run x y = f x y) → bits ≤ k
/-- To compute `f` with public coins, and with probability 2/3, takes at least `bits` bits. -/
def NeedsWithCoins {X R} (f : X → X → R) (bits : Int) : Prop :=
  ∀ k m (P : Nat → Protocol X R k), (∀ x y, Likely m fun c => (P c).run x y = f x y) → bits ≤ k

end Lbkit
