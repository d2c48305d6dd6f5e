(* The propositional certificate checker: reverse unit propagation. *)
From Coq Require Import ZArith List Bool.
From Anywidth Require Import Base Logic Table.
Import ListNotations.

(* A formula, and the value claimed for it. *)
Definition literal : Set := id * bool.
Definition clause := list literal.
Definition negate (l : literal) : literal := (fst l, negb (snd l)).
Definition key (l : literal) := if snd l then xO (fst l) else xI (fst l).

Definition assignment := Map.t bool.
Inductive outcome := Conflict | Unit (l : literal) | Idle.

Fixpoint scan (a : assignment) (c : clause) (undecided : outcome) :=
  match c with
  | [] => undecided
  | l :: c =>
      match Map.find (fst l) a, undecided with
      | Some b, _ => if eqb b (snd l) then Idle else scan a c undecided
      | None, Unit m =>
          if Pos.eqb (fst l) (fst m) && eqb (snd l) (snd m) then scan a c undecided else Idle
      | None, Conflict => scan a c (Unit l)
      | None, Idle => Idle
      end
  end.

(* By literal, the clauses that contain it. *)
Definition index := Map.t (list clause).
Definition containing (known : index) l := lookup [] known (key l).
Definition learn (c : clause) (known : index) :=
  fold_right (fun l known => Map.add (key l) (c :: containing known l) known) known c.

(* [None] is a conflict. [next] gathers the clauses to look at in the next round. *)
Fixpoint visit known (clauses : list clause) a (next : list clause) :=
  match clauses with
  | [] => Some (a, next)
  | c :: clauses =>
      match scan a c Conflict with
      | Conflict => None
      | Idle => visit known clauses a next
      | Unit l =>
          visit known clauses (Map.add (fst l) (snd l) a) (containing known (negate l) ++ next)
      end
  end.

Fixpoint propagate fuel known clauses a : option assignment :=
  match fuel, visit known clauses a [] with
  | _, None => None
  | S fuel, Some (a, (_ :: _) as next) => propagate fuel known next a
  | _, Some (a, _) => Some a
  end.

Fixpoint refutes fuel known (certificate : list clause) (state : option assignment) :=
  match state, certificate with
  | None, _ => true
  | _, [] => false
  | Some a, c :: rest =>
      if propagate fuel known (map (fun l => [negate l]) c) a then false else
      let known := learn c known in refutes fuel known rest (propagate fuel known [c] a)
  end.

Definition is_connective h :=
  match h with Op (Not | And | Or | Implies | Equal Bool | Ite Bool) => true | _ => false end.

Section Propagation.
Variables (defined : operators) (node : table) (fuel : nat).
Hypothesis made : coherent node.
Notation truth := (truth defined node).

Fixpoint strip depth i b : literal :=
  let n := node i in
  match depth, top n, arguments n with
  | S depth, Op Not, [a] => strip depth a (negb b)
  | _, _, _ => (i, b)
  end.

Definition yes i := strip fuel i true.
Definition no i := strip fuel i false.

Definition gate g : list clause :=
  let n := node g in
  let conjunction both l r := [[negate both; l]; [negate both; r]; [both; negate l; negate r]] in
  let choice c l r :=
    [[(g, false); negate c; l]; [(g, true); negate c; negate l];
     [(g, false); c; r]; [(g, true); c; negate r]] in
  match top n, arguments n with
  | Op Truth, [] => [[(g, true)]]
  | Op Falsity, [] => [[(g, false)]]
  | Op And, [a; b] => conjunction (g, true) (yes a) (yes b)
  | Op Or, [a; b] => conjunction (g, false) (no a) (no b)
  | Op Implies, [a; b] => conjunction (g, false) (yes a) (no b)
  | Op (Equal Bool), [a; b] => choice (yes a) (yes b) (no b)
  | Op (Ite Bool), [a; b; c] => choice (yes a) (yes b) (yes c)
  | _, _ => []
  end.

Definition propagates (premises : list id) conclusion (certificate : list (list id)) :=
  let formulas := reach node is_connective fuel (conclusion :: premises ++ concat certificate) in
  let gates := flat_map gate formulas in
  let known := fold_right learn (Map.empty _) gates in
  let units := [no conclusion] :: map (fun p => [yes p]) premises in
  refutes fuel known (map (map yes) certificate)
    (propagate fuel known (units ++ gates) (Map.empty _)).

Variable e : environment.

Definition meets (l : literal) := eqb (truth (fst l) e) (snd l).
Definition satisfied (c : clause) := existsb meets c = true.
Definition faithful (a : assignment) := forall i b, Map.find i a = Some b -> truth i e = b.
Definition sound (known : index) := forall k, Forall satisfied (lookup [] known k).
Definition survives (state : option assignment) :=
  match state with Some a => faithful a | None => False end.

Lemma meets_negate l : meets (negate l) = negb (meets l).
Proof. unfold meets. cbn. now destruct (truth _ _), (snd l). Qed.

Lemma meets_strip depth : forall i b, meets (strip depth i b) = eqb (truth i e) b.
Proof.
  induction depth as [|depth IH]; intros i b; [easy|]. cbn.
  pose proof (val_node defined _ made i e) as V.
  destruct (top (node i)) as [| | |[]]; try easy.
  destruct (arguments (node i)) as [|a []]; try easy.
  rewrite IH. unfold Table.truth. rewrite V. cbn. now destruct (as_bool _), b.
Qed.

Lemma gate_satisfied g : Forall satisfied (gate g).
Proof.
  unfold gate. pose proof (f_equal as_bool (val_node defined _ made g e)) as V.
  destruct (top (node g)) as [| | |[| | | | | |[]|[]| | | | | | | | |]]; try constructor.
  all: destruct (arguments (node g)) as [|a [|b [|c []]]]; repeat constructor.
  all: unfold satisfied, yes, no; cbn [existsb]; rewrite ?meets_negate, ?meets_strip.
  all: unfold meets, Table.truth; cbn [fst snd]; rewrite V; cbn.
  all: now repeat destruct (as_bool _).
Qed.

Definition right_about o :=
  match o with Conflict => False | Unit l => meets l = true | Idle => True end.

Lemma scan_sound a c :
  faithful a -> forall o, right_about o \/ satisfied c -> right_about (scan a c o).
Proof.
  intro F. unfold satisfied. induction c as [|l c IH]; intros o H; cbn in *; [now destruct H|].
  rewrite orb_true_iff in H. destruct (Map.find (fst l) a) as [b|] eqn:B.
  - rewrite <- (F _ _ B). fold (meets l). destruct (meets l); [easy|]. apply IH. intuition easy.
  - destruct o as [|m|]; [apply IH; cbn in *; tauto| |easy].
    destruct (_ && _) eqn:S; [|easy]. passed. apply IH. cbn in *.
    replace (meets l) with (meets m) in H by (unfold meets; congruence). tauto.
Qed.

Lemma learn_sound c known : satisfied c -> sound known -> sound (learn c known).
Proof.
  intros C K. unfold learn. generalize c at 2. intro l. induction l; [easy|]. intro k.
  cbn [fold_right].
  rewrite lookup_add. destruct Pos.eqb; [constructor; [easy|]|]; apply IHl.
Qed.

Lemma visit_sound known clauses : sound known -> Forall satisfied clauses -> forall a next,
  faithful a -> Forall satisfied next ->
  match visit known clauses a next with
  | Some (a, next) => faithful a /\ Forall satisfied next
  | None => False
  end.
Proof.
  intro K. induction 1 as [|c clauses C _ IH]; intros a next F N; cbn; [easy|].
  pose proof (scan_sound a c F Conflict (or_intror C)) as S.
  destruct scan as [|l|]; [easy| |now apply IH]. apply IH.
  - intros i b. destruct (Pos.eq_dec i (fst l)) as [->|]; [|rewrite Map.gso; auto].
    rewrite Map.gss. intros [= <-]. now apply eqb_prop.
  - apply Forall_app. split; [apply K|easy].
Qed.

Lemma propagate_sound rounds known : sound known -> forall clauses a,
  Forall satisfied clauses -> faithful a -> survives (propagate rounds known clauses a).
Proof.
  intro K. induction rounds as [|rounds IH]; intros clauses a C F; cbn.
  all: pose proof (visit_sound known clauses K C a [] F (Forall_nil _)) as V.
  all: destruct visit as [[b [|]]|]; try easy. now apply IH.
Qed.

Lemma refutes_sound certificate : forall known state,
  sound known -> survives state -> refutes fuel known certificate state = false.
Proof.
  induction certificate as [|c rest IH]; intros known [a|] K F; try easy. cbn.
  destruct (existsb meets c) eqn:C.
  - destruct (propagate fuel known); [easy|]. apply IH; auto using learn_sound, propagate_sound.
  - enough (S : survives (propagate fuel known (map (fun l => [negate l]) c) a))
      by now destruct (propagate fuel known).
    apply propagate_sound; try easy.
    induction c; constructor; apply orb_false_iff in C as [L C]; auto.
    unfold satisfied. cbn. now rewrite meets_negate, L.
Qed.

Lemma propagates_sound premises conclusion certificate :
  propagates premises conclusion certificate = true ->
  Forall (fun p => truth p e = true) premises -> truth conclusion e = true.
Proof.
  intros H P. destruct (truth conclusion e) eqn:C; [easy|]. rewrite <- H. symmetry.
  unfold propagates. set (gates := flat_map _ _).
  assert (G : Forall satisfied gates)
    by (apply Forall_flat_map, Forall_forall; auto using gate_satisfied).
  assert (K : sound (fold_right learn (Map.empty _) gates)).
  { induction G; [intro; cbn; now rewrite lookup_empty|now apply learn_sound]. }
  apply refutes_sound, propagate_sound; try easy; [|intros i b; now rewrite Map.gempty].
  apply Forall_app. split; [|easy].
  constructor; [|apply Forall_map; revert P; apply Forall_impl; intros p P].
  all: unfold satisfied, yes, no; cbn [existsb]; now rewrite meets_strip, ?C, ?P.
Qed.
End Propagation.
