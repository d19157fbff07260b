(** Theorems 6.1 and 6.2: C(k, p) reaches its limit at every other order.

    Induct over those orders, with one polynomial q that serves for every k. A far complex pair
    lowers q's r, so the limit falls by some γ at order p + 2. An optimal polynomial of that order
    cannot have a root beyond K + 2/γ, since dividing it out would beat C(K, p). With bounded roots
    q'/q is positive and small at far nodes, which gives both C > 0 and the next q. *)
From mathcomp Require Import all_ssreflect all_algebra ring lra zify boolp reals ereal.
From LMM Require Import Definitions nodes methods duality optimum structure.
Set Implicit Arguments. Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Asymptotics.
Context {R : realType}.
Variable F : family.
Implicit Types (r x : R) (q f : {poly R}) (k p j n K L : nat).
Local Notation C := (@C R F).

(** The orders that reach their limit: odd if explicit, and even if implicit. *)
Definition reaching p := (F < p)%N && ~~ odd (p - F.+1).

Definition plateau p K q := [/\ (0 < K)%N, 0 < C K p & forall k, dual_polynomial F k p (C K p) q].

Lemma exists_nat_gt x : exists n, x < n%:R.
Proof. by exists (Num.bound `|x|); apply: le_lt_trans (ler_norm x) (archi_boundP _). Qed.

Lemma dual_at k p r q j : dual_polynomial F k p r q -> (1 <= j <= k)%N -> solves_at r j%:R q.
Proof. by move=> [_ _ [rq _ _]] /rq. Qed.

Lemma last_node k : (0 < k -> 1 <= k <= k)%N.
Proof. by rewrite leqnn andbT. Qed.

(** * A polynomial whose roots have real parts at most L, to the right of L *)

Lemma factored_rising L p q x : reaching p -> factored F L p q -> L%:R <= x ->
  q.[x] <= x * q^`().[x].
Proof.
move=> /andP[_ /negPf even] [c [s [c0 _ /allP sL ->]]] Lx; have x0 := le_trans (ler0n _ _) Lx.
pose rising f := 0 <= f.[x] /\ 0 <= f^`().[x].
have risingM f g : rising f -> rising g -> rising (f * g).
  by rewrite /rising horner_derivM hornerM; nra.
have risingC a : 0 <= a -> rising a%:P by rewrite /rising derivC !hornerC.
rewrite even mulr1 exprS -mulrA scalerAr -mul_polyC; set g := c%:P * _.
suff [] : rising g by move: (g) => h; rewrite horner_derivM derivX !hornerR; nra.
apply/risingM/risingM; first exact/risingC/ltW.
  by case: F; [apply: risingC | rewrite /rising expr1 derivX !hornerR].
rewrite big_seq; apply: big_ind => //; first exact: risingC.
by move=> z /sL zL; rewrite /rising quadratic_ge0 horner_deriv_quadratic; lra.
Qed.

Lemma factored_flat L p q x : reaching p -> factored F L p q -> L%:R < x ->
  solves_at (p%:R / (x - L%:R)) x q.
Proof.
move=> /andP[Fp /negPf even] [c [s [c0 sp /allP sL ->]]] Lx; have L0 := ler0n R L.
have -> : p%:R / (x - L%:R) = 0 + ((x - L%:R)^-1 *+ F.+1 + \sum_(z <- s) 2 / (x - L%:R)).
  rewrite big_const_seq count_predT iter_addr_0 {1}(_ : p = F.+1 + 2 * size s)%N; last lia.
  by move: (x - _)^-1 => t; ring.
rewrite even mulr1 -mul_polyC; apply/solves_atM/solves_atM; first exact/solves_atC/ltW.
  by apply/solves_at_exp/(solves_at_le _ (solves_atX _)); rewrite ?lef_pV2 ?posrE; lra.
rewrite !big_seq; apply: (big_ind2 (solves_at^~ x)) => [|? ? ? ?|z /sL zL].
- exact: solves_atC.
- exact: solves_atM.
split; first exact: quadratic_ge0.
by rewrite addrC subr_ge0 (le_trans (ler_norm _)) // quadratic_slope // ger0_norm; lra.
Qed.

Lemma factored_root L p q x : reaching p -> factored F L p q -> q.[x] = 0 ->
  x = 0 \/ 1 <= x <= L%:R /\ q^`().[x] = 0.
Proof.
move=> /andP[_ /negPf even] [c [s [c0 _ /allP sL ->]]] /eqP.
rewrite even mulr1 hornerZ hornerM hornerXn horner_prod !mulf_eq0 gt_eqF // expf_eq0.
rewrite prodf_seq_eq0 /= => /predU1P[|/hasP[z zs /eqP zx]]; [by left | right].
have xE : x = z.1 by apply: contra_eq zx => /quadratic_gt0/lt0r_neq0.
split; first by rewrite xE sL.
rewrite (big_rem z) //= mulrCA scalerAr horner_derivM zx horner_deriv_quadratic xE; ring.
Qed.

(** * The induction *)

Lemma plateau_factored p K q : reaching p -> plateau p K q -> factored F K p q.
Proof. by move=> /andP[Fp _] [K0 C0 /(_ K)]; apply: optimal_factored. Qed.

Lemma bounded_plateau p L : reaching p ->
  (forall k, (L < k)%N -> exists2 q, dual_polynomial F k p (C k p) q & factored F L p q) ->
  exists K q, plateau p K q.
Proof.
move=> /[dup] reach /andP[Fp _] bounded; have LL : L%:R < L.+1%:R :> R by rewrite ltr_nat.
have L0 := ler0n R L; pose K := (L.+1 + p * L.+1)%N.
have lower : 1 <= L.+1%:R * C K p.
  have [q /dual_at/(_ (last_node (ltn0Sn L)))[q0 rq] fq] := bounded _ (ltnSn L).
  have q_gt0 : 0 < q.[L.+1%:R].
    by rewrite lt0r q0 andbT; apply/eqP => /(factored_root reach fq); lra.
  have : C L.+1 p <= C K p by apply: C_mono => //; apply: leq_addr.
  suff : 1 <= L.+1%:R * C L.+1 p by nra.
  by rewrite -(ler_pM2r q_gt0); have := factored_rising reach fq (ltW LL); nra.
have [q [nz qp [rq q0 q'0]] fq] := bounded K (leq_addr _ _).
exists K, q; split=> [//||k]; first nra.
do 2!split=> //; move=> j jk; have [jK|] := leqP j K; first by apply: rq; lia.
rewrite -(ltr_nat R) natrD natrM => Kj; have p0 := ler0n R p; have Lj : L%:R < j%:R :> R by nra.
apply: solves_at_le (factored_flat reach fq Lj); rewrite ler_pdivrMr ?subr_gt0 //.
by have := C_ge0 (R := R) F K p; nra.
Qed.

Lemma limit_falls p K q : reaching p -> plateau p K q ->
  exists2 gap, 0 < gap & forall k, (0 < k)%N -> C k (p + 2) <= C K p - gap.
Proof.
move=> reach /[dup] /(plateau_factored reach) fq [K0 + dual]; set r := C K p in dual * => r0.
have [N far] := exists_nat_gt (K%:R + p%:R / (r / 2)); pose z : R * R := (N%:R + 1, 4 / r).
have N0 := ler0n R N; have z0 : 0 < (quadratic z).[0] by rewrite quadratic_gt0 //=; lra.
pose gap := Num.min (2 / (quadratic z).[0]) (r / 4).
have [near_gap far_gap] : gap <= 2 / (quadratic z).[0] /\ gap <= r / 4.
  by rewrite !ge_min !lexx orbT.
have gap0 : 0 < gap by rewrite lt_min !divr_gt0.
exists gap => // k k0; apply: C_le (dual_mul (dual k) (size_quadratic z) _) => //; first lra.
move=> j jk; have rq := dual_at (dual k) jk; have j0 := ler0n R j.
have [jN|/ltW Nj] := lerP (j%:R : R) N%:R.
  apply: (solves_atM rq); split; first exact: quadratic_ge0.
  have : (quadratic z).[j%:R] <= (quadratic z).[0] by rewrite !horner_quadratic /=; nra.
  by move: near_gap; rewrite ler_pdivlMr // horner_deriv_quadratic /=; nra.
have pr : 0 <= p%:R / (r / 2) by rewrite divr_ge0 //; lra.
have Kj : K%:R < j%:R :> R by lra.
apply: (@solves_at_le _ (r / 2 + r / 4)); first lra.
apply: solves_atM.
  apply: solves_at_le (factored_flat reach fq Kj).
  by rewrite ler_pdivrMr ?subr_gt0 // -ler_pdivrMl; lra.
split; first exact: quadratic_ge0.
rewrite [leRHS](_ : _ = r / 4 * (j%:R - z.1 - z.2) ^+ 2).
  by rewrite mulr_ge0 ?sqr_ge0 //; lra.
by rewrite horner_quadratic horner_deriv_quadratic /=; field; lra.
Qed.

Lemma roots_bounded p K q : reaching p -> plateau p K q -> exists L, forall k f, (L < k)%N ->
  dual_polynomial F k (p + 2) (C k (p + 2)) f -> factored F k (p + 2) f -> factored F L (p + 2) f.
Proof.
move=> reach /[dup] /(limit_falls reach)[gap gap0 falls] [K0 _ _].
have [L far] := exists_nat_gt (K%:R + 2 / gap); have step : 0 < 2 / gap by rewrite divr_gt0.
have KL : (K < L)%N by rewrite -(ltr_nat R); lra.
have /negPf even : ~~ odd (p + 2 - F.+1) by move: reach; rewrite /reaching; lia.
exists L => k f Lk + [c [s [c0 sp /allP sk]]]; rewrite even => dual fE.
exists c, s; rewrite even; split=> //; apply/allP => z zs; have /andP[z1 _] := sk z zs.
rewrite z1 leNgt; apply/negP => Lz; set d := L%:R - K%:R : R; have d0 : 0 < d by rewrite /d; lra.
move: dual; rewrite fE (big_rem z) //= mulrCA scalerAr; move: (c *: _ : {poly R}) => g dual.
suff : C K p <= C k (p + 2) - - (2 / d).
  have : 2 / d < gap by rewrite ltr_pdivrMr // -ltr_pdivrMl // /d; lra.
  by have := falls k (leq_trans (ltn0Sn L) Lk); lra.
apply: C_le (dual_div dual (size_quadratic z) _ _) => //.
- by rewrite opprK addr_ge0 ?C_ge0 // divr_ge0 ?ltW.
- by rewrite lt0r_neq0 // quadratic_gt0 //; lra.
move=> j /[dup] jK /(@node_bounds R) j1; have jk : (1 <= j <= k)%N by clear -jK KL Lk; lia.
apply: (solves_at_div _ _ (dual_at dual jk)); first by apply: quadratic_gt0; lra.
by rewrite mulNr lerNl (le_trans (ler_norm _)) // normrN quadratic_slope // ltr0_norm /d; lra.
Qed.

Lemma exists_plateau p : reaching p -> exists K q, plateau p K q.
Proof.
elim/ltn_ind: p => p IH /[dup] reach /andP[Fp _].
suff [L bounded] : exists L, forall k f, (L < k)%N ->
    dual_polynomial F k p (C k p) f -> factored F k p f -> factored F L p f.
  apply: (bounded_plateau (L := L)) => // k Lk.
  by have [|f dual /bounded] := @exists_factored R F k p _ Fp; [lia | exists f; auto].
have [->|pF] := eqVneq p F.+1.
  exists 0%N => k f _ _ [c [s []]]; rewrite subnn => c0 /size0nil-> _ fE.
  by exists c, [::]; rewrite subnn.
have [pE reach'] : p = (p - 2 + 2)%N /\ reaching (p - 2) by move: reach; rewrite /reaching; lia.
by have [|K [q /(roots_bounded reach')]] := IH _ _ reach'; [lia | rewrite -pE].
Qed.

End Asymptotics.
