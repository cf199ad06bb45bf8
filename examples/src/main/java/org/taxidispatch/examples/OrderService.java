package org.taxidispatch.examples;

import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.taxidispatch.jobs.api.Dispatcher;
import org.taxidispatch.jobs.api.FleetVehicle;
import org.taxidispatch.jobs.api.VehicleOrder;

/**
 * Asks for orders again and again, from several threads and without Spark. Its argument is a store.
 */
public final class OrderService {
  private OrderService() {}

  public static void main(String[] arguments) throws IOException {
    Dispatcher dispatcher = Dispatcher.open(arguments[0]);
    List<FleetVehicle> fleet = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      fleet.add(new FleetVehicle("cab-" + i, -74.005, 40.72 + i / 4000.0, false, 4));
    }
    LocalDate tomorrow = dispatcher.lastTrainingDate().plusDays(1);
    IntStream.range(0, 24)
        .parallel()
        .mapToObj(hour -> describe(dispatcher, tomorrow.atTime(hour, 0), fleet))
        .toList()
        .forEach(System.out::println);
  }

  private static String describe(
      Dispatcher dispatcher, LocalDateTime time, List<FleetVehicle> fleet) {
    List<VehicleOrder> orders = dispatcher.orders(time, fleet);
    long moves =
        orders.stream().filter(order -> order.action() == VehicleOrder.Action.MOVE).count();
    return time + ": " + moves + " of " + orders.size() + " vehicles move";
  }
}
