import Lbkit.Model.Patterns
/-! ## Copies of a pattern: to give one, and to go through all that there could be -/
namespace Lbkit
variable {V : Type} {G : Graph V} {size : Nat} {arcs : List (Nat × Nat)} {image : Nat → V}
  {weight : Nat × Nat → Int}

/-- For a list that is written out, this unfolds to a conjunction. -/
def Each {α : Type} (p : α → Prop) : List α → Prop
  | [] => True
  | a :: rest => p a ∧ Each p rest

theorem Each.all {α : Type} {p : α → Prop} {l : List α} (each : Each p l) : ∀ a ∈ l, p a := by
  induction l with
  | nil => nofun
  | cons _ _ ih => exact List.forall_mem_cons.2 ⟨each.1, ih each.2⟩

theorem Graph.weighing {u v : V} {w w' : Int} (edge : G u v w) (same : w = w') : G u v w' :=
  same ▸ edge

theorem IsCopy.of_each
    (distinct : Each (fun q => Each (image · ≠ image q) (List.range q)) (List.range size))
    (edges : Each (fun arc => G (image arc.1) (image arc.2) (weight arc)) arcs) :
    IsCopy G size arcs image weight :=
  ⟨fun q hq p hp => (distinct.all q (List.mem_range.2 hq)).all p (List.mem_range.2 hp), edges.all⟩

theorem IsCopy.edge (copy : IsCopy G size arcs image weight) (p q : Nat) {u v : V}
    (listed : arcs.contains (p, q) = true) (tail : image p = u) (head : image q = v) :
    G u v (weight (p, q)) :=
  tail ▸ head ▸ copy.2 (p, q) (List.contains_iff_mem.1 listed)

theorem IsCopy.differ (copy : IsCopy G size arcs image weight) (p q : Nat) {u v : V}
    (ordered : (p.blt q && q.blt size) = true) (one : image p = u) (other : image q = v) : u ≠ v := by
  simp only [Bool.and_eq_true, Nat.blt_eq] at ordered
  exact one ▸ other ▸ copy.1 q ordered.2 p ordered.1

theorem ContainsAtMost.nonneg {allowed : Int → Prop} {d : Int}
    (h : ContainsAtMost G size arcs allowed d) (_ : ∀ u v w, G u v w → 0 ≤ w) : 0 ≤ d := h.1

/-- What becomes of an arc when each vertex `p` of the pattern moves to `turn[p]`. -/
def turnArc (arcs : List (Nat × Nat)) (undirected : Bool) (turn : List Nat) (arc : Nat × Nat) :=
  let moved := (turn.getD arc.1 0, turn.getD arc.2 0)
  if undirected && !arcs.contains moved then moved.swap else moved

def isSymmetry (size : Nat) (arcs : List (Nat × Nat)) (undirected : Bool) (turn : List Nat) : Bool :=
  (arcs.map (turnArc arcs undirected turn)).isPerm arcs &&
  (List.range size).all fun q =>
    turn.getD q 0 < size && (List.range q).all fun p => turn.getD p 0 != turn.getD q 0

theorem IsCopy.turned (copy : IsCopy G size arcs image weight) {undirected : Bool} {turn : List Nat}
    (symm : undirected → ∀ u v w, G u v w → G v u w) (h : isSymmetry size arcs undirected turn) :
    ∃ weight', IsCopy G size arcs (fun p => image (turn.getD p 0)) weight' ∧
      (arcs.map weight').sum = (arcs.map weight).sum := by
  simp only [isSymmetry, Bool.and_eq_true, List.isPerm_iff, List.all_eq_true, List.mem_range,
    decide_eq_true_eq, bne_iff_ne] at h
  obtain ⟨permutes, injective⟩ := h
  refine ⟨weight ∘ turnArc arcs undirected turn, ⟨fun q hq p hp => ?_, fun arc member => ?_⟩, ?_⟩
  · rcases Nat.lt_or_gt_of_ne ((injective q hq).2 p hp) with lt | gt
    · exact copy.1 _ (injective q hq).1 _ lt
    · exact (copy.1 _ (injective p (by omega)).1 _ gt).symm
  · have edge := copy.2 _ (permutes.subset (List.mem_map_of_mem member))
    simp only [Function.comp, turnArc] at edge ⊢
    split at edge <;> rename_i swapped
    · rw [if_pos swapped]; exact symm (Bool.and_eq_true_iff.1 swapped).1 _ _ _ edge
    · rw [if_neg swapped]; exact edge
  · rw [← List.map_map]
    exact (permutes.map weight).foldr_eq' (f := (· + ·)) (fun _ _ _ _ _ => by omega) 0

/-- All ways to put the pattern's first vertices into groups, so that its arcs join linked ones. -/
def ways (groups : Nat) (linked : Nat → Nat → Bool) (arcs : List (Nat × Nat)) :
    Nat → List (List Nat)
  | 0 => [[]]
  | p + 1 =>
    let closing := arcs.filter fun arc => max arc.1 arc.2 = p
    (ways groups linked arcs p).flatMap fun way =>
      ((List.range groups).map (way ++ [·])).filter fun way =>
        closing.all fun arc => linked (way.getD arc.1 0) (way.getD arc.2 0)

theorem getD_map_range (f : Nat → Nat) {n p : Nat} (h : p < n) :
    ((List.range n).map f).getD p 0 = f p := by simp [h]

theorem mem_ways {groups : Nat} {linked : Nat → Nat → Bool} (group : Nat → Nat)
    (small : ∀ p, group p < groups) (fits : ∀ arc ∈ arcs, linked (group arc.1) (group arc.2)) :
    ∀ n, (List.range n).map group ∈ ways groups linked arcs n
  | 0 => .head _
  | n + 1 => by
    refine List.mem_flatMap.2 ⟨_, mem_ways group small fits n, List.mem_filter.2 ⟨?_, ?_⟩⟩
    · exact List.mem_map.2 ⟨group n, List.mem_range.2 (small n), by simp [List.range_succ]⟩
    · simp only [List.all_eq_true, List.mem_filter, decide_eq_true_eq]
      intro arc ⟨member, last⟩
      rw [getD_map_range group (by omega), getD_map_range group (by omega)]
      exact fits arc member

/-- Each way has a hint: which symmetry turns it into which case. -/
def covered (turns cases : List (List Nat)) : List (List Nat) → List (Nat × Nat) → Bool
  | [], _ => true
  | _ :: _, [] => false
  | way :: ways, hint :: hints =>
    turns[hint.1]?.any (fun turn => cases[hint.2]? == some (turn.map (way.getD · 0))) &&
    covered turns cases ways hints

theorem covered_spec {turns cases : List (List Nat)} {way : List Nat} :
    ∀ {ways hints}, covered turns cases ways hints → way ∈ ways →
      ∃ turn ∈ turns, turn.map (way.getD · 0) ∈ cases
  | _ :: _, _ :: _, h, member => by
    simp only [covered, Bool.and_eq_true, Option.any_eq_true, beq_iff_eq] at h
    obtain ⟨⟨turn, there, listed⟩, rest⟩ := h
    rcases List.mem_cons.1 member with rfl | later
    · exact ⟨turn, List.mem_of_getElem? there, List.mem_of_getElem? listed⟩
    · exact covered_spec rest later

/-- Up to a symmetry of the pattern, the groups of a copy's vertices are those of some case. -/
theorem by_groups (G : Graph V) (size : Nat) (arcs : List (Nat × Nat)) (allowed : Int → Prop)
    (goal : Prop) (group : V → Nat) (groups : Nat)
    (linked : Nat → Nat → Bool) (undirected : Bool) (turns cases : List (List Nat))
    (hints : List (Nat × Nat)) (small : ∀ v, (group v).blt groups)
    (links : ∀ u v w, G u v w → linked (group u) (group v))
    (symm : undirected → ∀ u v w, G u v w → G v u w)
    (complete : (turns.all (fun turn => turn.length == size && isSymmetry size arcs undirected turn)
      && covered turns cases (ways groups linked arcs size) hints) = true)
    (each : Each (fun case => ∀ image weight,
      (∀ p, p.blt size → (group (image p)).beq (case.getD p 0)) →
      IsCopy G size arcs image weight → allowed (arcs.map weight).sum → goal) cases) :
    ∀ image weight, IsCopy G size arcs image weight → allowed (arcs.map weight).sum → goal := by
  intro image weight copy total
  simp only [Bool.and_eq_true, List.all_eq_true, beq_iff_eq] at complete
  obtain ⟨turn, member, listed⟩ := covered_spec complete.2 <| mem_ways (group ∘ image)
    (fun _ => Nat.blt_eq.mp (small _)) (fun arc h => links _ _ _ (copy.2 arc h)) size
  obtain ⟨length, symmetry⟩ := complete.1 turn member
  obtain ⟨weight', turned, same⟩ := copy.turned symm symmetry
  refine each.all _ listed _ weight' (fun p hp => ?_) turned (same ▸ total)
  simp only [isSymmetry, Bool.and_eq_true, List.all_eq_true, List.mem_range,
    decide_eq_true_eq] at symmetry
  have inside := (symmetry.2 p (Nat.blt_eq.mp hp)).1
  have : p < turn.length := length ▸ Nat.blt_eq.mp hp
  simp_all

end Lbkit
