(* The kernel's terms as data, and what they mean in Coq. *)
From Coq Require Import ZArith List Bool.
From Anywidth Require Import Base.
Import ListNotations.

Inductive sort := Bool | Int | Bits.

Definition type (s : sort) : Set :=
  match s with Bool => bool | Int => Z | Bits => list bool end.

Record value := { as_bool : bool; as_int : Z; as_bits : list bool }.
Definition nothing := Build_value false 0 [].

Definition get s (v : value) : type s :=
  match s with Bool => as_bool v | Int => as_int v | Bits => as_bits v end.

Definition put s : type s -> value :=
  match s with
  | Bool => fun b => Build_value b 0 []
  | Int => fun i => Build_value false i []
  | Bits => fun x => Build_value false 0 x
  end.

Definition coerce s v := put s (get s v).

Lemma get_put s x : get s (put s x) = x.
Proof. now destruct s. Qed.

Inductive symbol :=
| Truth | Falsity | Not | And | Or | Implies | Equal (s : sort) | Ite (s : sort)
| Add | Sub | Mul | Neg | Le | Less | Nil | Cons
| Defined (number : positive) (parameters : list sort) (result : sort).

(* A binder's arguments are its body and its variable. *)
Inductive head :=
| Var (s : sort) (name : positive)
| Num (i : Z)
| Binder (universal : bool) (s : sort) (name : positive)
| Op (f : symbol).

Inductive term := Node (h : head) (arguments : list term).

Definition term_induction (P : term -> Prop) (step : forall h l, Forall P l -> P (Node h l)) :=
  fix each t : P t :=
    match t with
    | Node h l => step h l (list_ind _ (Forall_nil P) (fun a _ => Forall_cons a (each a)) l)
    end.

Definition var s name := Node (Var s name) [].
Definition num i := Node (Num i) [].
Definition op f := Node (Op f).
Definition binder universal s name body := Node (Binder universal s name) [body; var s name].

Definition parameters f :=
  match f with
  | Truth | Falsity | Nil => []
  | Not => [Bool]
  | And | Or | Implies => [Bool; Bool]
  | Equal s => [s; s]
  | Ite s => [Bool; s; s]
  | Add | Sub | Mul | Le | Less => [Int; Int]
  | Neg => [Int]
  | Cons => [Bool; Bits]
  | Defined _ sorts _ => sorts
  end.

Definition result f :=
  match f with
  | Add | Sub | Mul | Neg => Int
  | Nil | Cons => Bits
  | Ite s | Defined _ _ s => s
  | _ => Bool
  end.

Definition sort_of h :=
  match h with Var s _ => s | Num _ => Int | Binder _ _ _ => Bool | Op f => result f end.

Definition equal s : type s -> type s -> bool :=
  match s with Bool => eqb | Int => Z.eqb | Bits => list_eqb end.

Lemma equal_true s a b : equal s a b = true <-> a = b.
Proof. destruct s; [apply eqb_true_iff | apply Z.eqb_eq | apply list_eqb_eq]. Qed.

Fixpoint arrow (sorts : list sort) (r : sort) : Set :=
  match sorts with [] => type r | s :: sorts => type s -> arrow sorts r end.

(* A typed function, as a function on values. *)
Fixpoint lift sorts r : arrow sorts r -> list value -> value :=
  match sorts with
  | [] => fun f _ => put r f
  | s :: sorts => fun f values => lift sorts r (f (get s (hd nothing values))) (tl values)
  end.

Fixpoint coerce_all sorts values :=
  match sorts with
  | [] => []
  | s :: sorts => coerce s (hd nothing values) :: coerce_all sorts (tl values)
  end.

Definition environment := positive -> value.

Definition update (e : environment) name v : environment :=
  fun other => if Pos.eqb other name then v else e other.

Fixpoint given (values : list (positive * value)) : environment :=
  match values with [] => fun _ => nothing | (name, v) :: rest => update (given rest) name v end.

Definition quantify (universal : bool) {A : Set} (p : A -> bool) :=
  if universal then all p else some p.

(* The meanings of the defined operators, by number. *)
Definition operators := positive -> list value -> value.

Section Meaning.
Variable defined : operators.

Definition meaning f : list value -> value :=
  match f with
  | Truth => lift [] Bool true
  | Falsity => lift [] Bool false
  | Not => lift [Bool] Bool negb
  | And => lift [Bool; Bool] Bool andb
  | Or => lift [Bool; Bool] Bool orb
  | Implies => lift [Bool; Bool] Bool implb
  | Equal s => lift [s; s] Bool (equal s)
  | Ite s => lift [Bool; s; s] s (fun (c : bool) a b => if c then a else b)
  | Add => lift [Int; Int] Int Z.add
  | Sub => lift [Int; Int] Int Z.sub
  | Mul => lift [Int; Int] Int Z.mul
  | Neg => lift [Int] Int Z.opp
  | Le => lift [Int; Int] Bool Z.leb
  | Less => lift [Int; Int] Bool Z.ltb
  | Nil => lift [] Bits []
  | Cons => lift [Bool; Bits] Bits cons
  | Defined number _ _ => defined number
  end.

Definition interpret h (arguments : environment -> list value) (e : environment) : value :=
  match h with
  | Var s name => coerce s (e name)
  | Num i => put Int i
  | Binder universal s name =>
      put Bool (quantify universal (fun x =>
        as_bool (hd nothing (arguments (update e name (put s x))))))
  | Op f => coerce (result f) (meaning f (coerce_all (parameters f) (arguments e)))
  end.

Fixpoint eval (t : term) (e : environment) : value :=
  match t with Node h arguments => interpret h (fun e => map (fun a => eval a e) arguments) e end.

Definition valid t := forall e, as_bool (eval t e) = true.

(* A formula as the proposition that a person would write. *)
Fixpoint holds (t : term) (e : environment) : Prop :=
  match t with
  | Node (Op Truth) _ => True
  | Node (Op Falsity) _ => False
  | Node (Op Not) (a :: _) => ~ holds a e
  | Node (Op And) (a :: b :: _) => holds a e /\ holds b e
  | Node (Op Or) (a :: b :: _) => holds a e \/ holds b e
  | Node (Op Implies) (a :: b :: _) => holds a e -> holds b e
  | Node (Op (Equal Bool)) (a :: b :: _) => holds a e <-> holds b e
  | Node (Op (Equal s)) (a :: b :: _) => get s (eval a e) = get s (eval b e)
  | Node (Op Le) (a :: b :: _) => (as_int (eval a e) <= as_int (eval b e))%Z
  | Node (Op Less) (a :: b :: _) => (as_int (eval a e) < as_int (eval b e))%Z
  | Node (Binder true s name) (a :: _) => forall x, holds a (update e name (put s x))
  | Node (Binder false s name) (a :: _) => exists x, holds a (update e name (put s x))
  | _ => as_bool (eval t e) = true
  end.

Lemma holds_eval : forall t e, holds t e <-> as_bool (eval t e) = true.
Proof.
  induction t as [[| |universal s name|f] l parts] using term_induction; intro e; try reflexivity.
  - destruct parts as [|a rest IH _]; [now destruct universal|].
    destruct universal; cbn; unfold all, some; rewrite decide_true.
    + split; intros H x; apply IH, H.
    + split; intros [x H]; exists x; apply IH, H.
  - destruct f as [| | | | | |[]| | | | | | | | | |]; try reflexivity; try now cbn.
    all: destruct parts as [|a rest A parts]; [reflexivity|].
    1: { cbn. rewrite A. now destruct (as_bool (eval a e)). }
    all: destruct parts as [|b rest B _]; [reflexivity|]; cbn.
    1-4: rewrite A, B; destruct (as_bool (eval a e)), (as_bool (eval b e)); cbn; intuition easy.
    all: symmetry; auto using Z.eqb_eq, list_eqb_eq, Z.leb_le, Z.ltb_lt.
Qed.

Lemma read t : valid t -> forall values, holds t (given values).
Proof. intros H values. apply holds_eval, H. Qed.

Lemma assume t : (forall e, holds t e) -> valid t.
Proof. intros H e. apply holds_eval, H. Qed.

Lemma equation s a b :
  (forall e, get s (eval a e) = get s (eval b e)) -> valid (op (Equal s) [a; b]).
Proof. intros H e. apply equal_true. cbn. unfold coerce. now rewrite H. Qed.

Lemma guarded_equation c s a b :
  (forall e, holds c e -> get s (eval a e) = get s (eval b e)) ->
  valid (op Implies [c; op (Equal s) [a; b]]).
Proof.
  intros H e. specialize (H e). rewrite holds_eval in H. cbn.
  destruct (as_bool (eval c e)); [|easy]. apply equal_true. unfold coerce. now rewrite H.
Qed.
End Meaning.
