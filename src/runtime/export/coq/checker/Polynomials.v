(* The integer certificate checker: polynomial normal form, rounding and linear combination. *)
From Coq Require Import ZArith List Bool Lia.
From Anywidth Require Import Base Logic Table.
Import ListNotations.
Open Scope Z_scope.

Definition monomial := list id.
(* Sorted, by degree first. Only completeness rests on the order. *)
Definition polynomial := list (monomial * Z).

Fixpoint order (m n : monomial) (so_far : comparison) :=
  match m, n with
  | [], [] => so_far
  | [], _ => Lt
  | _, [] => Gt
  | a :: m, b :: n => order m n (match so_far with Eq => Pos.compare a b | _ => so_far end)
  end.

Lemma order_eq m : forall n c, order m n c = Eq -> m = n /\ c = Eq.
Proof.
  induction m as [|a m IH]; intros [|b n] c H; try easy.
  apply IH in H as [-> H]. destruct c; try easy. now apply Pos.compare_eq in H as ->.
Qed.

Fixpoint merge (m : monomial) : monomial -> monomial :=
  fix onto n :=
    match m, n with
    | [], _ => n
    | _, [] => m
    | a :: m', b :: n' => if Pos.leb a b then a :: merge m' n else b :: onto n'
    end.

Definition with_part m c (p : polynomial) := if c =? 0 then p else (m, c) :: p.
Definition constant c := with_part [] c [].

Fixpoint plus (p : polynomial) : polynomial -> polynomial :=
  fix onto q :=
    match p, q with
    | [], _ => q
    | _, [] => p
    | (m, c) :: p', (n, d) :: q' =>
        match order m n Eq with
        | Lt => (m, c) :: plus p' q
        | Gt => (n, d) :: onto q'
        | Eq => with_part m (c + d) (plus p' q')
        end
    end.

Fixpoint scale m c (q : polynomial) :=
  match q with [] => [] | (n, d) :: q => with_part (merge m n) (c * d) (scale m c q) end.

Fixpoint times (p q : polynomial) :=
  match p with [] => [] | (m, c) :: p => plus (scale m c q) (times p q) end.

Definition minus p q := plus p (scale [] (-1) q).

Definition is_below limit (p : polynomial) :=
  match p with [] => 0 <? limit | [([], c)] => c <? limit | _ => false end.

(* [g * q + r >= 0] with [r < g] gives [q >= 0]. *)
Definition round (p : polynomial) :=
  let g := fold_right (fun part g => if fst part : monomial then g else Z.gcd (snd part) g) 0 p in
  if g <=? 1 then p else
  let q := fold_right (fun part => with_part (fst part) (snd part / g)) [] p in
  if is_below g (minus p (scale [] g q)) then q else p.

Definition is_arithmetic h :=
  match h with
  | Op (Add | Sub | Mul | Neg | Le | Less | Equal Int | Not | Implies) => true
  | _ => false
  end.

(* The normal forms found so far. Any other term is an atom. *)
Definition forms := Map.t polynomial.
Definition form (known : forms) i := lookup [([i], 1)] known i.

Section Polynomials.
Variables (defined : operators) (node : table).
Hypothesis made : coherent node.
Notation truth := (truth defined node).

Definition normalize (known : forms) i : forms :=
  let n := node i in
  match top n, map (form known) (arguments n) with
  | Num c, _ => Map.add i (constant c) known
  | Op Add, [p; q] => Map.add i (plus p q) known
  | Op Sub, [p; q] => Map.add i (minus p q) known
  | Op Mul, [p; q] => Map.add i (times p q) known
  | Op Neg, [p] => Map.add i (scale [] (-1) p) known
  | _, _ => known
  end.

Definition normal_forms fuel roots :=
  fold_left normalize (reach node is_arithmetic fuel roots) (Map.empty _).

Definition difference known a b := minus (form known a) (form known b).

(* A polynomial that is not negative if the literal holds. *)
Definition weighted known weight literal : polynomial :=
  let gap high low size :=
    if weight <? 0 then []
    else scale [] weight (round (minus (difference known high low) (constant size))) in
  let n := node literal in
  match top n, arguments n with
  | Op (Equal Int), [a; b] => scale [] weight (difference known b a)
  | Op Le, [a; b] => gap b a 0
  | Op Less, [a; b] => gap b a 1
  | Op Not, [i] =>
      match top (node i), arguments (node i) with
      | Op Le, [a; b] => gap a b 1
      | Op Less, [a; b] => gap a b 0
      | _, _ => []
      end
  | _, _ => []
  end.

Fixpoint combines known weights formula sum :=
  match weights, top (node formula), arguments (node formula) with
  | [], _, _ => is_below 0 sum
  | weight :: weights, Op Implies, [literal; rest] =>
      combines known weights rest (plus (weighted known weight literal) sum)
  | _, _, _ => false
  end.

Variable e : environment.

Definition number i := as_int (val defined node i e).
Fixpoint product (m : monomial) := match m with [] => 1 | a :: m => number a * product m end.
Fixpoint total (p : polynomial) :=
  match p with [] => 0 | (m, c) :: p => c * product m + total p end.

Lemma product_merge m : forall n, product (merge m n) = product m * product n.
Proof.
  induction m as [|a m IH]; intro n; induction n as [|b n IN]; try (cbn [merge product]; ring).
  cbn [merge] in *. destruct Pos.leb; cbn [product] in *; rewrite ?IH, ?IN; cbn [product]; ring.
Qed.

Lemma total_with_part m c p : total (with_part m c p) = c * product m + total p.
Proof. unfold with_part. now destruct (Z.eqb_spec c 0) as [->|]. Qed.

Lemma total_constant c : total (constant c) = c.
Proof. unfold constant. rewrite total_with_part. cbn. ring. Qed.

Lemma total_plus p : forall q, total (plus p q) = total p + total q.
Proof.
  induction p as [|[m c] p IH]; intro q; induction q as [|[n d] q IQ]; try (cbn [plus total]; ring).
  cbn [plus] in *. destruct (order m n Eq) eqn:O; [apply order_eq in O as [-> _]|..].
  all: rewrite ?total_with_part; cbn [total] in *; rewrite ?IH, ?IQ; cbn [total]; ring.
Qed.

Lemma total_scale m c q : total (scale m c q) = c * product m * total q.
Proof.
  induction q as [|[n d] q IH]; cbn [scale total]; rewrite ?total_with_part, ?product_merge, ?IH;
    ring.
Qed.

Lemma total_times p q : total (times p q) = total p * total q.
Proof.
  induction p as [|[m c] p IH]; cbn [times total]; rewrite ?total_plus, ?total_scale, ?IH; ring.
Qed.

Lemma total_minus p q : total (minus p q) = total p - total q.
Proof. unfold minus. rewrite total_plus, total_scale. cbn [product]. ring. Qed.

Lemma is_below_sound limit p : is_below limit p = true -> total p < limit.
Proof. destruct p as [|[[] c] []]; try easy; cbn; rewrite Z.ltb_lt; lia. Qed.

Lemma round_sound p : 0 <= total p -> 0 <= total (round p).
Proof.
  unfold round. set (g := fold_right _ 0 p). intro P.
  destruct (Z.leb_spec g 1); [easy|]. destruct is_below eqn:B; [|easy]. apply is_below_sound in B.
  rewrite total_minus, total_scale in B. cbn [product] in B. nia.
Qed.

Definition accurate known := forall i, total (form known i) = number i.

Lemma normalize_accurate known i : accurate known -> accurate (normalize known i).
Proof.
  intro A. unfold normalize. pose proof (f_equal as_int (val_node defined _ made i e)) as V.
  assert (N : forall p, total p = number i -> accurate (Map.add i p known)).
  { intros p P j. unfold form. rewrite lookup_add.
    destruct (Pos.eqb_spec j i) as [->|]; [easy|apply A]. }
  destruct (top (node i)) as [|c| |[]]; try easy; [apply N; now rewrite total_constant|..].
  all: destruct (arguments (node i)) as [|a [|b []]]; try easy; apply N.
  all: rewrite ?total_plus, ?total_minus, ?total_times, ?total_scale, !A; unfold number; rewrite V.
  all: now cbn -[Z.mul]; ring.
Qed.

Lemma normal_forms_accurate fuel roots : accurate (normal_forms fuel roots).
Proof.
  unfold normal_forms. rewrite <- fold_left_rev_right.
  induction (rev _); [|now apply normalize_accurate].
  intro i. unfold form. cbn [fold_right]. rewrite lookup_empty. cbn [total product]. ring.
Qed.

Variable known : forms.
Hypothesis A : accurate known.

Lemma total_difference a b : total (difference known a b) = number a - number b.
Proof. unfold difference. now rewrite total_minus, !A. Qed.

Lemma weighted_sound weight literal :
  truth literal e = true -> 0 <= total (weighted known weight literal).
Proof.
  unfold weighted, Table.truth. rewrite (val_node _ _ made literal).
  assert (G : forall high low size, number low + size <= number high -> 0 <= total
    (if weight <? 0 then []
     else scale [] weight (round (minus (difference known high low) (constant size))))).
  { intros high low size H. destruct (Z.ltb_spec weight 0); [easy|]. rewrite total_scale.
    apply Z.mul_nonneg_nonneg; [cbn; lia|]. apply round_sound.
    rewrite total_minus, total_difference, total_constant. lia. }
  destruct (top (node literal)) as [| | |[| | | | | |[]| | | | | | | | | |]]; try easy.
  all: destruct (arguments (node literal)) as [|a [|b []]]; try easy; intro H; cbn in H.
  2: { rewrite total_scale, total_difference. unfold number. passed. lia. }
  1: rewrite (val_node _ _ made a) in H; destruct (top (node a)) as [| | |[]]; try easy.
  1, 2: destruct (arguments (node a)) as [|c [|d []]]; try easy; cbn in H; passed.
  all: apply G; unfold number; rewrite ?Z.leb_le, ?Z.ltb_lt, ?Z.leb_gt, ?Z.ltb_ge in H; lia.
Qed.

Lemma combines_sound weights : forall formula sum,
  combines known weights formula sum = true -> 0 <= total sum -> truth formula e = true.
Proof.
  induction weights as [|weight weights IH]; intros formula sum; cbn [combines].
  - intros B. apply is_below_sound in B. lia.
  - unfold Table.truth. rewrite (val_node _ _ made formula).
    destruct (top (node formula)) as [| | |[]]; try easy.
    destruct (arguments (node formula)) as [|literal [|rest []]]; try easy. intros C S. cbn.
    destruct (as_bool (val _ _ literal e)) eqn:L; [|easy]. apply (IH _ _ C).
    rewrite total_plus. apply (weighted_sound weight) in L. lia.
Qed.
End Polynomials.
