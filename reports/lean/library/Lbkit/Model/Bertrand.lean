import Lbkit.Model.Numbers
/-! ## A cited result on primes -/
namespace Lbkit

/-- Bertrand's postulate, which Chebyshev proved. -/
def Bertrand : Prop := ∀ m : Int, 1 ≤ m → ∃ p, isPrime p ∧ m < p ∧ p ≤ 2 * m

end Lbkit
