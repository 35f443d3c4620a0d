(** * Checks 1 and 2 of docs/certificate.md: U misses V, and R has the property of Definition 45 *)

From Coq Require Import Bool Classical Lia List Lqa ZArith QArith Qcanon.
From Mahler Require Import Claim Lists Rationals WellOrder Fields Polygon Receptacle Solutions Grid.
Import ListNotations.
Local Open Scope lazy_bool_scope.

Section Stability.
Context {K : arithmetic} {field : Field K} (L : list (term K)) (g : list (monomial K)) (G : grid).
Notation D := (denominator G).
Notation V := (V L g).
Notation point := (point G).

Definition seeds_on_grid : list Z := map (numerator D) (seeds L g).

(** The format asks for this order. The proof does not need it. *)
Definition gaps_in_order : bool :=
  match gaps G, seeds_on_grid with
  | (None, None) :: _, [] => true
  | (None, Some b) :: _, _ :: _ => (b =? first_by Z.leb 0 seeds_on_grid)%Z
  | _, _ => false
  end
  && ascending (fun lower upper =>
       match snd lower, upper with
       | Some b, (Some a, Some c) => (b <=? a)%Z && (a <? c)%Z
       | Some b, (Some a, None) => (b <=? a)%Z
       | _, _ => false
       end) (gaps G).

Definition holds_no_seed : interval -> bool :=
  let seeds := seeds_on_grid in
  fun '(a, b) => forallb (fun s => match a with Some a => (s <=? a)%Z | None => false end
                                   || match b with Some b => (b <=? s)%Z | None => false end) seeds.

(** The ends of a preimage are rounded outwards to the grid. *)
Definition preimages_in_gaps : interval -> bool :=
  let terms := map (with_numerator G) L in
  let psi := psi_on_grid G L in let gap_around := gap_around G in
  fun '(a, b) =>
    let bottom := option_map psi a in let top := option_map psi b in
    forallb (fun '(t, j) =>
      let m := Zpos (scale t) in
      if gap_around (option_map (fun q => (q - j) / m) bottom,
                     option_map (fun q => - ((j - q) / m)) top)%Z then true else false) terms.

Definition check_1 : bool :=
  forallb (clearsb D) (map power L ++ map exponent g ++ seeds L g) && gaps_in_order
  && forallb holds_no_seed (gaps G) && forallb preimages_in_gaps (gaps G).

Definition is_member (p : place) : bool := match p with Member _ => true | _ => false end.
Definition is_known (p : place) : bool := match p with Unknown => false | _ => true end.

Definition member_is_stable : Z -> bool :=
  let seeds := seeds_on_grid in let preimages := preimages G L in
  fun r => let places := map snd (preimages r) in
    forallb is_known places
    && (existsb (fun p => match p with Member x => (x <? r)%Z | _ => false end) places
        ||| existsb (Z.eqb r) seeds).

Definition check_members : bool :=
  ascending Z.ltb (members G) && forallb is_member (map (locate_exponent G) (seeds L g))
  && forallb member_is_stable (members G).

(** The denominator of e has a factor that is prime to the radix and does not divide m. *)
Definition is_foreign (radix m : positive) (e : Qc) : bool :=
  let c := prime_part radix (Qden e) in
  (Z.gcd c (Zpos radix) =? 1)%Z && negb (Zpos m mod c =? 0)%Z.

Definition check_exponents (radix m : positive) (E : list Qc) : bool :=
  let locate := locate_exponent G in
  ascending below E && forallb (fun e => is_known (locate e) ||| is_foreign radix m e) E.

Context {normal : Normal L}.
Hypothesis passes_1 : check_1 = true.

Lemma on_grid q : In q (map power L ++ map exponent g ++ seeds L g) -> clears D q.
Proof.
  intros member. apply clearsb_iff. revert q member. apply forallb_In.
  pose proof passes_1 as H. unfold check_1 in H. now split_checks.
Qed.

Lemma powers_on_grid t : In t L -> clears D (power t).
Proof. intros. apply on_grid. auto using in_or_app, in_map. Qed.

Lemma right_side_on_grid x : In x g -> clears D (exponent x).
Proof. intros. apply on_grid. rewrite !in_app_iff. auto using in_map. Qed.

Lemma seed_on_grid s : In s (seeds L g) -> point (numerator D s) = s.
Proof. intros. apply fraction_numerator, on_grid. auto using in_or_app. Qed.

Lemma gap_has_no_seed i s : holds_no_seed i = true -> In s (seeds L g) -> ~ inside G i s.
Proof.
  destruct i as [a b]. intros checked seed. rewrite <- (seed_on_grid s) by easy.
  apply (in_map (numerator D)), (forallb_In checked), orb_prop in seed as [low|high].
  - destruct a; [|easy]. intros [above%point_lt _]. lia.
  - destruct b; [|easy]. intros [_ under%point_lt]. lia.
Qed.

Lemma gap_has_preimages i t w : preimages_in_gaps i = true -> In t L -> inside G i w ->
  exists i', In i' (gaps G) /\ inside G i' (preimage L t w).
Proof.
  destruct i as [a b]. intros checked member [above under].
  pose proof (forallb_In checked _ (in_map (with_numerator G) _ _ member)) as found.
  cbv beta iota zeta delta [with_numerator] in found.
  destruct gap_around as [i'|] eqn:around; [|easy]. exists i'.
  apply (gap_around_spec _ _ _ _ around). split.
  - destruct a as [a|]; [|easy]. apply (preimage_increasing L t) in above.
    refine (Qcle_lt_trans _ _ _ _ above). rewrite preimage_point by auto using powers_on_grid.
    apply point_ratio_le. rewrite Z.mul_comm. now apply Z.mul_div_le.
  - destruct b as [b|]; [|easy]. apply (preimage_increasing L t) in under.
    refine (Qclt_le_trans _ _ _ under _). rewrite preimage_point by auto using powers_on_grid.
    apply ratio_point_le.
    pose proof (Z.mul_div_le (numerator D (power t) - psi_on_grid G L b) (Zpos (scale t))). lia.
Qed.

Theorem gaps_miss_V i w : In i (gaps G) -> inside G i w -> ~ V w.
Proof.
  pose proof passes_1 as [[_ no_seed]%andb_prop closed]%andb_prop.
  intros gap in_gap Vw. revert i gap in_gap.
  induction Vw as [w seed|t w member _ IH]; intros i gap in_gap.
  - apply (gap_has_no_seed i w); auto using (forallb_In no_seed).
  - destruct (gap_has_preimages i t w) as (i' & ? & ?); eauto using (forallb_In closed).
Qed.

Definition R (w : Qc) : Prop := exists r, In r (members G) /\ w = point r.

(** An exponent is settled if the witness gives each solution's coefficient there. *)
Definition settled (w : Qc) (p : place) : Prop :=
  match p with Member r => In r (members G) /\ w = point r | _ => ~ V w end.

Lemma known_is_settled w p : lies_at G w p -> is_known p = true -> settled w p.
Proof. destruct p; simpl; [easy| |easy]. intros [gap in_gap] _. now apply (gaps_miss_V i). Qed.

Lemma settled_in_R w p : settled w p -> V w -> R w.
Proof. destruct p as [r| |]; [now exists r|easy..]. Qed.

Lemma foreign_outside_V radix m e :
  Denominators L g radix m -> is_foreign radix m e = true -> ~ V e.
Proof.
  intros denominators [coprime%Z.eqb_eq no_divisor]%andb_prop Ve.
  destruct (lemma_24_denominators L g radix m e denominators Ve) as [h cleared].
  destruct (prime_part_spec radix (Qden e)) as [divisor _].
  apply negb_true_iff, Z.eqb_neq in no_divisor. apply no_divisor, Znumtheory.Zdivide_mod.
  apply (Z.gauss _ (Zpos (raised radix h))); [|now apply raised_coprime].
  rewrite Z.mul_comm. exact (Z.divide_trans _ _ _ divisor cleared).
Qed.

Lemma exponents_settled radix m E e : Denominators L g radix m ->
  check_exponents radix m E = true -> In e E -> settled e (locate_exponent G e).
Proof.
  intros denominators [_ checked]%andb_prop member%(forallb_In checked).
  pose proof (known_is_settled _ _ (locate_exponent_spec G e)) as known.
  destruct locate_exponent; auto. now apply (foreign_outside_V radix m).
Qed.

Lemma member_settled w : is_member (locate_exponent G w) = true -> settled w (locate_exponent G w).
Proof. generalize (locate_exponent_spec G w). now destruct locate_exponent. Qed.

Hypothesis passes_members : check_members = true.

Lemma seeds_settled s : In s (seeds L g) -> settled s (locate_exponent G s).
Proof.
  pose proof passes_members as [[_ checked]%andb_prop _]%andb_prop.
  intros seed. now apply member_settled, (forallb_In checked), in_map.
Qed.

Lemma preimages_settled r t : In r (members G) -> In t L ->
  settled (preimage L t (point r)) (place_of G L t r).
Proof.
  pose proof passes_members as [_ stable]%andb_prop.
  intros [known _]%(forallb_In stable)%andb_prop member.
  apply known_is_settled; [apply place_of_spec; auto using powers_on_grid|].
  apply (forallb_In known). rewrite preimages_spec, map_map.
  now apply (in_map (fun t => place_of G L t r)).
Qed.

Lemma R_inside_V w : R w -> V w.
Proof.
  pose proof passes_members as [_ stable]%andb_prop. revert w. apply well_ordered_induction.
  { apply (well_ordered_subset _ _ (well_ordered_list (map point (members G)))).
    intros w (r & ? & ->). now apply in_map. }
  intros w (r & member & ->) IH. apply (forallb_In stable), andb_prop in member as [_ reason].
  apply orb_prop in reason as [(p & listed & lower)%existsb_exists|seed].
  - rewrite preimages_spec, map_map in listed. apply in_map_iff in listed as (t & found & member).
    pose proof (place_of_spec G L powers_on_grid t r member) as lies. cbn [snd] in found.
    rewrite found in lies. destruct p as [x| |]; try easy. destruct lies as [x_member equal].
    apply (V_step L g t); [easy|]. rewrite equal. apply IH; [now exists x|].
    now apply point_lt, Z.ltb_lt.
  - apply existsb_exists in seed as (x & (s & <- & seed)%in_map_iff & ->%Z.eqb_eq).
    rewrite seed_on_grid by easy. now apply V_seed.
Qed.

Theorem R_has_star : Star L g R.
Proof.
  constructor.
  - intros s seed. now apply (settled_in_R _ _ (seeds_settled s seed)), V_seed.
  - exact R_inside_V.
  - intros w t (r & r_member & ->) member.
    now apply (settled_in_R _ (place_of G L t r)), preimages_settled.
Qed.

End Stability.
