(** The statements hold in any [realType], and Coq's own real numbers are one. *)
From Coq Require Rdefinitions.
From mathcomp Require Import all_ssreflect all_algebra reals ereal Rstruct.
From LMM Require Import Definitions Statements.
Local Open Scope ring_scope.

Corollary impexp_in_stdlib_reals k p : (0 < k)%N -> (0 < p)%N ->
  (C_imp k (2 * p) <= 2%:E * C_exp k p :> \bar Rdefinitions.R)%E.
Proof. exact: theorem_impexp. Qed.
