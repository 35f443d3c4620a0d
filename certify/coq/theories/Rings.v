(** * Both rings at once: where their solutions lie, and that those of L(f) = 0 form a space *)

From Coq Require Import Classical List ZArith QArith Qcanon Ring.
From Mahler Require Import Claim Rationals Fields Polygon Receptacle Solutions Puiseux.
Import ListNotations.

Section Rings.
Context {K : arithmetic} {field : Field K}.
Variables (domain : series_ring) (L : list (term K)) (g : list (monomial K)) (radix m : positive).
Add Ring K_ring : ring_laws.
Notation V := (V L g).

(** Every solution in the ring is 0 at a forbidden exponent. *)
Definition forbidden (w : Qc) : bool :=
  match domain with Hahn => false | Puiseux => negb (clearsb (m * scale (lowest L)) w) end.

Context {normal : Normal L}.
Hypothesis denominators : Denominators L g radix m.

Definition allowed (w : Qc) : Prop := V w /\ forbidden w = false.

Lemma forbidden_iff w : forbidden w = true <-> domain = Puiseux /\ ~ on_lattice L m w.
Proof.
  unfold forbidden, on_lattice. rewrite <- clearsb_iff. destruct domain; [easy|].
  destruct clearsb; intuition easy.
Qed.

Lemma solves_in_Hahn h f : solves domain L h f -> solves Hahn L h f.
Proof. now intros [[ordered _] equation]. Qed.

Lemma solution_allowed h f : incl h g -> solves domain L h f -> within allowed f.
Proof.
  intros part solution w outside. destruct (forbidden w) eqn:status.
  - apply forbidden_iff in status as [puiseux off].
    apply (lemma_E_lattice L g radix m denominators h); auto using solves_in_Hahn.
    rewrite <- puiseux. apply solution.
  - apply (theorem_17_support L g h part domain f solution). unfold allowed in outside. tauto.
Qed.

Lemma allowed_in_ring (f : series K) : within allowed f -> lies_in domain f.
Proof.
  intros inside. split.
  - apply (within_V_ordered L g). intros w outside. apply inside. now intros [? _].
  - intros puiseux. exists (m * scale (lowest L))%positive.
    intros q [_ status]%(within_support _ _ _ inside). apply clears_iff, NNPP. intros off.
    now rewrite (proj2 (forbidden_iff q)) in status.
Qed.

Lemma solves_linear a f f' : solves domain L [] f -> solves domain L [] f' ->
  solves domain L [] (fun w => a * f w + f' w)%K.
Proof.
  intros first second. split.
  - apply allowed_in_ring. intros w outside.
    rewrite (solution_allowed [] f), (solution_allowed [] f'); auto using incl_nil_l. ring.
  - intros q. rewrite substitute_linear, (proj2 first), (proj2 second). cbn. ring.
Qed.

Lemma solves_zero : solves domain L [] (fun _ => 0%K).
Proof. split; [now apply allowed_in_ring|]. intros q. now apply lemma_14_sources. Qed.

Lemma solves_same h f f' :
  (forall q, f' q = f q) -> solves domain L h f -> incl h g -> solves domain L h f'.
Proof.
  intros agree solution part. split.
  - apply allowed_in_ring. intros w. rewrite agree. now apply (solution_allowed h).
  - intros q. rewrite <- (proj2 solution). now apply substitute_same.
Qed.

End Rings.
