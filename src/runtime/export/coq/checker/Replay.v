(* Reads a proof from rows of digits, and replays it. No theorem rests on how it is read.

   The digits spell numbers, and the numbers spell commands. A command is [code + 64 * count] and
   then [count] operands. It adds a term or a step, and names earlier ones by how far back they
   are. *)
From Coq Require Import ZArith List.
From Anywidth Require Import Base Logic Table Rules Digits.
Import ListNotations.
Local Open Scope N_scope.

(* A number is any high digits, in base 128, and then a low digit, in base 896. *)
Fixpoint numbers (digits : list digit) high :=
  match digits with
  | [] => []
  | d :: digits =>
      let n := number_of d in
      if n <? 896 then 896 * high + n :: numbers digits 0
      else numbers digits (128 * high + (n - 896))
  end.

Definition positive_of n := match n with Npos p => p | N0 => xH end.
Definition signed n := if N.even n then Z.of_N (N.div2 n) else Z.opp (Z.of_N (N.div2 n)).
Definition back next distance := positive_of (next - distance).
Definition sorted n := match n with 0 => Bool | 1 => Int | _ => Bits end.

Fixpoint between_zeros (l : list N) : list N * list (list N) :=
  match l with
  | [] => ([], [])
  | n :: l =>
      let (first, rest) := between_zeros l in if n then ([], first :: rest) else (n :: first, rest)
  end.

Fixpoint pairs_of (term : N -> id) l :=
  match l with name :: t :: l => (positive_of name, term t) :: pairs_of term l | _ => [] end.

(* A rule, and the operands that are its premises. *)
Definition read_rule (term : N -> id) code (operands : list N) :=
  match code, operands with
  | 0, _ => (Assume, [])
  | 1, ps => (Discharge, ps)
  | 2, ps => (ModusPonens, ps)
  | 3, _ =>
      let (ps, clauses) := between_zeros operands in (Propositional (map (map term) clauses), ps)
  | 4, _ => (Reflexivity, [])
  | 5, ps => (Symmetry, ps)
  | 6, ps => (Transitivity, ps)
  | 7, ps => (Congruence, ps)
  | 8, ps => (Convert, ps)
  | 9, _ => (Conditional, [])
  | 10, p :: pairs => (Instantiate (pairs_of term pairs), [p])
  | 11, x :: ps => (Generalize (term x), ps)
  | 12, t :: ps => (Specialize (term t), ps)
  | 13, t :: ps => (ExistsIntro (term t), ps)
  | 14, y :: instance :: ps => (ExistsElim (term y) (term instance), ps)
  | 15, [empty; longer] => (ListInduction (term empty) (term longer), [])
  | 15, [next] => (IntegerInduction (term next), [])
  | 16, _ => (Polynomial, [])
  | 17, weights => (Linear (map signed weights), [])
  | 18, _ => (Antisymmetry, [])
  | 19, _ => (ProductSign, [])
  | _, _ => (Fact (N.to_nat (hd 0 operands)), [])
  end.

Definition primitives :=
  [Truth; Falsity; Not; And; Or; Implies; Add; Sub; Mul; Neg; Le; Less; Nil; Cons;
   Equal Bool; Equal Int; Equal Bits; Ite Bool; Ite Int; Ite Bits].

(* A head, and the operands that are its arguments. *)
Definition read_head (symbols : positive -> symbol) code (operands : list N) :=
  match code, operands with
  | 32, [s; name] => (Var (sorted s) (positive_of name), [])
  | 33, [i] => (Num (signed i), [])
  | 34, s :: name :: parts => (Binder true (sorted s) (positive_of name), parts)
  | 35, s :: name :: parts => (Binder false (sorted s) (positive_of name), parts)
  | 36, number :: parts => (Op (symbols (positive_of number)), parts)
  | _, _ => (Op (nth (N.to_nat (code - 37)) primitives Truth), operands)
  end.

Fixpoint commands symbols fuel (input : list N) next_term next_step nodes steps :=
  match fuel, input with
  | S fuel, command :: input =>
      let (code, count) := (N.land command 63, N.to_nat (N.shiftr command 6)) in
      let (operands, rest) := (firstn count input, skipn count input) in
      let term := back next_term in
      if code <? 32 then
        let (r, ps) := read_rule term code (tl operands) in
        let s := Build_step r (map (back next_step) ps) (term (hd 0 operands)) in
        commands symbols fuel rest next_term (N.succ next_step) nodes (s :: steps)
      else
        let (h, parts) := read_head symbols code operands in
        commands symbols fuel rest (N.succ next_term) next_step ((h, map term parts) :: nodes) steps
  | _, _ => (rev' nodes, rev' steps)
  end.

Definition replays symbols facts (data : list rows) statement :=
  let input := numbers (flat_map digits_of data) 0 in
  let (nodes, steps) := commands symbols (length input) input 1 1 [] [] in
  proves facts nodes steps statement.

Fixpoint rests_on defined facts statement : Prop :=
  match facts with
  | [] => valid defined statement
  | fact :: facts => valid defined fact -> rests_on defined facts statement
  end.

Theorem replayed defined symbols facts data statement :
  replays symbols facts data statement = true -> rests_on defined facts statement.
Proof.
  unfold replays. destruct commands as [nodes steps]. intro H.
  generalize (proves_sound defined _ _ _ _ H). clear H. induction facts; cbn; auto.
Qed.

Ltac by_computation :=
  refine (equation _ _ _ _ _); intro; match goal with |- ?a = _ => exact_no_check (eq_refl a) end.

(* To compare a term's meaning with a proposition, Coq should unfold these and no operator. *)
Strategy expand [
  rests_on holds eval interpret meaning quantify given update coerce_all lift arrow equal result
  parameters binder op num var coerce put get nothing as_bool as_int as_bits type
  map hd tl Pos.eqb].
