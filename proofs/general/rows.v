(** The rank of a list of row vectors, through the vectors orthogonal to all of them, and the
    ratio test of the simplex method. *)
From mathcomp Require Import all_ssreflect all_algebra lra.
Set Implicit Arguments. Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Rows.
Variables (R : fieldType) (n : nat).
Implicit Types (rows : seq 'rV[R]_n) (v y : 'rV[R]_n).

Definition stack rows := \matrix_(i < size rows) rows`_i.

Lemma stack_subP rows m (B : 'M_(m, n)) :
  reflect {in rows, forall v, v <= B}%MS (stack rows <= B)%MS.
Proof.
apply: (iffP row_subP) => [sub v /(nthP 0)[i ir <-]|sub i]; last by rewrite rowK sub ?mem_nth.
by have := sub (Ordinal ir); rewrite rowK.
Qed.

Lemma rank_stack_cons v rows : (\rank (stack (v :: rows)) <= (\rank (stack rows)).+1)%N.
Proof.
have /mxrankS/leq_trans -> // : (stack (v :: rows) <= v + stack rows)%MS.
  apply/stack_subP => u /predU1P[->|]; first exact: addsmxSl.
  exact/stack_subP/addsmxSr.
by rewrite (leq_trans (mxrank_adds_leqif _ _)) // -[leqRHS]add1n leq_add2r rank_leq_row.
Qed.

Lemma rank_stack_ltP rows :
  (\rank (stack rows) < n)%N <-> exists2 y : 'rV_n, y != 0 & {in rows, forall v, v *m y^T = 0}.
Proof.
have orthogonal y : (y <= kermx (stack rows)^T)%MS <-> {in rows, forall v, v *m y^T = 0}.
  rewrite sub_kermx -trmx_eq0 trmx_mul trmxK -sub_kermx.
  by split=> [/stack_subP sub v /sub/sub_kermxP|zero] //; apply/stack_subP => v /zero/sub_kermxP.
rewrite -subn_gt0 -mxrank_tr -mxrank_ker lt0n mxrank_eq0.
split=> [/rowV0Pn[y /orthogonal]|[y y0 /orthogonal ker]]; first by exists y.
by apply/rowV0Pn; exists y.
Qed.

Lemma free_stack (I : eqType) (s : seq I) (v : I -> 'rV[R]_n) (w : I -> R) :
  row_free (stack (map v s)) -> \sum_(i <- s) w i *: v i = 0 -> {in s, forall i, w i = 0}.
Proof.
move=> free zero i si; pose W := \row_(l < size (map v s)) w (nth i s l).
have /eqP : W *m stack (map v s) = 0.
  rewrite -[RHS]zero mulmx_sum_row (big_nth i) -(size_map v) big_mkord; apply: eq_bigr => l _.
  by rewrite rowK mxE (nth_map i) // -(size_map v).
have il : (index i s < size (map v s))%N by rewrite size_map index_mem.
by rewrite mulmx_free_eq0 // => /eqP/rowP/(_ (Ordinal il)); rewrite !mxE nth_index.
Qed.

End Rows.

(** From a point a ≥ 0, go along b until a coordinate that falls reaches 0. *)
Lemma ratio_test (R : realFieldType) (I : choiceType) (s : seq I) (a b : I -> R) i :
  {in s, forall i, 0 <= a i} -> i \in s -> b i < 0 ->
  exists t, {in s, forall i, 0 <= a i + t * b i} /\
    has (fun i => (b i < 0) && (a i + t * b i == 0)) s.
Proof.
move=> a0 si bi; pose ratio (j : seq_sub s) := a (val j) / - b (val j).
have [[j sj] /= bj least] := @arg_minP _ _ _ (SeqSub si) (fun j => b (val j) < 0) ratio bi.
exists (a j / - b j); split=> [l sl|]; last first.
  by apply/hasP; exists j; rewrite // bj -[X in _ * X]opprK mulrN divfK ?subrr //=; lra.
have [bl|bl] := ltP (b l) 0; last by rewrite addr_ge0 ?mulr_ge0 ?a0 // invr_ge0; lra.
by have := least (SeqSub sl) bl; rewrite /ratio /= ler_pdivlMr; lra.
Qed.
