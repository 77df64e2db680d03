import Lbkit.Model.Functions
/-! ## Primes, and numbers that are made of bits -/
namespace Lbkit

def isPrime (p : Int) : Bool := 2 ≤ p ∧ ∀ d < p.toNat, 2 ≤ d → p.toNat % d ≠ 0

/-- The lowest position at which the binary digits of two numbers differ, or 0 if there is none. -/
def differingBit (a b : Int) : Int :=
  ((List.range (a.natAbs + b.natAbs + 1)).find? fun h : Nat => bitOf a h ≠ bitOf b h).getD 0

/-- The number with these digits, the highest first. With a radix of 1, it counts the ones. -/
def ofDigits (radix length : Int) (digit : Int → Bool) : Int :=
  (List.range length.toNat).foldl (fun sum (h : Nat) => radix * sum + if digit h then 1 else 0) 0

end Lbkit
