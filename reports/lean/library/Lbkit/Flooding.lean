import Lbkit.Inputs
import Lbkit.Labels
/-!
## An algorithm that solves every task

The networks are finitely many, and take turns. In its turn, a network is ruled out at each node
that sees something else, or that hears from a neighbour which has ruled it out. In the end only
the true network is left. Silence and the empty string are the only messages.
-/
namespace Lbkit
open Classical
variable {V Q I : Type} {G : Network V} {task : Task V Q}

/-- A node's state is the time, and the networks that it has ruled out. -/
noncomputable def flooding (B : Nat) (all : List (Network V))
    (answer : (Network V → Prop) → Q → Option Int) : Algorithm V Q B where
  State := Nat × (Network V → Prop)
  start v view := (0, fun H => H.view v ≠ view)
  send state _ := if ∃ H, all[state.1 % all.length]? = some H ∧ state.2 H then some [] else none
  short _ _ _ sent := by split at sent <;> cases sent; exact Nat.zero_le _
  receive state heard :=
    (state.1 + 1, fun H => state.2 H ∨ all[state.1 % all.length]? = some H ∧ ∃ u, heard u ≠ none)
  answer state := answer state.2

section
variable {B : Nat} {all : List (Network V)} {answer : (Network V → Prop) → Q → Option Int}

theorem flooding_time (t : Nat) (v : V) : ((flooding B all answer).run G t v).1 = t := by
  induction t with
  | zero => rfl
  | succ t ih => exact congrArg (· + 1) ih

theorem flooding_step (t : Nat) (v : V) (H : Network V) :
    ((flooding B all answer).run G (t + 1) v).2 H ↔ ((flooding B all answer).run G t v).2 H ∨
      all[t % all.length]? = some H ∧
        ∃ u, G.Link u v ∧ ((flooding B all answer).run G t u).2 H := by
  have time := flooding_time (G := G) (B := B) (all := all) (answer := answer) t
  rw [Algorithm.run]
  generalize (flooding B all answer).run G t = state at time
  simp only [flooding, time]
  refine or_congr_right (and_congr_right fun turn => exists_congr fun u => ?_)
  by_cases link : G.Link u v <;> simp [link, turn]

theorem flooding_keeps (t : Nat) (v : V) : ¬((flooding B all answer).run G t v).2 G := by
  induction t generalizing v with
  | zero => exact fun h => h rfl
  | succ t ih => simp [flooding_step, ih]

theorem flooding_spreads {H : Network V} {u v : V} {d : Int} (listed : H ∈ all)
    (differs : H.view u ≠ G.view u) (near : G.Within u v d) :
    0 ≤ d ∧ ((flooding B all answer).run G (d.toNat * all.length) v).2 H := by
  have stays {s t v} (le : s ≤ t) (h : ((flooding B all answer).run G s v).2 H) :
      ((flooding B all answer).run G t v).2 H := by
    induction le with
    | refl => exact h
    | step _ ih => exact (flooding_step ..).2 (.inl ih)
  obtain ⟨i, early, turn⟩ := List.getElem_of_mem listed
  induction near with
  | here h => exact ⟨h, stays (Nat.zero_le _) differs⟩
  | @step v v' d _ link ih =>
    refine ⟨by omega, stays (s := d.toNat * all.length + i + 1) ?_ ?_⟩
    · rw [show (d + 1).toNat = d.toNat + 1 by omega, Nat.succ_mul]; omega
    · refine (flooding_step ..).2 (.inr ⟨?_, v, link, stays (Nat.le_add_right ..) ih.2⟩)
      simp [Nat.mod_eq_of_lt early, early, turn]

end

/-- All edges start at nodes. -/
def Network.Proper (G : Network V) (node : V → Prop) : Prop :=
  G.node = node ∧ (∀ u v w, G.edge u v w → node u) ∧ ∀ u v w, G.marked u v w → node u

theorem Graph.directed_tail {G : Graph V} {node : V → Prop} (u v w) (h : G.directed node u v w) :
    node u := h.2.1

theorem Graph.undirected_tail {G : Graph V} {node : V → Prop} (u v w)
    (h : G.undirected node u v w) : node u := h.elim (·.2.1) (·.2.2)

theorem Network.eq_of_views {H : Network V} {node : V → Prop} (proper : G.Proper node)
    (proper' : H.Proper node) (same : ∀ v, node v → H.view v = G.view v) : H = G := by
  obtain ⟨_, _, _⟩ := G; obtain ⟨_, _, _⟩ := H
  obtain ⟨rfl, edges, marks⟩ := proper; obtain ⟨nodes, edges', marks'⟩ := proper'
  congr <;> funext u v w
  · have seen (h : _) := congrArg (·.1 u v w) (same u h)
    simp only [Network.view, true_or, and_true] at seen
    exact propext ⟨fun h => seen (edges' _ _ _ h) ▸ h, fun h => seen (edges _ _ _ h) ▸ h⟩
  · have seen (h : _) := congrArg (·.2 u v w) (same u h)
    simp only [Network.view, true_or, and_true] at seen
    exact propext ⟨fun h => seen (marks' _ _ _ h) ▸ h, fun h => seen (marks _ _ _ h) ▸ h⟩

/-- A number that is never negative has an exact answer, which is within every factor. -/
theorem exists_answer {p : Int → Prop} {α : Rat} (factor : 1 ≤ α) (nonneg : ∀ d, p d → 0 ≤ d) :
    ∃ answer : Option Int,
      (∀ a, answer = some a → p a) ∧ ∀ d, p d → ∃ a : Int, answer = some a ∧ a ≤ α * d := by
  by_cases finite : ∃ d, p d
  · obtain ⟨a, member, least⟩ := finite.elim (exists_least nonneg)
    refine ⟨a, by simpa,
      fun d h => ⟨a, rfl, Rat.le_trans (Rat.intCast_le_intCast.2 (least d h)) ?_⟩⟩
    simpa using Rat.mul_le_mul_of_nonneg_right factor (Rat.intCast_nonneg.2 (nonneg d h))
  · exact ⟨none, nofun, fun d h => (finite ⟨d, h⟩).elim⟩

theorem exists_algorithm {place : I → Prop} {node : V → Prop} {N D : Int} {α : Rat}
    (G : (I → Bool) → (I → Bool) → Network V) (task : Task V Q) (B : Nat) (factor : 1 ≤ α)
    (count : Exactly N place) (proper : ∀ x y, (G x y).Proper node)
    (near : ∀ x y u v, node u → node v → (G x y).Within u v D)
    (holders : ∀ q, task.asked q → node (task.holder q))
    (nonneg : ∀ x y d q, task.asked q → task.atMost (G x y) q d → 0 ≤ d) :
    ∃ (T : Nat) (A : Algorithm V Q B), ∀ x y : Input place, A.Solves task α (G x y) T := by
  obtain ⟨inputs, -, -, every⟩ := count.inputs
  let all := inputs.flatMap fun x : Input place => inputs.map fun y : Input place => G x y
  let Good (H : Network V) (q : Q) (answer : Option Int) :=
    (∀ a, answer = some a → task.atMost H q a) ∧
      ∀ d, task.atMost H q d → ∃ a : Int, answer = some a ∧ a ≤ α * d
  let answer (out : Network V → Prop) (q : Q) := epsilon fun a => ∀ H ∈ all, ¬out H → Good H q a
  refine ⟨D.toNat * all.length, flooding B all answer, fun x y q asked => ?_⟩
  obtain ⟨a, good⟩ := exists_answer factor fun d => nonneg x y d q asked
  refine epsilon_spec (p := fun a => ∀ H ∈ all, ¬_ → Good H q a) ⟨a, fun H listed left => ?_⟩
    (G x y) (List.mem_flatMap.2 ⟨x, every x, List.mem_map.2 ⟨y, every y, rfl⟩⟩) (flooding_keeps _ _)
  suffices H = G x y from this ▸ good
  obtain ⟨x', _, mem⟩ := List.mem_flatMap.1 listed
  obtain ⟨y', _, rfl⟩ := List.mem_map.1 mem
  exact Network.eq_of_views (proper x y) (proper x' y') fun u hu => byContradiction fun differs =>
    left (flooding_spreads listed differs (near x y u _ hu (holders q asked))).2

theorem one_separates {a b : Int} (h : a < b) : (1 : Rat) * a < b := by
  rwa [Rat.one_mul, Rat.intCast_lt_intCast]

end Lbkit
