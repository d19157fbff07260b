(** The limit C(∞, p): where it is reached, and how fast the next order approaches it.

    Multiplying by k - x gives the lower bound of Theorems 6.1 (ii) and 6.2 (ii), and dividing
    by it the upper one. Any K at which the order below reaches its limit serves as k_p. *)
From mathcomp Require Import all_ssreflect all_algebra ring lra zify boolp reals ereal.
From LMM Require Import Definitions nodes methods duality optimum structure asymptotics.
Set Implicit Arguments. Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Limits.
Context {R : realType}.
Variable F : family.
Implicit Types (r x : R) (q f : {poly R}) (k p j n K : nat).
Local Notation C := (@C R F).
Local Notation C_opt := (@C_opt R F).
Local Notation C_lim := (@C_lim R F).

Lemma reachingP p : (if F is Implicit then (2 <= p)%N && ~~ odd p else odd p) -> reaching F p.
Proof. by rewrite /reaching; case: F => /=; lia. Qed.

Lemma C_opt_le_lim k p : (0 < k)%N -> (C_opt k p <= C_lim p)%E.
Proof. by move=> k0; apply: ereal_sup_ubound; exists k. Qed.

Lemma C_lim_le p (c : \bar R) : (forall k, (0 < k)%N -> (C_opt k p <= c)%E) -> (C_lim p <= c)%E.
Proof. by move=> bound; apply: ub_ereal_sup => _ [k /bound + <-]. Qed.

Lemma plateau_lim p K q : (F < p)%N -> plateau F p K q -> C_lim p = (C K p)%:E.
Proof.
move=> Fp [K0 /ltW C0 dual]; apply/le_anti; rewrite -{2}C_optE // C_opt_le_lim // andbT.
by apply: C_lim_le => k k0; apply/C_opt_le => //; exists q.
Qed.

Lemma limit_stays p K k : (0 < K <= k)%N -> C_opt K p = C_lim p -> C_opt k p = C_lim p.
Proof. by move=> Kk KE; apply/le_anti; rewrite C_opt_le_lim -?KE ?C_opt_mono //; lia. Qed.

Lemma limit_reached p : reaching F p ->
  exists2 K, (0 < K)%N & forall k, (K <= k)%N -> C_opt k p = C_lim p.
Proof.
move=> /[dup] /andP[Fp _] /(@exists_plateau R)[K [q /[dup] /(plateau_lim Fp) limE [K0 _ _]]].
by exists K => // k Kk; apply: (@limit_stays p K); rewrite ?K0 ?C_optE.
Qed.

Lemma reached_plateau p K : reaching F p -> (0 < K)%N -> C_opt K p = C_lim p ->
  exists q, plateau F p K q.
Proof.
move=> /[dup] /andP[Fp _] /(@exists_plateau R)[K' [q /[dup] /(plateau_lim Fp)-> [_ C0 dual]]] K0.
by rewrite C_optE // => -[KE]; exists q; rewrite /plateau KE.
Qed.

Lemma converges p x : (x%:E < C_lim p)%E ->
  exists K, forall k, (K <= k)%N -> (x%:E < C_opt k p <= C_lim p)%E.
Proof.
move=> /ereal_sup_gt[_ [K /= K0 <-] xK].
by exists K => k Kk; rewrite C_opt_le_lim ?(lt_le_trans xK) ?C_opt_mono //; lia.
Qed.

Lemma finite_limit p : (F < p)%N -> (0 < C_lim p <= (F.+1%:R)%:E)%E.
Proof.
move=> Fp; rewrite C_lim_le ?andbT => [|k k0]; last exact: C_opt_le_multiplicity.
have [|K [q [K0 + _]]] := @exists_plateau R F (F.+1 + 2 * p); first by rewrite /reaching; lia.
rewrite -lte_fin -C_optE //; last lia.
by move=> /lt_le_trans; apply; apply: le_trans (C_opt_le_lim p K0); apply: C_opt_mono; lia.
Qed.

(** A root at a node j would be double. Then q(x + j) would be optimal too, with a root at -j. *)
Lemma plateau_gt0 p K q j : reaching F p -> plateau F p K q -> (0 < j)%N -> 0 < q.[j%:R].
Proof.
move=> reach /[dup] /(plateau_factored reach) fq [K0 C0 dual] j0; have /andP[Fp _] := reach.
have [nz qp [rq q0 _]] := dual (K + j)%N; have [|qj _] := rq j; first lia.
have j1 : 1 <= j%:R :> R by rewrite ler1n.
rewrite lt0r qj andbT; apply/eqP => /[dup] {}qj /(factored_root reach fq)[|[_ q'j]]; first lra.
pose f := q \Po ('X + j%:R%:P).
have fE x : f.[x] = q.[x + j%:R] by rewrite horner_comp !hornerR.
have f'E x : f^`().[x] = q^`().[x + j%:R].
  by rewrite deriv_comp derivD derivX derivC hornerM horner_comp !hornerR addr0 mulr1.
have /(optimal_factored K0 Fp C0) ff : dual_polynomial F K p (C K p) f.
  split; rewrite -?size_poly_eq0 ?size_comp_poly2 ?size_XaddC ?size_poly_eq0 //.
  by split=> [i iK||_]; rewrite ?fE ?f'E ?add0r // -natrD; apply: rq; lia.
by have := @factored_root _ _ _ _ _ (- j%:R) reach ff; rewrite fE addNr => /(_ q0); lra.
Qed.

Lemma approach p K k : reaching F p -> (0 < K)%N -> C_opt K p = C_lim p -> (K < k)%N ->
  (((k%:R - 1)^-1)%:E <= C_lim p - C_opt k p.+1 <= ((k%:R - K%:R)^-1)%:E)%E.
Proof.
move=> reach K0 /(reached_plateau reach K0)[q top] Kk; have /andP[Fp even] := reach.
have k0 : (0 < k)%N by lia.
rewrite (plateau_lim Fp top) (C_optE k0 (leqW Fp)) -EFinB !lee_fin; have [_ C0 dual] := top.
have K1 : 1 <= K%:R :> R by rewrite ler1n.
have Kk1 : K%:R + 1 <= k%:R :> R by rewrite natr1 ler_nat.
apply/andP; split.
  have lower : 1 <= K%:R * C K p.
    have [_ rq] := dual_at (dual K) (last_node K0).
    rewrite -(ler_pM2r (plateau_gt0 reach top K0)).
    by have := factored_rising reach (plateau_factored reach top) (lexx _); nra.
  rewrite lerBrDl -lerBrDr; apply: C_le (dual_mul_last _ _ (dual k)) => //.
  - by rewrite subr_ge0 -div1r ler_pdivrMr; nra.
  - by rewrite invr_ge0; lra.
  by rewrite mulVf //; lra.
have [f + [c [s [_ _ _ fE]]]] := @exists_factored R F k p.+1 k0 (leqW Fp).
rewrite {}fE subSn //= even mulrAC scalerAl mulrC -[X in dual_polynomial _ _ X]addn1.
move: (c *: _ : {poly R}) => g dual_f.
have d0 : 0 < (k%:R - K%:R : R)^-1 by rewrite invr_gt0; lra.
rewrite lerBlDl -[_^-1]opprK; apply: C_le (dual_div dual_f (size_CsubX _) _ _) => //.
- by have := C_ge0 (R := R) F k p.+1; lra.
- by rewrite !hornerR; lra.
move=> j /[dup] jK /(@node_bounds R) j1; have jk : (1 <= j <= k)%N by clear -jK Kk; lia.
apply: (solves_at_div _ _ (dual_at dual_f jk)); rewrite ?derivB ?derivC ?derivX !hornerR; first lra.
by rewrite mulNr sub0r lerN2 ler_pdivlMl; lra.
Qed.

Lemma asymptotic_behaviour p : (F < p)%N ->
  (odd p = ~~ F -> exists2 K, (0 < K)%N & forall k, (K <= k)%N -> C_opt k p = C_lim p) /\
  (odd p = F -> exists2 K, (0 < K)%N & forall k, (K < k)%N ->
    (((k%:R - 1)^-1)%:E <= C_lim p.-1 - C_opt k p <= ((k%:R - K%:R)^-1)%:E)%E).
Proof.
move=> Fp; split=> parity; first by apply: limit_reached; rewrite /reaching; lia.
case: p Fp parity => // p Fp parity; have reach : reaching F p by rewrite /reaching; lia.
by have [K K0 /(_ K (leqnn K)) KE] := limit_reached reach; exists K => // k; apply: approach.
Qed.

End Limits.
