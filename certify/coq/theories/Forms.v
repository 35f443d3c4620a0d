(** * Linear forms in unknowns that are numbered by integers *)

From Coq Require Import Bool List Ring ZArith.
From Mahler Require Import Claim Lists Fields.
Import ListNotations.

Section Forms.
Context {K : arithmetic} {field : Field K}.
Add Ring K_ring : ring_laws.
Open Scope K_scope.

(** The pair (x, a) is a times the unknown x. An unknown may come more than once. *)
Definition form : Type := list (Z * K).

Definition value (c : Z -> K) (F : form) : K := sum F (fun '(x, a) => a * c x).

Lemma value_same c c' F : (forall x a, In (x, a) F -> c x = c' x) -> value c F = value c' F.
Proof. intros agree. apply sum_same. intros [x a] member. now rewrite (agree x a). Qed.

(** The function that has these values at these sorted keys. *)
Definition table (keys : list Z) (values : list K) : Z -> K :=
  let tree := balanced (combine keys values) in
  fun x =>
    match search (fun '(key, _) => Z.compare x key) tree with Some (_, a) => a | None => 0 end.

(** ** Collecting like terms, in a search tree *)

Fixpoint add_term (x : Z) (a : K) (t : tree (Z * K)) : tree (Z * K) :=
  match t with
  | Leaf => Node Leaf (x, a) Leaf
  | Node l (y, b) r =>
      match Z.compare x y with
      | Eq => Node l (y, a + b) r
      | Lt => Node (add_term x a l) (y, b) r
      | Gt => Node l (y, b) (add_term x a r)
      end
  end.

Lemma add_term_value c x a t : value c (entries (add_term x a t)) = a * c x + value c (entries t).
Proof.
  unfold value. induction t as [|l IHl [y b] r IHr]; simpl; [easy|].
  destruct (Z.compare_spec x y) as [->| |]; simpl; rewrite !sum_app; simpl;
    rewrite ?IHl, ?IHr; ring.
Qed.

Definition add_multiple (weight : K) (F : form) (t : tree (Z * K)) : tree (Z * K) :=
  if is_zero weight then t else fold_left (fun t '(x, a) => add_term x (weight * a) t) F t.

Lemma add_multiple_value c weight F t :
  value c (entries (add_multiple weight F t)) = weight * value c F + value c (entries t).
Proof.
  unfold add_multiple. destruct (is_zero_spec weight) as [->|_]; [ring|].
  revert t. induction F as [|[x a] F IH]; intros t; simpl.
  - unfold value. simpl. ring.
  - rewrite IH, add_term_value. unfold value. simpl. ring.
Qed.

(** The sum of these multiples of forms. Starting from zeros at the keys keeps the tree balanced. *)
Definition collect (keys : list Z) (multiples : list (K * form)) : form :=
  entries (fold_right (fun '(weight, F) => add_multiple weight F)
                      (balanced (map (fun x => (x, 0)) keys)) multiples).

Lemma collect_value c keys multiples :
  value c (collect keys multiples) = sum multiples (fun '(weight, F) => weight * value c F).
Proof.
  unfold collect. induction multiples as [|[weight F] multiples IH]; cbn [fold_right sum].
  - apply sum_zero. intros [x a] (y & [= _ <-] & _)%balanced_entries%in_map_iff. ring.
  - now rewrite add_multiple_value, IH.
Qed.

(** The form without its zero terms, and without the unknowns that are known to be 0. *)
Definition simplify (vanishes : Z -> bool) : form -> form :=
  filter (fun '(x, a) => if is_zero a then false else negb (vanishes x)).

Lemma simplify_value c vanishes F :
  (forall x, vanishes x = true -> c x = 0) -> value c (simplify vanishes F) = value c F.
Proof.
  intros zeros. unfold value, simplify. rewrite sum_filter. apply sum_same. intros [x a] _.
  destruct (is_zero_spec a) as [->|_]; [ring|].
  destruct (vanishes x) eqn:known; simpl; [rewrite zeros by easy|]; ring.
Qed.

Lemma simplify_nonzero vanishes F x a : In (x, a) (simplify vanishes F) -> a <> 0.
Proof. intros [_ kept]%filter_In. now destruct (is_zero_spec a). Qed.

End Forms.

Arguments form : clear implicits.
