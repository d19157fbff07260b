(** §2: what the order conditions and the LP say about a method.

    The substitution x ↦ t - h x takes a step of any size to the unit step of methods.v. *)
From mathcomp Require Import all_ssreflect all_algebra ring boolp reals ereal.
From LMM Require Import Definitions methods optimum.
Set Implicit Arguments. Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Formulation.
Context {R : realType}.
Implicit Types (F : family) (r t h : R) (u : {poly R}) (k p j : nat) (m : method R).

Lemma order_any_step k p m t h : h != 0 ->
  has_order k p m <-> forall u, (size u <= p.+1)%N ->
    u.[t] = \sum_(1 <= j < k.+1) alpha m j * u.[t - j%:R * h]
            + h * \sum_(0 <= j < k.+1) beta m j * u^`().[t - j%:R * h].
Proof.
move=> h0; pose line (a b : R) := - a *: 'X + b%:P.
have lineE x : (line h t).[x] = t - x * h by rewrite !hornerE; ring.
have same_size u a b : a != 0 -> size (u \Po line a b) = size u.
  rewrite -oppr_eq0 => a0; apply: size_comp_poly2.
  by rewrite /line -mul_polyC size_MXaddC polyC_eq0 (negPf a0) size_polyC a0.
have slopeE u x : (u \Po line h t)^`().[x] = - h * u^`().[t - x * h].
  by rewrite deriv_comp hornerM horner_comp lineE !derivE !hornerE; ring.
have stepE u : formula k m (u \Po line h t) = \sum_(1 <= j < k.+1) alpha m j * u.[t - j%:R * h]
    + h * \sum_(0 <= j < k.+1) beta m j * u^`().[t - j%:R * h].
  rewrite /formula [in X in h * X]big_ltn // mulrDr addrCA mulr_sumr -big_split addrC slopeE /=.
  by congr (_ + _); [ring | apply: eq_bigr => j _; rewrite slopeE horner_comp lineE; ring].
rewrite order_exact; split=> exact u up.
  by rewrite -stepE exact ?same_size // horner_comp lineE mul0r subr0.
have -> : u = (u \Po line h^-1 (t / h)) \Po line h t.
  rewrite -comp_polyA comp_polyD comp_polyZ comp_polyX comp_polyC scalerDr scalerA mulrNN mulVf //.
  by rewrite scale1r -mul_polyC -polyCM -addrA -polyCD mulNr mulrC addNr addr0 comp_polyXr.
by rewrite stepE -exact ?same_size ?invr_eq0 // [RHS]horner_comp lineE mul0r subr0.
Qed.

Lemma lp_and_methods F k p r : (0 < k)%N -> 0 < r ->
  (lp_feasible F k p r <-> exists2 m, is_method F k p m & (r%:E <= ssp_coefficient k m)%E) /\
  forall delta b : nat -> R, let m := Method (fun j => delta j + r * b j) b in
    solves_lp F k p r delta b <->
    [/\ has_order k p m, F = Explicit -> b 0%N = 0 & (r%:E <= ssp_coefficient k m)%E].
Proof.
move=> k0 r0; split=> [|delta b m]; first exact: lp_feasible_method.
rewrite solves_lp_feasible feasible_ssp //.
by split=> [[[order b0] le_r]|[order b0 le_r]]; do ?split=> //; case: F b0 => // /(_ erefl).
Qed.

Lemma optimum_is_implicit k p m : (0 < k)%N -> (1 < p)%N -> (0 < C_imp k p :> \bar R)%E ->
  has_order k p m -> (C_imp k p <= ssp_coefficient k m)%E -> beta m 0 != 0.
Proof.
move=> k0 p1; rewrite /C_imp C_optE // lte_fin => C0 order le_C.
have [q dual] := @exists_dual R Implicit k p k0 p1.
by have [|_ ->] := optimal_is_method (m := m) k0 C0 _ dual; first exact/feasible_ssp.
Qed.

End Formulation.
