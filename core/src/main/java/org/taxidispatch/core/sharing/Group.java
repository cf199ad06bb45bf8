package org.taxidispatch.core.sharing;

import java.util.List;

/** Requests that one car can serve together, and what that earns. */
record Group(int car, List<Integer> requests, double value) {
  int[] members() {
    return requests.stream().mapToInt(Integer::intValue).toArray();
  }
}
