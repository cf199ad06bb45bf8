package org.taxidispatch.jobs.store.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.YearMonth;
import org.junit.jupiter.api.Test;

class TallyKeyTest {
  @Test
  void theStoredTextOfFormatOneIsRead() {
    assertThat(TallyKey.parse("0af3 tables/000001-ab/trips/c.parquet 2013-01"))
        .contains(new TallyKey("0af3", "tables/000001-ab/trips/c.parquet", YearMonth.of(2013, 1)));
  }

  @Test
  void pathsMayHoldSpaces() {
    TallyKey key = new TallyKey("0af3", "a b/c 2012-12.parquet", YearMonth.of(2013, 1));
    assertThat(TallyKey.parse(key.text())).contains(key);
  }

  @Test
  void filesWithoutRowsHaveNoKey() {
    assertThat(TallyKey.parse("")).isEmpty();
  }
}
