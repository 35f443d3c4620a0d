(** * Fields and finite sums. QQ is a field, and so is GF(p) for a prime p. *)

From Coq Require Import Bool Eqdep_dec Lia List ZArith QArith Qcanon Ring Znumtheory.
From Mahler Require Import Claim Rationals.

(** A field in which equality can be computed. *)
Class Field (K : arithmetic) := {
  opposite : K -> K;
  equal : K -> K -> bool;
  ring_laws : ring_theory 0%K 1%K (plus K) (times K) (fun a b => a + opposite b)%K opposite eq;
  one_nonzero : 1%K <> 0%K :> K;
  invertible : forall a : K, a <> 0%K -> exists b, (a * b = 1)%K;
  equal_iff : forall a b, equal a b = true <-> a = b }.

Notation "- a" := (opposite a) : K_scope.

Section Sums.
Context {K : arithmetic} {field : Field K}.
Add Ring K_ring : ring_laws.
Open Scope K_scope.

Lemma cancel (a b : K) : a <> 0 -> a * b = 0 -> b = 0.
Proof.
  intros [c inverse]%invertible product.
  transitivity (a * c * b); [rewrite inverse; ring|].
  transitivity (a * b * c); [|rewrite product]; ring.
Qed.

Definition is_zero (a : K) : bool := equal a 0.

Lemma is_zero_spec a : reflect (a = 0) (is_zero a).
Proof. apply iff_reflect. symmetry. apply equal_iff. Qed.

Context {A : Type}.
Implicit Types (l : list A) (f h : A -> K).

Lemma sum_same l f h : (forall x, In x l -> f x = h x) -> sum l f = sum l h.
Proof. induction l as [|x l IH]; simpl; intros agree; [|rewrite agree, IH]; auto. Qed.

Lemma sum_zero l f : (forall x, In x l -> f x = 0) -> sum l f = 0.
Proof. induction l as [|x l IH]; simpl; intros zeros; [easy|]. rewrite zeros, IH by auto. ring. Qed.

Lemma sum_single l f x :
  NoDup l -> In x l -> (forall y, In y l -> y <> x -> f y = 0) -> sum l f = f x.
Proof.
  induction 1 as [|y l fresh _ IH]; simpl; [easy|]. intros [->|later] others.
  - rewrite sum_zero; [ring|]. intros y member. apply others; [auto|congruence].
  - rewrite IH, (others y); auto; [ring|congruence].
Qed.

Lemma sum_linear l a f h : sum l (fun x => a * f x + h x) = a * sum l f + sum l h.
Proof. induction l as [|x l IH]; simpl; [|rewrite IH]; ring. Qed.

Lemma sum_app l l' f : sum (l ++ l') f = sum l f + sum l' f.
Proof. induction l as [|x l IH]; simpl; [|rewrite IH]; ring. Qed.

Lemma sum_filter keep l f : sum (filter keep l) f = sum l (fun x => if keep x then f x else 0).
Proof. induction l as [|x l IH]; simpl; [easy|]. destruct (keep x); simpl; rewrite IH; ring. Qed.

Lemma sum_map {B} (l : list B) (change : B -> A) f :
  sum (map change l) f = sum l (fun x => f (change x)).
Proof. induction l; simpl; congruence. Qed.

End Sums.

Lemma sum_flat_map {K} {field : Field K} {A B} (l : list A) (parts : A -> list B) (f : B -> K) :
  sum (flat_map parts l) f = sum l (fun x => sum (parts x) f).
Proof. induction l as [|x l IH]; simpl; [|rewrite sum_app, IH]; easy. Qed.

#[export, refine] Instance QQ_field : Field QQ := { opposite := Qcopp; equal := same }.
Proof.
  - exact Qcrt.
  - discriminate.
  - intros a nonzero. exists (/ a). now apply Qcmult_inv_r.
  - exact same_iff.
Defined.

Section Residues.
Variable p : Z.
Open Scope Z_scope.

Lemma residue_eq (a b : GF p) : proj1_sig a = proj1_sig b -> a = b.
Proof.
  destruct a as [a Ha], b as [b Hb]. simpl. intros <-. f_equal. apply UIP_dec, Z.eq_dec.
Qed.

Let negated (a : GF p) : GF p := residue p (- proj1_sig a).

Lemma residue_laws :
  ring_theory 0%K 1%K (plus (GF p)) (times (GF p)) (fun a b => a + negated b)%K negated eq.
Proof.
  constructor; try reflexivity; intros; apply residue_eq; simpl.
  - apply (proj2_sig x).
  - f_equal. ring.
  - rewrite Zplus_mod_idemp_l, Zplus_mod_idemp_r. f_equal. ring.
  - rewrite Zmult_mod_idemp_l, Z.mul_1_l. apply (proj2_sig x).
  - f_equal. ring.
  - rewrite Zmult_mod_idemp_l, Zmult_mod_idemp_r. f_equal. ring.
  - rewrite Zmult_mod_idemp_l, <- Zplus_mod. f_equal. ring.
  - rewrite Zplus_mod_idemp_r. f_equal. ring.
Qed.

Hypothesis p_prime : prime p.

Lemma residue_one_nonzero : 1%K <> 0%K :> GF p.
Proof.
  intros H%(f_equal (@proj1_sig _ _)). simpl in H.
  rewrite Zmod_0_l, Z.mod_1_l in H by apply p_prime. discriminate.
Qed.

Lemma residue_invertible (a : GF p) : a <> 0%K -> exists b, (a * b = 1)%K.
Proof.
  intros nonzero.
  destruct (rel_prime_bezout p (proj1_sig a)) as [u v bezout].
  { apply prime_rel_prime; [easy|]. intros multiple%Zdivide_mod.
    apply nonzero, residue_eq. now rewrite <- (proj2_sig a). }
  exists (residue p v). apply residue_eq. simpl.
  rewrite Zmult_mod_idemp_r, <- bezout, Z.add_comm, Z_mod_plus_full. f_equal. ring.
Qed.

Lemma residue_equal_iff (a b : GF p) : (proj1_sig a =? proj1_sig b) = true <-> a = b.
Proof. rewrite Z.eqb_eq. split; [apply residue_eq|congruence]. Qed.

Definition GF_field : Field (GF p) :=
  {| ring_laws := residue_laws; one_nonzero := residue_one_nonzero;
     invertible := residue_invertible; equal_iff := residue_equal_iff |}.

End Residues.
