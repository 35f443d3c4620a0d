(** * Hahn series solutions (sections 3, 4 and 6 of the paper)

    Each exponent is psi(w) for one w, so L(f) = h is one equation for each w. It involves f at the
    preimages of w, which are at most w. If w is no slope seed, it determines f(w) from the rest. *)

From Coq Require Import ClassicalEpsilon List Lqa QArith Qcanon Ring.
From Mahler Require Import Claim Rationals WellOrder Fields Polygon Receptacle.
Import ListNotations.

Section Solutions.
Context {K : arithmetic} {field : Field K} (L : list (term K)) {normal : Normal L}.
Add Ring K_ring : ring_laws.
Implicit Types (f : series K).

Definition within (S : Qc -> Prop) f : Prop := forall w, ~ S w -> f w = 0%K.

Lemma within_support S f w : within S f -> support f w -> S w.
Proof. intros inside nonzero. apply NNPP. auto. Qed.

(** To show that a Hahn series vanishes on P, assume that it does so below w. *)
Lemma vanishing_induction f (P : Qc -> Prop) : well_ordered (support f) ->
  (forall w, P w -> (forall v, v < w -> P v -> f v = 0%K) -> f w = 0%K) ->
  forall w, P w -> f w = 0%K.
Proof.
  intros ordered step.
  assert (outside : forall w, support f w -> ~ P w).
  { apply (well_ordered_induction _ _ ordered). intros w nonzero IH Pw.
    apply nonzero, step; [easy|]. intros v lower Pv. apply NNPP. intros H. now apply (IH v). }
  intros w Pw. apply NNPP. intros H. now apply (outside w).
Qed.

Lemma substitute_same f f' q :
  (forall t, In t L -> f (source t q) = f' (source t q)) -> substitute L f q = substitute L f' q.
Proof. intros agree. apply sum_same. intros t member. f_equal. now apply agree. Qed.

Lemma substitute_linear a f f' q :
  substitute L (fun w => a * f w + f' w)%K q = (a * substitute L f q + substitute L f' q)%K.
Proof. unfold substitute. rewrite <- sum_linear. apply sum_same. intros. ring. Qed.

(** An exponent of L(f) is the image of an exponent of f. *)
Lemma lemma_14_sources f q :
  (forall t, In t L -> f (source t q) = 0%K) -> substitute L f q = 0%K.
Proof.
  intros zeros. apply sum_zero. intros t member. fold (stretch t) (source t q).
  rewrite zeros by easy. ring.
Qed.

Lemma one_source f q t : In t L -> (forall u, In u L -> u <> t -> f (source u q) = 0%K) ->
  substitute L f q = 0%K -> f (source t q) = 0%K.
Proof.
  intros member others zero. apply (cancel (factor t)); [now apply factors_nonzero|].
  rewrite <- zero. symmetry. apply (sum_single L (fun t => factor t * f (source t q))%K).
  - now apply terms_distinct.
  - easy.
  - intros u ? ?. rewrite others by easy. ring.
Qed.

(** If f begins at a w that is no slope seed, L(f) has a term at psi(w). *)
Lemma lemma_11_first_term f w : ~ In w (slope_seeds L) ->
  (forall t, In t L -> preimage L t w < w -> f (preimage L t w) = 0%K) ->
  substitute L f (psi L w) = 0%K -> f w = 0%K.
Proof.
  intros no_seed lower. destruct (psi_attained L w) as (t & attained).
  rewrite <- (preimage_fixed L t w attained) at 2. apply one_source; [apply attained|].
  intros u member different. destruct (preimage_cases L u w member); [now apply lower|].
  destruct different. now apply (attained_once L w).
Qed.

(** The valuation of a solution of L(f) = 0 is a slope seed. *)
Lemma lemma_12_valuation f bound : solves Hahn L [] f ->
  (forall s, In s (slope_seeds L) -> s < bound -> f s = 0%K) -> forall w, w < bound -> f w = 0%K.
Proof.
  intros [[ordered _] solution] at_seeds. apply vanishing_induction; [easy|]. intros w low IH.
  destruct (classic (In w (slope_seeds L))); [auto|].
  apply lemma_11_first_term; [easy| |apply solution]. intros t _ lower. apply IH; order.
Qed.

Corollary corollary_13_zero f : solves Hahn L [] f ->
  (forall s, In s (slope_seeds L) -> f s = 0%K) -> forall w, f w = 0%K.
Proof.
  intros solution at_seeds w. apply (lemma_12_valuation f (w + 1)); auto. unreduce. lra.
Qed.

(** ** Solutions and V. Below, h is the right-hand side g, or it is 0. *)

Variables (g h : list (monomial K)).
Hypothesis part_of_g : incl h g.
Notation V := (V L g).

Lemma right_side_zero q : (forall m, In m g -> exponent m <> q) -> series_of h q = 0%K.
Proof.
  intros absent. apply sum_zero. intros m member%part_of_g%absent. now destruct Qc_eq_dec.
Qed.

Lemma right_side_on_seeds w : ~ In w (seeds L g) -> series_of h (psi L w) = 0%K.
Proof.
  intros no_seed. apply right_side_zero. intros m member equal. apply no_seed, in_or_app. right.
  apply in_map_iff. exists m. now rewrite equal, lemma_7_pi_psi.
Qed.

Lemma within_V_ordered f : within V f -> well_ordered (support f).
Proof.
  intros inside. apply (well_ordered_subset _ _ (theorem_17_well_ordered L g)).
  intros w. now apply within_support.
Qed.

Theorem theorem_17_support ring f : solves ring L h f -> within V f.
Proof.
  intros [[ordered _] solution]. refine (vanishing_induction f _ ordered _). intros w outside IH.
  apply lemma_11_first_term.
  - auto using V_seed, slope_seed_is_seed.
  - intros t member lower. apply IH; eauto using V_step.
  - rewrite solution. auto using right_side_on_seeds, V_seed.
Qed.

(** The multiplier of f(w) in the equation of w. *)
Definition pivot (w : Qc) : K :=
  substitute L (fun v => if Qc_eq_dec v w then 1%K else 0%K) (psi L w).

Lemma pivot_nonzero w : ~ In w (slope_seeds L) -> pivot w <> 0%K.
Proof.
  intros no_seed zero%lemma_11_first_term; [|easy|].
  - destruct Qc_eq_dec; [now apply one_nonzero|easy].
  - intros t _ lower. destruct Qc_eq_dec as [equal|]; [|easy].
    rewrite equal in lower. exfalso. order.
Qed.

Lemma pivot_and_rest f w : within V f ->
  substitute L f (psi L w) = (f w * pivot w + substitute L (earlier V 0 f w) (psi L w))%K.
Proof.
  intros inside. unfold pivot. rewrite <- substitute_linear. apply substitute_same.
  intros t member%(lemma_15_preimage_le L t w). fold (preimage L t w). unfold earlier.
  destruct Qc_eq_dec as [->|different], decide as [[_ lower]|late]; try ring; [exfalso; order|].
  rewrite inside; [ring|]. destruct (Qcle_lt_or_eq _ _ member); tauto.
Qed.

(** Definition 45. The last part says that the complement of R in V is closed under the steps. *)
Record Star (R : Qc -> Prop) : Prop := {
  star_seeds : forall s, In s (seeds L g) -> R s;
  star_inside : forall r, R r -> V r;
  star_stable : forall r t, R r -> In t L -> V (preimage L t r) -> R (preimage L t r) }.

(** A series c on V that meets the equations of R agrees on R with a solution. On the rest of V we
    let each equation choose the next value. This takes the place of Proposition 48. *)
Theorem theorem_46_extension R c : Star R -> within V c ->
  (forall r, R r -> substitute L c (psi L r) = series_of h (psi L r)) ->
  exists f, solves Hahn L h f /\ forall r, R r -> f r = c r.
Proof.
  intros [holds_seeds inside stable] c_within on_R.
  pose (inverse w := epsilon (inhabits 0%K) (fun b => pivot w * b = 1)%K).
  pose (rule w known := if decide (V w /\ ~ R w)
    then (inverse w * (series_of h (psi L w) + - substitute L known (psi L w)))%K else c w).
  destruct (well_ordered_recursion V 0%K rule) as [f recursion].
  { now apply theorem_17_well_ordered. }
  { intros w known known' agree. unfold rule. now rewrite (substitute_same known known'). }
  unfold rule in recursion.
  assert (copied : forall w, (V w -> R w) -> f w = c w).
  { intros w ?. rewrite recursion. destruct decide; [tauto|easy]. }
  assert (f_within : within V f) by (intros w ?; rewrite copied; [auto|tauto]).
  exists f. split; [split; [split; [|easy]|]|auto].
  { now apply within_V_ordered. }
  intros q. rewrite <- (lemma_7_psi_pi L q). set (w := pi L q).
  destruct (classic (R w)) as [Rw|not_R]; [|destruct (classic (V w)) as [Vw|not_V]].
  - rewrite <- on_R by easy. apply substitute_same. intros t member. now apply copied, stable.
  - assert (unit : (pivot w * inverse w = 1)%K).
    { apply epsilon_spec, invertible, pivot_nonzero. auto using slope_seed_is_seed. }
    rewrite pivot_and_rest, (recursion w) by easy. destruct decide; [|tauto].
    set (rest := substitute L _ _). ring [unit].
  - rewrite right_side_on_seeds by auto. apply lemma_14_sources.
    intros t member. apply f_within. eauto using V_step.
Qed.

End Solutions.
