(** Farkas' lemma for finitely many linear forms on a subspace of any vector space.

    The proof is Bartl's: induct on the number of inequalities. If a solution x of the others
    violates the new one, project along x onto its hyperplane, and use the hypothesis again. *)
From mathcomp Require Import all_ssreflect all_algebra ring lra boolp.
Set Implicit Arguments. Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Farkas.
Variables (R : realFieldType) (V : lmodType R) (S : V -> Prop).
Hypothesis subspace : forall x y c, S x -> S y -> S (x + c *: y).

Definition linear_form (a : V -> R) := forall x y c, a (x + c *: y) = a x + c * a y.

Lemma farkas (I : eqType) (s : seq I) (a : I -> V -> R) b :
  uniq s -> (forall i, linear_form (a i)) -> linear_form b ->
  (exists x, [/\ S x, {in s, forall i, 0 <= a i x} & b x < 0]) \/
  exists2 l, forall i, 0 <= l i & forall x, S x -> b x = \sum_(i <- s) l i * a i x.
Proof.
elim: s a b => [|i s IH] a b.
  move=> _ _ lin_b; have [[x Sx bx]|b0] := EM (exists2 x, S x & b x != 0).
    left; exists (x + (- 1 - (b x)^-1) *: x); split=> //; first exact: subspace.
    by rewrite lin_b mulrBl mulVf //; lra.
  right; exists (fun=> 0) => // x Sx; rewrite big_nil.
  by apply: contra_notP b0 => /eqP; exists x.
move=> /andP[new_i /IH {}IH] lin_a lin_b.
have extend l c : 0 <= c -> (forall i, 0 <= l i) ->
    (forall y, S y -> b y = c * a i y + \sum_(j <- s) l j * a j y) ->
    exists2 l, forall i, 0 <= l i & forall y, S y -> b y = \sum_(j <- i :: s) l j * a j y.
  move=> c0 l0 bE; exists (fun j => if j == i then c else l j) => [j|y /bE->].
    by case: eqP.
  rewrite big_cons eqxx; congr (_ + _); apply: eq_big_seq => j.
  by move=> /(memPn new_i)/negPf->.
have [[x [Sx ax bx]]|[l l0 bE]] := IH a b lin_a lin_b; last first.
  by right; apply: (extend l 0) => // y /bE->; rewrite mul0r add0r.
have [aix|aix] := lerP 0 (a i x).
  by left; exists x; split=> // j /predU1P[->|/ax].
have aix0 := ltr0_neq0 aix; pose along y := y + (- a i y / a i x) *: x.
have lin_along f : linear_form f -> linear_form (f \o along).
  by move=> lin_f y z c; rewrite /= /along !lin_f lin_a; ring.
have [[y [Sy ay neg]]|[l l0 bE]] := IH _ _ (fun j => lin_along _ (lin_a j)) (lin_along _ lin_b).
  left; exists (along y); split=> //; first exact: subspace.
  by move=> j /predU1P[->|/ay //]; rewrite lin_a divfK ?subrr.
right; apply: (extend l ((b x - \sum_(j <- s) l j * a j x) / a i x)) => // [|y /bE /=].
  rewrite ler_ndivlMr // mul0r subr_le0 (le_trans (ltW bx)) // big_seq.
  by apply: sumr_ge0 => j /ax; apply: mulr_ge0.
under eq_bigr do rewrite lin_a mulrDr mulrCA.
by rewrite lin_b big_split -mulr_sumr /=; lra.
Qed.

End Farkas.

Lemma linear_form_poly (R : realFieldType) (a : {poly R} -> R) n (f : {poly R}) :
  linear_form a -> (size f <= n)%N -> a f = \sum_(i < n) f`_i * a 'X^i.
Proof.
move=> lin_a /take_poly_id {1}<-; rewrite /take_poly poly_def.
elim/big_rec2: _ => [|i x g _ <-]; last by rewrite addrC lin_a addrC.
by have := lin_a 0 0 1; rewrite scaler0 addr0; lra.
Qed.
