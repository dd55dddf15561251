package till;

import shop.Sold;
import shop.Stock;

public class Till {
    void sell(Stock stock) {
        announce Sold(stock);
        announce shop.Sold(new Stock() { });
    }
}
