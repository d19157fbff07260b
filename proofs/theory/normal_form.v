(** The form of a polynomial that no move of a root improves.

    Its real roots are nodes, at most double. Two simple ones in a row would have slopes of
    opposite sign, and a simple one below k could take a root from k. So it is a product of
    quadratics, times k - x if its degree is odd. If the degree allows every node to be a double
    root, such a product can be written down. *)
From mathcomp Require Import all_ssreflect all_algebra ring lra zify boolp reals.
From LMM Require Import complex_roots nodes factors exchange.
Set Implicit Arguments. Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section NormalForm.
Context {R : realType}.
Implicit Types (a b c x : R) (h u : {poly R}) (j : nat) (s : seq (R * R)) (w : nat -> R).
Variables k n : nat.

Definition roots_at_nodes u :=
  forall x, root u x -> (exists2 j, (1 <= j <= k)%N & x = j%:R) /\ (mup x u <= 2)%N.

(** The degree is n, and the imaginary parts are at most b. *)
Definition normal b u := exists c s,
  [/\ 0 < c, size s = n./2, all (in_box k b) s & u = c *: product (nseq (odd n) k%:R) s].

Section Unimprovable.
Variables (w : nat -> R) (u : {poly R}).
Hypotheses (few_roots : (n < k.*2)%N) (adm : admissible k n w u) (best : ~ improvable k n w u).

Lemma unimprovable_roots : roots_at_nodes u.
Proof.
move=> x /factor_root[h uE]; move: adm best; rewrite uE => adm' best'.
have [h0 _] := cofactor_size adm'; rewrite mupM ?polyXsubC_eq0 // mup_XsubC eqxx.
have [[j /andP[jk hj] ->]|none] := EM (exists2 j, active k h j & x = j%:R).
  by split=> //; exists j.
case: best'; apply: move_real_root => // j hj; apply/eqP => jx.
by case: none; exists j.
Qed.

Lemma sign_change a h : u = (a%:P - 'X) * h -> ~~ odd (mup a h) ->
  exists2 j, active k u j & a = j%:R /\ 0 < h.[a].
Proof.
move=> uE even; have ua : root u a by rewrite uE rootE !hornerR subrr mul0r.
have [[j jk aj] twice] := unimprovable_roots ua; have [u0 _ /(_ j jk)[_]] := adm.
move: (u0); rewrite {1}uE mulf_eq0 => /norP[X0 h0].
have mupE : mup a u = (mup a h).+1 by rewrite uE mupM // mup_CsubX eqxx.
rewrite -aj (eqP ua) mulr0 addr0 {1}uE horner_deriv_CsubXM opprK => ha.
exists j; first by rewrite /active -aj; lia.
by rewrite lt0r ha -rootE -mup_gt0 //; rewrite mupE in twice; case: (mup a h) even twice => [|[]].
Qed.

Lemma unimprovable_signs c t s : sorted <%R t -> u = c *: product t s ->
  0 < c /\ (t = [::] \/ t = [:: k%:R]).
Proof.
move=> t_sorted uE; have [u0 un solves] := adm.
have c0 : c != 0 by apply: contraNneq u0 => c0; rewrite uE c0 scale0r.
have simple a t' : a \notin t' -> product t s = (a%:P - 'X) * product t' s ->
    exists2 j, active k u j & a = j%:R /\ 0 < c * (product t' s).[a].
  move=> /count_memPn a_t E; rewrite -hornerZ; apply: sign_change.
    by rewrite uE E scalerAr.
  by rewrite mupZ // mup_product a_t odd_double.
case: t => [|a t] in t_sorted uE simple *.
  have [j /andP[/solves[uj _] j_simple]] := exists_active few_roots u0 un.
  have: ~~ root u j%:R.
    by move: j_simple; rewrite -mup_gt0 // uE mupZ // mup_product; case: (count _ s).
  move: uj; rewrite rootE uE hornerZ; have := @product_ge0 _ [::] s j%:R isT.
  by split; [nra | left].
move: (lt_sorted_uniq t_sorted) => /= /andP[a_t t_uniq].
have [j uj [aj]] := simple a t a_t (product_linear _ _ _).
have above x t' : path <%R x t' -> 0 <= (product t' s).[x].
  by move=> /(order_path_min lt_trans) xt; apply/product_ge0/(sub_all _ xt) => y /ltW.
move=> ca; have c_gt0 : 0 < c by have := above a t t_sorted; nra.
split=> //; right; case: t => [|b t] in t_sorted uE simple a_t t_uniq ca *; last first.
  case/andP: t_sorted t_uniq => ab /above Pb /andP[b_t _].
  have [||_ _ [_]] := simple b (a :: t); first by rewrite inE gt_eqF.
    by rewrite !product_linear mulrCA.
  by rewrite pmulr_rgt0 // product_linear hornerM ltNge mulr_le0_ge0 // !hornerR; lra.
have [->//|ak] := eqVneq a k%:R; have /andP[jk _] := uj.
have {}ak : a < k%:R by have := @node_bounds R _ _ jk; lra.
have ks : (k%:R, 0) \in s.
  rewrite -has_pred1 has_count -double_gt0 -[_.*2](mup_product [::]) mup_gt0 ?product_neq0 //.
  have [|+ _] := solves k; first by clear -jk; lia.
  rewrite uE hornerZ pmulr_rge0 // product_linear hornerM nmulr_rge0.
    by rewrite rootE eq_le product_ge0 // andbT.
  by rewrite !hornerR; lra.
pose g := c *: product [:: a] (rem (k%:R, 0) s); pose l : {poly R} := 'X - k%:R%:P.
have {}uE : u = l * (l * g) by rewrite uE (product_rem _ ks) quadratic_real scalerAr mulrA.
case: best; move: adm uj; rewrite uE => adm' /andP[_ uj].
apply: (@move_down _ _ _ _ _ _ j adm'); rewrite -?aj //.
  by rewrite /active jk; rewrite mupMr ?root_XsubC -?aj ?lt_eqF // in uj *.
move=> _ _ _; rewrite rootM root_XsubC eqxx horner_deriv_XsubCM hornerZ pmulr_rle0 //.
by rewrite product_linear hornerM mulr_le0_ge0 ?product_ge0 // !hornerR; lra.
Qed.

Lemma unimprovable_normal : normal ((k%:R - 1) / 2) u.
Proof.
have [u0 un _] := adm; have [c [t [s [c0 t_sorted uE]]]] := real_factorization u0.
have [c_gt0 tE] := unimprovable_signs t_sorted uE.
have: (n < size u)%N by rewrite ltnNge; apply/negP => /(raise_degree few_roots adm).
move: un; rewrite {1 2}uE size_scale // size_product => un nu; exists c, s; split=> //.
- by case: tE un nu => -> /=; lia.
- apply/allP => z zs; apply: contra_notT best => out.
  by move: adm; rewrite uE (product_rem _ zs) scalerAr => /move_pair; apply.
suff -> : odd n = size t :> nat by rewrite uE; case: tE => ->.
by case: tE un nu => -> /=; lia.
Qed.

End Unimprovable.

(** Every node is a double root, but for k if n is odd. The other roots are k ± ib. *)
Lemma saturated b : (0 < k)%N -> (k.*2 <= n)%N -> 0 <= b ->
  exists u, [/\ forall w, admissible k n w u, normal b u & b != 0 -> roots_at_nodes u].
Proof.
move=> k0 kn b0; pose d := (k - odd n)%N; pose doubles := [seq (j%:R, 0) : R * R | j <- iota 1 d].
pose s := doubles ++ nseq (n./2 - d) (k%:R, b); pose u := product (nseq (odd n) k%:R) s; exists u.
have size_s : size s = n./2 by rewrite size_cat size_map size_iota size_nseq; lia.
have doublesE j : count_mem (j%:R, 0) doubles = (1 <= j <= d)%N.
  rewrite count_map (@eq_count _ _ (pred1 j)) ?count_uniq_mem ?iota_uniq ?mem_iota // => i.
  by rewrite /= xpair_eqE eqr_nat eqxx andbT.
split=> [w||b_neq0 x].
- split=> [||j jk]; rewrite ?product_neq0 ?size_product ?size_nseq //; first lia.
  suff [uj /(slack_at_root (w j) uj)[]//] : root u j%:R /\ u^`().[j%:R] <= 0.
  have [jd|dj] := leqP j d.
    have: (1 < mup j%:R u)%N by rewrite mup_product count_cat doublesE; lia.
    by rewrite mup_gt1 ?product_neq0 // => /andP[-> /eqP->].
  rewrite /u; have [-> ->] : odd n /\ j = k by lia.
  rewrite product_linear horner_deriv_CsubXM oppr_le0 product_ge0 //.
  by rewrite rootM {1}rootE !hornerR subrr eqxx.
- exists 1, s; rewrite scale1r; split=> //; rewrite all_cat all_nseq all_map /in_box /=.
  rewrite ler1n k0 ger0_norm // !lexx orbT andbT; apply/allP => j.
  by rewrite mem_iota /= normr0 b0 ler1n ler_nat; lia.
rewrite -mup_gt0 ?product_neq0 // mup_product count_cat !count_nseq /= xpair_eqE (negPf b_neq0).
rewrite andbF addn0 => some; have [j jk xj] : exists2 j, (1 <= j <= k)%N & x = j%:R.
  move: some; have [<- _|_] := eqVneq k%:R x; first by exists k; rewrite ?k0 /=.
  rewrite double_gt0 -has_count has_pred1 => /mapP[j + [->]].
  by rewrite mem_iota; exists j => //; lia.
by split; [exists j | rewrite xj doublesE eqr_nat; lia].
Qed.

(** A solution can be traded for one in normal form. *)
Lemma exists_normal b w u : (0 < k)%N -> (k%:R - 1) / 2 <= b -> admissible k n w u ->
  exists v, [/\ admissible k n w v, normal b v & b != 0 -> roots_at_nodes v].
Proof.
move=> k0 kb /exists_unimprovable[v adm best]; have [kn|nk] := leqP k.*2 n.
  have [|{}u [? ? ?]] := @saturated b k0 kn; last by exists u.
  by rewrite -(ler_nat R) in k0; lra.
exists v; split=> // [|_]; last exact: unimprovable_roots best.
have [c [s [c0 sn box ->]]] := unimprovable_normal nk adm best; exists c, s; split=> //.
by apply: sub_all box => z /andP[z1 z2]; rewrite /in_box z1 (le_trans z2).
Qed.

End NormalForm.
