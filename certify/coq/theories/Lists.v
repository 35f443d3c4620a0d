(** * Lists: sorted ones, their extremes, and search trees *)

From Coq Require Import Bool List PeanoNat Sorted.
Import ListNotations.

(** Splits each hypothesis [a && b = true] in two. *)
Ltac split_checks :=
  repeat match goal with H : _ && _ = true |- _ => apply andb_prop in H; destruct H end.

Lemma forallb_In {A} {test : A -> bool} {l} :
  forallb test l = true -> forall x, In x l -> test x = true.
Proof. apply forallb_forall. Qed.

Fixpoint forallb2 {A B} (test : A -> B -> bool) (l : list A) (m : list B) : bool :=
  match l, m with
  | [], [] => true
  | x :: l, y :: m => test x y && forallb2 test l m
  | _, _ => false
  end.

Lemma forallb2_Forall2 {A B} (test : A -> B -> bool) l m :
  forallb2 test l m = true -> Forall2 (fun x y => test x y = true) l m.
Proof.
  revert m. induction l as [|x l IH]; intros [|y m] H; try discriminate; constructor;
    simpl in H; split_checks; auto.
Qed.

Lemma Forall2_weaken {A B} (P Q : A -> B -> Prop) l m :
  Forall2 P l m -> (forall x y, In x l -> P x y -> Q x y) -> Forall2 Q l m.
Proof. induction 1; simpl; constructor; auto. Qed.

Lemma Forall2_first {A B C} (P : A -> B * C -> Prop) (Q : A -> B -> Prop) l m n :
  length m = length n -> Forall2 P l (combine m n) ->
  (forall x y z, In x l -> In z n -> P x (y, z) -> Q x y) -> Forall2 Q l m.
Proof.
  revert l n. induction m as [|y m IH]; intros l [|z n] lengths pairs implies; try easy;
    inversion pairs; subst; constructor; simpl in implies; eauto.
Qed.

Lemma Forall2_In {A B} (P : A -> B -> Prop) l m x : Forall2 P l m -> In x l -> exists y, P x y.
Proof. induction 1; simpl; [easy|]. intros [<-|later]; eauto. Qed.

(** ** Sorted lists *)

Fixpoint ascending {A} (less : A -> A -> bool) (l : list A) : bool :=
  match l with
  | x :: (y :: _) as rest => less x y && ascending less rest
  | _ => true
  end.

Lemma ascending_sorted {A} (less : A -> A -> bool) (Less : A -> A -> Prop) l :
  (forall x y, less x y = true -> Less x y) ->
  (forall x y z, Less x y -> Less y z -> Less x z) ->
  ascending less l = true -> StronglySorted Less l.
Proof.
  intros decides transitive H. apply Sorted_StronglySorted; [exact transitive|].
  induction l as [|x [|y l] IH]; auto.
  apply andb_prop in H as [first rest]. auto.
Qed.

Lemma sorted_head {A} (Less : A -> A -> Prop) x l :
  StronglySorted Less (x :: l) -> forall y, In y l -> Less x y.
Proof. intros H. apply Forall_forall, (StronglySorted_inv H). Qed.

Lemma sorted_NoDup {A} (Less : A -> A -> Prop) l :
  (forall x, ~ Less x x) -> StronglySorted Less l -> NoDup l.
Proof.
  intros strict. induction 1 as [|x l _ IH above]; constructor; auto.
  rewrite Forall_forall in above. intros again. apply (strict x); auto.
Qed.

Lemma sorted_trichotomy {A} (Less : A -> A -> Prop) l x y :
  StronglySorted Less l -> In x l -> In y l -> x = y \/ Less x y \/ Less y x.
Proof.
  induction 1 as [|z l _ IH above]; [easy|]. rewrite Forall_forall in above.
  intros [<-|Hx] [<-|Hy]; auto.
Qed.

(** ** The first entry in a total order *)

Definition first_by {A} (precedes : A -> A -> bool) (default : A) (l : list A) : A :=
  fold_right (fun x y => if precedes x y then x else y) (hd default l) (tl l).

Lemma first_by_spec {A} (precedes : A -> A -> bool) (Le : A -> A -> Prop) default l :
  (forall x y, if precedes x y then Le x y else Le y x) ->
  (forall x y z, Le x y -> Le y z -> Le x z) -> l <> [] ->
  In (first_by precedes default l) l /\ forall x, In x l -> Le (first_by precedes default l) x.
Proof.
  intros total transitive. destruct l as [|a l]; [easy|]. intros _. unfold first_by. simpl.
  assert (reflexive : forall x, Le x x).
  { intros x. specialize (total x x). now destruct precedes. }
  induction l as [|b l [member least]]; simpl.
  - split; [auto|]. now intros x [<-|[]].
  - set (m := fold_right _ a l) in *. specialize (total b m).
    destruct (precedes b m); (split; [tauto|]); intros x [same|[<-|later]]; eauto.
Qed.

(** ** Search trees

    A search that fails makes the checker refuse, so we prove only that what is found is there. *)

Inductive tree A := Leaf | Node (left : tree A) (entry : A) (right : tree A).
Arguments Leaf {A}.
Arguments Node {A}.

Fixpoint entries {A} (t : tree A) : list A :=
  match t with Leaf => [] | Node l x r => entries l ++ x :: entries r end.

(** A tree of that height at most, and the entries that did not fit. *)
Fixpoint fill {A} (height : nat) (l : list A) : tree A * list A :=
  match height with
  | O => (Leaf, l)
  | S height =>
      match fill height l with
      | (lower, []) => (lower, [])
      | (lower, x :: l) => let (upper, l) := fill height l in (Node lower x upper, l)
      end
  end.

Definition balanced {A} (l : list A) : tree A := fst (fill (S (Nat.log2 (length l))) l).

Lemma fill_keeps {A} height (l : list A) :
  entries (fst (fill height l)) ++ snd (fill height l) = l.
Proof.
  revert l. induction height as [|height IH]; intros l; [reflexivity|]. simpl.
  generalize (IH l). destruct (fill height l) as [lower [|x rest]]; [easy|].
  generalize (IH rest). destruct (fill height rest) as [upper last]. simpl.
  intros <- <-. now rewrite <- app_assoc.
Qed.

Lemma balanced_entries {A} (l : list A) x : In x (entries (balanced l)) -> In x l.
Proof.
  intros H. rewrite <- (fill_keeps (S (Nat.log2 (length l))) l). apply in_or_app. now left.
Qed.

Fixpoint search {A} (direction : A -> comparison) (t : tree A) : option A :=
  match t with
  | Leaf => None
  | Node l x r =>
      match direction x with Eq => Some x | Lt => search direction l | Gt => search direction r end
  end.

Lemma search_found {A} direction (l : list A) x :
  search direction (balanced l) = Some x -> In x l /\ direction x = Eq.
Proof.
  intros found. enough (In x (entries (balanced l)) /\ direction x = Eq)
    by intuition auto using balanced_entries.
  induction (balanced l) as [|lower IHlower y upper IHupper]; [easy|].
  simpl in *. rewrite in_app_iff. simpl. destruct (direction y) eqn:here; [|tauto..].
  injection found as <-. tauto.
Qed.
