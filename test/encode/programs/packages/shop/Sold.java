package shop;

/** A sale. */
public void event Sold {
    Stock stock;
    requires stock.count > 0 && stock.isOpen() && stock.count <= stock.limit
    assignable stock.spare
}
