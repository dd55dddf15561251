(* Finite sets of integers. A list stands for the set of its elements, in any order and with any repetition. *)
From Coq Require Import ZArith List Lia.
Open Scope Z_scope.

Definition t := list Z.
Definition empty : t := nil.
Definition add (s : t) (x : Z) : t := x :: s.
Definition has (s : t) (x : Z) : bool := if in_dec Z.eq_dec x s then true else false.
Definition size (s : t) : Z := Z.of_nat (length (nodup Z.eq_dec s)).

Lemma has_in s x : has s x = true <-> In x s.
Proof. unfold has. destruct (in_dec Z.eq_dec x s); split; easy. Qed.

Lemma has_add s x y : has (add s x) y = true <-> y = x \/ has s y = true.
Proof. rewrite !has_in. simpl. split; intros [same | old]; auto. Qed.

Lemma size_add s x : size (add s x) = if has s x then size s else size s + 1.
Proof. unfold size, has, add. cbn [nodup]. destruct (in_dec Z.eq_dec x s); cbn [length]; lia. Qed.
