(** * The set V (section 4 of the paper)

    With a right-hand side g, the seeds include pi(supp g). *)

From Coq Require Import Classical Lia List Lqa QArith Qcanon.
From Mahler Require Import Claim Lists Rationals WellOrder Polygon.

Section Receptacle.
Context {K : arithmetic} (L : list (term K)) (g : list (monomial K)).

Definition seeds : list Qc := slope_seeds L ++ map (fun m => pi L (exponent m)) g.

(** The least set that holds the seeds, and holds w whenever it holds a preimage of w. *)
Inductive V : Qc -> Prop :=
| V_seed w : In w seeds -> V w
| V_step t w : In t L -> V (preimage L t w) -> V w.

Lemma slope_seed_is_seed w : In w (slope_seeds L) -> In w seeds.
Proof. intros. apply in_or_app. now left. Qed.

Context {normal : Normal L}.

Lemma lemma_20_above_a_seed w : V w -> exists s, In s seeds /\ s <= w.
Proof.
  induction 1 as [w seed|t w member _ (s & seed & lower)]; [eauto using Qcle_refl|].
  exists s. split; [easy|]. pose proof (lemma_15_preimage_le L t w member). order.
Qed.

(** Call a member of V tame if V is well-ordered below it. The tame members are well-ordered, and
    so is the frontier: the seeds, and the points with a tame preimage. A member that is not tame
    lies at or above such a member of the frontier. Below the least of those all members are tame,
    which makes it tame as well. *)
Theorem theorem_17_well_ordered : well_ordered V.
Proof.
  pose (tame w := V w /\ well_ordered (fun v => V v /\ v < w)).
  pose (frontier w := In w seeds \/ exists t, In t L /\ tame (preimage L t w)).
  assert (tame_ordered : well_ordered tame).
  { apply well_ordered_by_segments. intros w [_ segment].
    apply (well_ordered_subset _ _ segment). now intros v [[Vv _] lower]. }
  assert (frontier_ordered : well_ordered frontier).
  { apply well_ordered_union; [apply well_ordered_list|].
    apply (well_ordered_finite_union L (fun t w => tame (preimage L t w))). intros t.
    apply well_ordered_preimage; [now apply preimage_increasing|easy]. }
  assert (descent : forall w, V w -> tame w \/ exists b, frontier b /\ V b /\ b <= w /\ ~ tame b).
  { induction 1 as [w seed|t w member Vp [tame_p|(b & ? & ? & ? & ?)]].
    - destruct (classic (tame w)); [auto|]. right. exists w.
      unfold frontier. auto using V_seed, Qcle_refl.
    - destruct (classic (tame w)); [auto|]. right. exists w.
      unfold frontier. eauto 8 using V_step, Qcle_refl.
    - right. exists b. pose proof (lemma_15_preimage_le L t w member). repeat split; auto. order. }
  assert (frontier_tame : forall b, frontier b -> V b -> tame b).
  { apply (well_ordered_induction _ (fun b => V b -> tame b) frontier_ordered).
    intros b _ IH Vb. split; [easy|]. apply (well_ordered_subset _ _ tame_ordered).
    intros v [[tame_v|(c & ? & ? & ? & wild)]%descent lower]; [easy|].
    destruct wild. apply IH; auto. order. }
  apply (well_ordered_subset _ _ tame_ordered).
  intros w [tame_w|(b & ? & ? & _ & [])]%descent; auto.
Qed.

(** ** Denominators *)

(** The scales are powers of the radix, m clears the powers of z, and m times a power of the
    radix clears each seed. *)
Record Denominators (radix m : positive) : Prop := {
  scales_are_powers : forall t, In t L -> exists i, scale t = raised radix i;
  powers_cleared : forall t, In t L -> clears m (power t);
  right_side_cleared : forall x, In x g -> clears m (exponent x);
  seeds_cleared : forall s, In s seeds -> exists h, clears (m * raised radix h) s }.

Lemma lemma_24_denominators radix m w :
  Denominators radix m -> V w -> exists h, clears (m * raised radix h) w.
Proof.
  intros [scales powers _ cleared]. induction 1 as [w seed|t w member _ [h IH]]; [auto|].
  destruct (psi_attained L w) as (u & u_member & least), (scales u u_member) as [i scale_u].
  exists (h + i)%nat. rewrite raised_add, Pos.mul_assoc, <- scale_u.
  apply image_clears; [now apply clears_times, powers|].
  rewrite least, <- (image_source t (psi L w)).
  apply image_clears; [now apply clears_times, powers|]. now apply clears_times.
Qed.

End Receptacle.
