import Lbkit.Simulation
/-! ## From the answers of an algorithm to the answer of a two-party problem -/
namespace Lbkit
open Classical
variable {I V Q P R : Type} {G : (I → Bool) → (I → Bool) → Network V} {task : Task V Q} {α : Rat}
  {place : I → Prop} {hers : V → Prop} {row : Q → P} {IsRow : P → Prop}
  {AtMost : (I → Bool) → (I → Bool) → P → Int → Prop} {low : (I → Bool) → (I → Bool) → P → Prop}

/-- Each query is in a `row`, and `AtMost` bounds the least number of a row. -/
structure Rows (G : (I → Bool) → (I → Bool) → Network V) (task : Task V Q) (row : Q → P)
    (IsRow : P → Prop) (AtMost : (I → Bool) → (I → Bool) → P → Int → Prop) : Prop where
  query : ∀ x y r d, IsRow r → AtMost x y r d →
    ∃ q, task.asked q ∧ row q = r ∧ task.atMost (G x y) q d
  bound : ∀ x y d q, task.asked q → task.atMost (G x y) q d → AtMost x y (row q) d

/-- A row is `low` just if a good sheet has a small answer in it. -/
def Shows (G : (I → Bool) → (I → Bool) → Network V) (task : Task V Q) (α : Rat) (row : Q → P)
    (IsRow : P → Prop) (low : (I → Bool) → (I → Bool) → P → Prop) : Prop :=
  ∃ small : Q → Option Int → Prop, ∀ x y sheet, task.Accepts α (G x y) sheet → ∀ r, IsRow r →
    (low x y r ↔ ∃ q, task.asked q ∧ row q = r ∧ small q (sheet q))

theorem Rows.shows (rows : Rows G task row IsRow AtMost) (small : P → Int → Prop)
    (upper : ∀ x y r, IsRow r → low x y r →
      ∃ d, AtMost x y r d ∧ ∀ a : Int, a ≤ α * d → a ≤ α * a → small r a)
    (lower : ∀ x y r, IsRow r → ¬low x y r → ∀ d, AtMost x y r d → ¬small r d) :
    Shows G task α row IsRow low := by
  refine ⟨fun q answer => ∃ a, answer = some a ∧ small (row q) a,
    fun x y sheet good r hr => ⟨?_, ?_⟩⟩
  · intro h
    obtain ⟨d, atMost, enough⟩ := upper x y r hr h
    obtain ⟨q, asked, rfl, measured⟩ := rows.query x y r d hr atMost
    obtain ⟨a, answer, close⟩ := (good q asked).2 d measured
    obtain ⟨_, same, own⟩ := (good q asked).2 a ((good q asked).1 a answer)
    cases answer.symm.trans same
    exact ⟨q, asked, rfl, a, answer, enough a close own⟩
  · rintro ⟨q, asked, rfl, a, answer, h⟩
    exact byContradiction fun high =>
      lower x y _ hr high a (rows.bound x y a q asked ((good q asked).1 a answer)) h

/-- A gap whose high side is infinite. -/
theorem Rows.infinite_gap (rows : Rows G task row IsRow AtMost)
    (upper : ∀ x y r, IsRow r → low x y r → ∃ d, AtMost x y r d)
    (lower : ∀ x y r, IsRow r → ¬low x y r → ∀ d, AtMost x y r d → False) :
    Shows G task α row IsRow low :=
  rows.shows (fun _ _ => True) (fun x y r hr h => (upper x y r hr h).imp fun _ h => by simpa)
    fun x y r hr h d atMost _ => lower x y r hr h d atMost

theorem Rows.gap (rows : Rows G task row IsRow AtMost) (ceiling threshold : P → Int)
    (separates : ∀ r, IsRow r → α * ceiling r < threshold r)
    (isOpen : ∀ r, IsRow r → ceiling r < threshold r)
    (upper : ∀ x y r, IsRow r → low x y r → ∃ d, AtMost x y r d ∧ d ≤ ceiling r)
    (lower : ∀ x y r, IsRow r → ¬low x y r → ∀ d, AtMost x y r d → threshold r ≤ d) :
    Shows G task α row IsRow low := by
  refine rows.shows (fun r a => a < threshold r) (fun x y r hr h => ?_)
    fun x y r hr h d atMost => Int.not_lt.2 (lower x y r hr h d atMost)
  refine (upper x y r hr h).imp fun d ⟨atMost, le⟩ => ⟨atMost, fun a close own => ?_⟩
  have := separates r hr
  have := Rat.intCast_lt_intCast.2 (isOpen r hr)
  refine Rat.intCast_lt_intCast.1 ?_
  by_cases sign : 0 ≤ α
  · have := Rat.mul_le_mul_of_nonneg_left (Rat.intCast_le_intCast.2 le) sign
    grind
  · -- With a negative factor no answer is positive, and the threshold is.
    have falls (z : Rat) := Rat.mul_nonneg (a := -α) (b := z) (by grind)
    have := falls a; have := falls (-ceiling r)
    grind

theorem Decides.map {k} {f : Input place → Input place → Prop} {g : Input place → Input place → R}
    (h : Decides G task α hers k f) (result : Prop → R) (same : ∀ x y, result (f x y) = g x y) :
    Decides G task α hers k g :=
  Exists.imp (fun _ h alice bob => (h alice bob).map result same) h

/-- Each party says one thing about the rows in which it holds a small answer. -/
theorem Shows.two_bits (shows : Shows G task α row IsRow low) {f : Input place → Input place → Prop}
    (alices bobs : (P → Prop) → Prop) (result : Prop → Prop → Prop)
    (right : ∀ (x y : Input place) (a b : P → Prop), (∀ r, IsRow r → (low x y r ↔ a r ∨ b r)) →
      (∀ r, a r → ∃ q, task.asked q ∧ row q = r ∧ hers (task.holder q)) →
      (∀ r, b r → ∃ q, task.asked q ∧ row q = r ∧ ¬hers (task.holder q)) →
      (result (alices a) (bobs b) ↔ f x y)) : Decides G task α hers 2 f := by
  obtain ⟨small, shows⟩ := shows
  let holds (own : V → Prop) (sheet : Q → Option Int) (r : P) :=
    ∃ q, task.asked q ∧ row q = r ∧ own (task.holder q) ∧ small q (sheet q)
  refine ⟨id, fun alice bob => .says true (fun x => alices (holds hers (alice x))) fun a =>
    .says false (fun y => bobs (holds (¬hers ·) (bob y))) fun b => .done (result a b) ?_⟩
  intro x y ⟨⟨good, ha⟩, hb⟩
  rw [← propext ha, ← propext hb]
  refine propext (right x y _ _ (fun r hr => (shows x y _ good r hr).trans ?_)
    (fun _ ⟨q, h⟩ => ⟨q, h.1, h.2.1, h.2.2.1⟩) fun _ ⟨q, h⟩ => ⟨q, h.1, h.2.1, h.2.2.1⟩)
  rw [← exists_or]
  exact exists_congr fun q => by by_cases h : hers (task.holder q) <;> simp [h]

/-- Each party says whether it holds a small answer. -/
theorem Shows.some_low (shows : Shows G task α row IsRow low) :
    Decides G task α hers 2 fun x y : Input place => ∃ r, IsRow r ∧ low x y r :=
  shows.two_bits (fun a => ∃ r, IsRow r ∧ a r) (fun b => ∃ r, IsRow r ∧ b r) Or
    fun x y a b h _ _ => by grind

/-- There is only one row, or else each party judges the rows that it holds whole. -/
theorem Shows.some_high (shows : Shows G task α row IsRow fun x y r => ¬low x y r)
    (together : ∀ r, IsRow r → ∀ q, task.asked q → ∀ q', task.asked q' → row q = row q' →
      r = row q ∨ (hers (task.holder q) ↔ hers (task.holder q'))) :
    Decides G task α hers 2 fun x y : Input place => ∃ r, IsRow r ∧ low x y r := by
  let Hers (r : P) := ∃ q, task.asked q ∧ row q = r ∧ hers (task.holder q)
  by_cases split : ∃ q, task.asked q ∧ ¬hers (task.holder q) ∧ Hers (row q)
  · obtain ⟨q, asked, his, q', asked', same, held⟩ := split
    have lone (r) (hr : IsRow r) : r = row q :=
      (together r hr q asked q' asked' same.symm).resolve_right fun h => his (h.2 held)
    exact shows.two_bits (· (row q)) (· (row q)) (fun a b => IsRow (row q) ∧ ¬a ∧ ¬b)
      fun x y a b h _ _ => by clear together shows; grind
  · refine shows.two_bits (fun a => ∃ r, IsRow r ∧ Hers r ∧ ¬a r)
      (fun b => ∃ r, IsRow r ∧ ¬Hers r ∧ ¬b r) Or fun x y a b h ha hb => ?_
    have ha : ∀ r, a r → Hers r := ha
    have hb (r) (h : b r) : ¬Hers r :=
      let ⟨q, asked, same, his⟩ := hb r h
      fun held => split ⟨q, asked, his, same ▸ held⟩
    clear split together shows; clear_value Hers; grind

/-- If a good sheet fits only one `x`, and Bob holds it all, he learns `x`. He puts zeros into the
network, so that what he learns follows from what was sent. -/
theorem decides_by_learning {k} {f : Input place → Input place → R}
    (bobs : ∀ q, task.asked q → ¬hers (task.holder q))
    (fits : ∀ (x x' : Input place) y sheet,
      task.Accepts α (G x y) sheet → task.Accepts α (G x' y) sheet → x = x')
    (finish : ∀ learnt, Computes k (fun x _ => x = learnt) f) : Decides G task α hers k f := by
  let zero : Input place := ⟨fun _ => false, nofun⟩
  have : Nonempty (Input place) := ⟨zero⟩
  let Fits (sheet) (x : Input place) := task.Accepts α (G x zero) sheet
  refine ⟨fun _ => zero,
    fun alice bob => (finish (epsilon (Fits (bob zero)))).imp fun x y good => ?_⟩
  have good : Fits (bob zero) x := fun q asked => by
    simpa only [if_neg (bobs q asked)] using good q asked
  exact fits _ _ _ _ good (epsilon_spec ⟨x, good⟩)

theorem Input.ext {x y : Input place} (same : ∀ i, place i → x i = y i) : x = y := by
  obtain ⟨x, hx⟩ := x; obtain ⟨y, hy⟩ := y
  congr; funext i
  exact Bool.eq_iff_iff.2
    ⟨fun h => (same i (hx i h)).symm.trans h, fun h => (same i (hy i h)).trans h⟩

/-- Each row shows a bit of `x` to Bob, who then announces the result. -/
theorem Shows.reveals {row : Q → I} {low : (I → Bool) → (I → Bool) → I → Prop}
    {f : Input place → Input place → Prop} (shows : Shows G task α row place low)
    (bit : ∀ x x' y i, (low x y i ↔ low x' y i) → x i = x' i)
    (bobs : ∀ q, task.asked q → ¬hers (task.holder q)) : Decides G task α hers 2 f := by
  obtain ⟨small, shows⟩ := shows
  refine decides_by_learning bobs (fun x x' y sheet good good' => Input.ext fun i hi => ?_)
    fun learnt => .says false (f learnt) fun b => .done b fun x y h => h.1 ▸ propext h.2.symm
  exact bit x x' y i ((shows x y sheet good i hi).trans (shows x' y sheet good' i hi).symm)

theorem same_bit_of_not {a b : Bool} (h : ¬a ↔ ¬b) : a = b := by simpa using h

theorem disjoint_iff (x y : Input place) :
    (¬∃ i, place i ∧ x i ∧ y i) ↔ ∀ i, ¬(x i ∧ y i) :=
  ⟨fun h i both => h ⟨i, x.within i both.1, both⟩, fun h ⟨i, _, both⟩ => h i both⟩

theorem equal_iff (x y : Input place) : (¬∃ i, place i ∧ (x i ∧ ¬y i ∨ ¬x i ∧ y i)) ↔ x = y := by
  refine ⟨fun h => Input.ext fun i hi => ?_, fun h => by simp [h]⟩
  have := not_exists.1 h i
  revert this; cases x.bit i <;> cases y.bit i <;> simp [hi]

end Lbkit
