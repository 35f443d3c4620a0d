(** * The number m, and check 2 for the ring of Puiseux series

    Each pi(k/m) must lie on the lattice, in R, or outside V. We walk up through the integers k,
    stepping over an interval of U at once, until the lowest term gives pi. *)

From Coq Require Import Bool Classical Lia List Lqa ZArith QArith Qcanon.
From Mahler Require Import Claim Lists Rationals Fields Polygon Receptacle Puiseux Grid Stability.
Import ListNotations.

Section Lattice.
Context {K : arithmetic} {field : Field K} (L : list (term K)) (g : list (monomial K)).
Variable radix : positive.

(** The m of docs/certificate.md. We do not prove what it is, but check what it has to do. *)
Definition mesh : positive :=
  Z.to_pos (fold_right Z.lcm 1%Z
    (map (fun j : Qc => QDen j) (map power L ++ map exponent g)
     ++ map (fun s : Qc => prime_part radix (Qden s)) (seeds L g))).

Variable m : positive.

Definition check_denominators : bool :=
  forallb (fun t => is_power radix (scale t)) (corners L)
  && forallb (clearsb m) (map power L ++ map exponent g)
  && forallb (fun s : Qc => Zpos m mod prime_part radix (Qden s) =? 0)%Z (seeds L g).

Lemma check_denominators_sound : Normal L -> check_denominators = true -> Denominators L g radix m.
Proof.
  intros normal [[scales powers]%andb_prop cleared]%andb_prop. constructor.
  - intros t (c & corner & <- & _)%(corner_under L t terms_sorted).
    now apply is_power_spec, (forallb_In scales).
  - intros t member. apply clearsb_iff, (forallb_In powers). auto using in_or_app, in_map.
  - intros x member. apply clearsb_iff, (forallb_In powers). auto using in_or_app, in_map.
  - intros s divides%(forallb_In cleared)%Z.eqb_eq.
    destruct (prime_part_spec radix (Qden s)) as [[k divisor] [h multiple]]. exists h.
    apply (Z.divide_trans _ _ _ multiple), (Z.mul_divide_mono_r _ (Zpos m) (Zpos _)).
    apply Z.mod_divide; [lia|easy].
Qed.

Variable G : grid.

Definition past_slope_seeds (k : Z) : bool :=
  let q := fraction k m in same (image (lowest L) (pi L q)) q.

Definition ceiling (q : Qc) : Z :=
  let k := numerator m q in if same (fraction k m) q then k else (k + 1)%Z.

(** The next integer to look at; k itself if the walk has ended, or cannot go on. *)
Definition step : Z -> Z :=
  let locate := locate_exponent G in
  fun k => if past_slope_seeds k then k else
    let w := pi L (fraction k m) in
    match locate w with
    | Gap (_, Some b) => ceiling (psi L (point G b))
    | Member _ => (k + 1)%Z
    | _ => if clearsb (m * scale (lowest L)) w then (k + 1)%Z else k
    end.

(** Up to 2^depth steps. *)
Fixpoint walk (next : Z -> Z) (depth : nat) (k : Z) : Z :=
  match depth with
  | O => next k
  | S depth => let k' := walk next depth k in if (k' =? k)%Z then k else walk next depth k'
  end.

Definition check_test_exponents : bool :=
  let first := numerator m (psi L (minimum (seeds L g))) in
  let last := ceiling (psi L (maximum (slope_seeds L))) in
  past_slope_seeds (walk step (Z.to_nat (Z.log2_up (last - first))) first).

Context {normal : Normal L}.
Hypotheses (passes_1 : check_1 L g G = true) (denominators : Denominators L g radix m).

Let harmless (w : Qc) : Prop := on_lattice L m w \/ R G w \/ ~ V L g w.
Let covered (k : Z) : Prop := forall i, (i < k)%Z -> harmless (pi L (fraction i m)).

Lemma pi_fraction_le i k : (i <= k)%Z -> pi L (fraction i m) <= pi L (fraction k m).
Proof.
  intros [less| ->]%Z.lt_eq_cases; [|apply Qcle_refl].
  apply Qclt_le_weak, lemma_7_pi_increasing, fraction_lt; [easy|nia].
Qed.

Lemma below_ceiling i q : (i < ceiling q)%Z -> fraction i m < q.
Proof.
  unfold ceiling. cbv zeta. intros less.
  assert (floor : fraction (numerator m q) m <= q) by apply numerator_floor, Z.le_refl.
  destruct same eqn:exact.
  - refine (Qclt_le_trans _ _ _ _ floor). apply fraction_lt. nia.
  - apply Qcle_lt_trans with (fraction (numerator m q) m); [apply fraction_le; nia|].
    destruct (Qcle_lt_or_eq _ _ floor) as [?|equal%same_iff]; [easy|congruence].
Qed.

Lemma step_covers k : covered k -> covered (step k).
Proof.
  intros so_far. unfold step. cbv zeta. destruct past_slope_seeds; [easy|].
  set (w := pi L (fraction k m)).
  assert (one_more : harmless w -> covered (k + 1)).
  { intros here i less. destruct (Z.eq_dec i k) as [->|]; [easy|apply so_far; lia]. }
  assert (by_lattice : covered (if clearsb (m * scale (lowest L)) w then k + 1 else k)).
  { destruct clearsb eqn:on; [|easy]. apply one_more. left. now apply clearsb_iff. }
  generalize (locate_exponent_spec G w). destruct locate_exponent as [r|[a [b|]]|]; auto.
  - intros member. apply one_more. right. left. now exists r.
  - intros [gap [above _]] i less%below_ceiling%(lemma_7_pi_increasing L).
    destruct (Z_lt_le_dec i k) as [?|later%pi_fraction_le]; [auto|]. right. right.
    apply (gaps_miss_V L g G passes_1 _ _ gap). rewrite lemma_7_pi_psi in less by easy.
    split; [|easy]. destruct a; [|easy]. exact (Qclt_le_trans _ _ _ above later).
Qed.

Lemma walk_covers depth : forall k, covered k -> covered (walk step depth k).
Proof.
  induction depth as [|depth IH]; [exact step_covers|].
  intros k so_far. cbn [walk]. destruct (_ =? _)%Z; auto.
Qed.

Lemma covered_below_seeds : covered (numerator m (psi L (minimum (seeds L g)))).
Proof.
  intros i less. right. right. intros (s & seed & lower)%lemma_20_above_a_seed; [|easy].
  set (least := minimum (seeds L g)) in *.
  assert (least <= s) by (apply minimum_spec; [now intros empty; rewrite empty in seed|easy]).
  assert (under : fraction i m < psi L least).
  { apply Qclt_le_trans with (fraction (i + 1) m); [apply fraction_lt|apply numerator_floor]; lia. }
  apply (lemma_7_pi_increasing L) in under. rewrite lemma_7_pi_psi in under by easy. order.
Qed.

Theorem test_exponents_in_R w : check_test_exponents = true ->
  clears m (psi L w) -> ~ on_lattice L m w -> V L g w -> R G w.
Proof.
  unfold check_test_exponents. cbv zeta. set (k := walk _ _ _).
  intros ended%same_iff cleared off Vw.
  destruct (proj1 (clears_iff _ _) cleared) as [i equal].
  apply (f_equal (pi L)) in equal. rewrite lemma_7_pi_psi in equal by easy.
  destruct (Z_lt_le_dec i k) as [less|later%pi_fraction_le].
  - apply (walk_covers _ _ covered_below_seeds) in less. rewrite <- equal in less.
    now destruct less as [|[|]].
  - destruct off. apply (lattice_from L g radix m denominators (pi L (fraction k m))); auto.
    + now rewrite lemma_7_psi_pi.
    + now rewrite equal.
Qed.

End Lattice.
