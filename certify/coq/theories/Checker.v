(** * Check 5, the whole checker, and its soundness *)

From Coq Require Import Bool List Lqa ZArith QArith Qcanon Ring Sorted.
From Mahler Require Import Claim Lists Rationals Fields Polygon Receptacle Solutions.
From Mahler Require Import Rings Grid Stability Lattice Forms System.
Import ListNotations.
Local Open Scope lazy_bool_scope.

Record witness (K : arithmetic) := Witness {
  witness_radix : positive;
  witness_grid : grid;
  basis_on_R : list (list K);
  particular_on_R : list K;
  weights_for_seeds : list (list K);
  weights_for_no_solution : list K }.
Arguments Witness {K}.

Section Answer.
Context {K : arithmetic} {field : Field K}.
Variables (domain : series_ring) (L : list (term K)) (g : list (monomial K)).
Variables (radix m : positive) (G : grid) (E vs : list Qc).
Add Ring K_ring : ring_laws.

(** The coefficient that the values on R give to an exponent. *)
Definition read (values : list K) : Qc -> K :=
  let c := table (members G) values in let locate := locate_exponent G in
  fun e => match locate e with Member r => c r | _ => 0%K end.

Definition nonzero_terms (f : series K) (l : list Qc) : list (monomial K) :=
  flat_map (fun e => let a := f e in if is_zero a then [] else [Monomial a e]) l.

Definition shows (f : series K) (p : list (monomial K)) : bool :=
  forallb2 (fun x y => equal (coefficient x) (coefficient y) && same (exponent x) (exponent y))
           p (nonzero_terms f E).

Definition check_basis_entry (v : Qc) (entry : list (monomial K) * list K) : bool :=
  let f := read (snd entry) in
  equal (f v) 1%K && forallb (fun w => same w v ||| is_zero (f w)) vs
  && forallb (fun s => at_most v s ||| is_zero (f s)) (slope_seeds L) && shows f (fst entry).

Definition check_basis (ps : list (list (monomial K))) (values : list (list K)) : bool :=
  ascending below vs && forallb (fun v => is_member (locate_exponent G v)) vs
  && (length ps =? length values)%nat && forallb2 check_basis_entry vs (combine ps values).

Definition check_particular (p : list (monomial K)) (values : list K) : bool :=
  let f := read values in forallb (fun v => is_zero (f v)) vs && shows f p.

Lemma shows_sound f f' p : NoDup E -> (forall e, In e E -> f e = f' e) ->
  shows f' p = true -> restriction E f p.
Proof.
  intros distinct agree same_terms%forallb2_Forall2.
  assert (p = nonzero_terms f' E) as ->.
  { induction same_terms as [|[a j] [b k] ? ? [A%equal_iff J%same_iff]%andb_prop]; [easy|].
    simpl in A, J. congruence. }
  intros q. unfold series_of, nonzero_terms. rewrite sum_flat_map.
  rewrite (sum_same _ _ (fun e => if Qc_eq_dec e q then f e else 0%K)).
  - split; intros member.
    + rewrite (sum_single _ _ q); auto; intros; now destruct Qc_eq_dec.
    + apply sum_zero. intros e ?. destruct Qc_eq_dec; congruence.
  - intros e ->%agree. cbv zeta.
    destruct (is_zero_spec (f' e)) as [->|]; cbn [sum exponent coefficient];
      destruct Qc_eq_dec; ring.
Qed.

Lemma read_settled f values e : extends L g G f (table (members G) values) ->
  settled L g G e (locate_exponent G e) -> f e = read values e.
Proof.
  intros [inside on_R]. unfold read. cbv zeta. destruct locate_exponent; auto. intros [? ->]. auto.
Qed.

Context {normal : Normal L}.
Hypotheses (denominators : Denominators L g radix m) (passes_1 : check_1 L g G = true).
Hypothesis passes_members : check_members L g G = true.
Hypothesis passes_exponents : check_exponents G radix m E = true.
Hypothesis passes_tests : domain = Puiseux -> check_test_exponents L g m G = true.
Hypothesis valuations_in_R : forallb (fun v => is_member (locate_exponent G v)) vs = true.
Notation check_3 := (check_3 domain L m G (system L G)).

(** The solution that a list of the witness stands for, wherever check 5 looks at it. *)
Lemma witnessed h values p : incl h g -> check_3 h values = true -> shows (read values) p = true ->
  exists f, solves domain L h f /\ restriction E f p /\
            forall w, In w vs \/ In w (slope_seeds L) -> f w = read values w.
Proof.
  intros part (f & solution & extension)%(check_3_sound domain L g radix); auto.
  intros shown. exists f. split; [easy|split].
  - apply (shows_sound f (read values)); [| |easy].
    + apply ascending_rationals, (andb_prop _ _ passes_exponents).
    + intros e member. now apply read_settled, (exponents_settled L g G passes_1 radix m E).
  - intros w [valuation|seed]; apply read_settled; auto.
    + apply member_settled, (forallb_In valuations_in_R _ valuation).
    + now apply seeds_settled, slope_seed_is_seed.
Qed.

Definition basis_entry (v : Qc) (p : list (monomial K)) (f : series K) : Prop :=
  solves domain L [] f /\ canonical vs v f /\ restriction E f p.

Lemma check_basis_entry_sound v p values : In v vs ->
  check_3 [] values = true -> check_basis_entry v (p, values) = true -> exists f, basis_entry v p f.
Proof.
  intros member passes_3 [[[leading%equal_iff others]%andb_prop lower]%andb_prop shown]%andb_prop.
  destruct (witnessed [] values p (incl_nil_l g) passes_3 shown) as (f & solution & ? & agree).
  cbn [snd] in *. exists f. split; [easy|split; [split|easy]]; [rewrite agree; auto|].
  intros q [less|[valuation different]].
  - apply (lemma_12_valuation L f v); [now apply (solves_in_Hahn domain)| |easy].
    intros s seed ?. rewrite agree by auto. apply (forallb_In lower) in seed.
    destruct (at_most_spec v s); [exfalso; order|now apply equal_iff].
  - rewrite agree by auto. apply (forallb_In others) in valuation.
    destruct (same q v) eqn:equal; [now apply same_iff in equal|now apply equal_iff].
Qed.

Lemma choose_each {B} (P : Qc -> B -> series K -> Prop) l l' : NoDup l ->
  Forall2 (fun v p => exists f, P v p f) l l' -> exists y, Forall2 (fun v p => P v p (y v)) l l'.
Proof.
  intros distinct. induction 1 as [|v p l l' [f Pf] _ IH]; [now exists (fun _ _ => 0%K)|].
  apply NoDup_cons_iff in distinct as [fresh [y chosen]%IH].
  exists (fun w => if Qc_eq_dec w v then f else y w). constructor; [now destruct Qc_eq_dec|].
  apply (Forall2_weaken _ _ _ _ chosen). intros w ? ?. destruct Qc_eq_dec; congruence.
Qed.

(** A solution, less the combination with the same values at the valuations, is 0 by check 4. *)
Lemma spans (y : Qc -> series K) weights : NoDup vs ->
  (forall v, In v vs -> solves domain L [] (y v) /\ canonical vs v (y v)) ->
  check_complete domain L m G (system L G) vs weights = true ->
  forall f, solves domain L [] f <-> exists c, forall q, f q = sum vs (fun v => c v * y v q)%K.
Proof.
  intros distinct entries complete.
  assert (combinations : forall c l, incl l vs ->
    solves domain L [] (fun q => sum l (fun v => c v * y v q)%K)).
  { intros c l. induction l as [|v l IH]; [intros _; now apply (solves_zero domain L g m)|].
    intros [member later]%incl_cons_inv.
    apply (solves_linear domain L g radix m denominators (c v) (y v)); [now apply entries|auto]. }
  intros f. split.
  - intros solution. exists f. intros q.
    pose (difference w := (- (1) * sum vs (fun v => f v * y v w) + f w)%K).
    enough (zero : difference q = 0%K).
    { transitivity (difference q + sum vs (fun v => f v * y v q))%K;
        [unfold difference|rewrite zero]; ring. }
    apply (check_complete_sound domain L g radix m G) with vs weights; try assumption;
      [apply (solves_linear domain L g radix m); auto using incl_refl|].
    intros w member. unfold difference. rewrite (sum_single _ _ w); auto.
    + rewrite (proj1 (proj2 (entries w member))). ring.
    + intros v v_member ?. rewrite (proj2 (proj2 (entries v v_member))) by auto. ring.
  - intros [c equal]. apply (solves_same domain L g radix m denominators [] _ _ equal);
      auto using incl_refl, incl_nil_l.
Qed.

Lemma check_basis_sound ps values weights :
  forallb (check_3 []) values = true ->
  check_complete domain L m G (system L G) vs weights = true ->
  check_basis ps values = true ->
  exists y : Qc -> series K,
    (forall f, solves domain L [] f <->
       exists c, forall q, f q = sum vs (fun v => c v * y v q)%K) /\
    Forall2 (fun v p => canonical vs v (y v) /\ restriction E (y v) p) vs ps.
Proof.
  intros passes_3 complete [[[sorted _]%andb_prop lengths]%andb_prop checked]%andb_prop.
  apply ascending_rationals in sorted as [_ distinct]. apply Nat.eqb_eq in lengths.
  destruct (choose_each basis_entry vs ps distinct) as [y chosen].
  { apply (Forall2_first _ _ _ _ _ lengths (forallb2_Forall2 _ _ _ checked)).
    intros v p c member solves%(forallb_In passes_3). now apply check_basis_entry_sound. }
  exists y. split.
  - apply (spans y weights); auto. intros v (p & ? & ? & _)%(Forall2_In _ _ _ _ chosen). auto.
  - apply (Forall2_weaken _ _ _ _ chosen). now intros v p _ [_ ?].
Qed.

Lemma check_particular_sound p values :
  check_3 g values = true -> check_particular p values = true ->
  exists f, solves domain L g f /\ (forall v, In v vs -> f v = 0%K) /\ restriction E f p.
Proof.
  intros passes_3 [zeros shown]%andb_prop.
  destruct (witnessed g values p (incl_refl g) passes_3 shown) as (f & ? & ? & agree).
  exists f. split; [easy|split; [|easy]]. intros v member.
  rewrite agree by auto. now apply equal_iff, (forallb_In zeros).
Qed.

End Answer.

Inductive verdict := Accepted | Malformed | FailsCheck (number : nat).

Definition check {K} {field : Field K} (s : statement K) (w : witness K) : verdict :=
  let '(Statement domain L g E n vs ps p) := s in
  let '(Witness radix G basis particular seed_weights weights) := w in
  let m := mesh L g radix in
  if negb (is_normal L && check_denominators L g radix m) then Malformed else
  if negb (check_1 L g G) then FailsCheck 1 else
  if negb (check_members L g G && check_exponents G radix m E
           && match domain with Hahn => true | Puiseux => check_test_exponents L g m G end)
  then FailsCheck 2 else
  let rows := system L G in
  if negb (forallb (check_3 domain L m G rows []) basis
           && match p with
              | Homogeneous => match g with [] => true | _ => false end
              | NoSolution => true
              | Solution _ => check_3 domain L m G rows g particular
              end)
  then FailsCheck 3 else
  if negb (check_complete domain L m G rows vs seed_weights
           && match p with
              | NoSolution => check_inconsistent domain L g m G rows weights
              | _ => true
              end)
  then FailsCheck 4 else
  if negb ((n =? Z.of_nat (length vs))%Z && check_basis L G E vs ps basis
           && match p with Solution p => check_particular G E vs p particular | _ => true end)
  then FailsCheck 5 else Accepted.

Lemma passes (test : bool) refusal rest :
  (if negb test then refusal else rest) = Accepted -> refusal <> Accepted ->
  test = true /\ rest = Accepted.
Proof. now destruct test. Qed.

Theorem check_sound {K} (field : Field K) (w : witness K) (s : statement K) :
  check s w = Accepted -> holds K s.
Proof.
  destruct s as [domain L g E n vs ps p], w as [radix G basis particular seed_weights weights].
  unfold check, holds. cbv zeta. generalize (mesh L g radix). intros m H.
  apply passes in H as [[normal%is_normal_sound denominators]%andb_prop H]; [|easy].
  apply check_denominators_sound in denominators; [|easy].
  apply passes in H as [passes_1 H]; [|easy].
  apply passes in H as [[[members exponents]%andb_prop tests]%andb_prop H]; [|easy].
  apply passes in H as [[basis_solves particular_solves]%andb_prop H]; [|easy].
  apply passes in H as [[complete inconsistent]%andb_prop H]; [|easy].
  apply passes in H as [[[count%Z.eqb_eq basis_shown]%andb_prop particular_shown]%andb_prop _];
    [|easy].
  destruct (andb_prop _ _ basis_shown) as [[[sorted in_R]%andb_prop _]%andb_prop _].
  assert (domain = Puiseux -> check_test_exponents L g m G = true) by now intros ->.
  split; [easy|]. split; [now apply ascending_rationals|]. split.
  - now apply (check_basis_sound domain L g radix m G) with basis seed_weights.
  - destruct p as [| |p].
    + now destruct g.
    + intros f. now apply (check_inconsistent_sound domain L g radix m G) with weights.
    + now apply (check_particular_sound domain L g radix m G) with particular.
Qed.

(** Proves [holds K s] by running the checker in the kernel. If that fails, it names the check. *)
Ltac run_checker field witness :=
  lazymatch goal with |- holds _ ?s =>
    refine (check_sound field witness s _);
    tryif abstract (vm_cast_no_check (eq_refl Accepted)) then idtac
    else let outcome := eval vm_compute in (@check _ field s witness) in
         fail "the certificate is rejected:" outcome
  end.
