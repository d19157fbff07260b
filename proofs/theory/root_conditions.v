(** Lemma 3.3: the inequalities of the Farkas system, read off from the roots of q.

    The sign of q(x) counts the real roots to its right, and q'/q is a sum over all the roots. *)
From mathcomp Require Import all_ssreflect all_algebra complex.
From LMM Require Import complex_roots.
Set Implicit Arguments. Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope complex_scope.
Local Open Scope ring_scope.

Section RootConditions.
Context {R : rcfType}.
Variables (q : {poly R}) (s : seq R[i]).
Hypotheses (q0 : q != 0) (qs : has_roots q s).
Implicit Types r x : R.
Local Notation sign x := (lead_coef q * (-1) ^+ roots_from s x).

Lemma nonnegative_by_roots x : 0 <= q.[x] <-> root q x \/ ~~ root q x /\ 0 < sign x.
Proof.
rewrite le0r -rootE; have [_|qx] := boolP (root q x); first by split=> //; left.
by rewrite -sgr_gt0 (sign_by_roots qx qs) sgr_gt0; split; [right | case=> [|[]]].
Qed.

Lemma bounded_slope_by_roots r x : 0 <= q.[x] ->
  0 <= - q^`().[x] + r * q.[x] <->
  [\/ (1 < mup x q)%N, mup x q = 1%N /\ 0 < sign x
    | ~~ root q x /\ \sum_(z <- s) (x%:C - z)^-1 <= r%:C].
Proof.
rewrite le0r -rootE; have [qx _|qx /= q_gt0] := boolP (root q x); last first.
  rewrite mupNroot // (sum_over_roots qx qs) lecR ler_pdivrMr // addrC subr_ge0.
  by split; [constructor 3 | case=> [|[]|[]]].
rewrite (eqP qx) mulr0 addr0 oppr_ge0; have [twice|once] := ltnP 1 (mup x q).
  by move: (twice); rewrite mup_gt1 // => /andP[_ /eqP->]; split=> //; constructor 1.
have q'x : ~~ root q^`() x by move: once; rewrite leqNgt mup_gt1 // qx.
rewrite le_eqVlt -rootE (negPf q'x) -sgr_lt0 (slope_by_roots qx q'x qs) oppr_lt0 sgr_gt0.
split=> [?|[|[]|[]] //]; constructor 2; split=> //.
by apply/eqP; rewrite eqn_leq once mup_gt0.
Qed.

Lemma negative_by_roots x : q.[x] < 0 <-> ~~ root q x /\ sign x < 0.
Proof.
have [/eqP->|qx] := boolP (root q x); first by rewrite ltxx; split=> [|[]].
by rewrite -(sgr_lt0 q.[x]) (sign_by_roots qx qs) sgr_lt0; split=> [|[]].
Qed.

Lemma slope_at_origin_by_roots : q.[0] < 0 -> 0 <= - q^`().[0] <-> \sum_(z <- s) z^-1 <= 0.
Proof.
move=> negative; rewrite -[_ s _ <= 0]oppr_ge0 -sumrN.
under eq_bigr do rewrite -invrN -sub0r.
by rewrite (@sum_over_roots _ q s 0) ?rootE ?lt_eqF // ler0c ler_ndivlMr // mul0r oppr_ge0.
Qed.

Lemma conditions_by_roots r x :
  [/\ 0 <= q.[x] <-> root q x \/ ~~ root q x /\ 0 < sign x,
      0 <= q.[x] -> 0 <= - q^`().[x] + r * q.[x] <->
        [\/ (1 < mup x q)%N, mup x q = 1%N /\ 0 < sign x
          | ~~ root q x /\ \sum_(z <- s) (x%:C - z)^-1 <= r%:C],
      q.[0] < 0 <-> ~~ root q 0 /\ sign 0 < 0 &
      q.[0] < 0 -> 0 <= - q^`().[0] <-> \sum_(z <- s) z^-1 <= 0].
Proof.
split; [exact: nonnegative_by_roots | exact: bounded_slope_by_roots | exact: negative_by_roots |].
exact: slope_at_origin_by_roots.
Qed.

End RootConditions.
