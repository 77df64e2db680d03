import Lbkit.BitLengths
import Lbkit.Model.Bertrand
/-! ## There are primes of every length -/
namespace Lbkit

theorem exists_prime (bertrand : Bertrand) (wanted : Int) :
    ∃ p, 0 ≤ p ∧ isPrime p ∧ (2 ≤ wanted → bitLength p = wanted) := by
  by_cases h : 2 ≤ wanted
  · have := lt_power (Int.le_refl 2) (wanted - 1)
    obtain ⟨p, prime, _⟩ := bertrand (power 2 (wanted - 1) - 1) (by omega)
    have := lt_bitLength (a := p) (e := wanted - 1) (by omega) (by omega)
    have := power_succ 2 (exponent := wanted) (by omega)
    have := (bitLength_le (a := p) (e := wanted) (by omega)).2 (by omega)
    exact ⟨p, by omega, prime, by omega⟩
  · exact ⟨2, by omega, by decide, by omega⟩

end Lbkit
