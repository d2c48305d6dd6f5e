(* The kernel's rules, one test each, and the proof that whatever passes them is true. *)
From Coq Require Import ZArith List Bool Lia.
From Anywidth Require Import Base Logic Table Substitution Propagation Polynomials.
Import ListNotations.

Inductive rule :=
| Assume | Discharge | ModusPonens
| Propositional (certificate : list (list id))
| Reflexivity | Symmetry | Transitivity | Congruence | Convert | Conditional
| Instantiate (pairs : list (positive * id))
| Generalize (x : id) | Specialize (t : id) | ExistsIntro (t : id) | ExistsElim (y instance : id)
| ListInduction (empty longer : id) | IntegerInduction (next : id)
| Polynomial | Linear (weights : list Z) | Antisymmetry | ProductSign
(* A cited lemma, or an equation of a definition. *)
| Fact (position : nat).

(* Steps are numbered from 1, and name their premises by number. *)
Record step := { by_rule : rule; premises : list positive; conclusion : id }.
Record sequent := { hypotheses : Ids.t; goal : id }.

Definition apply1 f a := Shape (Op f) [a].
Definition apply2 f a b := Shape (Op f) [a; b].
Definition numeral i := Shape (Num i) [].
Local Coercion Id : id >-> shape.
Local Infix "==>" := (apply2 Implies) (at level 55, right associativity).

Section Rules.
Variables (defined : operators) (node : table) (fuel : nat) (known : forms) (facts : list term).
Hypothesis made : coherent node.
Hypothesis known_accurate : forall e, accurate defined node e known.
Hypothesis facts_valid : Forall (valid defined) facts.
Notation val := (val defined node).
Notation truth := (truth defined node).
Notation fits := (fits node).
Notation opens := (opens node fuel).
Notation is_binder := (is_binder node).
Notation lacks := (lacks node).
Notation left := (argument node 0).
Notation right := (argument node 1).
Notation body := (body node).
Notation bound := (bound node).

(* The sort that an equation or a binder is about, and a variable's name. *)
Definition range i := match top (node i) with Op (Equal s) | Binder _ s _ => s | _ => Bool end.
Definition name x := match top (node x) with Var _ k => k | _ => xH end.

Fixpoint detaches implication antecedents c :=
  match antecedents with
  | [] => Pos.eqb implication c
  | p :: rest =>
      let q := right implication in fits (Id p ==> q) implication && detaches q rest c
  end.

Fixpoint congruent sorts equations (l m : list id) :=
  match sorts, equations, l, m with
  | [], _, _, _ => true
  | s :: sorts, p :: equations, a :: l, b :: m =>
      fits (apply2 (Equal s) a b) p && congruent sorts equations l m
  | _, _, _, _ => false
  end.

(* Whether [b] is [forall x, ...], where [x] is not free in the formula [f]. *)
Definition introduces s b f :=
  is_binder true s b && is_variable node s (bound b) (right b) && lacks (bound b) f.

(* The rules that keep the hypotheses of their premises, and ask nothing of them. *)
Definition follows r (ps : list id) c :=
  let (a, b) := (left c, right c) in
  match r, ps with
  | ModusPonens, p :: antecedents => detaches p antecedents c
  | Propositional certificate, _ => propagates node fuel ps c certificate
  | Reflexivity, _ => fits (apply2 (Equal (range c)) a a) c
  | Symmetry, [p] =>
      let equal := apply2 (Equal (range c)) in fits (equal a b) c && fits (equal b a) p
  | Transitivity, [p; q] =>
      let equal := apply2 (Equal (range c)) in
      fits (equal a b) c && fits (equal a (right p)) p && fits (equal (right p) b) q
  | Congruence, _ =>
      match top (node a) with
      | Op f => fits (apply2 (Equal (range c)) a b) c && same_head (top (node b)) (Op f) &&
                congruent (parameters f) ps (arguments (node a)) (arguments (node b))
      | _ => false
      end
  | Convert, [p; q] => fits (apply2 (Equal Bool) q c) p
  | Conditional, _ =>
      let (x, y) := (right b, right (argument node 2 c)) in
      let equal := apply2 (Equal (range b)) (Shape (Op (Ite (range b))) [Id a; Id x; Id y]) in
      fits (Shape (Op (Ite Bool)) [Id a; equal x; equal y]) c
  | Specialize t, [p] => is_binder true (range p) p && opens (range p) p t c
  | ExistsIntro t, [p] => is_binder false (range c) c && opens (range c) c t p
  | ListInduction empty longer, _ =>
      let (outer, f) := (left b, right b) in
      let inner := body outer in
      let (p, q) := (left (body inner), right (body inner)) in
      fits (a ==> outer ==> f) c && is_binder true Bits f &&
      fits (Shape (Op Nil) []) empty && opens Bits f empty a &&
      introduces Bool outer f && introduces Bits inner f && lacks (bound inner) (right outer) &&
      fits (p ==> q) (body inner) && opens Bits f (right inner) p &&
      fits (apply2 Cons (right outer) (right inner)) longer && opens Bits f longer q
  | IntegerInduction next, _ =>
      let (up, f) := (left b, right b) in
      let (p, q) := (left (right (body up)), right (right (body up))) in
      fits (a ==> up ==> f) c && is_binder true Int f &&
      introduces Int a f && fits (apply2 Le (right a) (numeral 0) ==> right (body a)) (body a) &&
      opens Int f (right a) (right (body a)) &&
      introduces Int up f && fits (apply2 Le (numeral 0) (right up) ==> p ==> q) (body up) &&
      opens Int f (right up) p &&
      fits (apply2 Add (right up) (numeral 1)) next && opens Int f next q
  | Polynomial, _ => fits (apply2 (Equal Int) a b) c && if difference known a b then true else false
  | Linear weights, _ => combines node known weights c []
  | Antisymmetry, _ =>
      let (x, y) := (left a, right a) in
      fits (apply2 Le x y ==> apply2 Le y x ==> apply2 (Equal Int) x y) c
  | ProductSign, _ =>
      let (x, y) := (right a, right (left b)) in
      let positive := apply2 Le (numeral 0) in
      fits (positive x ==> positive y ==> positive (apply2 Mul x y)) c
  | Fact position, _ => fits (shape_of (nth position facts (op Truth []))) c
  | _, _ => false
  end.

Definition absent names hs := forallb (fun h => disjoint names (free (node h))) (Ids.elements hs).

Definition arbitrary s x formula hs :=
  is_variable node s (name x) x && lacks (name x) formula && absent (Ids.singleton (name x)) hs.

(* The hypotheses under which [c] follows by the rule, if it does. *)
Definition derive r (ps : list sequent) c : option Ids.t :=
  let provided (test : bool) hs := if test then Some hs else None in
  match r, ps with
  | Assume, _ => Some (Ids.singleton c)
  | Discharge, [p] => provided (fits (left c ==> goal p) c) (Ids.remove (left c) (hypotheses p))
  | Instantiate pairs, [p] =>
      provided (absent (domain pairs) (hypotheses p) && instantiates node fuel pairs (goal p) c)
        (hypotheses p)
  | Generalize x, [p] =>
      let s := range c in
      provided (is_binder true s c && arbitrary s x c (hypotheses p) && opens s c x (goal p))
        (hypotheses p)
  | ExistsElim y instance, [p; q] =>
      let (s, rest) := (range (goal p), Ids.remove instance (hypotheses q)) in
      provided (is_binder false s (goal p) && arbitrary s y (goal p) rest && lacks (name y) c &&
                opens s (goal p) y instance && Pos.eqb (goal q) c)
        (Ids.union (hypotheses p) rest)
  | _, _ => provided (follows r (map goal ps) c) (unions (map hypotheses ps))
  end.

Definition trivial := Build_sequent (Ids.singleton xH) xH.

(* The last step's sequent, or a trivial one if a step fails. *)
Fixpoint replay (steps : list step) number (done : Map.t sequent) last :=
  match steps with
  | [] => last
  | s :: steps =>
      match derive (by_rule s) (map (lookup trivial done) (premises s)) (conclusion s) with
      | Some hs =>
          let next := Build_sequent hs (conclusion s) in
          replay steps (Pos.succ number) (Map.add number next done) next
      | None => trivial
      end
  end.

Lemma fits_truth s i :
  fits s i = true -> forall e, truth i e = as_bool (eval defined (expand node s) e).
Proof. intros H e. unfold Table.truth. now rewrite (fits_val _ _ made _ _ H). Qed.

Lemma fits_equal s (a b : id) i e :
  fits (apply2 (Equal s) a b) i = true -> truth i e = true <-> get s (val a e) = get s (val b e).
Proof.
  intro H. rewrite (fits_truth _ _ H). cbn. unfold coerce. rewrite !get_put. apply equal_true.
Qed.

Lemma fits_implies (a : id) b i e : fits (a ==> b) i = true ->
  truth i e = true <-> (truth a e = true -> as_bool (eval defined (expand node b) e) = true).
Proof. intro H. rewrite (fits_truth _ _ H). apply implb_true_iff. Qed.

Lemma congruent_sound e sorts : forall equations l m,
  congruent sorts equations l m = true -> Forall (fun p => truth p e = true) equations ->
  coerce_all sorts (map (fun a => val a e) l) = coerce_all sorts (map (fun a => val a e) m).
Proof.
  induction sorts as [|s sorts IH]; [easy|]. intros [|p equations] [|a l] [|b m]; try easy.
  cbn [congruent]. intros H T. passed. inversion_clear T as [|? ? P R]. cbn.
  f_equal; [|eauto]. unfold coerce. f_equal. now apply (fits_equal _ _ _ _ e H).
Qed.

Lemma introduces_sound s b f e x : introduces s b f = true -> truth b e = true ->
  let e' := update e (bound b) (put s x) in
  truth (body b) e' = true /\ val (right b) e' = put s x /\
  forall r y, is_binder true r f = true ->
    satisfies defined node r f e' y <-> satisfies defined node r f e y.
Proof.
  unfold introduces. intros H T. passed. split; [|split].
  - now apply (truth_binder _ _ made _ _ _ _ H).
  - now apply val_variable.
  - intros. eapply satisfies_update; eauto.
Qed.

Lemma list_induction_sound empty longer c e :
  follows (ListInduction empty longer) [] c = true -> truth c e = true.
Proof.
  cbv beta iota zeta delta [follows]. set (outer := left (right c)). set (inner := body outer).
  rewrite !andb_true_iff, !and_assoc.
  intros (C & F & Empty & Base & Outer & Inner & Apart & Body & Before & Longer & After).
  rewrite (fits_truth _ _ C). apply implb_true_iff. intro base. apply implb_true_iff. intro next.
  apply (truth_binder _ _ made _ _ _ _ F). intro l. induction l as [|b l IH].
  - apply (opens_sound _ _ made _ _ _ _ _ _ Base) in base.
    now rewrite (fits_val _ _ made _ _ Empty) in base.
  - destruct (introduces_sound Bool _ _ e b Outer next) as (T & B & S).
    destruct (introduces_sound Bits _ _ _ l Inner T) as (U & L & R).
    rewrite (fits_implies _ _ _ _ Body), (opens_sound _ _ made _ _ _ _ _ _ Before), L, R, S in U
      by easy.
    apply U, (opens_sound _ _ made _ _ _ _ _ _ After) in IH.
    rewrite R, S, (fits_val _ _ made _ _ Longer) in IH by easy. 
    rewrite <- (val_update defined _ made _ _ _ (put Bits l) Apart) in B.
    unfold Table.val in B, L. cbn in B, L, IH. now rewrite B, L in IH.
Qed.

Lemma integer_induction_sound next c e :
  follows (IntegerInduction next) [] c = true -> truth c e = true.
Proof.
  cbv beta iota zeta delta [follows]. set (up := left (right c)).
  rewrite !andb_true_iff, !and_assoc.
  intros (C & F & Low & LowBody & Base & Up & Body & Before & Next & After).
  rewrite (fits_truth _ _ C). apply implb_true_iff. intro base. apply implb_true_iff. intro rise.
  apply (truth_binder _ _ made _ _ _ _ F). set (P := satisfies _ _ _ _ _).
  assert (low : forall i : Z, (i <= 0)%Z -> P i).
  { intros i I. destruct (introduces_sound Int _ _ e i Low base) as (T & V & S).
    rewrite (fits_truth _ _ LowBody) in T. set (e' := update _ _ _) in *.
    pose proof (opens_sound defined _ made _ _ _ _ _ e' Base) as B. rewrite V, S in B by easy.
    unfold Table.val in V. cbn in T. rewrite V, implb_true_iff, Z.leb_le in T. apply B, T, I. }
  intro i. destruct (Z.le_ge_cases i 0) as [|I]; [auto|]. revert i I.
  apply natlike_ind; [now apply low|].
  intros i I IH. destruct (introduces_sound Int _ _ e i Up rise) as (T & V & S).
  set (e' := update _ _ _) in *. pose proof (opens_sound defined _ made _ _ _ _ _ e' Before) as B.
  pose proof (opens_sound defined _ made _ _ _ _ _ e' After) as A.
  rewrite (fits_val _ _ made _ _ Next) in A. rewrite (fits_truth _ _ Body) in T.
  rewrite S in A, B by easy. cbn in A, B, T. unfold Table.truth, Table.val in *.
  rewrite V in A, B, T.
  cbn in T. rewrite !implb_true_iff, Z.leb_le in T. apply A, T, B, IH. easy.
Qed.

Lemma follows_sound r ps c e :
  follows r ps c = true -> Forall (fun p => truth p e = true) ps -> truth c e = true.
Proof.
  intros H T. destruct r; try discriminate H; cbv beta iota zeta delta [follows] in H.
  - destruct T as [|p ps P T]; [easy|]. revert p P H.
    induction T as [|q ps Q _ IH]; intros p P H; cbn [detaches] in H; passed; [now subst|].
    eapply IH; [|eassumption]. now apply (fits_implies _ _ _ e H).
  - eapply propagates_sound; eauto.
  - now apply (fits_equal _ _ _ _ e H).
  - destruct T as [|p ? P []]; passed. rewrite fits_equal in * by eassumption. easy.
  - destruct T as [|p ? P [|q ? Q []]]; passed. rewrite fits_equal in P, Q |- * by eassumption.
    congruence.
  - destruct (top (node (left c))) as [| | |f] eqn:F; passed. apply (fits_equal _ _ _ _ e H).
    rewrite (val_node _ _ made (left c)), (val_node _ _ made (right c)), F, (same_head_eq _ _ H1).
    cbn. now rewrite (congruent_sound _ _ _ _ _ H0).
  - destruct T as [|p ? P [|q ? Q []]]; passed. apply (fits_equal _ _ _ _ e H) in P.
    now rewrite <- Q.
  - rewrite (fits_truth _ _ H). cbn. unfold coerce. rewrite !get_put.
    destruct (as_bool _); now apply equal_true.
  - destruct T as [|p ? P []]; passed. apply (opens_sound _ _ made _ _ _ _ _ _ H0).
    now apply (truth_binder _ _ made _ _ _ _ H).
  - destruct T as [|p ? P []]; passed. apply (opens_sound _ _ made _ _ _ _ _ _ H0) in P.
    apply (truth_binder _ _ made _ _ _ _ H). eauto.
  - eapply list_induction_sound, H.
  - eapply integer_induction_sound, H.
  - apply andb_prop in H as [H D]. apply (fits_equal _ _ _ _ e H), Zminus_eq.
    pose proof (total_difference _ _ _ _ (known_accurate e) (left c) (right c)) as E.
    now destruct difference.
  - now eapply combines_sound; eauto.
  - rewrite (fits_truth _ _ H). cbn. rewrite !implb_true_iff, !Z.leb_le, Z.eqb_eq. lia.
  - rewrite (fits_truth _ _ H). cbn. rewrite !implb_true_iff, !Z.leb_le. apply Z.mul_nonneg_nonneg.
  - rewrite (fits_truth _ _ H), expand_shape_of.
    destruct (nth_in_or_default position facts (op Truth [])) as [I| ->]; [|easy].
    now apply (proj1 (Forall_forall _ _) facts_valid).
Qed.

Definition all_hold hs e := forall h, Ids.In h hs -> truth h e = true.
Definition entails s := forall e, all_hold (hypotheses s) e -> truth (goal s) e = true.

Lemma absent_sound names hs e e' :
  absent names hs = true -> (forall k, ~ Ids.In k names -> e' k = e k) -> all_hold hs e ->
  all_hold hs e'.
Proof.
  intros A E H h I. rewrite <- (H h I). unfold Table.truth. f_equal. apply (val_free _ _ made).
  intros k K. eapply E, disjoint_spec, K. apply (proj1 (forallb_forall _ _) A).
  now apply Ids.elements_spec1, SetoidList.InA_alt in I as (? & <- & I).
Qed.

Lemma arbitrary_sound universal s x b p hs e v :
  is_binder universal s b = true -> arbitrary s x b hs = true -> opens s b x p = true ->
  all_hold hs e -> let e' := update e (name x) (put s v) in
  all_hold hs e' /\ (truth p e' = true <-> satisfies defined node s b e v).
Proof.
  unfold arbitrary. intros B A O H. passed. split.
  - refine (absent_sound _ _ _ _ H1 _ H). intro k. rewrite Ids.singleton_spec. unfold update.
    now destruct (Pos.eqb_spec k (name x)).
  - rewrite (opens_sound _ _ made _ _ _ _ _ _ O), val_variable, get_put by easy.
    eapply satisfies_update; eauto.
Qed.

Lemma derive_sound r ps c hs :
  derive r ps c = Some hs -> Forall entails ps -> entails (Build_sequent hs c).
Proof.
  intros D T e H. cbn in *.
  assert (local :
    (if follows r (map goal ps) c then Some (unions (map hypotheses ps)) else None) = Some hs ->
    truth c e = true).
  { destruct follows eqn:F; [|easy]. intros [= <-]. apply (follows_sound _ _ _ _ F), Forall_map.
    rewrite Forall_forall in *. intros p P. apply (T p P). intros h I. eapply H, in_unions; eauto. }
  destruct r; auto; [injection D as <-; now apply H, Ids.singleton_spec|..].
  all: destruct T as [|p ? P [|q ? Q []]]; auto; clear local;
    cbv beta iota zeta delta [derive] in D.
  all: match type of D with (if ?test then _ else _) = _ => destruct test eqn:C; [|easy] end.
  all: injection D as <-; passed.
  - apply (fits_implies _ _ _ _ C). intro L. apply P. intros h I.
    destruct (Pos.eq_dec h (left c)) as [->|]; [easy|]. now apply H, Ids.remove_spec.
  - unfold Table.truth. rewrite (instantiates_sound _ _ made _ _ _ _ e H1). apply P.
    refine (absent_sound _ _ _ _ H0 _ H). apply substituted_outside.
  - apply (truth_binder _ _ made _ _ _ _ H0). intro v.
    edestruct arbitrary_sound with (v := v) as [K <-]; eauto.
  - subst c.
    assert (E : truth (goal p) e = true)
      by (apply P; intros h I; apply H, Ids.union_spec; auto).
    apply (truth_binder _ _ made _ _ _ _ H0) in E as [v E].
    edestruct arbitrary_sound with (v := v) (e := e) as [K O]; eauto.
    { intros h I. apply H, Ids.union_spec. auto. }
    unfold Table.truth. erewrite <- val_update by eassumption. apply Q. intros h I.
    destruct (Pos.eq_dec h instance) as [->|]; [apply O, E|]. now apply K, Ids.remove_spec.
Qed.

Lemma trivial_entails : entails trivial.
Proof. intros e H. now apply H. Qed.

Lemma replay_sound steps : forall number done last,
  (forall i, entails (lookup trivial done i)) -> entails last ->
  entails (replay steps number done last).
Proof.
  induction steps as [|s steps IH]; intros number done last D L; [easy|]. cbn.
  destruct derive as [hs|] eqn:E; [|apply trivial_entails].
  apply derive_sound in E; [|apply Forall_map, Forall_forall; auto].
  apply IH; [|easy]. intro i. rewrite lookup_add. now destruct Pos.eqb.
Qed.
End Rules.

Definition arithmetic_in s :=
  match by_rule s with Polynomial | Linear _ => [conclusion s] | _ => [] end.

(* Whether the steps, over these terms, derive the statement from the facts. *)
Definition proves facts nodes steps statement :=
  let node := build nodes in
  let fuel := S (length nodes) in
  let known := normal_forms node fuel (flat_map arithmetic_in steps) in
  let last := replay node fuel known facts steps 1 (Map.empty _) trivial in
  Ids.is_empty (hypotheses last) && fits node (shape_of statement) (goal last).

Theorem proves_sound defined facts nodes steps statement :
  proves facts nodes steps statement = true -> Forall (valid defined) facts ->
  valid defined statement.
Proof.
  unfold proves. intros H F e. passed. pose proof (build_coherent nodes) as made.
  rewrite <- (expand_shape_of (build nodes) statement), <- (fits_val _ _ made _ _ H0).
  apply replay_sound; auto using normal_forms_accurate, trivial_entails.
  - intro i. rewrite lookup_empty. apply trivial_entails.
  - intros h I. apply Ids.is_empty_spec in H. destruct (H h I).
Qed.
