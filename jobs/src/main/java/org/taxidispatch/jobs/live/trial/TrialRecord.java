package org.taxidispatch.jobs.live.trial;

import java.time.Instant;
import java.util.List;
import org.taxidispatch.core.judging.trial.Block;
import org.taxidispatch.core.judging.trial.Squares;
import org.taxidispatch.core.judging.trial.Switchback;
import org.taxidispatch.jobs.scenario.trial.TrialTerms;

/**
 * All that is kept of one trial. Its file is this record as JSON, so it may only gain components
 * that can be null.
 *
 * @param number from 1, within one state
 * @param lastRound the last that it held
 * @param settledUntil every rider who called before this has arrived or given up
 * @param synthetic whether the service planned by synthetic trips
 */
public record TrialRecord(
    int number,
    TrialTerms terms,
    Switchback schedule,
    Instant lastRound,
    Instant settledUntil,
    boolean synthetic,
    List<Block> blocks) {
  /** The blocks to which nothing more will be added. */
  public List<Block> finishedBlocks() {
    int open = schedule.blockAt(settledUntil);
    return blocks.stream().filter(block -> block.number() < open).toList();
  }

  public Squares squares() {
    return Squares.of(schedule, finishedBlocks());
  }
}
