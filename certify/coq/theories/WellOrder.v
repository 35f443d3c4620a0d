(** * Well-ordered sets of rationals *)

From Coq Require Import ClassicalEpsilon List Lqa QArith Qcanon.
From Mahler Require Import Claim Rationals.

Definition decide (P : Prop) : {P} + {~ P} := excluded_middle_informative P.

Lemma well_ordered_subset (S T : Qc -> Prop) :
  well_ordered T -> (forall q, S q -> T q) -> well_ordered S.
Proof. intros ordered subset P inside. apply ordered. auto. Qed.

Lemma well_ordered_induction (S P : Qc -> Prop) : well_ordered S ->
  (forall w, S w -> (forall v, S v -> v < w -> P v) -> P w) -> forall w, S w -> P w.
Proof.
  intros ordered step w Sw. apply NNPP. intros fails.
  destruct (ordered (fun v => S v /\ ~ P v)) as (m & [Sm fails_m] & least); [tauto|eauto|].
  apply fails_m, step; [easy|]. intros v Sv lower. apply NNPP. intros fails_v.
  specialize (least v (conj Sv fails_v)). order.
Qed.

(** It is enough that the part below each member be well-ordered. *)
Lemma well_ordered_by_segments (S : Qc -> Prop) :
  (forall w, S w -> well_ordered (fun v => S v /\ v < w)) -> well_ordered S.
Proof.
  intros segments P inside [w Pw].
  destruct (classic (exists v, P v /\ v < w)) as [some|none].
  - destruct (segments w (inside w Pw) (fun v => P v /\ v < w)) as (m & [Pm lower] & least);
      [intuition|easy|].
    exists m. split; [easy|]. intros q Pq. destruct (Qclt_le_dec q w); [auto|order].
  - exists w. split; [easy|]. intros q Pq. apply Qcnot_lt_le. eauto.
Qed.

Lemma well_ordered_union (S T : Qc -> Prop) :
  well_ordered S -> well_ordered T -> well_ordered (fun q => S q \/ T q).
Proof.
  intros ordered_S ordered_T P inside some.
  assert (part : forall X, well_ordered X ->
    exists m, P m /\ forall q, P q -> X q -> m <= q).
  { intros X ordered. destruct (classic (exists q, P q /\ X q)) as [meets|misses].
    - destruct (ordered (fun q => P q /\ X q)) as (m & [Pm _] & least); [tauto|easy|eauto].
    - destruct some as [m Pm]. exists m. split; [easy|]. intros q Pq Xq. destruct misses. eauto. }
  destruct (part S ordered_S) as (s & Ps & least_s), (part T ordered_T) as (t & Pt & least_t).
  destruct (Qclt_le_dec s t) as [first|first]; [exists s|exists t]; (split; [easy|]); intros q Pq;
    (destruct (inside q Pq) as [H|H]; [apply least_s in H|apply least_t in H]); auto; order.
Qed.

Lemma well_ordered_finite_union {A} (l : list A) (S : A -> Qc -> Prop) :
  (forall x, well_ordered (S x)) -> well_ordered (fun q => exists x, In x l /\ S x q).
Proof.
  intros ordered. induction l as [|x l IH].
  - intros P inside [q Pq]. now destruct (inside q Pq) as (x & [] & _).
  - apply (well_ordered_subset _ _ (well_ordered_union _ _ (ordered x) IH)).
    intros q (y & [<-|later] & Sq); eauto.
Qed.

Lemma well_ordered_list (l : list Qc) : well_ordered (fun q => In q l).
Proof.
  apply (well_ordered_subset _ (fun q => exists x, In x l /\ q = x)); [|eauto].
  apply well_ordered_finite_union. intros x P inside [q Pq]. exists q. split; [easy|].
  intros r Pr. rewrite (inside q Pq), (inside r Pr). order.
Qed.

Lemma well_ordered_preimage (S : Qc -> Prop) (h : Qc -> Qc) :
  (forall v w, v < w -> h v < h w) -> well_ordered S -> well_ordered (fun q => S (h q)).
Proof.
  intros increasing ordered P inside [w Pw].
  destruct (ordered (fun q => exists v, P v /\ q = h v)) as (_ & (m & Pm & ->) & least).
  - intros q (v & Pv & ->). auto.
  - eauto.
  - exists m. split; [easy|]. intros q Pq. apply Qcnot_lt_le. intros lower%increasing.
    assert (h m <= h q) by eauto. order.
Qed.

(** ** Transfinite recursion

    The value at w may depend on the values at the members of S below w. *)

Definition earlier {A} (S : Qc -> Prop) (default : A) (f : Qc -> A) (w v : Qc) : A :=
  if decide (S v /\ v < w) then f v else default.

Lemma well_ordered_recursion {A} S (default : A) (rule : Qc -> (Qc -> A) -> A) :
  well_ordered S -> (forall w f f', (forall v, f v = f' v) -> rule w f = rule w f') ->
  exists f, forall w, f w = rule w (earlier S default f w).
Proof.
  intros ordered extensional. pose (precedes v w := S v /\ v < w).
  assert (founded : well_founded precedes).
  { intros w. constructor. intros v [Sv _]. revert v Sv. apply well_ordered_induction; [easy|].
    intros v _ IH. constructor. intros u [Su lower]. auto. }
  pose (step w (known : forall v, precedes v w -> A) := rule w (fun v =>
    match decide (precedes v w) with left H => known v H | right _ => default end)).
  exists (Fix founded (fun _ => A) step). intros w. rewrite Fix_eq; [reflexivity|].
  intros x f f' agree. apply extensional. intros v. now destruct decide.
Qed.
