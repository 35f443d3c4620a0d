(** The statement is not idle: for one equation, ring and E, it holds of one answer at most.
    This uses the definitions and sums alone, and nothing of the checker. *)

Import Classical List ListNotations Lqa QArith Qcanon Ring Sorted Claim Lists Rationals Fields.

Section Meaning.
Context {K : arithmetic} {field : Field K}.
Add Ring K_ring : ring_laws.

Definition is_basis (solution : series K -> Prop) vs (y : Qc -> series K) : Prop :=
  NoDup vs /\ (forall v, In v vs -> canonical vs v (y v)) /\
  forall f, solution f <-> exists c, forall q, f q = sum vs (fun v => c v * y v q)%K.

Lemma basis_solves solution vs y v : is_basis solution vs y -> In v vs -> solution (y v).
Proof.
  intros (distinct & _ & spans) member. apply spans.
  exists (fun w => if Qc_eq_dec w v then 1%K else 0%K). intros q.
  rewrite (sum_single _ _ v); auto; intros; destruct Qc_eq_dec; easy || ring.
Qed.

Lemma coordinates solution vs y f : is_basis solution vs y -> solution f ->
  forall q, f q = sum vs (fun v => f v * y v q)%K.
Proof.
  intros (distinct & entries & spans) [c equal]%spans q. rewrite equal. apply sum_same.
  intros v member. rewrite equal, (sum_single _ _ v), (proj1 (entries v member)); auto; [ring|].
  intros w ? ?. rewrite (proj2 (entries w H)) by auto. ring.
Qed.

Lemma same_valuations solution vs y vs' y' v :
  is_basis solution vs y -> is_basis solution vs' y' -> In v vs -> In v vs'.
Proof.
  intros first second member. destruct (proj1 (proj2 first) v member) as [leading lower].
  apply NNPP. intros absent. apply one_nonzero.
  rewrite <- leading, (coordinates _ _ _ _ second (basis_solves _ _ _ _ first member)).
  apply sum_zero. intros w listed. destruct (Qc_dec w v) as [[less|greater]| ->]; [| |easy].
  - rewrite lower by auto. ring.
  - rewrite (proj2 (proj1 (proj2 second) w listed)) by auto. ring.
Qed.

Lemma same_series solution vs y y' v q :
  is_basis solution vs y -> is_basis solution vs y' -> In v vs -> y v q = y' v q.
Proof.
  intros first second member. destruct (proj1 (proj2 first) v member) as [leading others].
  rewrite (coordinates _ _ _ _ second (basis_solves _ _ _ _ first member)), (sum_single _ _ v);
    [rewrite leading; ring|apply first|easy|].
  intros w ? ?. rewrite others by auto. ring.
Qed.

Lemma sorted_equal l : forall l', StronglySorted Qclt l -> StronglySorted Qclt l' ->
  (forall x, In x l <-> In x l') -> l = l'.
Proof.
  induction l as [|a l IH]; intros [|b l'] S S' members; try easy.
  - now destruct (proj2 (members b) (in_eq _ _)).
  - now destruct (proj1 (members a) (in_eq _ _)).
  - pose proof (sorted_head _ _ _ S) as A. pose proof (sorted_head _ _ _ S') as B.
    assert (a = b) as <-.
    { destruct (proj1 (members a) (in_eq _ _)) as [|?%B], (proj2 (members b) (in_eq _ _)) as [|?%A];
        auto. exfalso. order. }
    f_equal. apply IH; try (eapply StronglySorted_inv; eassumption).
    intros x. specialize (members x). simpl in members.
    assert (~ a < a) by (intro; order). specialize (A x). specialize (B x).
    intuition (subst; tauto).
Qed.

Lemma basis_of domain L g E n vs ps p : holds K (Statement domain L g E n vs ps p) ->
  exists y, is_basis (solves domain L []) vs y /\ Forall2 (fun v => restriction E (y v)) vs ps.
Proof.
  intros (_ & sorted & (y & spans & entries) & _). exists y. split; [split; [|split; [|easy]]|].
  - apply (sorted_NoDup Qclt); [intros x ?; order|easy].
  - intros v member. now destruct (Forall2_In _ _ _ _ entries member) as (? & ? & _).
  - now apply (Forall2_weaken _ _ _ _ entries).
Qed.

Theorem one_answer domain L g E n vs ps p n' vs' ps' p' :
  holds K (Statement domain L g E n vs ps p) -> holds K (Statement domain L g E n' vs' ps' p') ->
  n = n' /\ vs = vs' /\ Forall2 (fun a b => forall q, series_of a q = series_of b q) ps ps'.
Proof.
  intros first second.
  destruct (basis_of _ _ _ _ _ _ _ _ first) as (y & basis & shown).
  destruct (basis_of _ _ _ _ _ _ _ _ second) as (y' & basis' & shown').
  destruct first as (-> & sorted & _), second as (-> & sorted' & _).
  assert (vs = vs') as <- by (apply sorted_equal; auto; split; eauto using same_valuations).
  repeat split. pose proof (fun v q => same_series _ _ _ _ v q basis basis') as equal.
  clear - shown shown' equal. revert ps' shown'.
  induction shown as [|v a vs ps A _ IH]; inversion 1 as [|? b ? ? B]; subst; constructor.
  - intros q. destruct (A q) as [A1 A2], (B q) as [B1 B2], (classic (In q E));
      [rewrite A1, B1|rewrite A2, B2]; auto using in_eq.
  - apply IH; auto using in_cons.
Qed.

End Meaning.

(** Not every series is a Hahn series: the sum of all z^q with q <= 0 is not. *)
Lemma descending_is_not_Hahn :
  ~ lies_in (K := QQ) Hahn (fun q => if at_most q 0 then 1%K else 0%K).
Proof.
  intros [ordered _]. destruct (ordered (fun q => q <= 0)) as (m & negative & least).
  - intros q ?. unfold support. destruct (at_most_spec q 0); [discriminate|exfalso; order].
  - exists 0. apply Qcle_refl.
  - assert (less : m + integer (-1) < m) by (unreduce; unfold inject_Z; lra).
    specialize (least (m + integer (-1))). apply (Qclt_not_le _ _ less), least. order.
Qed.
