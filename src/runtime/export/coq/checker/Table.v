(* The terms of one proof, each once, by number. Comparing two of them takes constant time. *)
From Coq Require Import ZArith Wf_nat List Bool FMapPositive MSetPositive.
From Anywidth Require Import Base Logic.
Import ListNotations.
Module Map := PositiveMap.
Module Ids := PositiveSet.

Definition id := positive.

Record entry := { top : head; arguments : list id; free : Ids.t; tree : term }.

Definition lookup {A} (default : A) (m : Map.t A) i :=
  match Map.find i m with Some a => a | None => default end.

Lemma lookup_add {A} (default : A) m i a j :
  lookup default (Map.add i a m) j = if Pos.eqb j i then a else lookup default m j.
Proof.
  unfold lookup. destruct (Pos.eqb_spec j i) as [->|]; now rewrite ?Map.gss, ?Map.gso.
Qed.

Lemma lookup_empty {A} (default : A) i : lookup default (Map.empty A) i = default.
Proof. unfold lookup. now rewrite Map.gempty. Qed.

Definition same_sort a b :=
  match a, b with Bool, Bool | Int, Int | Bits, Bits => true | _, _ => false end.

Lemma same_sort_eq a b : same_sort a b = true -> a = b.
Proof. now destruct a, b. Qed.

Definition pairwise {A B} (test : A -> B -> bool) :=
  fix each l m :=
    match l, m with
    | [], [] => true
    | a :: l, b :: m => test a b && each l m
    | _, _ => false
    end.

Definition same_symbol f g :=
  match f, g with
  | Truth, Truth | Falsity, Falsity | Not, Not | And, And | Or, Or | Implies, Implies
  | Add, Add | Sub, Sub | Mul, Mul | Neg, Neg | Le, Le | Less, Less | Nil, Nil | Cons, Cons => true
  | Equal s, Equal t | Ite s, Ite t => same_sort s t
  | Defined j l s, Defined k m t => Pos.eqb j k && pairwise same_sort l m && same_sort s t
  | _, _ => false
  end.

Definition same_head g h :=
  match g, h with
  | Var s j, Var t k => same_sort s t && Pos.eqb j k
  | Num i, Num j => Z.eqb i j
  | Binder p s j, Binder q t k => eqb p q && same_sort s t && Pos.eqb j k
  | Op f, Op g => same_symbol f g
  | _, _ => false
  end.

(* Takes a passed test apart. *)
Ltac passed :=
  repeat match goal with
  | H : false = true |- _ => discriminate H
  | H : _ && _ = true |- _ => apply andb_prop in H; destruct H
  | H : same_sort _ _ = true |- _ => apply same_sort_eq in H
  | H : Pos.eqb _ _ = true |- _ => apply Pos.eqb_eq in H
  | H : Z.eqb _ _ = true |- _ => apply Z.eqb_eq in H
  | H : eqb _ _ = true |- _ => apply eqb_prop in H
  | H : negb _ = true |- _ => apply negb_true_iff in H
  end.

Lemma same_sorts_eq l m : pairwise same_sort l m = true -> l = m.
Proof. revert m. induction l; intros [] H; cbn in H; passed; f_equal; auto. Qed.

Lemma same_head_eq g h : same_head g h = true -> g = h.
Proof.
  destruct g as [| | |f], h as [| | |g]; try destruct f, g; cbn; intro H; try discriminate H.
  all: passed; subst; repeat f_equal; auto using same_sorts_eq.
Qed.

Definition unions (sets : list Ids.t) := fold_right Ids.union Ids.empty sets.

Lemma in_unions {A} (f : A -> Ids.t) k l a :
  In a l -> Ids.In k (f a) -> Ids.In k (unions (map f l)).
Proof. induction l; [easy|]. intros [->|] ?; apply Ids.union_spec; auto. Qed.

Definition disjoint a b := Ids.is_empty (Ids.inter a b).

Lemma disjoint_spec a b k : disjoint a b = true -> Ids.In k b -> ~ Ids.In k a.
Proof. intros H ? ?. apply Ids.is_empty_spec in H. apply (H k), Ids.inter_spec. auto. Qed.

Definition free_in h inner :=
  match h with
  | Var _ name => Ids.singleton name
  | Binder _ _ name => Ids.remove name inner
  | _ => inner
  end.

Definition table := id -> entry.

Definition make (node : table) h ids :=
  let entries := map node ids in
  Build_entry h ids (free_in h (unions (map free entries))) (Node h (map tree entries)).

(* Each entry is made of earlier ones. *)
Definition coherent (node : table) :=
  forall i, node i = make node (top (node i)) (arguments (node i))
            /\ forall a, In a (arguments (node i)) -> (a < i)%positive.

Definition table_of := lookup (Build_entry (Op Truth) [] Ids.empty (op Truth [])).

Fixpoint fill (nodes : list (head * list id)) next m :=
  match nodes with
  | (h, ids) :: nodes =>
      if forallb (fun a => Pos.ltb a next) ids
      then fill nodes (Pos.succ next) (Map.add next (make (table_of m) h ids) m) else m
  | [] => m
  end.

Definition build nodes : table := table_of (fill nodes 1 (Map.empty _)).

Lemma fill_coherent nodes : forall next m,
  coherent (table_of m) -> (forall i, (next < i)%positive -> arguments (table_of m i) = []) ->
  coherent (table_of (fill nodes next m)).
Proof.
  induction nodes as [|[h ids] nodes IH]; intros next m C E; cbn; [easy|].
  destruct forallb eqn:F; [|easy]. rewrite forallb_forall in F. setoid_rewrite Pos.ltb_lt in F.
  set (grown := Map.add _ _ _).
  assert (N : forall i, table_of grown i = if Pos.eqb i next then make (table_of m) h ids
                                           else table_of m i) by apply lookup_add.
  assert (K : forall g l, (forall a, In a l -> (a < next)%positive) ->
                          make (table_of grown) g l = make (table_of m) g l).
  { intros g l L. unfold make. rewrite (map_ext_in _ (table_of m)); [easy|]. intros a A.
    rewrite N. destruct (Pos.eqb_spec a next) as [->|]; [destruct (Pos.lt_irrefl _ (L _ A))|easy]. }
  apply IH; intro i; rewrite N; destruct (Pos.eqb_spec i next) as [->|other].
  - split; [symmetry; apply K|]; exact F.
  - split; [|apply C]. rewrite K; [apply C|]. intros a A.
    destruct (Pos.lt_total i next) as [L|[|L]]; [|easy|now rewrite E in A].
    eapply Pos.lt_trans; [apply C, A|easy].
  - intro L. destruct (Pos.lt_irrefl _ (Pos.lt_trans _ _ _ L (Pos.lt_succ_diag_r _))).
  - intro L. apply E. eapply Pos.lt_trans; [apply Pos.lt_succ_diag_r|easy].
Qed.

Lemma build_coherent nodes : coherent (build nodes).
Proof. apply fill_coherent; intro i; unfold table_of; now rewrite lookup_empty. Qed.

Lemma quantify_ext universal (A : Set) (p q : A -> bool) :
  (forall x, p x = q x) -> quantify universal p = quantify universal q.
Proof.
  intro H. apply eq_true_iff_eq.
  destruct universal; cbn; unfold all, some; rewrite !decide_true; now setoid_rewrite H.
Qed.

(* A term whose leaves may be entries of the table. *)
Inductive shape := Id (i : id) | Shape (h : head) (parts : list shape).

Fixpoint shape_of (t : term) := match t with Node h l => Shape h (map shape_of l) end.

Section Table.
Variables (defined : operators) (node : table).
Hypothesis made : coherent node.

Definition val i e := eval defined (tree (node i)) e.
Definition truth i e := as_bool (val i e).

(* No proof rests on this: [fits] checks what it finds. *)
Definition argument n i := nth n (arguments (node i)) i.

Lemma val_node i e :
  val i e =
  interpret defined (top (node i)) (fun e => map (fun a => val a e) (arguments (node i))) e.
Proof.
  unfold val at 1. rewrite (proj1 (made i)) at 1. cbn. destruct (top (node i)); cbn; try easy.
  - f_equal. apply quantify_ext. intro. now rewrite !map_map.
  - now rewrite !map_map.
Qed.

Lemma val_sort i e : coerce (sort_of (top (node i))) (val i e) = val i e.
Proof.
  rewrite val_node. destruct (top (node i)); try easy; cbn; unfold coerce; now rewrite get_put.
Qed.

Lemma free_node i k a :
  In a (arguments (node i)) -> Ids.In k (free (node a)) ->
  match top (node i) with
  | Var _ _ => True
  | Binder _ _ name => k <> name -> Ids.In k (free (node i))
  | _ => Ids.In k (free (node i))
  end.
Proof.
  intros A K. apply (in_unions (fun a => free (node a)) k _ _ A) in K.
  pose proof (f_equal free (proj1 (made i))) as F. cbn in F. rewrite map_map in F. rewrite F.
  destruct (top (node i)); try easy. intro. now apply Ids.remove_spec.
Qed.

Lemma val_free i : forall e e',
  (forall k, Ids.In k (free (node i)) -> e k = e' k) -> val i e = val i e'.
Proof.
  induction i as [i IH] using (induction_ltof1 _ Pos.to_nat). unfold ltof in IH.
  setoid_rewrite <- Pos2Nat.inj_lt in IH. intros e e' H.
  rewrite !(val_node i). pose proof (free_node i) as F. destruct (made i) as [M L].
  destruct (top (node i)) as [s name| |universal s name|f]; cbn; try easy.
  - f_equal. apply H. rewrite M. now apply Ids.singleton_spec.
  - f_equal. apply quantify_ext. intro x. do 2 f_equal. apply map_ext_in. intros a A.
    apply IH; [auto|]. intros k K. unfold update. destruct (Pos.eqb_spec k name); eauto.
  - do 3 f_equal. apply map_ext_in. intros a A. apply IH; eauto.
Qed.

Definition lacks name i := negb (Ids.mem name (free (node i))).

Lemma val_update name i e v : lacks name i = true -> val i (update e name v) = val i e.
Proof.
  unfold lacks. intro L. passed. apply val_free. intros k K. unfold update.
  destruct (Pos.eqb_spec k name) as [->|]; [|easy]. apply Ids.mem_spec in K. congruence.
Qed.

Fixpoint expand s := match s with Id i => tree (node i) | Shape h l => Node h (map expand l) end.

Fixpoint fits s i :=
  match s with
  | Id j => Pos.eqb i j
  | Shape h l => let n := node i in same_head (top n) h && pairwise fits l (arguments n)
  end.

Lemma fits_tree : forall s i, fits s i = true -> tree (node i) = expand s.
Proof.
  fix IH 1. intros [j|h l] i H; cbn in H; passed; [now subst|].
  rewrite (proj1 (made i)). cbn. f_equal; [now apply same_head_eq|].
  revert H0. generalize (arguments (node i)). clear H.
  induction l as [|s l R]; intros [|a m] H; cbn in *; passed; f_equal; auto.
Qed.

Lemma fits_val s i : fits s i = true -> forall e, val i e = eval defined (expand s) e.
Proof. intros H e. unfold val. now rewrite (fits_tree _ _ H). Qed.

Lemma expand_shape_of : forall t, expand (shape_of t) = t.
Proof.
  induction t as [h l H] using term_induction. cbn. f_equal. induction H; cbn; congruence.
Qed.

(* The entries under the roots, parts first, entering only some heads. No proof rests on this. *)
Definition reach (enters : head -> bool) (fuel : nat) (roots : list id) : list id :=
  let visit := fix visit fuel (state : Ids.t * list id) i :=
    match fuel with
    | S fuel =>
        if Ids.mem i (fst state) then state else
        let n := node i in
        let (seen, found) :=
          if enters (top n) then fold_left (visit fuel) (arguments n) state else state in
        (Ids.add i seen, i :: found)
    | O => state
    end in
  rev' (snd (fold_left (visit fuel) roots (Ids.empty, []))).
End Table.
