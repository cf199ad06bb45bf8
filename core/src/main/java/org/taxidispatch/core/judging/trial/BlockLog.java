package org.taxidispatch.core.judging.trial;

import java.time.Instant;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.taxidispatch.core.dispatch.engine.VehicleView;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.learning.demand.DayDemand;
import org.taxidispatch.core.learning.learnt.CityModel;

/** Adds up a trial's blocks as they happen, in the service and in a replay alike. */
public final class BlockLog {
  private final Switchback schedule;
  private final NavigableMap<Integer, Block> blocks = new TreeMap<>();

  /** It goes on from some blocks. */
  public BlockLog(Switchback schedule, List<Block> earlier) {
    this.schedule = schedule;
    earlier.forEach(block -> blocks.put(block.number(), block));
  }

  /** In order. One in which nothing happened is missing. */
  public List<Block> blocks() {
    return List.copyOf(blocks.values());
  }

  /** Adds to the block of a time, if that time counts. */
  public void add(Instant time, Totals more) {
    if (schedule.counts(time)) {
      Block block = block(schedule.blockAt(time));
      blocks.put(
          block.number(),
          new Block(block.number(), block.arm(), block.totals().plus(more), block.fault()));
    }
  }

  /** Takes in the time from one round to the next, with the vehicles as each round left them. */
  public void addRound(
      Instant from,
      Instant until,
      List<VehicleView> before,
      List<VehicleView> after,
      double forecastPerSecond) {
    double emptyKm = 0;
    for (int at = 0; at < before.size(); at++) {
      VehicleView was = before.get(at);
      VehicleView is = after.get(at);
      if (was.activity() != VehicleView.Activity.OFF_DUTY
          && is.activity() != VehicleView.Activity.OFF_DUTY) {
        // A pickup or a drop-off between the rounds is taken to have come halfway.
        emptyKm += was.position().kmTo(is.position()) * (emptyShare(was) + emptyShare(is)) / 2;
      }
    }
    double seconds = (double) (until.getEpochSecond() - from.getEpochSecond());
    add(from, new Totals(seconds, seconds * forecastPerSecond, 0, 0, 0, 0, 0, emptyKm));
  }

  /** Spoils the blocks from one time to another, both included. A block keeps its first fault. */
  public void spoil(Instant from, Instant to, Block.Fault fault) {
    for (int number = Math.max(0, schedule.blockAt(from));
        number <= schedule.blockAt(to);
        number++) {
      Block block = block(number);
      if (block.fault() == null) {
        blocks.put(number, new Block(number, block.arm(), block.totals(), fault));
      }
    }
  }

  /** The usual pickups in a second at some time of a day, which no arm can have changed. */
  public static double forecastPerSecond(CityModel model, String dayType, int secondOfDay) {
    DayDemand usual = model.demand().profiles().byType().get(dayType);
    int slotSeconds = model.city().slots().seconds();
    return usual == null
        ? 0
        : Vectors.sum(usual.pickups()[secondOfDay / slotSeconds]) / slotSeconds;
  }

  private Block block(int number) {
    Block known = blocks.get(number);
    return known == null ? new Block(number, schedule.armOf(number), Totals.NONE, null) : known;
  }

  private static double emptyShare(VehicleView vehicle) {
    return vehicle.activity() == VehicleView.Activity.CARRYING ? 0 : 1;
  }
}
