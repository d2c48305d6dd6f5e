(* Checks that one term is an instance of another, visiting each shared subterm once. *)
From Coq Require Import ZArith List Bool.
From Anywidth Require Import Base Logic Table.
Import ListNotations.

Definition substitution := positive -> option id.

Fixpoint substitution_of (pairs : list (positive * id)) : substitution :=
  fun k => match pairs with
           | (name, u) :: pairs => if Pos.eqb k name then Some u else substitution_of pairs k
           | [] => None
           end.

Definition domain (pairs : list (positive * id)) :=
  fold_right (fun pair => Ids.add (fst pair)) Ids.empty pairs.

Definition is_some u (found : option id) :=
  match found with Some v => Pos.eqb v u | None => false end.

Lemma is_some_eq u found : is_some u found = true -> found = Some u.
Proof. destruct found; cbn; intro; passed; now subst. Qed.

Fixpoint thread {S} (step : id -> id -> S -> option S) l m state :=
  match l, m with
  | [], [] => Some state
  | t :: l, u :: m =>
      match step t u state with Some state => thread step l m state | None => None end
  | _, _ => None
  end.

Section Substitution.
Variables (defined : operators) (node : table).
Hypothesis made : coherent node.
Notation val := (val defined node).
Notation truth := (truth defined node).

(* Under a binder, [name] has become [other], which is entry [x]. Nothing may be captured. *)
Definition under (values : substitution) name other x : substitution :=
  fun k => if Pos.eqb k name then Some x else
           match values k with
           | Some u => if lacks node other u then Some u else None
           | None => None
           end.

Definition is_variable s name x := same_head (top (node x)) (Var s name).

Lemma val_variable s name x e v :
  is_variable s name x = true -> val x (update e name (put s v)) = put s v.
Proof.
  intro H. rewrite (val_node _ _ made), (same_head_eq _ _ H). cbn. unfold update, coerce.
  now rewrite Pos.eqb_refl, get_put.
Qed.

Fixpoint instance fuel (values : substitution) changed t u (seen : Map.t id) :=
  let answer (test : bool) := if test then Some (Map.add t u seen) else None in
  let (a, b) := (node t, node u) in
  if Pos.eqb t u && disjoint changed (free a) then Some seen else
  if is_some u (Map.find t seen) then Some seen else
  match fuel, top a, top b with
  | _, Var s name, h => answer (is_some u (values name) && same_sort (sort_of h) s)
  | S fuel, Op f, h =>
      if same_head h (Op f)
      then option_map (Map.add t u)
             (thread (instance fuel values changed) (arguments a) (arguments b) seen)
      else None
  | S fuel, Binder p s name, Binder q r other =>
      match arguments a, arguments b with
      | body :: _, [image; x] =>
          answer (eqb p q && same_sort s r && is_variable s other x &&
            if instance fuel (under values name other x) (Ids.add name (Ids.add other changed))
                 body image (Map.empty _) then true else false)
      | _, _ => None
      end
  | _, _, _ => None
  end.

Definition related (values : substitution) changed (e e' : environment) :=
  (forall k u, values k = Some u -> e k = val u e') /\ (forall k, ~ Ids.In k changed -> e k = e' k).

Definition agree e e' (seen : Map.t id) :=
  forall t u, Map.find t seen = Some u -> val t e = val u e'.

Lemma agree_empty e e' : agree e e' (Map.empty _).
Proof. intros t u. now rewrite Map.gempty. Qed.

Lemma agree_add e e' t u seen :
  agree e e' seen -> val t e = val u e' -> val t e = val u e' /\ agree e e' (Map.add t u seen).
Proof.
  intros A H. split; [easy|]. intros i j.
  destruct (Pos.eq_dec i t) as [->|]; [rewrite Map.gss; congruence|rewrite Map.gso; auto].
Qed.

Lemma related_under values changed e e' s name other x v :
  related values changed e e' -> is_variable s other x = true ->
  related (under values name other x) (Ids.add name (Ids.add other changed))
    (update e name (put s v)) (update e' other (put s v)).
Proof.
  intros [V C] X. split; intro k.
  - intro u. unfold under, update at 1. destruct (Pos.eqb k name).
    + intros [= <-]. now rewrite val_variable.
    + destruct (values k) as [w|] eqn:W; [|easy]. destruct lacks eqn:L; [|easy].
      intros [= <-]. rewrite val_update; auto.
  - rewrite !Ids.add_spec. intro K. unfold update.
    destruct (Pos.eqb_spec k name), (Pos.eqb_spec k other); intuition.
Qed.

Lemma instance_sound fuel : forall values changed e e' t u seen after,
  related values changed e e' -> agree e e' seen ->
  instance fuel values changed t u seen = Some after -> val t e = val u e' /\ agree e e' after.
Proof.
  induction fuel as [|fuel IH]; intros values changed e e' t u seen after R A; cbn [instance].
  all: destruct (_ && _) eqn:D; [|clear D; destruct is_some eqn:M; [|clear M]].
  1, 4: intros [= <-]; passed; subst; split; [|easy]; apply (val_free _ _ made); intros k K;
        eapply R, disjoint_spec; eauto.
  1, 3: intros [= <-]; auto using is_some_eq.
  all: pose proof (val_node defined _ made t e) as T.
  all: destruct (top (node t)) as [s name| |p s name|f]; try easy.
  1, 2: destruct (_ && _) eqn:V; [|easy]; intros [= <-]; passed; subst; apply agree_add; [easy|];
        rewrite T; cbn; rewrite (proj1 R _ _ (is_some_eq _ _ H)); now apply val_sort.
  all: pose proof (val_node defined _ made u e') as U.
  - destruct (top (node u)) as [| |q r other|]; try easy.
    destruct (arguments (node t)) as [|body rest], (arguments (node u)) as [|image [|x []]];
      try easy.
    destruct (instance fuel) eqn:I; (destruct (_ && _) eqn:V; [|easy]); passed; subst.
    intros [= <-]. apply agree_add; [easy|]. rewrite T, U. cbn. f_equal. apply quantify_ext.
    intro v. f_equal. refine (proj1 (IH _ _ _ _ _ _ _ _ _ (agree_empty _ _) I)).
    now apply related_under.
  - destruct same_head eqn:H; [|easy]. rewrite (same_head_eq _ _ H) in U.
    destruct thread as [last|] eqn:L; [|easy]. intros [= <-].
    enough (map (fun a => val a e) (arguments (node t)) =
            map (fun a => val a e') (arguments (node u)) /\ agree e e' last) as [E B]
      by (apply agree_add; [|rewrite T, U; cbn; rewrite E]; easy).
    revert seen A L. generalize (arguments (node u)). clear T U.
    induction (arguments (node t)) as [|a l N]; intros [|b m] seen A; cbn; try easy.
    + now intros [= <-].
    + destruct instance eqn:I; [|easy]. destruct (IH _ _ _ _ _ _ _ _ R A I) as [-> B].
      intro L. now destruct (N _ _ B L) as [-> ?].
Qed.

Definition instantiates fuel pairs t u :=
  if instance fuel (substitution_of pairs) (domain pairs) t u (Map.empty _) then true else false.

Definition substituted pairs (e : environment) : environment :=
  fun k => match substitution_of pairs k with Some u => val u e | None => e k end.

Lemma substituted_outside pairs e k : ~ Ids.In k (domain pairs) -> substituted pairs e k = e k.
Proof.
  unfold substituted. induction pairs as [|[name u] pairs IH]; [easy|]. cbn. rewrite Ids.add_spec.
  destruct (Pos.eqb_spec k name); intuition.
Qed.

Lemma instantiates_sound fuel pairs t u e :
  instantiates fuel pairs t u = true -> val u e = val t (substituted pairs e).
Proof.
  unfold instantiates. destruct instance eqn:I; [intros _|easy]. symmetry.
  refine (proj1 (instance_sound _ _ _ _ _ _ _ _ _ _ (agree_empty _ _) I)).
  split; [|apply substituted_outside].
  unfold substituted. now intros k v ->.
Qed.

(* Whether [b] is a binder of this kind and sort. *)
Definition is_binder universal s b :=
  match top (node b), arguments (node b) with
  | Binder q r _, _ :: _ => eqb q universal && same_sort r s
  | _, _ => false
  end.

Definition bound b := match top (node b) with Binder _ _ name => name | _ => xH end.
Definition body b := argument node 0 b.

(* The body of a binder, as a predicate. *)
Definition satisfies s b e (x : type s) := truth (body b) (update e (bound b) (put s x)) = true.

Lemma truth_binder universal s b e : is_binder universal s b = true ->
  truth b e = true <->
  if universal then forall x, satisfies s b e x else exists x, satisfies s b e x.
Proof.
  unfold is_binder, satisfies, bound, body, argument, Table.truth. rewrite (val_node _ _ made b).
  destruct (top (node b)), (arguments (node b)); try easy. intro. passed. subst.
  destruct universal; apply decide_true.
Qed.

Lemma satisfies_update universal s b name e v x :
  is_binder universal s b = true -> lacks node name b = true ->
  satisfies s b (update e name v) x <-> satisfies s b e x.
Proof.
  unfold is_binder, satisfies, bound, body, argument, lacks, Table.truth.
  pose proof (free_node _ made b) as F.
  destruct (top (node b)) as [| |q r own|], (arguments (node b)) as [|a]; try easy. intros _ L.
  passed.
  erewrite (val_free _ _ made); [reflexivity|]. intros k K. unfold update.
  destruct (Pos.eqb_spec k own); [easy|]. destruct (Pos.eqb_spec k name) as [->|]; [|easy].
  apply F in K; [|now left|easy]. apply Ids.mem_spec in K. congruence.
Qed.

(* Whether [p] is the body of [b], with [u] for its variable. *)
Definition opens fuel s b u p :=
  same_sort (sort_of (top (node u))) s && instantiates fuel [(bound b, u)] (body b) p.

Lemma opens_sound fuel s b u p e :
  opens fuel s b u p = true -> truth p e = true <-> satisfies s b e (get s (val u e)).
Proof.
  unfold opens, satisfies, Table.truth. intro. passed. subst.
  rewrite (instantiates_sound _ _ _ _ e H0). erewrite (val_free _ _ made); [reflexivity|].
  intros k _. unfold substituted, update. cbn. destruct Pos.eqb; [|easy].
  symmetry. now apply val_sort.
Qed.
End Substitution.
