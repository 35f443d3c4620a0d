(** * What is claimed

    These definitions give the theorem its meaning, and they are all that you need to read.
    [Qc] is Coq's type of rational numbers, [Z] that of integers, and [positive] that of integers
    from 1 on. [f q] is f(q), [A -> B] is "A implies B" or "a function from A to B", [/\] is "and",
    [~] is "not", and [In x l] says that the list [l] holds [x]. *)

From Coq Require Import List ZArith QArith Qcanon Sorted.
Import ListNotations.
Open Scope Qc_scope.

Definition integer (n : Z) : Qc := Q2Qc (inject_Z n).

(** ** Coefficients

    The claim uses only the sum and the product of the field. *)

Record arithmetic := {
  element :> Type;
  zero : element;
  one : element;
  plus : element -> element -> element;
  times : element -> element -> element }.

Definition QQ : arithmetic :=
  {| element := Qc; zero := 0; one := 1; plus := Qcplus; times := Qcmult |}.

(** An element of GF(p) is an integer that is its own remainder modulo p. *)
Definition residue (p n : Z) : { r | (r mod p)%Z = r } := exist _ (n mod p)%Z (Zmod_mod n p).

Definition GF (p : Z) : arithmetic :=
  {| zero := residue p 0;
     one := residue p 1;
     plus a b := residue p (proj1_sig a + proj1_sig b);
     times a b := residue p (proj1_sig a * proj1_sig b) |}.

Declare Scope K_scope.
Delimit Scope K_scope with K.
Notation "0" := (zero _) : K_scope.
Notation "1" := (one _) : K_scope.
Infix "+" := (plus _) : K_scope.
Infix "*" := (times _) : K_scope.

Inductive series_ring := Hahn | Puiseux.

Section Claim.
Context {K : arithmetic}.

(** The sum of [f x] over the entries [x] of a list. *)
Fixpoint sum {A} (l : list A) (f : A -> K) : K :=
  match l with [] => 0%K | x :: rest => (f x + sum rest f)%K end.

(** ** Series

    A series gives each rational exponent q its coefficient [f q]. *)

Definition series := Qc -> K.

Definition support (f : series) (q : Qc) : Prop := f q <> 0%K.

(** Each nonempty subset P of S has a least element. *)
Definition well_ordered (S : Qc -> Prop) : Prop :=
  forall P : Qc -> Prop, (forall q, P q -> S q) -> (exists q, P q) ->
  exists least, P least /\ forall q, P q -> least <= q.

Definition lies_in (ring : series_ring) (f : series) : Prop :=
  well_ordered (support f) /\
  (ring = Puiseux -> exists d : positive, forall q, support f q -> exists n, q = Q2Qc (n # d)).

(** [Monomial a j] is a*z^j, and a list of monomials stands for their sum. *)
Record monomial := Monomial { coefficient : K; exponent : Qc }.

Definition series_of (p : list monomial) : series :=
  fun q => sum p (fun m => if Qc_eq_dec (exponent m) q then coefficient m else 0%K).

(** p is f with every exponent outside E left out. *)
Definition restriction (E : list Qc) (f : series) (p : list monomial) : Prop :=
  forall q, (In q E -> series_of p q = f q) /\ (~ In q E -> series_of p q = 0%K).

(** ** Equations

    [Term a j m] is a*z^j*y(z^m), and a list L of terms stands for their sum. The coefficient of
    z^q in z^j*f(z^m) is that of z^((q - j)/m) in f. *)

Record term := Term { factor : K; power : Qc; scale : positive }.

Definition substitute (L : list term) (f : series) : series :=
  fun q => sum L (fun t => factor t * f ((q - power t) / integer (Zpos (scale t)))%Qc)%K.

(** f lies in the ring, and L(f) = g at every rational exponent. The empty list is g = 0. *)
Definition solves (ring : series_ring) (L : list term) (g : list monomial) (f : series) : Prop :=
  lies_in ring f /\ forall q, substitute L f q = series_of g q.

(** ** The answer *)

Inductive particular_solution := Homogeneous | NoSolution | Solution (p : list monomial).

Record statement := Statement {
  solved_in : series_ring;
  left_side : list term;
  right_side : list monomial;
  exponents : list Qc;
  dimension : Z;
  valuations : list Qc;
  basis : list (list monomial);
  particular : particular_solution }.

(** f begins with 1*z^v, and is 0 at the other valuations. *)
Definition canonical (vs : list Qc) (v : Qc) (f : series) : Prop :=
  f v = 1%K /\ forall q, q < v \/ (In q vs /\ q <> v) -> f q = 0%K.

Definition holds (s : statement) : Prop :=
  let '(Statement ring L g E n vs ps p) := s in
  (* There are n valuations, in ascending order. *)
  n = Z.of_nat (length vs) /\ StronglySorted Qclt vs /\
  (* Each valuation v has a series [y v], such that *)
  (exists y : Qc -> series,
    (* the solutions of L(f) = 0 are exactly the linear combinations of these series, *)
    (forall f, solves ring L [] f <->
       exists c : Qc -> K, forall q, f q = sum vs (fun v => c v * y v q)%K) /\
    (* and the k-th is canonical, and restricts to the k-th entry of the basis. *)
    Forall2 (fun v p => canonical vs v (y v) /\ restriction E (y v) p) vs ps) /\
  match p with
  | Homogeneous => g = []
  | NoSolution => forall f, ~ solves ring L g f
  | Solution p =>
      exists f, solves ring L g f /\ (forall v, In v vs -> f v = 0%K) /\ restriction E f p
  end.

End Claim.

Arguments series : clear implicits.
Arguments monomial : clear implicits.
Arguments term : clear implicits.
Arguments statement : clear implicits.
Arguments holds : clear implicits.
