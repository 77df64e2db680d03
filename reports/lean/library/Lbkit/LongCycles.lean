import Lbkit.Cycles
/-! ## Each edge of a cycle has a way back -/
namespace Lbkit
variable {V : Type} {G : Graph V} {s t u v : V} {d w : Int} {p : Steps V} {directed : Bool}

/-- The edges that these steps take from `s`. -/
def Steps.edges (s : V) : Steps V → Graph V
  | [] => fun _ _ _ => False
  | (v, w) :: rest => fun a b c => (a = s ∧ b = v ∧ c = w) ∨ Steps.edges v rest a b c

/-- `G` without one edge, which if it has no direction is also there the other way round. -/
def Graph.besides (G : Graph V) (directed : Bool) (u v : V) (w : Int) : Graph V := fun a b c =>
  G a b c ∧ ¬(a = u ∧ b = v ∧ c = w) ∧ (directed = false → ¬(a = v ∧ b = u ∧ c = w))

theorem Leads.along (leads : Leads G s p t) : DistanceAtMost (p.edges s) s t p.weight := by
  induction p generalizing s with
  | nil => exact (leads : s = t) ▸ .here
  | cons _ _ ih =>
    exact .append (.of_edge (.inl ⟨rfl, rfl, rfl⟩)) ((ih leads.2).in_supergraph fun _ _ _ => .inr)

theorem SimplePath.has_edge (path : SimplePath G s p t) (edge : p.edges s u v w) :
    G u v w ∧ u ≠ v ∧ u ≠ t ∧ u ∈ s :: p.vertices ∧ v ∈ p.vertices := by
  induction p generalizing s with
  | nil => exact edge.elim
  | cons _ _ ih =>
    rcases edge with ⟨rfl, rfl, rfl⟩ | later
    · exact ⟨path.1.1, List.ne_of_not_mem_cons path.never_returns, path.ends_differ,
        .head _, .head _⟩
    · exact let ⟨a, b, c, tail, head⟩ := ih path.rest later; ⟨a, b, c, .tail _ tail, .tail _ head⟩

/-- The parts of a simple path before and after one of its edges do not use that edge. -/
theorem SimplePath.around (path : SimplePath G s p t) (edge : p.edges s u v w) :
    ∃ e, DistanceAtMost ((p.edges s).besides directed u v w) s u e ∧
      DistanceAtMost ((p.edges s).besides directed u v w) v t (p.weight - w - e) := by
  induction p generalizing s with
  | nil => exact edge.elim
  | cons step p ih =>
    obtain ⟨next, weight⟩ := step
    have gone {a b c} (later : Steps.edges next p a b c) : a ≠ s ∧ b ≠ s :=
      let ⟨_, _, _, tail, head⟩ := path.rest.has_edge later
      ⟨fun h => path.never_returns (h ▸ tail), fun h => path.never_returns (h ▸ .tail _ head)⟩
    rw [Steps.weight_cons]
    rcases edge with ⟨rfl, rfl, rfl⟩ | later
    · refine ⟨0, .here, (path.1.2.along.mono (by omega)).in_supergraph fun _ _ _ h => ?_⟩
      exact ⟨.inr h, fun e => (gone h).1 e.1, fun _ e => (gone h).2 e.2.1⟩
    · obtain ⟨e, before, after⟩ := ih path.rest later
      refine ⟨weight + e, .append (.of_edge ?_) (before.in_supergraph fun _ _ _ => .imp_left .inr),
        (after.mono (by omega)).in_supergraph fun _ _ _ => .imp_left .inr⟩
      exact ⟨.inl ⟨rfl, rfl, rfl⟩, fun h => (gone later).1 h.1.symm,
        fun _ h => (gone later).2 h.1.symm⟩

/-- The edges of a cycle, in the order in which it takes them. -/
theorem CycleAtMost.one_way (cycle : CycleAtMost directed G d) :
    ∃ C : Graph V, (∃ u v w, C u v w) ∧ ∀ u v w, C u v w →
      G u v w ∧ u ≠ v ∧ DistanceAtMost (C.besides directed u v w) v u (d - w) := by
  obtain ⟨t, s, first, p, edge, differ, path, new, light⟩ := cycle
  have not_back (undirected : directed = false) (back : p.edges s s t first) : False := by
    match p, back with
    | (_, _) :: rest, .inl ⟨_, rfl, rfl⟩ =>
      match rest with
      | [] => simp [undirected] at new
      | _ :: _ => exact path.rest.ends_differ rfl
    | _ :: _, .inr later => exact path.never_returns (path.rest.has_edge later).2.2.2.1
  refine ⟨Steps.edges t ((s, first) :: p), ⟨t, s, first, .inl ⟨rfl, rfl, rfl⟩⟩, ?_⟩
  rintro u v w (⟨rfl, rfl, rfl⟩ | later)
  · refine ⟨edge, differ, (path.1.along.mono (by omega)).in_supergraph fun _ _ _ h => ?_⟩
    exact ⟨.inr h, fun e => (path.has_edge h).2.2.1 e.1,
      fun no ⟨a, b, c⟩ => not_back no (by rwa [a, b, c] at h)⟩
  · obtain ⟨there, no_loop, not_last, -⟩ := path.has_edge later
    obtain ⟨e, before, after⟩ := path.around (directed := directed) later
    refine ⟨there, no_loop, .mono (.append (after.in_supergraph fun _ _ _ => .imp_left .inr)
      (.append (.of_edge (w := first) ?_) (before.in_supergraph fun _ _ _ => .imp_left .inr)))
      (by omega)⟩
    exact ⟨.inl ⟨rfl, rfl, rfl⟩, fun h => not_last h.1.symm,
      fun no ⟨a, b, c⟩ => not_back no (by rwa [← a, ← b, ← c] at later)⟩

/-- `C` holds the edges of a cycle of `G` that weighs at most `d`. -/
structure CycleEdges (directed : Bool) (G C : Graph V) (d : Int) : Prop where
  inhabited : ∃ u v w, C u v w
  within : ∀ {u v w}, C u v w → G u v w
  no_loop : ∀ {u v w}, C u v w → u ≠ v
  symm : directed = false → ∀ {u v w}, C u v w → C v u w
  back : ∀ {u v w}, C u v w → DistanceAtMost (C.besides directed u v w) v u (d - w)

theorem CycleEdges.some_edge {C : Graph V} (cycle : CycleEdges directed G C d) :
    ¬∀ u v w, G u v w → ¬C u v w :=
  fun never => let ⟨u, v, w, edge⟩ := cycle.inhabited; never u v w (cycle.within edge) edge

theorem CycleAtMost.directed_edges (cycle : CycleAtMost true G d) : ∃ C, CycleEdges true G C d :=
  cycle.one_way.imp fun _ ⟨inhabited, each⟩ =>
    ⟨inhabited, (each _ _ _ · |>.1), (each _ _ _ · |>.2.1), nofun, (each _ _ _ · |>.2.2)⟩

theorem CycleAtMost.undirected_edges (cycle : CycleAtMost false G d)
    (undirected : ∀ u v w, G u v w → G v u w) : ∃ C, CycleEdges false G C d := by
  obtain ⟨C, ⟨u, v, w, edge⟩, each⟩ := cycle.one_way
  refine ⟨fun u v w => C u v w ∨ C v u w, ⟨u, v, w, .inl edge⟩, ?_, ?_, fun _ => Or.symm, ?_⟩
  · exact fun h => h.elim (each _ _ _ · |>.1) fun h => undirected _ _ _ (each _ _ _ h).1
  · exact fun h => h.elim (each _ _ _ · |>.2.1) (each _ _ _ · |>.2.1.symm)
  · rintro u v w (h | h)
    · exact (each _ _ _ h).2.2.in_supergraph fun _ _ _ => .imp_left .inl
    · refine .symm ((each _ _ _ h).2.2.in_supergraph fun _ _ _ e => ?_) fun _ _ _ e => ?_
      · exact ⟨.inl e.1, e.2.2 rfl, fun _ => e.2.1⟩
      · exact ⟨e.1.symm, fun h => e.2.2 rfl ⟨h.2.1, h.1, h.2.2⟩,
          fun _ h => e.2.1 ⟨h.2.1, h.1, h.2.2⟩⟩

end Lbkit
