/-! ## Powers, ⌈log₂ m⌉ and digits. Division by a positive integer rounds down. -/
namespace Lbkit

def power (base exponent : Int) : Int := base ^ exponent.toNat
def ceilLog2 (m : Int) : Int := if m < 2 then 0 else ((m - 1).toNat.log2 + 1 : Nat)
def bitOf (m position : Int) : Int := if position < 0 then 0 else m / power 2 position % 2

end Lbkit
