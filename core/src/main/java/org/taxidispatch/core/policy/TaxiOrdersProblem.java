package org.taxidispatch.core.policy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.taxidispatch.core.math.Vectors;
import org.taxidispatch.core.model.FlowNetwork;

/**
 * Problem (8) of the receding-horizon paper, with each order charged its own distance and times the
 * number of taxis. It is then a least-cost flow, whose optimum is whole.
 *
 * @param firstKm by taxi and region
 * @param laterKm from where a taxi sent to one region is expected to end, to another
 * @param shares of the requests, by step and region
 */
public record TaxiOrdersProblem(
    double[][] firstKm, double[][] laterKm, double[][] shares, double kmWeight, double maxIdleKm) {
  /** Each taxi's region in the first step, and the cost over all steps. */
  public record Answer(int[] firstRegions, double cost) {}

  private record Arc(int index, int taxi, int region, double cost) {}

  public Answer solve(Supplier<FlowNetwork> networks) {
    int taxis = firstKm.length;
    if (taxis == 0) {
      return new Answer(new int[0], 0);
    }
    int regions = laterKm.length;
    int sink = entry(shares.length, 0);
    List<Arc> arcs = new ArrayList<>();
    try (FlowNetwork network = networks.get()) {
      for (int taxi = 0; taxi < taxis; taxi++) {
        network.supply(taxi, 1);
        addMoves(network, arcs, taxi, taxi, firstKm[taxi], 0);
      }
      for (int step = 0; step < shares.length; step++) {
        for (int region = 0; region < regions; region++) {
          int entry = entry(step, region);
          // |taxis − wanted| falls by 1 a taxi up to the wanted number, and then rises by 1.
          double wanted = taxis * shares[step][region];
          for (double[] piece :
              new double[][] {{Math.floor(wanted), -1}, {1, 1 - 2 * (wanted % 1)}, {taxis, 1}}) {
            arcs.add(
                new Arc(
                    network.arc(entry, entry + 1, (long) piece[0], piece[1]),
                    -1,
                    region,
                    piece[1]));
          }
          if (step + 1 < shares.length) {
            addMoves(network, arcs, entry + 1, -1, laterKm[region], step + 1);
          } else {
            network.arc(entry + 1, sink, taxis, 0);
          }
        }
      }
      network.supply(sink, -taxis);
      network.solve();
      int[] chosen = new int[taxis];
      double cost = taxis * Arrays.stream(shares).mapToDouble(Vectors::sum).sum();
      for (Arc arc : arcs) {
        long flow = network.flow(arc.index());
        cost += (double) flow * arc.cost();
        if (flow > 0 && arc.taxi() >= 0) {
          chosen[arc.taxi()] = arc.region();
        }
      }
      return new Answer(chosen, cost);
    }
  }

  /** The nearest region is always open, so that the limit never strands a taxi. */
  private void addMoves(
      FlowNetwork network, List<Arc> arcs, int node, int taxi, double[] km, int step) {
    double reach = Math.max(maxIdleKm, Arrays.stream(km).min().orElseThrow());
    for (int to = 0; to < km.length; to++) {
      if (km[to] <= reach) {
        arcs.add(
            new Arc(
                network.arc(node, entry(step, to), firstKm.length, kmWeight * km[to]),
                taxi,
                to,
                kmWeight * km[to]));
      }
    }
  }

  private int entry(int step, int region) {
    return firstKm.length + 2 * (step * laterKm.length + region);
  }
}
