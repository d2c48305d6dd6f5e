(* What the definitions need beyond the standard library. *)
From Coq Require Import ZArith List ClassicalDescription.
Open Scope Z_scope.

(* A formula can stand where a Boolean is wanted, in a list for one. This is classical. *)
Definition decide (P : Prop) : bool := if excluded_middle_informative P then true else false.
Definition all {A : Set} (p : A -> bool) : bool := decide (forall x, p x = true).
Definition some {A : Set} (p : A -> bool) : bool := decide (exists x, p x = true).

Fixpoint list_eqb (x y : list bool) : bool :=
  match x, y with
  | nil, nil => true
  | a :: x, b :: y => Bool.eqb a b && list_eqb x y
  | _, _ => false
  end.

Lemma decide_true P : decide P = true <-> P.
Proof. unfold decide. destruct excluded_middle_informative; intuition discriminate. Qed.

Lemma list_eqb_eq x y : list_eqb x y = true <-> x = y.
Proof.
  revert y. induction x as [|a x IH]; intros [|b y]; simpl; try easy.
  rewrite Bool.andb_true_iff, Bool.eqb_true_iff, IH. intuition congruence.
Qed.

(* A recursion on an integer [i] takes [Z.to_nat i] steps. *)
Lemma no_steps i : i <= 0 -> Z.to_nat i = O.
Proof. destruct i; easy. Qed.

Lemma one_step i : 0 < i -> Z.to_nat i = S (Z.to_nat (i - 1)).
Proof.
  intro positive. rewrite <- Z2Nat.inj_succ by now apply Z.lt_le_pred.
  f_equal. symmetry. apply Z.succ_pred.
Qed.
