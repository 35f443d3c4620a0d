(** * Proofs of primality, by a form of Pocklington's criterion

    Let F be a product of primes, with a^F = 1 modulo n, and a^(F/q) - 1 prime to n for each of
    these primes q. Modulo a divisor r > 1 of n, a then has order F, so its powers give F different
    nonzero residues, and r > F. If n < (F + 1)^2, it cannot be a product of two such divisors. *)

From Coq Require Import Bool FinFun Lia List ZArith Znumtheory Zpow_facts.
From Mahler Require Import Lists.
Import ListNotations.
Local Open Scope Z_scope.

Definition product (l : list Z) : Z := fold_right Z.mul 1 l.

Lemma product_positive l : Forall prime l -> 0 < product l.
Proof. induction 1 as [|q l [large _] _ IH]; simpl; lia. Qed.

Lemma prime_factor_listed l k : Forall prime l -> 1 < k -> (k | product l) ->
  exists q, In q l /\ (q | k).
Proof.
  intros primes large. induction primes as [|q l q_prime _ IH]; simpl; intros divides.
  - apply Z.divide_pos_le in divides; lia.
  - destruct (Zdivide_dec q k) as [yes|no]; [eauto|].
    destruct IH as (q' & member & factor); [|eauto].
    apply (Gauss _ q); [easy|]. now apply rel_prime_sym, prime_rel_prime.
Qed.

Section Order.
Variables (a r : Z) (factors : list Z).
Let F := product factors.
Hypotheses (r_large : 1 < r) (primes : Forall prime factors).
Let period k := a ^ k mod r = 1.
Hypotheses (F_period : period F) (no_shorter : forall q, In q factors -> ~ period (F / q)).

Lemma period_multiple k m : 0 <= k -> 0 <= m -> period k -> period (k * m).
Proof.
  unfold period. intros ? ? H.
  rewrite Z.pow_mul_r, Zpower_mod, H, Z.pow_1_l by lia. now apply Z.mod_1_l.
Qed.

Lemma period_shift k m : 0 <= k -> 0 <= m -> period k -> a ^ (k + m) mod r = a ^ m mod r.
Proof. intros ? ? H. now rewrite Z.pow_add_r, <- Zmult_mod_idemp_l, H, Z.mul_1_l. Qed.

Lemma least_period k : 0 <= k -> 0 < k < F -> ~ period k.
Proof.
  intros natural. pattern k. apply Z_lt_induction; [clear k natural|exact natural].
  intros k IH range k_period.
  pose proof (Z.div_mod F k) as division. pose proof (Z.mod_pos_bound F k) as remainder.
  assert (0 <= F / k) by (apply Z.div_pos; lia).
  destruct (Z.eq_dec (F mod k) 0) as [exact|inexact].
  - (* k divides F, hence some F/q. *)
    destruct (prime_factor_listed factors (F / k)) as (q & member & m & multiple);
      [easy|nia|exists k; fold F; lia|].
    assert (1 < q) by now apply (proj1 (Forall_forall _ _) primes).
    apply (no_shorter q member). replace F with (k * m * q) by lia.
    rewrite Z.div_mul by lia. apply period_multiple; auto; nia.
  - (* F mod k is a shorter period. *)
    apply (IH (F mod k)); try lia. unfold period.
    rewrite <- (period_shift (k * (F / k))), <- division; try lia; [easy|].
    apply period_multiple; auto; lia.
Qed.

Lemma power_inverse i j :
  0 <= i -> 0 <= j <= F -> a ^ i mod r = a ^ j mod r -> period (i + (F - j)).
Proof.
  intros ? ? equal. unfold period.
  rewrite Z.pow_add_r, <- Zmult_mod_idemp_l, equal, Zmult_mod_idemp_l, <- Z.pow_add_r by lia.
  now replace (j + (F - j)) with F by ring.
Qed.

(** The pigeonhole principle, on 0 and the powers a^0, ..., a^(F-1). *)
Lemma order_below_modulus : F < r.
Proof.
  pose proof (product_positive factors primes) as positive. fold F in positive.
  pose (upto n := map Z.of_nat (seq 0 (Z.to_nat n))).
  assert (in_upto : forall n i, In i (upto n) <-> 0 <= i < n).
  { intros n i. unfold upto. rewrite in_map_iff. split.
    - intros (k & <- & range%in_seq). lia.
    - exists (Z.to_nat i). rewrite in_seq. lia. }
  assert (distinct : forall n, (n <= Z.to_nat F)%nat ->
    NoDup (map (fun i => a ^ i mod r) (map Z.of_nat (seq 0 n)))).
  { induction n as [|n IH]; intros bound; [constructor|].
    rewrite seq_S, !map_app. apply (NoDup_Add (Add_app _ _ _)). rewrite app_nil_r.
    split; [apply IH; lia|].
    intros (_ & equal & (i & <- & range%in_seq)%in_map_iff)%(fun H => proj1 (in_map_iff _ _ _) H).
    apply power_inverse, least_period in equal; lia. }
  assert (fewer : (length (0%Z :: map (fun i => (a ^ i mod r)%Z) (upto F)) <= length (upto r))%nat).
  { apply NoDup_incl_length.
    - constructor; [|now apply distinct]. rewrite in_map_iff. intros (i & zero & range%in_upto).
      generalize F_period. unfold period. replace F with (i + (F - i)) by ring.
      now rewrite Z.pow_add_r, <- Zmult_mod_idemp_l, zero by lia.
    - intros x [<-|(i & <- & _)%in_map_iff]; apply in_upto; [|apply Z.mod_pos_bound]; lia. }
  unfold upto in fewer. simpl in fewer. rewrite !map_length, !seq_length in fewer. lia.
Qed.

End Order.

Record pocklington := Pocklington { candidate : Z; base : Z; prime_factors : list Z }.

Definition criterion (known : list Z) (step : pocklington) : bool :=
  let '(Pocklington n a factors) := step in
  let F := product factors in
  forallb (fun q => existsb (Z.eqb q) known) factors
  && (1 <? n) && (n <? (F + 1) * (F + 1)) && (Zpow_mod a F n =? 1)
  && forallb (fun q => Z.gcd (Zpow_mod a (F / q) n - 1) n =? 1) (nodup Z.eq_dec factors).

Theorem criterion_sound known step :
  Forall prime known -> criterion known step = true -> prime (candidate step).
Proof.
  destruct step as [n a factors]. simpl. intros known_primes H.
  rewrite !andb_true_iff, !Z.ltb_lt, Z.eqb_eq in H.
  destruct H as [[[[listed large] small] period] coprime].
  assert (primes : Forall prime factors).
  { rewrite Forall_forall in *. intros q member.
    apply (forallb_In listed), existsb_exists in member as (q' & member & ->%Z.eqb_eq). auto. }
  assert (divisors : forall r, 1 < r -> (r | n) -> product factors < r).
  { intros r r_large divides.
    assert (reduce : forall k, a ^ k mod r = Zpow_mod a k n mod r).
    { intros k. rewrite Zpow_mod_correct by lia. apply Zmod_div_mod; auto; lia. }
    apply (order_below_modulus a); auto.
    - rewrite reduce, period. now apply Z.mod_1_l.
    - intros q member. rewrite reduce. intros shared%Zmod_divide_minus; [|lia].
      apply (nodup_In Z.eq_dec), (forallb_In coprime), Z.eqb_eq in member.
      pose proof (Z.gcd_greatest _ _ _ shared divides) as unit.
      rewrite member in unit. apply Z.divide_pos_le in unit; lia. }
  apply prime_alt. split; [easy|]. intros r range [s split].
  pose proof (product_positive factors primes).
  assert (product factors < r) by (apply divisors; [lia|now exists s]).
  assert (product factors < s) by (apply divisors; [nia|exists r; lia]).
  nia.
Qed.

(** Each step may use the primes of the later ones. For 2 and 3, F = 1 will do. *)
Fixpoint all_prime (steps : list pocklington) : bool :=
  match steps with
  | [] => true
  | step :: later => criterion (map candidate later) step && all_prime later
  end.

Theorem prime_by (steps : list pocklington) p :
  existsb (Z.eqb p) (map candidate steps) && all_prime steps = true -> prime p.
Proof.
  intros [(q & member & ->%Z.eqb_eq)%existsb_exists checked]%andb_prop.
  revert q member. apply Forall_forall.
  induction steps as [|step later IH]; [constructor|].
  apply andb_prop in checked as [first rest]. constructor; eauto using criterion_sound.
Qed.
