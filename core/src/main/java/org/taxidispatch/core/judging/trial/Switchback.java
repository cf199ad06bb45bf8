package org.taxidispatch.core.judging.trial;

import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import org.taxidispatch.core.foundations.math.Seeds;

/**
 * Which arm runs when. Blocks follow the wall clock, and are numbered from 0. Two neighbouring
 * blocks and the same two a day later make a <em>square</em>, which one coin makes AB and then BA,
 * or BA and then AB. So each arm has half of every day, and each time of day once in two days.
 *
 * @param start that of block 0
 * @param blockMinutes a divisor of 720
 */
public record Switchback(Instant start, String timeZone, int blockMinutes, long seed)
    implements Serializable {
  /** One whose first block is the first whole one from some time on. */
  public static Switchback from(ZonedDateTime time, int blockMinutes, long seed) {
    int lateSeconds = Math.floorMod(-time.toLocalTime().toSecondOfDay(), 60 * blockMinutes);
    LocalDateTime wall = time.toLocalDateTime().plusSeconds(lateSeconds);
    // A start in an hour that the clocks skip would be moved, and every block with it.
    while (time.getZone().getRules().getValidOffsets(wall).isEmpty()) {
      wall = wall.plusMinutes(blockMinutes);
    }
    return new Switchback(
        ZonedDateTime.ofLocal(wall, time.getZone(), time.getOffset()).toInstant(),
        time.getZone().getId(),
        blockMinutes,
        seed);
  }

  /** How much of each block is left out, since the fleet is still as the other arm left it. */
  public static double leftOutMinutes(int blockMinutes) {
    return blockMinutes / 4.0;
  }

  public int blocksPerDay() {
    return 24 * 60 / blockMinutes;
  }

  /** It is negative before the start. */
  public int blockAt(Instant time) {
    return (int) Math.floorDiv(wallSeconds(time), 60L * blockMinutes);
  }

  /** Whether a time is in a block, and past the minutes that are left out. */
  public boolean counts(Instant time) {
    long seconds = wallSeconds(time);
    return seconds >= 0 && seconds % (60L * blockMinutes) >= 60 * leftOutMinutes(blockMinutes);
  }

  public ZonedDateTime startOf(int block) {
    return wall(start).plusMinutes((long) block * blockMinutes).atZone(ZoneId.of(timeZone));
  }

  /** A runs until the start. */
  public Arm armOf(int block) {
    if (block < 0) {
      return Arm.A;
    }
    boolean onDiagonal = (block + block / blocksPerDay()) % 2 == 0;
    return Seeds.stream(seed, squareOf(block)).nextBoolean() == onDiagonal ? Arm.A : Arm.B;
  }

  public int squareOf(int block) {
    int perDay = blocksPerDay();
    return block / (2 * perDay) * (perDay / 2) + block % perDay / 2;
  }

  private long wallSeconds(Instant time) {
    return wall(time).toEpochSecond(ZoneOffset.UTC) - wall(start).toEpochSecond(ZoneOffset.UTC);
  }

  private LocalDateTime wall(Instant time) {
    return LocalDateTime.ofInstant(time, ZoneId.of(timeZone));
  }
}
