import Lbkit.Model.Congest
/-! ## Cuts -/
namespace Lbkit

/-- A cut that Alice and Bob can follow. It is a growing chain of sets: after `t` rounds Alice
simulates `left (last - 1 - t)`, and Bob all but `left t`. A fixed cut is a constant chain, and so
is a cut for every `last`. -/
structure Cut {I V : Type} (G : (I → Bool) → (I → Bool) → Network V) (left : Int → V → Prop)
    (last width : Int) : Prop where
  grows : ∀ c c' v, c ≤ c' → left c v → left c' v
  alice : ∀ x y y' v, left (last - 1) v → (G x y).view v = (G x y').view v
  bob : ∀ x x' y v, ¬left 0 v → (G x y).view v = (G x' y).view v
  /-- Few links lead from one set to beyond the next, on whichever input. -/
  links : ∀ c, 0 ≤ c → c + 1 < last → ∃ few : List (V × V), few.length ≤ width ∧
    ∀ x y u v, (G x y).Link u v → left c u → ¬left (c + 1) v → (u, v) ∈ few ∨ (v, u) ∈ few

end Lbkit
