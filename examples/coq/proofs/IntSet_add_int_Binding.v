(* Binding in IntSet.add(int) *)
Require Import Almagest.IntSet_add_int_Binding_e71aad241bfe9d39.
Require Proofs.Sets.

Theorem proof : goal.
Proof.
  hnf. intros.
  split.
  - intros y _. rewrite !IntSet_has_is, IntSet_add_is. apply Sets.has_add.
  - rewrite IntSet_has_is, !IntSet_size_is, IntSet_add_is. apply Sets.size_add.
Qed.
