(* Postcondition in Sorted.least(int[]) *)
Require Import Almagest.Sorted_least_int_array_Postcondition_eecbd81ce0f24ef1.

Theorem proof : goal.
Proof.
  hnf. intros.
  subst result.
  assert (ascends : forall j, 0 <= j -> j < length a -> int_elements a 0 <= int_elements a j).
  { apply (natlike_ind (fun j => j < length a -> int_elements a 0 <= int_elements a j)).
    - lia.
    - intros j nonnegative earlier inside.
      assert (int_elements a j <= int_elements a (j + 1)) by (apply H4; lia).
      unfold Z.succ in *. lia. }
  apply ascends; lia.
Qed.
