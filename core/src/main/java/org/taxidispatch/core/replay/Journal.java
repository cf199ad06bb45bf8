package org.taxidispatch.core.replay;

import java.util.List;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.spi.Decision;
import org.taxidispatch.core.spi.Situation;

/** Is told all that happens in a replay. */
public interface Journal {
  /** Why a vehicle drives. */
  enum Purpose {
    MOVE,
    FETCH,
    CARRY
  }

  /** A stretch that a vehicle drove. */
  record Leg(
      int vehicle,
      Purpose purpose,
      Point from,
      Point to,
      double startSecond,
      double endSecond,
      double km) {}

  void drove(Leg leg);

  /** The seats in use and the parties on board include this one. */
  void pickedUp(int vehicle, Request request, double second, int seatsInUse, int parties);

  void droppedOff(int vehicle, Request request, double detourSeconds);

  void lost(Request request);

  default void decided(int second, Situation situation, Decision decision, double millis) {}

  default void scheduled(double gap) {}

  /** Where the vacant vehicles are in the middle of a slot. */
  default void counted(int slot, List<Point> vacant) {}
}
