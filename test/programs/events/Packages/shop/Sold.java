package shop;

public void event Sold {
  Till till;
  int amount;
  requires amount > 0;
  assignable till.takings;
  assumes { next.invoke(); };
  ensures till.takings >= old(till.takings);
}
