(** * The maps psi and pi, and the slope seeds (section 3 of the paper)

    The paper's terms have scales l^i and powers j in N. Here any will do. *)

From Coq Require Import Bool Lia List Lqa ZArith QArith Qcanon Sorted.
From Mahler Require Import Claim Lists Rationals Fields.
Import ListNotations.

Section Terms.
Context {K : arithmetic}.
Implicit Types (t u : term K) (L : list (term K)).

(** The term t moves the exponent v to [image t v], and [source t] undoes this. *)
Definition stretch t : Qc := integer (Zpos (scale t)).
Definition image t (v : Qc) : Qc := stretch t * v + power t.
Definition source t (q : Qc) : Qc := (q - power t) / stretch t.

Lemma stretch_nonzero t : stretch t <> 0.
Proof. intros zero%Q2Qc_eq_iff. discriminate. Qed.

Lemma image_source t q : image t (source t q) = q.
Proof. unfold image, source. field. apply stretch_nonzero. Qed.

Lemma source_image t v : source t (image t v) = v.
Proof. unfold image, source. field. apply stretch_nonzero. Qed.

Lemma image_lt t v w : image t v < image t w <-> v < w.
Proof.
  unfold image, stretch. unreduce. rewrite Qplus_lt_l. now apply Qmult_lt_l.
Qed.

Lemma source_lt t q v : source t q < v <-> q < image t v.
Proof. now rewrite <- (image_lt t), image_source. Qed.

Lemma source_le t q v : source t q <= v <-> q <= image t v.
Proof.
  pose proof (image_lt t v (source t q)) as [A B]. rewrite image_source in *.
  split; intros H; apply Qcnot_lt_le; [intros C%A|intros C%B]; order.
Qed.

Lemma image_clears d t v : clears d (power t) -> clears d (image t v) <-> clears (d * scale t) v.
Proof. apply clears_affine. Qed.

(** ** Operators in normal form: at least one term, none zero, sorted by scale and then power *)

Definition before t u : Prop :=
  (scale t < scale u)%positive \/ scale t = scale u /\ power t < power u.

Class Normal L : Prop := {
  has_terms : L <> [];
  terms_sorted : StronglySorted before L;
  factors_nonzero : forall t, In t L -> factor t <> 0%K }.

Definition is_normal {field : Field K} L : bool :=
  negb (length L =? 0)%nat
  && ascending (fun t u => (scale t <? scale u)%positive
                           || (scale t =? scale u)%positive && below (power t) (power u)) L
  && forallb (fun t => negb (is_zero (factor t))) L.

Lemma is_normal_sound {field : Field K} L : is_normal L = true -> Normal L.
Proof.
  intros [[some sorted]%andb_prop nonzero]%andb_prop. constructor.
  - now intros ->.
  - revert sorted. apply ascending_sorted; unfold before.
    + intros t u. now rewrite orb_true_iff, andb_true_iff, Pos.ltb_lt, Pos.eqb_eq, below_iff.
    + intros t u v [?|[? ?]] [?|[? ?]]; try (left; lia). right. split; [lia|order].
  - intros t member%(forallb_In nonzero). now destruct (is_zero_spec (factor t)).
Qed.

(** The lowest term of each scale. *)
Fixpoint corners L : list (term K) :=
  match L with
  | [] => []
  | t :: rest => t :: filter (fun u => negb (scale u =? scale t)%positive) (corners rest)
  end.

Lemma corner_is_term L t : In t (corners L) -> In t L.
Proof. induction L as [|u L IH]; simpl; [easy|]. rewrite filter_In. tauto. Qed.

Lemma corner_under L t : StronglySorted before L -> In t L ->
  exists c, In c (corners L) /\ scale c = scale t /\ power c <= power t.
Proof.
  induction 1 as [|u L _ IH above]; [easy|]. rewrite Forall_forall in above.
  intros [->|later]; [exists t; simpl; auto using Qcle_refl|].
  destruct (above t later) as [less|[equal less]]; [|exists u; simpl; auto using Qclt_le_weak].
  destruct (IH later) as (c & corner & equal & under). exists c. split; [right|easy].
  apply filter_In. split; [easy|]. apply negb_true_iff, Pos.eqb_neq. lia.
Qed.

Lemma image_monotone t u v : scale t = scale u -> power t <= power u -> image t v <= image u v.
Proof. unfold image, stretch. intros -> ?. apply Qcplus_le_compat; auto using Qcle_refl. Qed.

Lemma image_strict t u v : scale t = scale u -> power t < power u -> image t v < image u v.
Proof. unfold image, stretch. intros ->. unreduce. lra. Qed.

End Terms.

Section Polygon.
Context {K : arithmetic} (L : list (term K)).

Definition psi (v : Qc) : Qc := minimum (map (fun t => image t v) (corners L)).
Definition pi (q : Qc) : Qc := maximum (map (fun t => source t q) (corners L)).

(** The exponent that t moves to psi(w). The docs call this map the inverse of T_p. *)
Definition preimage (t : term K) (w : Qc) : Qc := source t (psi w).

(** The set -S(L), in the form that Lemma 3 gives it: two scales attain the minimum psi(w). *)
Definition attains (w : Qc) (t : term K) : Prop := In t L /\ image t w = psi w.
Definition is_slope_seed (w : Qc) : Prop :=
  exists t u, attains w t /\ attains w u /\ scale t <> scale u.

Definition crossing (t u : term K) : Qc := (power u - power t) / (stretch t - stretch u).

Definition slope_seeds : list Qc :=
  nodup Qc_eq_dec (flat_map
    (fun '(t, u) => let w := crossing t u in
       if (scale t <? scale u)%positive && same (image t w) (psi w) then [w] else [])
    (list_prod (corners L) (corners L))).

Context {normal : Normal L}.

Lemma has_corners {A} (h : term K -> A) : map h (corners L) <> [].
Proof. pose proof has_terms. now destruct L. Qed.

Lemma psi_attained v : exists t, attains v t.
Proof.
  destruct (minimum_spec _ (has_corners (fun t => image t v))) as [(t & ? & ?)%in_map_iff _].
  exists t. split; auto using corner_is_term.
Qed.

Lemma psi_least v t : In t L -> psi v <= image t v.
Proof.
  intros (c & corner & equal & under)%corner_under; [|apply terms_sorted].
  apply Qcle_trans with (image c v); [|now apply image_monotone].
  apply minimum_spec; [apply has_corners|]. now apply (in_map (fun t => image t v)).
Qed.

Lemma attains_corner w t : attains w t -> In t (corners L).
Proof.
  intros [member least].
  destruct (corner_under L t terms_sorted member) as (c & corner & equal & under).
  pose proof (corner_is_term _ _ corner) as c_member. pose proof (psi_least w c c_member).
  destruct (sorted_trichotomy _ _ c t terms_sorted c_member member)
    as [<-|[[?|[_ less]]|[?|[_ less]]]]; try easy; try lia; exfalso; [|order].
  apply (image_strict _ _ w equal) in less. rewrite least in less. order.
Qed.

(** ** Lemma 7: psi and pi are increasing, and inverse to each other *)

Lemma lemma_7_psi_increasing v w : v < w -> psi v < psi w.
Proof.
  intros less. destruct (psi_attained w) as (t & member & <-).
  apply (image_lt t) in less. pose proof (psi_least v t member). order.
Qed.

Lemma lemma_7_psi_pi q : psi (pi q) = q.
Proof.
  destruct (maximum_spec _ (has_corners (fun t => source t q)))
    as [(t & top & corner)%in_map_iff greatest].
  fold (pi q) in *. apply Qcle_antisym.
  - rewrite <- (image_source t q) at 2. rewrite top. now apply psi_least, corner_is_term.
  - destruct (psi_attained (pi q)) as (u & attained). rewrite <- (proj2 attained).
    apply source_le, greatest, (in_map (fun t => source t q)), (attains_corner _ _ attained).
Qed.

Lemma psi_lt v w : psi v < psi w <-> v < w.
Proof.
  split; [|apply lemma_7_psi_increasing]. intros less.
  destruct (Qc_dec v w) as [[?|greater%lemma_7_psi_increasing]| ->]; [easy|exfalso; order..].
Qed.

Lemma lemma_7_pi_psi w : pi (psi w) = w.
Proof.
  apply Qcle_antisym; apply Qcnot_lt_le; intros less%psi_lt; rewrite lemma_7_psi_pi in less; order.
Qed.

Lemma lemma_7_pi_increasing q r : q < r -> pi q < pi r.
Proof. now rewrite <- (psi_lt (pi q)), !lemma_7_psi_pi. Qed.

(** ** Lemma 15, read backwards: the greatest preimage of w is w *)

Lemma lemma_15_preimage_le t w : In t L -> preimage t w <= w.
Proof. intros member. unfold preimage. rewrite source_le. now apply psi_least. Qed.

Lemma preimage_fixed t w : attains w t -> preimage t w = w.
Proof. intros [_ least]. unfold preimage. now rewrite <- least, source_image. Qed.

Lemma preimage_cases t w : In t L -> preimage t w < w \/ attains w t.
Proof.
  intros member. destruct (Qcle_lt_or_eq _ _ (psi_least w t member)); [left|right; easy].
  unfold preimage. now rewrite source_lt.
Qed.

Lemma preimage_increasing t v w : v < w -> preimage t v < preimage t w.
Proof. intros less. unfold preimage. now rewrite source_lt, image_source, psi_lt. Qed.

(** ** Slope seeds *)

Lemma crossing_iff t u w : scale t <> scale u -> image t w = image u w <-> crossing t u = w.
Proof.
  intros different. assert (stretch t - stretch u <> 0).
  { intros zero. assert (equal : stretch t = stretch u).
    { transitivity (stretch t - stretch u + stretch u); [|rewrite zero]; ring. }
    apply (fraction_eq _ 1 _ 1) in equal. lia. }
  unfold crossing, image. split; [intros meet|intros <-; now field].
  replace (power t) with (stretch u * w + power u - stretch t * w) by (rewrite <- meet; ring).
  now field.
Qed.

Lemma slope_seeds_iff w : In w slope_seeds <-> is_slope_seed w.
Proof.
  unfold slope_seeds. rewrite nodup_In, in_flat_map. split.
  - intros ([t u] & [Ht%corner_is_term Hu%corner_is_term]%in_prod_iff & found).
    destruct (Pos.ltb_spec (scale t) (scale u)); [|easy].
    destruct (same _ _) eqn:least; [|easy]. destruct found as [<-|[]]. apply same_iff in least.
    exists t, u. repeat split; auto; [|lia]. rewrite <- least. symmetry.
    apply crossing_iff; [lia|easy].
  - intros seed.
    assert (exists t u, attains w t /\ attains w u /\ (scale t < scale u)%positive)
      as (t & u & At & Au & less).
    { destruct seed as (t & u & ? & ? & ?), (Pos.lt_total (scale t) (scale u)) as [?|[?|?]];
        now eauto. }
    exists (t, u). split; [apply in_prod; eauto using attains_corner|].
    destruct At as [_ At], Au as [_ Au].
    replace (crossing t u) with w by (symmetry; apply crossing_iff; [lia|congruence]).
    apply Pos.ltb_lt in less. apply same_iff in At. cbv zeta. rewrite less, At. now left.
Qed.

(** Away from the slope seeds, one term alone attains the minimum. *)
Lemma attained_once w t u : ~ In w slope_seeds -> attains w t -> attains w u -> t = u.
Proof.
  rewrite slope_seeds_iff. intros no_seed At Au.
  destruct (Pos.eq_dec (scale t) (scale u)) as [equal|]; [|destruct no_seed; now exists t, u].
  destruct At as [Ht At], Au as [Hu Au].
  destruct (sorted_trichotomy _ _ t u terms_sorted Ht Hu) as [?|[[?|[E less]]|[?|[E less]]]];
    try easy; try lia; apply (image_strict _ _ w E) in less; rewrite At, Au in less; exfalso; order.
Qed.

Lemma terms_distinct : NoDup L.
Proof. apply (sorted_NoDup before); [|apply terms_sorted]. intros t [?|[_ ?]]; [lia|order]. Qed.

End Polygon.
