(* InvariantExit in ArraySet.ArraySet() *)
Require Import Almagest.ArraySet_ArraySet_InvariantExit_2_d8061e46939a408d.

Theorem proof : goal.
Proof.
  hnf. intros.
  replace (ArraySet_members_1 this) with IntSet_empty by congruence.
  replace (ArraySet_count this) with 0 by congruence.
  split.
  - rewrite IntSet_size_is, IntSet_empty_is. reflexivity.
  - intros x _. rewrite IntSet_has_is, IntSet_empty_is. split.
    + discriminate.
    + intros [i inside]. lia.
Qed.
