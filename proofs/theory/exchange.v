(** Moving roots: the exchanges behind Lemmas 3.4, 3.5, 3.8 and 3.9.

    Here u is a dual polynomial without its roots at 0, so each node j has a bound w_j of its own
    on u'/u. A node is active unless it is a multiple root. Each move takes a root to an active
    node, in such a way that u'/u falls wherever it is defined. The moves end, because the
    multiplicities at the nodes, capped at 2, grow in lexicographic order. *)
From mathcomp Require Import all_ssreflect all_algebra ring lra zify boolp reals.
From LMM Require Import complex_roots nodes factors.
Set Implicit Arguments. Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Exchange.
Context {R : realType}.
Implicit Types (a r x : R) (f g h u v : {poly R}) (j m : nat).

(** At x, the factor g has the sign of f and a smaller logarithmic derivative. *)
Definition better_at x f g :=
  0 <= f.[x] * g.[x] /\ (g^`().[x] * f.[x] < f^`().[x] * g.[x] \/ g.[x] = 0 /\ g^`().[x] = 0).

(** The conditions hold at x, and strictly unless x is a root. *)
Definition slack_at r x u := solves_at r x u /\ (0 < u.[x] -> u^`().[x] < r * u.[x]).

Lemma slack_at_root r x u : root u x -> u^`().[x] <= 0 -> slack_at r x u.
Proof. by rewrite /slack_at /solves_at => /eqP->; lra. Qed.

Lemma exchange_at r x f g h :
  ~~ root f x -> better_at x f g -> solves_at r x (f * h) -> slack_at r x (g * h).
Proof.
rewrite /slack_at /solves_at /better_at rootE !horner_derivM !hornerM.
move: f.[x] g.[x] h.[x] f^`().[x] g^`().[x] h^`().[x] => {}f {}g {}h f' g' h' f0.
case=> fg [|[-> ->]]; last lra.
rewrite -subr_gt0 => gain [fh old]; have ff : 0 < f ^+ 2 by rewrite exprn_even_gt0.
have signE : f ^+ 2 * (g * h) = f * g * (f * h) by ring.
have new : f * h * (f' * g - g' * f) <= f ^+ 2 * (- (g' * h + g * h') + r * (g * h)).
  by have := mulr_ge0 fg old; lra.
split; first by split; rewrite -(pmulr_rge0 _ ff) ?signE ?(le_trans _ new) // mulr_ge0 // ltW.
rewrite -(pmulr_rgt0 _ ff) signE mulr_ge0_gt0 // => /andP[_ {}fh].
by rewrite -subr_gt0 addrC -(pmulr_rgt0 _ ff) (lt_le_trans _ new) // mulr_gt0.
Qed.

(** The number in base 3 whose digits say what the nodes 1, ..., m lack to be double roots. *)
Fixpoint defect u m := if m is j.+1 then (3 * defect u j + (2 - mup m%:R u))%N else 0%N.

Lemma defect_lt u v m k : (1 <= m <= k)%N ->
  (forall j, 1 <= j <= m -> (j == m) + (2 - mup j%:R v) <= 2 - mup j%:R u)%N ->
  (defect v k < defect u k)%N.
Proof.
move=> /andP[m0 mk] gain; suff: ((m <= k) + defect v k <= defect u k)%N by rewrite mk.
by elim: k {mk} => [|j] /=; last have := gain j.+1; lia.
Qed.

Variables (k n : nat) (w : nat -> R).

Definition admissible u :=
  [/\ u != 0, (size u <= n.+1)%N & forall j, (1 <= j <= k)%N -> solves_at (w j) j%:R u].

Definition improvable u := exists v,
  [/\ admissible v, forall j, (1 <= j <= k)%N -> slack_at (w j) j%:R v &
      (defect v k < defect u k)%N].

Lemma exists_unimprovable u : admissible u -> exists2 v, admissible v & ~ improvable v.
Proof.
have [d] := ubnP (defect u k); elim: d u => // d IH u ud adm.
have [[v [v_adm _ vu]]|] := EM (improvable u); last by exists u.
exact: IH (leq_trans vu ud) v_adm.
Qed.

Definition active h j := (1 <= j <= k)%N && (mup j%:R h < 2)%N.

(** A factor f gives way to g, which has a root at the active node m. *)
Lemma exchange m f g h : admissible (f * h) -> g != 0 -> (size g + size h <= n.+2)%N ->
  active h m -> root g m%:R ->
  (forall j, active h j ->
     if root f j%:R then [/\ (m < j)%N, root h j%:R & g.[j%:R] * h^`().[j%:R] <= 0]
     else better_at j%:R f g) ->
  improvable (f * h).
Proof.
case; rewrite mulf_eq0 => /norP[f0 h0] _ solves g0 gh /andP[mk hm] gm better.
have slack j : (1 <= j <= k)%N -> slack_at (w j) j%:R (g * h).
  move=> jk; have := better j; rewrite /active jk ltnNge mup_gt1 //.
  have vanish : root h j%:R -> g.[j%:R] * h^`().[j%:R] <= 0 -> slack_at (w j) j%:R (g * h).
    by move=> hj ?; apply: slack_at_root; rewrite ?rootM ?hj ?orbT // horner_derivM (eqP hj); lra.
  rewrite andTb; case: andP => [[hj /eqP h'j] _|_ /(_ isT)].
    by apply: vanish; rewrite // h'j mulr0.
  by case: ifPn => [_ [_]//|fj /(exchange_at fj)]; apply; apply: solves.
exists (g * h); split=> //.
  by split=> [||j /slack[]//]; rewrite ?mulf_neq0 // size_mul // -subn1 leq_subLR.
apply: (defect_lt mk) => j jm; rewrite !mupM //.
have f_left : (mup j%:R h < 2 -> mup j%:R f = 0)%N.
  move=> hj; apply/mupNroot/negP => fj; have /better : active h j by rewrite /active hj; lia.
  by rewrite fj => -[]; lia.
have [jE|_] := eqVneq j m; last lia.
by move: gm hm f_left; rewrite -jE -mup_gt0 //; move: (mup _ g) (mup _ h) => ? ?; lia.
Qed.

Lemma last_active h (P : pred nat) j : active h j -> P j ->
  exists m, [/\ active h m, P m & forall j, active h j -> P j -> (j <= m)%N].
Proof.
move=> hj Pj; have some : exists j, active h j && P j by exists j; rewrite hj.
have [|m /andP[hm Pm] last] := @ex_maxnP _ k some; first by move=> i /andP[/andP[/andP[]]].
by exists m; split=> // i hi Pi; rewrite last ?hi.
Qed.

Lemma cofactor_size f h : admissible (f * h) -> h != 0 /\ (size f + size h <= n.+2)%N.
Proof. by case; rewrite mulf_eq0 => /norP[f0 h0]; rewrite size_mul // -subn1 leq_subLR. Qed.

(** A real root a goes down to the next active node. *)
Lemma move_down a h j : admissible (('X - a%:P) * h) -> active h j -> j%:R < a ->
  (forall j, active h j -> j%:R = a -> root h a /\ h^`().[a] <= 0) -> improvable (('X - a%:P) * h).
Proof.
move=> adm hj ja at_a; have [m [hm ma last]] := @last_active h (fun j => j%:R < a) j hj ja.
apply: (@exchange m _ ('X - m%:R%:P)); rewrite ?polyXsubC_eq0 ?root_XsubC //.
  by have [_] := cofactor_size adm; rewrite !size_XsubC.
move=> i hi; have /(_ hi) := last i; rewrite root_XsubC /better_at !derivXsubC !hornerR.
rewrite -(ler_nat R) -(ltr_nat R); case: ltgtP => [ia /(_ isT) im|ai _|ia _].
- by split; [nra | left; lra].
- by split; [nra | left; lra].
by have [] := at_a i hi ia; rewrite ia; split=> //; nra.
Qed.

Hypothesis few_roots : (n < k.*2)%N.

Lemma exists_active h : h != 0 -> (size h <= n.+1)%N -> exists j, active h j.
Proof.
move=> h0 hn; have [/hasP[j]|/hasPn none] := boolP (has (active h) (iota 1 k)); first by exists j.
have := @multiple_roots_size _ h [seq j%:R | j <- iota 1 k] h0.
rewrite size_map size_iota map_inj_uniq ?iota_uniq //; last exact/mulrIn/oner_neq0.
move=> /(_ isT) many; suff: (k.*2 < size h)%N by lia.
apply: many => _ /mapP[j /[dup] + /none + ->].
by rewrite mem_iota ltnS /active => ->; rewrite -leqNgt.
Qed.

(** A factor f gives way to d + 1 roots at the last active node. *)
Lemma move_to_last d f h : admissible (f * h) -> (size h + d.+1 <= n.+1)%N ->
  (forall j m, active h j -> (j <= m <= k)%N ->
     ~~ root f j%:R /\ better_at j%:R f ((m%:R%:P - 'X) ^+ d.+1)) ->
  improvable (f * h).
Proof.
move=> adm hn better; have [h0 _] := cofactor_size adm.
have [|j hj] := exists_active h0; first lia.
have [m [hm _ last]] := @last_active h predT j hj isT.
apply: (@exchange m _ ((m%:R%:P - 'X) ^+ d.+1)) => //.
- by rewrite expf_neq0 // -size_poly_eq0 size_CsubX.
- apply: leq_trans (leq_add (size_exp_leq _ _) (leqnn _)) _.
  by rewrite size_CsubX mul1n addSn addnC.
- by rewrite rootE !hornerR subrr expr0n.
move=> i hi; have [|/negPf-> //] := better i m hi.
by rewrite last //; case/andP: hm => /andP[].
Qed.

Lemma raise_degree u : admissible u -> (size u <= n)%N -> improvable u.
Proof.
rewrite -{1 3}[u]mul1r => adm un; apply: (move_to_last (d := 0) adm) => [|j m _ /andP[jm _]].
  by rewrite addn1.
by move: jm; rewrite root1 -(ler_nat R) /better_at !derivE !hornerR; split=> //; lra.
Qed.

(** A real root that is no node, or a third copy, goes down if it can, and otherwise to the top. *)
Lemma move_real_root a h : admissible (('X - a%:P) * h) -> (forall j, active h j -> j%:R != a) ->
  improvable (('X - a%:P) * h).
Proof.
move=> adm ha; have [[j hj ja]|none] := EM (exists2 j, active h j & j%:R < a).
  by apply: move_down hj ja _ => // i /ha/eqP.
have [_] := cofactor_size adm; rewrite size_XsubC => hn.
apply: (move_to_last (d := 0) adm) => [|j m hj /andP[jm _]]; first by rewrite addn1.
have aj : a < j%:R by case: ltgtP (ha j hj) => // ja; case: none; exists j.
move: jm; rewrite root_XsubC ha // -(ler_nat R) /better_at !derivE !hornerR => jm.
by split=> //; split; [nra | left; lra].
Qed.

Definition in_box (b : R) (z : R * R) := (1 <= z.1 <= k%:R) && (`|z.2| <= b).

Lemma move_pair z h : admissible (quadratic z * h) -> ~~ in_box ((k%:R - 1) / 2) z ->
  improvable (quadratic z * h).
Proof.
move=> adm out; have [_] := cofactor_size adm; rewrite size_quadratic => hn.
apply: (move_to_last (d := 1) adm) => [|j m /andP[/andP[j1 _] _]]; first by rewrite addn2.
rewrite -!(ler_nat R) in j1 *; move: j%:R m%:R j1 => x y x1 /andP[xy yk].
have far (v : R) : x <= v <= k%:R -> 0 < (x - z.1) * (v - z.1) + z.2 ^+ 2.
  case/andP=> xv vk; have := sqr_ge0 z.2; case/nandP: out => [/nandP[]|]; rewrite -ltNge => out.
  - by have: 0 < (z.1 - x) * (z.1 - v); [rewrite nmulr_rgt0|]; lra.
  - by have: 0 < (z.1 - x) * (z.1 - v); [rewrite pmulr_rgt0|]; lra.
  have: ((v - x) / 2) ^+ 2 < `|z.2| ^+ 2 by rewrite ltr_pXn2r ?nnegrE //; lra.
  by rewrite real_normK ?num_real //; have := sqr_ge0 (z.1 - (x + v) / 2); lra.
split; first by rewrite rootE horner_quadratic gt_eqF // expr2 far //; lra.
split; first by rewrite mulr_ge0 ?quadratic_ge0 // horner_exp sqr_ge0.
rewrite horner_deriv_quadratic horner_quadratic expr2 !derivE !hornerR.
move: (xy); rewrite le_eqVlt => /predU1P[->|]; [right; lra | rewrite -subr_gt0 => gap; left].
by have /(mulr_gt0 gap) := far y (introT andP (conj xy yk)); lra.
Qed.

End Exchange.
