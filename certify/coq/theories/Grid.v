(** * Exponents as numerators over the certificate's denominator D

    The checks compare integers, as reducing fractions is slow in Coq. A function that begins with
    [let] does that work once, however often its result is then applied. *)

From Coq Require Import Bool Lia List Lqa ZArith QArith Qcanon.
From Mahler Require Import Claim Lists Rationals Polygon.
Import ListNotations.

(** An open interval; [None] is an infinite end. *)
Definition interval : Type := option Z * option Z.

Definition if_some {A} (P : A -> Prop) (x : option A) : Prop :=
  match x with Some a => P a | None => True end.

Inductive place := Member (r : Z) | Gap (i : interval) | Unknown.

(** The part of the witness that holds exponents: D, R and U. *)
Record grid := Grid { denominator : positive; members : list Z; gaps : list interval }.

Section Grid.
Variable G : grid.
Notation D := (denominator G).

Definition point (x : Z) : Qc := fraction x D.
Definition ratio (n : Z) (m : positive) : Qc := fraction n (D * m).

Lemma point_le x y : point x <= point y <-> (x <= y)%Z.
Proof. unfold point. rewrite fraction_le. nia. Qed.

Lemma point_lt x y : point x < point y <-> (x < y)%Z.
Proof. unfold point. rewrite fraction_lt. nia. Qed.

Lemma point_eq x y : point x = point y <-> x = y.
Proof. unfold point. rewrite fraction_eq. nia. Qed.

Lemma point_ratio_le x n m : (x * Zpos m <= n)%Z -> point x <= ratio n m.
Proof. intros. apply fraction_le. nia. Qed.

Lemma ratio_point_le x n m : (n <= x * Zpos m)%Z -> ratio n m <= point x.
Proof. intros. apply fraction_le. nia. Qed.

(** ** Looking an exponent up in R and U *)

Definition inside (i : interval) (w : Qc) : Prop :=
  if_some (fun a => point a < w) (fst i) /\ if_some (fun b => w < point b) (snd i).

Definition compare_interval (inner outer : interval) : comparison :=
  let left_fits := match fst outer, fst inner with
    None, _ => true | Some a, Some a' => (a <=? a')%Z | _, _ => false end in
  let right_fits := match snd outer, snd inner with
    None, _ => true | Some b, Some b' => (b' <=? b)%Z | _, _ => false end in
  if left_fits then if right_fits then Eq else Gt else Lt.

Definition gap_around : interval -> option interval :=
  let tree := balanced (gaps G) in fun i => search (compare_interval i) tree.

Lemma gap_around_spec inner outer w :
  gap_around inner = Some outer -> inside inner w -> In outer (gaps G) /\ inside outer w.
Proof.
  intros [member fits]%search_found [above under]. split; [easy|]. clear member.
  unfold compare_interval in fits.
  destruct (match fst outer with Some _ => _ | _ => _ end) eqn:left_fits; [|easy].
  destruct (match snd outer with Some _ => _ | _ => _ end) eqn:right_fits; [|easy]. split.
  - destruct (fst outer), (fst inner); try easy.
    apply Z.leb_le, point_le in left_fits. exact (Qcle_lt_trans _ _ _ left_fits above).
  - destruct (snd outer), (snd inner); try easy.
    apply Z.leb_le, point_le in right_fits. exact (Qclt_le_trans _ _ _ under right_fits).
Qed.

(** Where [ratio n m] lies. *)
Definition locate : Z -> positive -> place :=
  let tree := balanced (members G) in
  let gap_around := gap_around in
  let between a b := match gap_around (Some a, Some b) with Some i => Gap i | None => Unknown end in
  fun n m =>
    match Z.div_eucl n (Zpos m) with
    | (x, 0%Z) => if search (Z.compare x) tree then Member x else between (x - 1)%Z (x + 1)%Z
    | (x, _) => between x (x + 1)%Z
    end.

Definition lies_at (w : Qc) (p : place) : Prop :=
  match p with
  | Member r => In r (members G) /\ w = point r
  | Gap i => In i (gaps G) /\ inside i w
  | Unknown => True
  end.

Lemma locate_spec n m : lies_at (ratio n m) (locate n m).
Proof.
  assert (between : forall a b, (a * Zpos m < n < b * Zpos m)%Z -> lies_at (ratio n m)
    match gap_around (Some a, Some b) with Some i => Gap i | None => Unknown end).
  { intros a b range. destruct gap_around eqn:found; [|easy].
    apply (gap_around_spec _ _ _ found). split; apply fraction_lt; nia. }
  unfold locate. cbv zeta. generalize (Z_div_mod n (Zpos m) eq_refl).
  destruct Z.div_eucl as [x [|rest|rest]]; intros [division range]; try (apply between; lia).
  destruct search as [r|] eqn:found; [|apply between; lia].
  apply search_found in found as [member <-%Z.compare_eq]. split; [easy|].
  apply fraction_eq. rewrite division. lia.
Qed.

Definition locate_exponent : Qc -> place :=
  let locate := locate in fun e => locate (Qnum e * Zpos D)%Z (Qden e).

Lemma locate_exponent_spec e : lies_at e (locate_exponent e).
Proof.
  replace e with (ratio (Qnum e * Zpos D) (Qden e)) at 1; [apply locate_spec|].
  rewrite <- (fraction_parts e) at 3. apply fraction_eq. lia.
Qed.

(** ** psi and the preimages *)

Context {K : arithmetic} (L : list (term K)).

Definition with_numerator (t : term K) : term K * Z := (t, numerator D (power t)).

Definition psi_on_grid : Z -> Z :=
  let lines := map with_numerator (corners L) in
  fun x => first_by Z.leb 0%Z (map (fun '(t, j) => Zpos (scale t) * x + j)%Z lines).

(** For each term, its factor and where its preimage of x lies. *)
Definition preimages : Z -> list (K * place) :=
  let terms := map with_numerator L in let psi := psi_on_grid in let locate := locate in
  fun x => let q := psi x in map (fun '(t, j) => (factor t, locate (q - j)%Z (scale t))) terms.

Context {normal : Normal L}.
Hypothesis powers_on_grid : forall t, In t L -> clears D (power t).

Lemma image_point t x : In t L ->
  image t (point x) = point (Zpos (scale t) * x + numerator D (power t)).
Proof.
  intros member. unfold image, stretch, point.
  now rewrite <- fraction_plus, fraction_times, fraction_numerator by auto.
Qed.

Lemma psi_point x : psi L (point x) = point (psi_on_grid x).
Proof.
  unfold psi_on_grid. cbv zeta. rewrite map_map. cbn [with_numerator].
  set (line (t : term K) := (Zpos (scale t) * x + numerator D (power t))%Z).
  destruct (first_by_spec Z.leb Z.le 0%Z (map line (corners L))) as [attained least].
  { intros a b. destruct (Z.leb_spec a b); lia. }
  { apply Z.le_trans. }
  { now apply has_corners. }
  apply Qcle_antisym.
  - apply in_map_iff in attained as (t & <- & member%corner_is_term).
    unfold line. rewrite <- image_point by easy. now apply psi_least.
  - destruct (psi_attained L (point x)) as (t & attains_t).
    destruct (id attains_t) as [member <-]. rewrite image_point by easy.
    apply point_le, least, (in_map line), (attains_corner _ _ _ attains_t).
Qed.

Lemma preimage_point t x : In t L ->
  preimage L t (point x) = ratio (psi_on_grid x - numerator D (power t)) (scale t).
Proof.
  intros member. unfold preimage. rewrite psi_point, <- (source_image t (ratio _ _)). f_equal.
  unfold image, stretch, ratio. rewrite fraction_times.
  rewrite <- (fraction_numerator D (power t)) at 2 by auto.
  rewrite (proj2 (fraction_eq _ (D * scale t) (psi_on_grid x - numerator D (power t)) D)) by lia.
  rewrite fraction_plus. unfold point. f_equal. ring.
Qed.

Definition place_of (t : term K) (x : Z) : place :=
  locate (psi_on_grid x - numerator D (power t)) (scale t).

Lemma preimages_spec x : preimages x = map (fun t => (factor t, place_of t x)) L.
Proof. apply map_map. Qed.

Lemma place_of_spec t x : In t L -> lies_at (preimage L t (point x)) (place_of t x).
Proof. intros member. rewrite preimage_point by easy. apply locate_spec. Qed.

End Grid.
