package org.taxidispatch.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxidispatch.jobs.Cli;
import org.taxidispatch.jobs.Duck;
import org.taxidispatch.jobs.Town;

class QueryCommandTest {
  private static final String SQL =
      "VALUES ('a b', 1000, DATE'2019-01-31', array(1, 2)), (NULL, 2, NULL, NULL) AS t(name, n,"
          + " day, ids)";

  @TempDir Path folder;

  @Test
  void tablesAreAligned() {
    assertThat(query("--format", "table", SQL).out().lines())
        .containsExactly(
            "  name     n         day  ids", "  a b   1000  2019-01-31  [1, 2]", "           2");
  }

  @Test
  void jsonKeepsTypes() {
    assertThat(query("--format", "json", SQL).out())
        .isEqualToIgnoringNewLines(
            """
            [{"name":"a b","n":1000,"day":"2019-01-31","ids":[1,2]},
            {"name":null,"n":2,"day":null,"ids":null}]
            """);
  }

  @Test
  void jsonKeepsColumnsOfOneName() {
    assertThat(query("--format", "json", "SELECT 1 a, 2 a").out()).contains("{\"a\":1,\"a_2\":2}");
  }

  @Test
  void filesMayHaveCommentsAndByteOrderMarks() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("q.sql"),
            "\uFEFF-- Days\r\nSELECT count(*) n -- all\r\nFROM days;\r\n-- End\r\n");
    assertThat(query("--file", file).out()).isEqualTo("n\n28\n");
  }

  @ParameterizedTest
  @CsvSource({
    "SELECT * FROM policy_sumary, Did you mean policy_summary?",
    "SELECT mean_regrt FROM policy_summary, Did you mean mean_regret?",
    "SELECT d.pickup FROM demand d, Did you mean pickups?"
  })
  void misspeltNamesGetTheNearest(String sql, String suggestion) {
    query(sql).isRefused(suggestion);
  }

  @Test
  void theStatementIsGivenOnce() {
    query().isRefused("either the SQL");
    query("--file", "q.sql", "SELECT 1").isRefused("either the SQL");
    query("--format", "xml", "SELECT 1").isRefused("csv, table or json");
  }

  @Test
  void theSummaryOfRegretIsWhatDuckDbWorksOut() {
    // There are six test days, so the worst tenth is one day.
    String daily =
        "SELECT policy, avg(regret) r, avg(ratio_error) e FROM dispatch_metrics GROUP BY policy,"
            + " date";
    assertThat(
            Duck.rows(
                Town.STORE,
                "SELECT policy, round(worst_tenth_regret, 6), round(worst_tenth_ratio_error, 6)"
                    + " FROM policy_summary ORDER BY 1"))
        .isEqualTo(
            Duck.rows(
                Town.STORE,
                "SELECT policy, round(max(r), 6), round(max(e), 6) FROM ("
                    + daily
                    + ") GROUP BY 1 ORDER BY 1"));
  }

  private static Cli query(Object... more) {
    return Cli.run("query", "--store", Town.STORE, Cli.words(more));
  }
}
