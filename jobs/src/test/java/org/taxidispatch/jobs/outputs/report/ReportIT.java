package org.taxidispatch.jobs.outputs.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxidispatch.jobs.Chromium;
import org.taxidispatch.jobs.Cli;
import org.taxidispatch.jobs.Duck;
import org.taxidispatch.jobs.Town;

/** The report in a browser: on a desk, on a phone and on paper. */
@Tag("slow")
class ReportIT {
  private static final String HELPERS =
      """
      window.all = (selector, under = document) => [...under.querySelectorAll(selector)];
      window.part = (title) =>
        all("h2").find((heading) => heading.textContent.startsWith(title)).closest("section");
      window.charts = (title) => all(".chart", part(title)).map(echarts.getInstanceByDom);
      window.options = (title) => charts(title).map((chart) => chart.getOption());
      window.visit = (title) => {
        document.getElementById("here")?.removeAttribute("id");
        part(title).id = "here";
        part(title).scrollIntoView();
      };
      window.inSight = (element) => {
        const box = element.getBoundingClientRect();
        return box.width > 50 && box.top >= 0 && box.left >= 0
          && box.bottom <= innerHeight && box.right <= innerWidth;
      };
      """;

  @TempDir static Path folder;
  private static Path store;
  private static Chromium browser;

  @BeforeAll
  static void writeReport() throws Exception {
    browser = new Chromium(folder);
    browser.saveDownloadsIn(folder);
    store = Town.copyTo(folder.resolve("store"));
    Cli.ok("forecast", "--store", store);
    Cli.ok("roster", "--store", store, Cli.set("replay.days=1"));
    Cli.ok("replay", "--store", store, Cli.set("replay.days=2", "policies=none", "fleet.size=30"));
    Cli.ok("report", "--store", store);
  }

  @AfterAll
  static void closeBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  @BeforeEach
  void openReport() throws Exception {
    browser.resize(1280, 800);
    browser.open(store.resolve("report.html").toUri());
    awaitPage("This is the replay of dispatch run");
  }

  @AfterEach
  void leaveReport() throws Exception {
    assertThat(browser.evaluate("performance.getEntriesByType('resource').length")).isEqualTo("0");
    assertThat(browser.log()).doesNotContain(":CONSOLE");
    goElsewhere();
  }

  @Test
  void theBriefIsOnTheFirstScreen() throws Exception {
    assertThat(
            browser.evaluate(
                "all('.decision, .figures p, header .chart, .next code,"
                    + " .flag').map(inSight).join()"))
        .isEqualTo("true,".repeat(8) + "true");
    browser.awaitText(".next code", "dispatch sweep --store " + store);
    browser.awaitText(".warnings", "Synthetic data");
  }

  @Test
  void theBriefIsOnTheFirstPrintedPage() throws Exception {
    String pdf = inflated(browser.print("1"));

    assertThat(pdf).contains("(Wait by hour)", "(Where riders wait)", "(Next step)", "(Warnings)");
    assertThat(pdf).doesNotContain("(Tomorrow");
    // The best policy's line, and the region with the longest wait.
    assertThat(pdf).containsPattern(paint(0x0072b2, "RG")).containsPattern(paint(0xa33b00, "rg"));
  }

  @Test
  void demandAndMovesPrints() throws Exception {
    browser.evaluate(
        "all('header, main > section').forEach((each) => each.hidden = each != part('Demand"
            + " and'))");

    assertThat(inflated(browser.print("1")))
        .contains("(Demand and moves)")
        .containsPattern(paint(0xd55e00, "RG"));
  }

  @Test
  void everyPolicyIsExplainedOnceAndHasItsOwnColour() throws Exception {
    String policies =
        Duck.one(
            store,
            "SELECT string_agg(policy, ',' ORDER BY policy) FROM"
                + " (SELECT policy FROM policy_summary UNION SELECT 'shortfall')");
    assertThat(
            browser.evaluate(
                "all('.policies strong').map((name) => name.innerText.trim()).sort().join()"))
        .isEqualTo(policies);

    browser.evaluate(
        """
        window.drawn = all(".chart")
          .flatMap((chart) => echarts.getInstanceByDom(chart).getOption().series)
          .filter((line) => "%s".split(",").includes(line.name));
        window.count = (key) => new Set(drawn.map(key)).size;
        """
            .formatted(policies));
    assertThat(browser.evaluate("[count((s) => s.color), count((s) => s.name + s.color)].join()"))
        .isEqualTo("7,7");
  }

  @Test
  void theWorstHourIsThePeakOfItsChart() throws Exception {
    String peaks =
        """
        options("Delay by hour")[0].series.map(({ name, data }) => {
          const [hour, delay] = data.reduce((most, point) => (point[1] > most[1] ? point : most));
          return [name, hour, delay].join();
        }).sort().join(" ")
        """;
    String inTable =
        """
        all("tr", part("The replay in detail")).slice(1).map(({ cells }) =>
          [cells[0].innerText, parseInt(cells[6].innerText), +cells[7].innerText].join()
        ).sort().join(" ")
        """;

    assertThat(browser.evaluate(peaks)).contains("shortfall").isEqualTo(browser.evaluate(inTable));
  }

  @Test
  void tomorrowsShiftsAreSavedAsTheTablesHaveThem() throws Exception {
    String date = Duck.one(store, "SELECT min(date) FROM roster_hours WHERE need IS NULL");
    Path saved = save("Tomorrow's shifts", "tomorrows-shifts-" + date + ".csv");

    assertThat(Duck.one(store, "SELECT string_agg(\"on duty\", ',') FROM '" + saved + "'"))
        .isEqualTo(
            Duck.one(
                store,
                "SELECT string_agg(on_duty, ',' ORDER BY hour) FROM roster_hours WHERE date = '"
                    + date
                    + "' AND method IN (SELECT method FROM roster_shifts WHERE chosen)"));
    assertThat(browser.evaluate("all('table').length - all('.scroll + .save').length"))
        .isEqualTo("0");
  }

  @Test
  void savedTextIsNoFormula() throws Exception {
    browser.evaluate(
        """
        table(section("Odd"), ["=A1", "b"],
          [["-1+2", "-1,234.5"], ["@x", "+3%"], ['é "a",\\nb', "–"]])
        """);

    assertThat(save("Odd", "odd.csv"))
        .content()
        .isEqualTo("\uFEFF\"'=A1\",b\r\n\"'-1+2\",-1234.5\r\n\"'@x\",+3%\r\n\"é \"\"a\"\",\nb\",");
  }

  @Test
  void twoPoliciesMapsShareOneScaleAndZoomTogether() throws Exception {
    String maps = "options('Where riders wait and')";
    browser.evaluate("visit('Where riders wait and')");
    String longest =
        browser.evaluate(
            "Math.max(...%s.flatMap((map) => map.series[0].data.map((region) => region.value)))"
                .formatted(maps));
    assertThat(browser.evaluate(maps + ".map((map) => map.visualMap[0].max).join()"))
        .isEqualTo(longest + "," + longest);

    String zooms = maps + ".map((map) => map.geo[0].zoom.toFixed(1))";
    browser.click("#here .zoom button");
    browser.await(zooms + ".join()", "2.0,2.0");
    browser.zoomIn("#here .chart");
    browser.await(zooms + ".every((zoom) => zoom > 2)", "true");
  }

  @Test
  void mapsNamePlacesOnlyOnHover() throws Exception {
    for (String title : new String[] {"Where riders wait", "Demand and moves", "Playback"}) {
      browser.evaluate("visit('%s')".formatted(title));
      String texts =
          """
          charts("%s")[0].getZr().storage.getDisplayList(true)
            .map((shape) => shape.style.text).join()
          """
              .formatted(title);
      assertThat(browser.evaluate(texts)).doesNotContain("row", "centre");

      // The middle of the town is a corner of four cells, and a cell's own middle has arrows.
      browser.evaluate(
          """
          var { rings, centre } = data.demand.map.partitions[0][0];
          var center = centre.map((degrees, axis) => (degrees + rings[0][0][axis]) / 2);
          charts("%s")[0].setOption({ geo: { zoom: 30, center } });
          """
              .formatted(title));
      browser.hover("#here .chart");
      browser.await(texts, "of the centre");
    }
  }

  @Test
  void afterBackMenusAndChartsAgree() throws Exception {
    String state =
        """
        JSON.stringify([
          all("select, input").map((control) => [control.value, control.checked]),
          ["Tomorrow,", "Demand and moves"].map((title) => options(title)[0].series[0].data),
        ])
        """;
    String opened = browser.evaluate(state);
    browser.evaluate(
        """
        for (const menu of all("select")) {
          menu.selectedIndex = (menu.selectedIndex + 1) % menu.length;
          menu.dispatchEvent(new Event("change", { bubbles: true }));
        }
        document.querySelector(".key input").click();
        // A page with this listener is not kept alive, and so is built again.
        addEventListener("unload", () => {});
        """);
    String changed = browser.evaluate(state);
    assertThat(changed).isNotEqualTo(opened);

    goElsewhere();
    browser.back();
    awaitPage("This is the replay of dispatch run");
    assertThat(browser.evaluate(state)).isIn(opened, changed);
  }

  @Test
  void theLatestReplayIsOneLinkAway() throws Exception {
    browser.click(".shown a");
    awaitPage("This is the latest replay");
    browser.awaitText("header", "with 30 vehicles");

    browser.back();
    awaitPage("This is the replay of dispatch run");
  }

  @Test
  void onPhonesTheSliderIsInSightOfEitherMap() throws Exception {
    browser.resize(360, 740);
    browser.await("document.documentElement.scrollWidth <= innerWidth", "true");

    for (int map = 0; map < 2; map++) {
      browser.evaluate("all('.playback .chart')[" + map + "].scrollIntoView({ block: 'center' })");
      browser.await("inSight(document.querySelector('input[name=time]'))", "true");
    }
  }

  private static void awaitPage(String shown) throws Exception {
    browser.awaitText(".shown", shown);
    browser.await("document.readyState", "complete");
    browser.evaluate(HELPERS);
  }

  private static void goElsewhere() throws Exception {
    browser.open(Files.writeString(folder.resolve("other.html"), "<h1>Elsewhere</h1>").toUri());
    browser.awaitText("h1", "Elsewhere");
  }

  private static Path save(String title, String name) throws Exception {
    browser.evaluate(
        "visit(`" + title + "`); document.querySelector('#here .save').scrollIntoView()");
    browser.click("#here .save");
    Path file = folder.resolve(name);
    for (int tries = 0; tries < 600 && file.toFile().length() == 0; tries++) {
      Thread.sleep(100);
    }
    return file;
  }

  /** A PDF's text, followed by that of its packed streams, which hold what is drawn. */
  private static String inflated(byte[] pdf) throws IOException {
    StringBuilder text = new StringBuilder(new String(pdf, ISO_8859_1));
    Matcher stream = Pattern.compile("/FlateDecode[^>]*>> stream\n").matcher(text.toString());
    while (stream.find()) {
      try (var in =
          new InflaterInputStream(new ByteArrayInputStream(pdf, stream.end(), pdf.length))) {
        text.append(new String(in.readAllBytes(), ISO_8859_1));
      }
    }
    return text.toString();
  }

  /** The PDF operator that takes up a colour: RG for lines, and rg for areas. */
  private static String paint(int colour, String operator) {
    StringBuilder pattern = new StringBuilder();
    for (int shift = 16; shift >= 0; shift -= 8) {
      int hundredths = 100 * ((colour >> shift) & 0xff) / 0xff;
      pattern.append(hundredths == 0 ? "0 " : "\\." + hundredths + "\\d* ");
    }
    return pattern + operator;
  }
}
