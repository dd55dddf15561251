datatype List<a> { Nil(), Cons(head: a, tail: List a) }
datatype Point { Point(x: int, y: int) }

procedure Lists(list: List int) {
  assert Cons(1, list)->head == 1 && Cons(1, list) is Cons && Cons(1, list) != Nil();
  assert list is Nil || list == Cons(list->head, list->tail);
  assert list is Cons; // fails: Assert
}

procedure Points(p: Point) {
  var q: Point;
  q := p;
  q->x := p->x + 1;
  assert q->y == p->y && q->(x := p->x) == p;
  assert q == p; // fails: Assert
}
