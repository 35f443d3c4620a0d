(** * Rational numbers: their order, and their denominators *)

From Coq Require Import Bool List Lia Lqa ZArith QArith Qcanon Sorted Znumtheory.
From Mahler Require Import Claim Lists.

(** ** Order *)

(** Decides what follows from the order alone. *)
Ltac order := try apply Qcle_antisym; unfold Qclt, Qcle in *; lra.

Lemma this_Q2Qc q : (Q2Qc q == q)%Q.
Proof. apply Qred_correct. Qed.

Lemma this_plus a b : (this (a + b) == a + b)%Q.
Proof. apply Qred_correct. Qed.

Lemma this_times a b : (this (a * b) == a * b)%Q.
Proof. apply Qred_correct. Qed.

Lemma this_integer n : (integer n == inject_Z n)%Q.
Proof. apply Qred_correct. Qed.

(** Moves the goal from reduced fractions to plain ones, on which [lia] and [nra] work. *)
Ltac unreduce :=
  try apply Qc_is_canon; unfold Qclt, Qcle;
  rewrite ?this_plus, ?this_times, ?this_integer, ?this_Q2Qc.

Definition at_most (a b : Qc) : bool := Qle_bool a b.
Definition below (a b : Qc) : bool := negb (at_most b a).
Definition same (a b : Qc) : bool := (Qnum a =? Qnum b)%Z && (Qden a =? Qden b)%positive.

Lemma at_most_spec a b : BoolSpec (a <= b) (b < a) (at_most a b).
Proof.
  destruct (at_most a b) eqn:H; constructor; [now apply Qle_bool_iff|].
  apply Qcnot_le_lt. intros le. apply Qle_bool_iff in le. unfold at_most in H. congruence.
Qed.

Lemma below_iff a b : below a b = true <-> a < b.
Proof. unfold below. destruct (at_most_spec b a); split; try easy. intros. exfalso. order. Qed.

Lemma same_iff a b : same a b = true <-> a = b.
Proof.
  unfold same. rewrite andb_true_iff, Z.eqb_eq, Pos.eqb_eq. split; [|now intros ->].
  intros [top bottom]. apply Qc_is_canon. unfold Qeq. now rewrite top, bottom.
Qed.

Lemma among_iff q l : existsb (same q) l = true <-> In q l.
Proof.
  rewrite existsb_exists. split.
  - intros (x & member & equal). now apply same_iff in equal as ->.
  - exists q. now rewrite same_iff.
Qed.

Lemma ascending_rationals l : ascending below l = true -> StronglySorted Qclt l /\ NoDup l.
Proof.
  intros H. apply (ascending_sorted _ Qclt) in H; [|apply below_iff|apply Qclt_trans].
  split; [easy|]. apply (sorted_NoDup Qclt); [|easy]. intros x less. order.
Qed.

Definition minimum := first_by at_most 0.
Definition maximum := first_by (fun a b => at_most b a) 0.

Lemma minimum_spec l : l <> nil -> In (minimum l) l /\ forall x, In x l -> minimum l <= x.
Proof.
  apply first_by_spec; [|apply Qcle_trans]. intros x y. destruct (at_most_spec x y); order.
Qed.

Lemma maximum_spec l : l <> nil -> In (maximum l) l /\ forall x, In x l -> x <= maximum l.
Proof.
  apply (first_by_spec _ (fun a b => b <= a)); [|intros; order].
  intros x y. destruct (at_most_spec y x); order.
Qed.

(** ** Fractions *)

Definition fraction (n : Z) (d : positive) : Qc := Q2Qc (n # d).

Lemma fraction_lt n d n' d' : fraction n d < fraction n' d' <-> (n * Zpos d' < n' * Zpos d)%Z.
Proof. unfold fraction. now unreduce. Qed.

Lemma fraction_le n d n' d' : fraction n d <= fraction n' d' <-> (n * Zpos d' <= n' * Zpos d)%Z.
Proof. unfold fraction. now unreduce. Qed.

Lemma fraction_eq n d n' d' : fraction n d = fraction n' d' <-> (n * Zpos d' = n' * Zpos d)%Z.
Proof. apply Q2Qc_eq_iff. Qed.

Lemma fraction_parts (q : Qc) : fraction (Qnum q) (Qden q) = q.
Proof. unfold fraction. unreduce. now destruct (this q). Qed.

Lemma fraction_plus n n' d : fraction n d + fraction n' d = fraction (n + n') d.
Proof. unfold fraction. unreduce. unfold Qeq. simpl. lia. Qed.

Lemma fraction_times m n d : integer m * fraction n d = fraction (m * n) d.
Proof. unfold fraction. now unreduce. Qed.

(** ** Denominators

    d clears q when d*q is an integer. *)

Definition clears (d : positive) (q : Qc) : Prop := (QDen q | Zpos d)%Z.
Definition clearsb (d : positive) (q : Qc) : bool := (Zpos d mod QDen q =? 0)%Z.

Lemma clearsb_iff d q : clearsb d q = true <-> clears d q.
Proof. unfold clearsb. rewrite Z.eqb_eq. now apply Z.mod_divide. Qed.

Lemma clears_iff d q : clears d q <-> exists n, q = fraction n d.
Proof.
  split.
  - intros [k multiple]. exists (Qnum q * k)%Z.
    rewrite <- (fraction_parts q) at 1. apply fraction_eq. rewrite multiple. ring.
  - intros [n equal]. rewrite <- (fraction_parts q), fraction_eq in equal.
    apply (Z.gauss _ (Qnum q)); [now exists n|].
    rewrite Z.gcd_comm. apply Qred_identity2, canon.
Qed.

Lemma clears_fraction n d : clears d (fraction n d).
Proof. apply clears_iff. now exists n. Qed.

Lemma clears_multiple d d' q : clears d q -> (Zpos d | Zpos d')%Z -> clears d' q.
Proof. apply Z.divide_trans. Qed.

Lemma clears_times d k q : clears d q -> clears (d * k) q.
Proof. apply (Z.divide_mul_l _ (Zpos d) (Zpos k)). Qed.

Lemma clears_affine d m j v :
  clears d j -> clears d (integer (Zpos m) * v + j) <-> clears (d * m) v.
Proof.
  rewrite !clears_iff. intros [k ->]. split; intros [n equal].
  - exists (n - k)%Z. replace n with (n - k + k)%Z in equal by ring.
    rewrite <- fraction_plus in equal.
    assert (product : integer (Zpos m) * v = fraction (n - k) d).
    { transitivity (integer (Zpos m) * v + fraction k d - fraction k d); [|rewrite equal]; ring. }
    rewrite <- (fraction_parts v) in product |- *.
    rewrite fraction_times, fraction_eq in product. apply fraction_eq. lia.
  - exists (n + k)%Z. rewrite equal, fraction_times, <- fraction_plus. f_equal.
    apply fraction_eq. lia.
Qed.

(** The numerator of q over d, rounded down. *)
Definition numerator (d : positive) (q : Qc) : Z := (Qnum q * Zpos d / QDen q)%Z.

Lemma numerator_floor d q n : fraction n d <= q <-> (n <= numerator d q)%Z.
Proof.
  rewrite <- (fraction_parts q) at 1. rewrite fraction_le. unfold numerator.
  pose proof (Z.div_mod (Qnum q * Zpos d) (QDen q)).
  pose proof (Z.mod_pos_bound (Qnum q * Zpos d) (QDen q)). nia.
Qed.

Lemma numerator_fraction d n : numerator d (fraction n d) = n.
Proof.
  apply Z.le_antisymm; [|apply numerator_floor, Qcle_refl].
  apply (Z.mul_le_mono_pos_r _ _ (Zpos d)); [easy|]. apply fraction_le, numerator_floor, Z.le_refl.
Qed.

Lemma fraction_numerator d q : clears d q -> fraction (numerator d q) d = q.
Proof. intros [n ->]%clears_iff. now rewrite numerator_fraction. Qed.

(** ** Powers of the radix *)

Fixpoint raised (radix : positive) (h : nat) : positive :=
  match h with O => 1 | S h => radix * raised radix h end.

Lemma raised_add radix h k : raised radix (h + k) = (raised radix h * raised radix k)%positive.
Proof. induction h as [|h IH]; simpl; [|rewrite IH]; lia. Qed.

Lemma raised_coprime radix h c :
  Z.gcd c (Zpos radix) = 1%Z -> Z.gcd c (Zpos (raised radix h)) = 1%Z.
Proof.
  rewrite !Zgcd_1_rel_prime. intros coprime. induction h as [|h IH].
  - apply rel_prime_sym, rel_prime_1.
  - now apply (rel_prime_mult c (Zpos radix) (Zpos (raised radix h))).
Qed.

(** Divides n by what it shares with the radix, until nothing is shared or the rounds run out. *)
Fixpoint strip (radix : positive) (rounds : nat) (n : Z) : Z :=
  match rounds with
  | O => n
  | S rounds =>
      let shared := Z.gcd n (Zpos radix) in
      if (shared =? 1)%Z then n else strip radix rounds (n / shared)
  end.

Definition prime_part (radix n : positive) : Z := strip radix (Pos.size_nat n) (Zpos n).

Lemma prime_part_spec radix n :
  (prime_part radix n | Zpos n)%Z /\
  exists h, (Zpos n | prime_part radix n * Zpos (raised radix h))%Z.
Proof.
  unfold prime_part. generalize (Zpos n). induction (Pos.size_nat n) as [|rounds IH]; intros m.
  { split; [reflexivity|]. exists O. apply Z.divide_factor_l. }
  cbn [strip]. destruct (_ =? _)%Z.
  { split; [reflexivity|]. exists O. apply Z.divide_factor_l. }
  destruct (Z.gcd_divide_l m (Zpos radix)) as [a Ha], (Z.gcd_divide_r m (Zpos radix)) as [b Hb].
  set (shared := Z.gcd m (Zpos radix)) in *.
  replace (m / shared)%Z with a by (rewrite Ha, Z.div_mul; lia).
  destruct (IH a) as [divisor [h [k multiple]]]. split.
  - rewrite Ha. now apply Z.divide_mul_l.
  - exists (S h), (k * b)%Z. cbn [raised]. rewrite Pos2Z.inj_mul, Ha, Hb.
    transitivity (strip radix rounds a * Zpos (raised radix h) * b * shared)%Z;
      [|rewrite multiple]; ring.
Qed.

(** Multiplies p by the radix until it is m, or past m. *)
Fixpoint reaches (radix m : positive) (rounds : nat) (p : positive) : bool :=
  match (p ?= m)%positive, rounds with
  | Eq, _ => true
  | Lt, S rounds => reaches radix m rounds (radix * p)
  | _, _ => false
  end.

Definition is_power (radix m : positive) : bool :=
  reaches radix m (Pos.size_nat m) (raised radix 0).

Lemma is_power_spec radix m : is_power radix m = true -> exists i, m = raised radix i.
Proof.
  unfold is_power. generalize O. induction (Pos.size_nat m) as [|rounds IH]; intros i; simpl;
    (destruct (Pos.compare_spec (raised radix i) m); [now exists i| |easy]);
    [easy|apply (IH (S i))].
Qed.
