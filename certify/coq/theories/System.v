(** * Checks 3 and 4: the linear system on R, and the solutions that it stands for

    For check 4 the witness has one thing more than a certificate: lists of weights. A list
    combines the equations on R into one that reads a*f(s) = 0, for a slope seed s, or 0 = b. *)

From Coq Require Import Bool Classical List ZArith QArith Qcanon Ring.
From Mahler Require Import Claim Lists Rationals WellOrder Fields Polygon Receptacle Solutions.
From Mahler Require Import Puiseux Rings Grid Stability Lattice Forms.
Import ListNotations.
Local Open Scope lazy_bool_scope.

Section System.
Context {K : arithmetic} {field : Field K}.
Variables (domain : series_ring) (L : list (term K)) (g : list (monomial K)).
Variables (radix m : positive) (G : grid).
Add Ring K_ring : ring_laws.
Notation V := (V L g).
Notation forbidden := (forbidden domain L m).
Notation point := (point G).

(** The coefficient of L(f) at psi(r), as a form in the coefficients of f on R. *)
Definition row : Z -> form K :=
  let preimages := preimages G L in
  fun r => flat_map (fun '(a, p) => match p with Member x => [(x, a)] | _ => [] end) (preimages r).

Definition system : list (Z * form K) := let row := row in map (fun r => (r, row r)) (members G).

(** The coefficient of h at psi(r). *)
Definition target (h : list (monomial K)) : Z -> K :=
  let terms := map (fun x => (numerator (denominator G) (exponent x), coefficient x)) h in
  let psi := psi_on_grid G L in
  fun r => let q := psi r in sum (filter (fun '(j, _) => (j =? q)%Z) terms) snd.

Definition check_3 (rows : list (Z * form K)) (h : list (monomial K)) (values : list K) : bool :=
  let c := table (members G) values in let target := target h in
  (length values =? length rows)%nat
  && forallb (fun '(r, F) => equal (value c F) (target r)
                             && (is_zero (c r) ||| negb (forbidden (point r)))) rows.

(** What is left of a combination of the rows, for a solution that is 0 on [zeros]. *)
Definition combination (rows : list (Z * form K)) (zeros : list Qc) (weights : list K) : form K :=
  simplify (fun x => forbidden (point x) || existsb (same (point x)) zeros)
    (collect (members G) (map (fun '(weight, (_, F)) => (weight, F)) (combine weights rows))).

Definition combined_target (rows : list (Z * form K)) h (weights : list K) : K :=
  let target := target h in
  sum (combine weights rows) (fun '(weight, (r, _)) => weight * target r)%K.

Definition check_complete rows (valuations : list Qc) (weights : list (list K)) : bool :=
  let forced := flat_map (fun w =>
    match combination rows valuations w with [(x, _)] => [point x] | _ => [] end) weights in
  forallb (fun s => forbidden s || existsb (same s) (valuations ++ forced)) (slope_seeds L).

Definition check_inconsistent rows (weights : list K) : bool :=
  match combination rows [] weights with
  | [] => negb (is_zero (combined_target rows g weights))
  | _ => false
  end.

Context {normal : Normal L}.
Hypotheses (denominators : Denominators L g radix m) (passes_1 : check_1 L g G = true).
Hypothesis passes_members : check_members L g G = true.
Hypothesis passes_tests : domain = Puiseux -> check_test_exponents L g m G = true.

(** ** Theorem 46 on the grid *)

Lemma row_value f r : within V f -> In r (members G) ->
  substitute L f (psi L (point r)) = value (fun x => f (point x)) (row r).
Proof.
  intros inside member. unfold row, value. cbv zeta. rewrite preimages_spec, sum_flat_map, sum_map.
  apply sum_same. intros t t_member. change (f _) with (f (preimage L t (point r))) at 1.
  pose proof (preimages_settled L g G passes_1 passes_members r t member t_member) as settled.
  destruct place_of; cbn [sum]; [destruct settled as [_ ->]|rewrite inside by easy..]; ring.
Qed.

Lemma row_members r x a : In r (members G) -> In (x, a) (row r) -> In x (members G).
Proof.
  unfold row. cbv zeta. rewrite preimages_spec, in_flat_map.
  intros member ([b p] & (t & [= _ found] & t_member)%in_map_iff & listed).
  pose proof (preimages_settled L g G passes_1 passes_members r t member t_member) as settled.
  rewrite found in settled. destruct p; try easy. destruct listed as [[= <- _]|[]]. apply settled.
Qed.

Lemma target_value h r : incl h g -> series_of h (psi L (point r)) = target h r.
Proof.
  intros part. unfold target. cbv zeta. rewrite sum_filter, sum_map.
  rewrite psi_point by (easy || apply (powers_on_grid L g G passes_1)).
  apply sum_same. intros x cleared%part%(right_side_on_grid L g G passes_1)%fraction_numerator.
  set (j := numerator (denominator G) (exponent x)) in *. fold (point j) in cleared.
  destruct (Z.eqb_spec j (psi_on_grid G L r)) as [<-|different], Qc_eq_dec as [same|]; try easy;
    [congruence|].
  destruct different. apply (point_eq G). congruence.
Qed.

Theorem theorem_46_restriction h f r : incl h g -> solves domain L h f -> In r (members G) ->
  value (fun x => f (point x)) (row r) = target h r.
Proof.
  intros part solution member. rewrite <- row_value, <- target_value; auto; [apply solution|].
  now apply (theorem_17_support L g h part domain).
Qed.

(** The series f has the values c on R. *)
Definition extends (f : series K) (c : Z -> K) : Prop :=
  within V f /\ forall r, In r (members G) -> f (point r) = c r.

Theorem check_3_sound h values : incl h g -> check_3 system h values = true ->
  exists f, solves domain L h f /\ extends f (table (members G) values).
Proof.
  intros part [_ checked]%andb_prop. set (c := table (members G) values) in *.
  pose proof (R_has_star L g G passes_1 passes_members) as star.
  assert (on_R : forall r, In r (members G) ->
    value c (row r) = target h r /\ (forbidden (point r) = true -> c r = 0%K)).
  { intros r [meets%equal_iff zero]%(in_map (fun r => (r, row r)))%(forallb_In checked)%andb_prop.
    split; [easy|]. intros status. rewrite status in zero. now destruct (is_zero_spec (c r)). }
  pose (start w := if decide (V w) then c (numerator (denominator G) w) else 0%K).
  assert (start_extends : extends start c).
  { unfold start. split; intros w H; destruct decide as [?|outside]; try easy.
    - unfold Grid.point. now rewrite numerator_fraction.
    - destruct outside. apply star. now exists w. }
  destruct start_extends as [start_within start_on_R].
  destruct (theorem_46_extension L g h part (R G) start star start_within)
    as (f & solution & agree).
  { intros w (r & member & ->). rewrite row_value, target_value, <- (proj1 (on_R r member)) by easy.
    apply value_same. eauto using row_members. }
  pose proof (theorem_17_support L g h part Hahn f solution) as f_within.
  assert (f_on_R : forall r, In r (members G) -> f (point r) = c r).
  { intros r member. rewrite agree; [auto|now exists r]. }
  exists f. split; [split; [|apply solution]|easy].
  apply (allowed_in_ring domain L g m).
  intros w [outside|status%not_false_is_true]%not_and_or; [auto|].
  apply forbidden_iff in status as [puiseux off]. revert w off.
  apply (lemma_F_test_exponents L g radix m denominators h f part solution). intros w off test.
  destruct (classic (V w)) as [Vw|]; [|auto].
  assert (R G w) as (r & member & ->).
  { destruct test; [now apply star|]. apply (test_exponents_in_R L g radix m G); auto. }
  rewrite f_on_R by easy. now apply on_R, forbidden_iff.
Qed.

(** ** Nothing is missing *)

Lemma combination_value h f zeros weights : incl h g -> solves domain L h f ->
  (forall v, In v zeros -> f v = 0%K) ->
  value (fun x => f (point x)) (combination system zeros weights)
  = combined_target system h weights.
Proof.
  intros part solution vanishes. unfold combination. rewrite simplify_value.
  - rewrite collect_value, sum_map. apply sum_same.
    intros [weight [r F]] (r' & [= -> <-] & member)%in_combine_r%in_map_iff.
    now rewrite (theorem_46_restriction h).
  - intros x [status|listed%among_iff]%orb_prop; [|auto].
    apply (solution_allowed domain L g radix m denominators h f part solution).
    intros [_ ?]. congruence.
Qed.

Theorem check_complete_sound valuations weights f :
  check_complete system valuations weights = true -> solves domain L [] f ->
  (forall v, In v valuations -> f v = 0%K) -> forall q, f q = 0%K.
Proof.
  intros checked solution vanishes.
  apply (corollary_13_zero L); [now apply (solves_in_Hahn domain)|].
  intros s [status|[?|forced]%among_iff%in_app_or]%(forallb_In checked)%orb_prop; [|auto|].
  { apply (solution_allowed domain L g radix m denominators [] f (incl_nil_l g) solution).
    intros [_ ?]. congruence. }
  apply in_flat_map in forced as (w & _ & forced).
  pose proof (combination_value [] f valuations w (incl_nil_l g) solution vanishes) as equation.
  destruct (combination system valuations w) as [|[x a] [|]] eqn:single; try easy.
  destruct forced as [<-|[]]. apply (cancel a).
  - eapply (simplify_nonzero _ _ x). unfold combination in single. rewrite single. now left.
  - transitivity (combined_target system [] w);
      [rewrite <- equation; unfold value; cbn [sum]; ring|].
    apply sum_zero. intros [weight [r F]] _. unfold target. cbn [map filter sum]. ring.
Qed.

Theorem check_inconsistent_sound weights f :
  check_inconsistent system weights = true -> ~ solves domain L g f.
Proof.
  unfold check_inconsistent. intros checked solution.
  rewrite <- (combination_value g f [] weights (incl_refl g) solution) in checked by easy.
  destruct combination; [|easy]. now destruct (is_zero_spec (value (fun x => f (point x)) [])).
Qed.

End System.
