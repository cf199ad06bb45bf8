package org.taxidispatch.jobs.inputs.values;

import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.inputs.rows.ReadOptions;

/** Decides from a file's own dates whether they put the day or the month first. */
public final class DateOrderSearch {
  /** After this many dates that need no order, a file is taken to have none that do. */
  public static final int ENOUGH_ROWS = 1000;

  private TimeText.Order order;
  private String ambiguous = "";
  private int yearFirstRows;
  private int datesAlone;
  private int rows;

  public DateOrderSearch(ReadOptions options) {
    order =
        switch (options.formats().dateOrder()) {
          case "day-first" -> TimeText.Order.DAY_FIRST;
          case "month-first" -> TimeText.Order.MONTH_FIRST;
          default -> TimeText.Order.UNDECIDED;
        };
  }

  public void see(String time) {
    rows++;
    datesAlone += TimeText.isDateAlone(time) ? 1 : 0;
    yearFirstRows += time.matches("\\d\\d?[-/. ]+\\d.*") ? 0 : 1;
    seeOrder(time);
  }

  /** Takes a time as evidence of the order alone. */
  public void seeOrder(String time) {
    if (order == TimeText.Order.UNDECIDED) {
      TimeText.orderOf(time)
          .ifPresent(
              shown -> {
                order = shown;
                ambiguous = time;
              });
    }
  }

  public boolean wantsMore() {
    return rows < ENOUGH_ROWS || (order == TimeText.Order.UNDECIDED && yearFirstRows < ENOUGH_ROWS);
  }

  public TimeText.Order result() {
    if (rows > 0 && datesAlone == rows) {
      throw new InputException(
          "its pickup times are dates without a time of day; export it again with the times.");
    }
    if (order == TimeText.Order.UNDECIDED && !ambiguous.isEmpty()) {
      throw TimeText.ambiguous(ambiguous);
    }
    return order;
  }
}
