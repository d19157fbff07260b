(** The calculus of the node conditions q(x) ≥ 0 and q'(x) ≤ r q(x).

    Where q(x) > 0 they bound the logarithmic derivative by r. So the r of two factors add up, and
    every dual polynomial in these proofs is built or changed one factor at a time. *)
From mathcomp Require Import all_ssreflect all_algebra ring lra zify boolp reals.
From LMM Require Import Definitions.
Set Implicit Arguments. Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(** Unlike [hornerE], this leaves the arithmetic in a form that [lra] reads. *)
Definition hornerR := (hornerD, hornerN, hornerX, hornerC, horner_exp, hornerM, hornerZ).

Section Nodes.
Context {R : realType}.
Implicit Types (r s x : R) (q f g : {poly R}) (k j n : nat).

(** [node_conditions k r q] unfolds to this at x = 1, ..., k. *)
Definition solves_at r x q := 0 <= q.[x] /\ 0 <= - q^`().[x] + r * q.[x].

Lemma node_bounds k j : (1 <= j <= k)%N -> 1 <= (j%:R : R) <= k%:R.
Proof. by rewrite ler1n ler_nat. Qed.

Lemma horner_derivM f g x : (f * g)^`().[x] = f^`().[x] * g.[x] + f.[x] * g^`().[x].
Proof. by rewrite derivM hornerD !hornerM. Qed.

Lemma solves_at_le r s x q : r <= s -> solves_at r x q -> solves_at s x q.
Proof. by move=> rs [? ?]; split=> //; nra. Qed.

Lemma solves_atM r s x f g : solves_at r x f -> solves_at s x g -> solves_at (r + s) x (f * g).
Proof. by move=> [? ?] [? ?]; rewrite /solves_at horner_derivM hornerM; split; nra. Qed.

Lemma solves_at_div r s x f g :
  0 < f.[x] -> s * f.[x] <= f^`().[x] -> solves_at r x (f * g) -> solves_at (r - s) x g.
Proof.
rewrite /solves_at horner_derivM hornerM => f0 sf []; rewrite pmulr_rge0 // => g0 rfg.
by split=> //; rewrite -(pmulr_rge0 _ f0); nra.
Qed.

Lemma solves_atC c x : 0 <= c -> solves_at 0 x c%:P.
Proof. by move=> c0; rewrite /solves_at derivC !hornerR; lra. Qed.

Lemma solves_at_exp r x q n : solves_at r x q -> solves_at (r *+ n) x (q ^+ n).
Proof.
move=> rq; elim: n => [|n]; first exact: solves_atC.
by rewrite mulrS exprS; apply: solves_atM.
Qed.

Lemma solves_atX x : 0 < x -> solves_at x^-1 x 'X.
Proof. by move=> x0; rewrite /solves_at derivX !hornerR mulVf ?gt_eqF //; lra. Qed.

(** Dividing out a root between 0 and x gains at least 1/x. *)
Lemma solves_at_divX r a x g :
  0 <= a < x -> solves_at r x (('X - a%:P) * g) -> solves_at (r - x^-1) x g.
Proof.
move=> /andP[a0 ax]; apply: solves_at_div; rewrite ?derivXsubC !hornerR ?ler_pdivrMl; lra.
Qed.

Lemma node_conditions_le k r s q : r <= s -> node_conditions k r q -> node_conditions k s q.
Proof. by move=> rs rq j /rq; apply: solves_at_le. Qed.

Lemma node_conditionsW k n r q : (k <= n)%N -> node_conditions n r q -> node_conditions k r q.
Proof. by move=> kn rq j jk; apply: rq; lia. Qed.

(** A root at the last node gains 1/(k - 1), and any amount if k = 1. *)
Lemma node_conditions_last k s : 0 <= s -> s * (k%:R - 1) <= 1 ->
  node_conditions k (- s) (k%:R%:P - 'X).
Proof.
move=> s0 sk j /node_bounds/andP[j1 jk]; rewrite derivB derivC derivX !hornerR; split; nra.
Qed.

(** If no node with q(j) > 0 is tight, then r can fall. *)
Lemma lower_r k r q : 0 < r -> node_conditions k r q ->
  (forall j, (1 <= j <= k)%N -> 0 < q.[j%:R] -> q^`().[j%:R] < r * q.[j%:R]) ->
  exists2 s, 0 <= s < r & node_conditions k s q.
Proof.
move=> r0 rq slack; pose ratio j := q^`().[j%:R] / q.[j%:R].
exists (\big[Order.max/0]_(j <- index_iota 1 k.+1 | 0 < q.[j%:R]) ratio j).
  rewrite bigmax_ge_id big_seq_cond bigmax_lt // => j /andP[].
  by rewrite mem_index_iota => jk qj; rewrite ltr_pdivrMr ?slack.
move=> j jk; have [] := rq j jk; rewrite {1}le0r => /predU1P[->|qj _]; first by rewrite !mulr0.
rewrite addrC subr_ge0 -ler_pdivrMr //; split; first exact: ltW.
by rewrite (big_rem_AC _ _ _ _ (_ : j \in _)) ?mem_index_iota // qj le_max lexx.
Qed.

(** A polynomial that is negative at 0 has a root in (0, 1), or a double one at 1. Moving it to 0
    does no harm at any x ≥ 1. *)
Lemma root_to_origin r q : q.[0] < 0 -> solves_at r 1 q ->
  exists v, size ('X * v) = size q /\
    forall s x, 1 <= x -> solves_at s x q -> solves_at s x ('X * v).
Proof.
move=> q0 [q1 rq1].
have moved a v s x : 0 <= a < x -> solves_at s x (('X - a%:P) * v) -> solves_at s x ('X * v).
  move=> ax /(solves_at_divX ax) sv; rewrite -(subrK x^-1 s) addrC.
  by apply: solves_atM sv; apply: solves_atX; lra.
have same_size a (v : {poly R}) : size ('X * v) = size (('X - a%:P) * v).
  have [->|v0] := eqVneq v 0; first by rewrite !mulr0.
  by rewrite !size_monicM ?monicX ?monicXsubC // size_polyX size_XsubC.
have [[a a01 /factor_theorem[v]]|no_root] := EM (exists2 a, 0 <= a < 1 & root q a).
  by rewrite mulrC => ->; exists v; split=> // s x x1; apply: moved; lra.
have root1 f : f %| q -> f.[0] <= 0 <= f.[1] -> exists g, f = ('X - 1%:P) * g.
  move=> fq /(poly_ivt ler01)[a a01 fa]; have [a1|a1] := eqVneq a 1.
    by move: fa => /factor_theorem[g ->]; exists g; rewrite a1 mulrC.
  by case: no_root; exists a; [lra | apply: root_dvdp fa].
have [|v qE] := root1 q (dvdpp q); first lra.
move: q0 rq1; rewrite qE horner_derivM derivXsubC !hornerR => v0 v1.
have [||w /(canRL opprK) vE] := root1 (- v); rewrite ?dvdpNl ?qE ?dvdp_mulIr ?hornerN //; first lra.
have w1 : 0 <= w.[1].
  rewrite leNgt; apply/negP => w1; have [||u wE] := root1 (- w).
  - by rewrite dvdpNl qE vE dvdp_mull // dvdpNr dvdp_mulIr.
  - by move: v0; rewrite vE !hornerR; lra.
  by move: w1; rewrite -oppr_gt0 -hornerN wE !hornerR; lra.
exists v; split=> // s x; rewrite le_eqVlt => /predU1P[<- _|x1]; last by apply: moved; lra.
by rewrite vE /solves_at !derivE !hornerR; lra.
Qed.

(** * A pair of conjugate roots a ± ib, where z = (a, b) *)

Definition quadratic (z : R * R) := ('X - z.1%:P) ^+ 2 + (z.2 ^+ 2)%:P.

Lemma horner_quadratic z x : (quadratic z).[x] = (x - z.1) ^+ 2 + z.2 ^+ 2.
Proof. by rewrite !hornerR. Qed.

Lemma horner_deriv_quadratic z x : (quadratic z)^`().[x] = 2 * (x - z.1).
Proof. by rewrite /quadratic expr2 !derivE !hornerR; ring. Qed.

Lemma size_quadratic z : size (quadratic z) = 3%N.
Proof. by rewrite size_addl size_exp_XsubC // (leq_ltn_trans (size_polyC_leq1 _)). Qed.

Lemma quadratic_ge0 z x : 0 <= (quadratic z).[x].
Proof. by rewrite horner_quadratic addr_ge0 ?sqr_ge0. Qed.

Lemma quadratic_gt0 z x : x != z.1 -> 0 < (quadratic z).[x].
Proof.
by move=> xz; rewrite horner_quadratic ltr_wpDr ?sqr_ge0 // exprn_even_gt0 // subr_eq0.
Qed.

(** At a distance d from the real part, the logarithmic derivative is at most 2/d in size. *)
Lemma quadratic_slope z x d : 0 < d <= `|x - z.1| ->
  `|(quadratic z)^`().[x]| <= 2 / d * (quadratic z).[x].
Proof.
move=> /andP[d0 dx]; rewrite horner_quadratic horner_deriv_quadratic normrM ger0_norm //.
rewrite mulrAC ler_pdivlMr // -(real_normK (num_real (x - _))); have := sqr_ge0 z.2; nra.
Qed.

(** For r ≠ 0, every polynomial is r q - q' for some q. *)
Lemma solve_ode r g : r != 0 -> exists2 q : {poly R}, size q = size g & r *: q - q^`() = g.
Proof.
move=> r0; suff [q qE] : exists q, r *: q - q^`() = g.
  exists q => //; rewrite -qE; have [->|q0] := eqVneq q 0; first by rewrite !linear0 addr0.
  by rewrite size_addl ?size_opp size_scale ?lt_size_deriv.
have [n] := ubnP (size g); elim: n g => // n IH g; rewrite ltnS => gn.
have [->|g0] := eqVneq g 0; first by exists 0; rewrite !linear0 addr0.
have [f fE] := IH g^`() (leq_trans (lt_size_deriv g0) gn).
exists (r^-1 *: (g + f)); rewrite scalerKV // derivZ derivD -fE subrK scalerK //.
by rewrite addrK.
Qed.

End Nodes.
