"""Running Coq on the proofs and on certificates. Nothing else in the package needs it."""
