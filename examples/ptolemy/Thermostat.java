// An event with two contracts: one for the code that it wraps, and one for its handlers.
//
//   almagest verify examples/ptolemy/Thermostat.java

class Heater {
  int target;
}

void event Adjusted {
  Heater heater;

  // The announced code never goes below the frost limit. It may ask for any heat.
  relies requires true
         ensures heater.target >= 5

  // A handler runs that code, then brings the target into the safe range.
  requires true
  assignable heater.target
  assumes {
    next.invoke();
    requires heater.target >= 5 ensures 5 <= heater.target && heater.target <= 28;
  }
  ensures 5 <= heater.target && heater.target <= 28
}

class Limiter {
  Limiter() {
    register(this);
  }

  when Adjusted do limit;

  void limit(Adjusted next) {
    next.invoke();
    refining requires heater.target >= 5 ensures 5 <= heater.target && heater.target <= 28 {
      if (heater.target > 28) heater.target = 28;
    }
  }
}

class Thermostat {
  // Both contracts give the lower bound. Try adding `&& heater.target <= 28`:
  // that fails, because there may be no Limiter.
  //@ assignable heater.target;
  //@ ensures heater.target >= 5;
  void turnTo(Heater heater, int wish) {
    announce Adjusted(heater) {
      heater.target = wish < 5 ? 5 : wish;
    }
  }
}
