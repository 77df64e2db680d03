/-! ## The CONGEST model -/
namespace Lbkit

/-- `G u v w` says that there is an edge from `u` to `v` of weight `w`. -/
abbrev Graph (V : Type) := V → V → Int → Prop

/-- The edges of `G` whose ends are both nodes: as they are given, or in both directions. -/
def Graph.directed {V} (G : Graph V) (node : V → Prop) : Graph V :=
  fun u v w => G u v w ∧ node u ∧ node v
def Graph.undirected {V} (G : Graph V) (node : V → Prop) : Graph V :=
  fun u v w => G.directed node u v w ∨ G.directed node v u w

/-- A network. Some problems mark some of its edges. -/
structure Network (V : Type) where
  node : V → Prop
  edge : Graph V
  marked : Graph V := fun _ _ _ => False

/-- Messages travel both ways along an edge, whatever its direction. -/
def Network.Link {V} (G : Network V) (u v : V) : Prop := ∃ w, G.edge u v w ∨ G.edge v u w

/-- What `v` knows at the start: its edges with their ends and weights, and which are marked. -/
def Network.view {V} (G : Network V) (v : V) : Graph V × Graph V :=
  (fun a b w => G.edge a b w ∧ (a = v ∨ b = v), fun a b w => G.marked a b w ∧ (a = v ∨ b = v))

/-- In each round a node may send each neighbour a string of at most `B` bits. Local computation
is free. To a query of type `Q` a node answers a number, or `none` for infinity. -/
structure Algorithm (V Q : Type) (B : Nat) where
  State : Type
  start : V → Graph V × Graph V → State
  send : State → V → Option (List Bool)
  short : ∀ state v message, send state v = some message → message.length ≤ B
  receive : State → (V → Option (List Bool)) → State
  answer : State → Q → Option Int

open Classical in
/-- The state of a node after so many rounds. -/
noncomputable def Algorithm.run {V Q B} (A : Algorithm V Q B) (G : Network V) : Nat → V → A.State
  | 0, v => A.start v (G.view v)
  | t + 1, v => A.receive (A.run G t v) fun u => if G.Link u v then A.send (A.run G t u) v else none

/-- For each query that is `asked`, its `holder` must give some number that the network has.
`atMost G q d` says that this number is at most `d`, so it holds for no `d` if that is infinite. -/
structure Task (V Q : Type) where
  asked : Q → Prop
  holder : Q → V
  atMost : Network V → Q → Int → Prop

/-- After `T` rounds, each answer is at least the true number, and at most `α` times it. -/
def Algorithm.Solves {V Q B} (A : Algorithm V Q B) (task : Task V Q) (α : Rat) (G : Network V)
    (T : Nat) : Prop :=
  ∀ q, task.asked q →
    let answer := A.answer (A.run G T (task.holder q)) q
    (∀ a, answer = some a → task.atMost G q a) ∧
    (∀ d, task.atMost G q d → ∃ a : Int, answer = some a ∧ a ≤ α * d)

/-- `G.Within u v d`: there is a path of at most `d` links from `u` to `v`. -/
inductive Network.Within {V} (G : Network V) (u : V) : V → Int → Prop
  | here {d} : 0 ≤ d → G.Within u u d
  | step {v v' d} : G.Within u v d → G.Link v v' → G.Within u v' (d + 1)

/-- Exactly `n` things have the property `p`. -/
def Exactly {α} (n : Int) (p : α → Prop) : Prop :=
  ∃ all : List α, all.Nodup ∧ all.length = n ∧ ∀ a, a ∈ all ↔ p a

/-- An input has a bit at each `place`, and is `false` everywhere else. -/
structure Input {I : Type} (place : I → Prop) where
  bit : I → Bool
  within : ∀ i, bit i → place i
instance {I} {place : I → Prop} : CoeFun (Input place) fun _ => I → Bool := ⟨Input.bit⟩

end Lbkit
