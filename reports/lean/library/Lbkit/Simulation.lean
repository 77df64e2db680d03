import Lbkit.Cuts
import Lbkit.Protocols
/-! ## Alice and Bob simulate an algorithm -/
namespace Lbkit
open Classical
variable {I V Q X R : Type} {G : (I → Bool) → (I → Bool) → Network V} {left : Int → V → Prop}
  {last width : Int} {B k : Nat} {f : X → X → R}

theorem Network.link_of_view {G H : Network V} {u v : V} (same : G.view v = H.view v) :
    G.Link u v = H.Link u v := by
  have edges (a b w) := congrArg (·.1 a b w) same
  have into := edges u v
  have out := edges v u
  simp only [Network.view, or_true, true_or, and_true] at into out
  simp only [Network.Link, into, out]

/-- One party's round. It knows the states of the nodes that it has `kept`, hears what the others
send, and has a network `H` that looks like the true one from `v`. -/
theorem Algorithm.run_succ (A : Algorithm V Q B) {G H : Network V} {t : Nat} {v : V}
    {kept : V → Prop} {state : V → A.State} {heard : V → Option (List Bool)}
    (view : G.view v = H.view v) (known : ∀ u, kept u → A.run G t u = state u) (own : kept v)
    (others : ∀ u, G.Link u v → ¬kept u → A.send (A.run G t u) v = heard u) :
    A.run G (t + 1) v = A.receive (state v) fun u =>
      if H.Link u v then if kept u then A.send (state u) v else heard u else none := by
  rw [Algorithm.run, known v own]
  congr; funext u
  rw [← Network.link_of_view view]
  split
  · split
    · rw [known u ‹_›]
    · exact others u ‹_› ‹_›
  · rfl

/-- The links that leave a set, each with its inner end first. -/
theorem Cut.slots (cut : Cut G left last width) (c : Int) (low : 0 ≤ c) (high : c + 1 < last) :
    ∃ slots : List (V × V), slots.length ≤ width.toNat ∧
      ∀ x y u v, (G x y).Link u v → left c u → ¬left (c + 1) v → (u, v) ∈ slots := by
  obtain ⟨few, short, all⟩ := cut.links c low high
  refine ⟨few.map fun s => if left c s.1 then s else s.swap, by simp; omega, ?_⟩
  intro x y u v link inner outer
  have : ¬left c v := mt (cut.grows c (c + 1) v (by omega)) outer
  rcases all x y u v link inner outer with h | h <;> exact List.mem_map.2 ⟨_, h, by simp [*]⟩

/-- After `T` rounds each party knows the states of its nodes. The network is built from `a x`
and `b y`, and `finish` is what the parties do next. -/
theorem Cut.simulate (cut : Cut G left last width) (A : Algorithm V Q B) (a b : X → I → Bool)
    (T : Nat) (early : 2 * T < last) {ok : X → X → Prop}
    (finish : ∀ alice bob : (I → Bool) → V → A.State, Computes k (fun x y => ok x y ∧
      (∀ v, left (last - 1 - T) v → A.run (G (a x) (b y)) T v = alice (a x) v) ∧
      (∀ v, ¬left T v → A.run (G (a x) (b y)) T v = bob (b y) v)) f) :
    Computes (k + 2 * width.toNat * T * (B + 1)) ok f := by
  induction T generalizing k with
  | zero =>
    rw [Nat.mul_zero, Nat.zero_mul]
    refine (finish (fun x v => A.start v ((G x x).view v))
      fun y v => A.start v ((G y y).view v)).imp
      fun x y h => ⟨h, fun v hv => ?_, fun v hv => ?_⟩
    · exact congrArg _ (cut.alice _ _ _ v (by simpa using hv))
    · exact congrArg _ (cut.bob _ _ _ v hv)
  | succ t ih =>
    rw [show k + 2 * width.toNat * (t + 1) * (B + 1) = k + width.toNat * (B + 1) +
      width.toNat * (B + 1) + 2 * width.toNat * t * (B + 1) by grind]
    refine ih (by omega) fun alice bob => ?_
    obtain ⟨toBob, few, allToBob⟩ := cut.slots t (by omega) (by omega)
    obtain ⟨toAlice, few', allToAlice⟩ := cut.slots (last - 1 - (t + 1 : Nat)) (by omega) (by omega)
    refine .messages true B _ toBob few (fun x s => A.send (alice (a x) s.1) s.2)
      (fun _ _ => A.short _ _) fun fromAlice => ?_
    refine .messages false B _ toAlice few' (fun y s => A.send (bob (b y) s.2) s.1)
      (fun _ _ => A.short _ _) fun fromBob => ?_
    refine (finish
      (fun x v => A.receive (alice x v) fun u => if (G x x).Link u v then
        if left (last - 1 - t) u then A.send (alice x u) v else fromBob (v, u) else none)
      (fun y v => A.receive (bob y v) fun u => if (G y y).Link u v then
        if ¬left t u then A.send (bob y u) v else fromAlice (u, v) else none)).imp ?_
    intro x y ⟨⟨⟨h, hers, his⟩, sent⟩, sent'⟩
    refine ⟨h, fun v hv => ?_, fun v hv => ?_⟩
    · refine A.run_succ (cut.alice _ _ _ v (cut.grows _ _ v (by omega) hv)) hers
        (cut.grows _ _ v (by omega) hv) fun u link far => ?_
      rw [his u (mt (cut.grows _ _ u (by omega)) far)]
      exact sent' (v, u) (allToAlice _ _ v u (link.imp fun _ => Or.symm) hv
        (mt (cut.grows _ _ u (by omega)) far))
    · refine (A.run_succ (heard := fun u => fromAlice (u, v))
        (cut.bob _ (b y) _ v (mt (cut.grows _ _ v (by omega)) hv)) his
        (mt (cut.grows _ _ v (by omega)) hv) fun u link far => ?_).trans (by congr; funext; congr)
      rw [hers u (cut.grows _ _ u (by omega) (not_not.1 far))]
      exact sent (u, v) (allToBob _ _ u v link (not_not.1 far) hv)

/-- The answers of `sheet` are within the factor. -/
def Task.Accepts (task : Task V Q) (α : Rat) (G : Network V) (sheet : Q → Option Int) : Prop :=
  ∀ q, task.asked q → (∀ a, sheet q = some a → task.atMost G q a) ∧
    (∀ d, task.atMost G q d → ∃ a : Int, sheet q = some a ∧ a ≤ α * d)

variable {place : I → Prop} {task : Task V Q} {α : Rat} {f : Input place → Input place → R}

/-- With `k` more bits the parties compute `f` from good answers, of which Alice holds those at
`hers`, and Bob the others. Bob may put `used y` into the network in place of his input. -/
def Decides (G : (I → Bool) → (I → Bool) → Network V) (task : Task V Q) (α : Rat) (hers : V → Prop)
    (k : Nat) (f : Input place → Input place → R) : Prop :=
  ∃ used : Input place → Input place, ∀ alice bob : Input place → Q → Option Int,
    Computes k (fun x y : Input place => task.Accepts α (G x (used y))
      fun q => if hers (task.holder q) then alice x q else bob (used y) q) f

/-- The simulation lemma. -/
theorem Cut.protocol (cut : Cut G left last width) (B T : Nat) (early : 2 * T < last)
    (decides : Decides G task α (left (last / 2)) k f) :
    ∃ (used : Input place → Input place) (bits : Nat),
      k ≤ bits ∧ bits = 2 * width * T * (B + 1) + k ∧ ∀ A : Algorithm V Q B,
        Computes bits (fun x y : Input place => A.Solves task α (G x (used y)) T) f := by
  obtain ⟨used, decides⟩ := decides
  refine ⟨used, k + 2 * width.toNat * T * (B + 1), by omega, ?_, fun A => ?_⟩
  · cases T with
    | zero => simp
    | succ t =>
      obtain ⟨_, _, _⟩ := cut.links 0 (by omega) (by omega)
      simp [Int.max_eq_left (show 0 ≤ width by omega), Int.add_comm]
  refine cut.simulate A Input.bit (used ·) T early fun alice bob => ?_
  refine (decides (fun x q => A.answer (alice x (task.holder q)) q)
    fun y q => A.answer (bob y (task.holder q)) q).imp fun x y ⟨solves, hers, his⟩ q asked => ?_
  have right := solves q asked
  by_cases held : left (last / 2) (task.holder q)
  · simpa only [if_pos held, hers _ (cut.grows _ _ _ (by omega) held)] using right
  · simpa only [if_neg held, his _ (mt (cut.grows _ _ _ (by omega)) held)] using right

theorem Cut.deterministic (cut : Cut G left last width) {A : Algorithm V Q B} {T : Nat} {bits : Int}
    (decides : Decides G task α (left (last / 2)) k f) (hard : k < bits → Needs f bits)
    (correct : ∀ x y : Input place, A.Solves task α (G x y) T) (early : 2 * T < last) :
    bits ≤ 2 * width * T * (B + 1) + k := by
  obtain ⟨used, sent, _, count, protocol⟩ := cut.protocol B T early decides
  obtain ⟨P, right⟩ := protocol A
  by_cases many : k < bits
  · exact count ▸ hard many sent P fun x y => right x y (correct _ _)
  · omega

theorem Cut.withCoins (cut : Cut G left last width) {A : Nat → Algorithm V Q B} {T m : Nat}
    {bits : Int} (decides : Decides G task α (left (last / 2)) k f) (hard : NeedsWithCoins f bits)
    (correct : ∀ x y : Input place, Likely m fun c => (A c).Solves task α (G x y) T)
    (early : 2 * T < last) : bits ≤ 2 * width * T * (B + 1) + k := by
  obtain ⟨used, sent, _, count, protocol⟩ := cut.protocol B T early decides
  obtain ⟨P, right⟩ := axiomOfChoice fun c => protocol (A c)
  refine count ▸ hard sent m P fun x y => (correct x (used y)).imp_right fun likely => ?_
  refine Nat.le_trans likely (Nat.mul_le_mul_left 3 (List.countP_mono_left fun c _ h => ?_))
  simpa using right c x y (by simpa using h)

end Lbkit
