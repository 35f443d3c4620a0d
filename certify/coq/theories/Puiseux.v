(** * Puiseux series solutions

    This is not in the paper; it is Lemmas E and F of docs/soundness.md. If k is the least scale,
    the Puiseux solutions are those whose exponents lie on the lattice of multiples of 1/(m*k). *)

From Coq Require Import Classical Lia List Lqa QArith Qcanon Sorted Wf_nat.
From Mahler Require Import Claim Lists Rationals Fields Polygon Receptacle Solutions.

Section Puiseux.
Context {K : arithmetic} {field : Field K} (L : list (term K)).

Definition lowest : term K := hd (Term 0%K 0 1) L.

Context {normal : Normal L} (g : list (monomial K)) (radix m : positive).
Hypothesis denominators : Denominators L g radix m.

Definition on_lattice : Qc -> Prop := clears (m * scale lowest).

Lemma lowest_spec : In lowest L /\ forall t, In t L -> t = lowest \/ before lowest t.
Proof.
  pose proof has_terms. pose proof terms_sorted as sorted. unfold lowest.
  destruct L as [|u rest]; [easy|]. split; [now left|].
  intros t [<-|later]; [now left|right]. now apply (sorted_head _ _ _ sorted).
Qed.

Lemma scale_cases t : In t L ->
  scale t = scale lowest \/ (Zpos (scale lowest * radix) | Zpos (scale t))%Z.
Proof.
  intros member. destruct lowest_spec as [lowest_member first].
  destruct (first t member) as [->|[less|[equal _]]]; auto. right.
  destruct (scales_are_powers _ _ _ _ denominators t member) as [i Hi].
  destruct (scales_are_powers _ _ _ _ denominators _ lowest_member) as [k Hk]. rewrite Hi, Hk in *.
  destruct (le_lt_dec i k).
  - replace k with (i + (k - i))%nat in less by lia. rewrite raised_add in less. nia.
  - replace i with (S k + (i - S k))%nat by lia. rewrite raised_add.
    exists (Zpos (raised radix (i - S k))). cbn [raised]. lia.
Qed.

Lemma scale_multiple t : In t L -> (Zpos (scale lowest) | Zpos (scale t))%Z.
Proof.
  intros [->|[k multiple]]%scale_cases; [reflexivity|]. exists (k * Zpos radix)%Z. lia.
Qed.

(** The lowest term gives psi from the greatest slope seed on. *)
Lemma lattice_from start w : image lowest start = psi L start -> start <= w ->
  clears m (psi L w) -> on_lattice w.
Proof.
  intros attained later cleared. destruct lowest_spec as [member _].
  apply image_clears; [now apply denominators|].
  replace (image lowest w) with (psi L w); [easy|].
  apply Qcle_antisym; [now apply psi_least|]. destruct (psi_attained L w) as (t & t_member & <-).
  pose proof (psi_least L start t t_member) as least. rewrite <- attained in least.
  apply scale_multiple, Z.divide_pos_le in t_member; [|easy]. rewrite Zle_Qle in t_member.
  revert later least. unfold image, stretch. unreduce. nra.
Qed.

Variables (h : list (monomial K)) (f : series K).
Hypotheses (part_of_g : incl h g) (solution : solves Hahn L h f).

(** A factor of the radix can be taken out of a common denominator: at the least exponent that
    needs it, the lowest term gives a term of L(f) that nothing cancels. *)
Lemma denominator_descends b c : (Zpos c | Zpos radix)%Z ->
  within (clears (m * b * c * scale lowest)) f -> within (clears (m * b * scale lowest)) f.
Proof.
  intros [c' divides] finer. destruct lowest_spec as [member first].
  assert (powers : forall t, In t L -> clears (m * b) (power t))
    by (intros; now apply clears_times, denominators).
  refine (vanishing_induction f _ (proj1 (proj1 solution)) _). intros w off IH.
  rewrite <- image_clears in off by auto. rewrite <- (source_image lowest w).
  apply (one_source L); [easy| |].
  - intros t t_member different. rewrite <- (image_source t (image lowest w)) in off.
    rewrite image_clears in off by auto. destruct (scale_cases t t_member) as [equal|[k multiple]].
    + apply IH; [|now rewrite <- equal]. apply source_lt, image_strict; [easy|].
      destruct (first t t_member) as [?|[?|[_ ?]]]; [easy|lia|easy].
    + apply finer. contradict off. apply (clears_multiple _ _ _ off). exists (k * c')%Z.
      rewrite !Pos2Z.inj_mul, multiple, Pos2Z.inj_mul, divides. ring.
  - rewrite (proj2 solution). apply (right_side_zero g h part_of_g). intros x x_member equal.
    apply off. rewrite <- equal. now apply clears_times, denominators.
Qed.

(** By Lemma 24, a denominator has no factor prime to the radix beyond those of m. *)
Lemma coprime_denominator b : Z.gcd (Zpos b) (Zpos radix) = 1%Z ->
  within (clears (m * b * scale lowest)) f -> within on_lattice f.
Proof.
  intros coprime cleared w off. apply NNPP. intros nonzero. apply off.
  pose proof (within_support _ _ _ cleared nonzero) as by_b.
  apply (within_support _ _ _ (theorem_17_support L g h part_of_g _ _ solution)) in nonzero.
  destruct (lemma_24_denominators L g radix m w denominators nonzero) as [k by_power].
  apply (clears_times _ (scale lowest)) in by_power.
  apply (raised_coprime _ k), Z.gcd_bezout in coprime as (u & v & bezout).
  apply (Z.divide_mul_r _ u) in by_b. apply (Z.divide_mul_r _ v) in by_power.
  unfold on_lattice, clears. rewrite <- (Z.mul_1_r (Zpos (m * _))), <- bezout.
  apply (Z.divide_trans _ _ _ (Z.divide_add_r _ _ _ by_b by_power)). exists 1%Z. lia.
Qed.

Theorem lemma_E_lattice : lies_in Puiseux f -> within on_lattice f.
Proof.
  intros [_ [d common]]; [easy|].
  assert (cleared : within (clears (m * d * scale lowest)) f).
  { intros w off. apply NNPP. intros [n ->]%common. apply off, clears_times.
    rewrite Pos.mul_comm. apply clears_times, clears_fraction. }
  clear common. induction d as [d IH] using (induction_ltof1 _ Pos.to_nat).
  destruct (Pos.eq_dec (Pos.gcd d radix) 1) as [coprime|shared].
  - apply (coprime_denominator d); [simpl; congruence|easy].
  - destruct (Pos.gcd_divide_l d radix) as [b split]. apply (IH b); [apply Pos2Nat.inj_lt; nia|].
    apply (denominator_descends b (Pos.gcd d radix));
      [apply (Z.gcd_divide_r (Zpos d) (Zpos radix))|].
    now rewrite <- (Pos.mul_assoc m), <- split.
Qed.

(** The least exponent off the lattice is a seed, or has its image under psi in (1/m)Z. *)
Theorem lemma_F_test_exponents :
  (forall w, ~ on_lattice w -> In w (seeds L g) \/ clears m (psi L w) -> f w = 0%K) ->
  within on_lattice f.
Proof.
  intros tested. refine (vanishing_induction f _ (proj1 (proj1 solution)) _). intros w off IH.
  destruct (classic (In w (seeds L g) \/ clears m (psi L w))) as [?|untested]; [auto|].
  apply (lemma_11_first_term L).
  - auto using slope_seed_is_seed.
  - intros t member lower. apply IH; [easy|]. intros on. apply untested. right.
    rewrite <- (image_source t (psi L w)). apply image_clears; [now apply denominators|].
    apply (clears_multiple _ _ _ on), (Z.mul_divide_mono_l (Zpos _) (Zpos _) (Zpos m)).
    now apply scale_multiple.
  - rewrite (proj2 solution). apply (right_side_on_seeds L g); auto.
Qed.

End Puiseux.
