package org.taxidispatch.jobs.inputs.side;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.shifts.drivers.Driver;
import org.taxidispatch.jobs.runtime.settings.Settings;

class DriversFileTest {
  private final List<String> warnings = new ArrayList<>();

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
          Sat, Sun > 6 7
          SA/so. > error
          Tues. & Thurs > 2 4
          Mondays and Weds > 1 3
          Sat-Mon > 1 6 7
          fri to sun; Tu > 2 5 6 7
          weekends > 5 6
          none > ''
          - > ''
          Fri 2019-10-04 > 2019-10-04
          Sun 2019-10-04 > 7 2019-10-04
          Fri, 2019-10-04 > 5 2019-10-04
          Friday, October 4, 2019 > 2019-10-04
          every Mon and 4 Oct 2019 > 1 2019-10-04
          2019-10-04 00:00:00 > 2019-10-04
          2019-10-04 to 2019-10-06 > 2019-10-04 2019-10-05 2019-10-06
          30.09.2019-01.10.2019 > 2019-09-30 2019-10-01
          10/4/2019, 10/25/2019 > 2019-10-04 2019-10-25
          Funday > error
          S > error
          Oct 4 > error
          6 > error
          not Sunday > error
          Mon- > error
          2019-02-30 > error
          1/2/2019 > error
          2019-10-06 to 2019-10-04 > error
          Mon to 2019-10-04 > error
          """)
  void daysOffAreReadAsTheyAreTyped(String typed, String expected) {
    String file = "id,days off\nann,\"" + typed + "\"\n";
    if (expected.equals("error")) {
      assertThatThrownBy(() -> parse(file))
          .isInstanceOf(InputException.class)
          .hasMessageStartingWith("drivers.csv");
      return;
    }
    Driver driver = parse(file).get(0);
    assertThat(
            Stream.concat(
                    driver.weekdaysOff().stream().map(DayOfWeek::getValue).sorted(),
                    driver.datesOff().stream().sorted())
                .map(String::valueOf)
                .collect(Collectors.joining(" ")))
        .isEqualTo(expected);
  }

  @Test
  void hoursAreOptionalAndOtherColumnsAreNamed() {
    List<Driver> drivers =
        parse(
            """
            Driver ID;Name;Max hours;Day off 1;Leave;Depot
            007;Ann;37,5;Mon;2019-10-04;north
            b;Bo;;;;
            c;Cy;20 h;;;
            d;Di;4:30;;;
            """);

    assertThat(drivers).extracting(Driver::id).containsExactly("007", "b", "c", "d");
    assertThat(drivers).extracting(Driver::maxHours).containsExactly(37.5, 48.0, 20.0, 4.5);
    assertThat(drivers.get(0).weekdaysOff()).containsExactly(DayOfWeek.MONDAY);
    assertThat(drivers.get(0).datesOff()).hasSize(1);
    assertThat(String.join("\n", warnings)).contains("not depot.", "less than one shift", "'d'");
    assertThat(parse("id\nann\nbo\n")).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
          ann ,20 > line 3: the id 'ann' is on line 2 too
          ,20 > line 3: the id is empty
          --- > line 3: '---' is no id
          bo,169 > line 3: max_hours is '169'
          bo,0 > line 3: max_hours is '0'
          bo,-8 > line 3: max_hours is '-8'
          bo,lots > is 'lots'
          """)
  void faultsNameTheirLine(String row, String message) {
    assertThatThrownBy(() -> parse("id,max_hours\nann,40\n" + row)).hasMessageContaining(message);
  }

  private List<Driver> parse(String text) {
    return DriversFile.parse(
        "drivers.csv",
        text.getBytes(UTF_8),
        Settings.DEFAULTS,
        Set.of(DayOfWeek.FRIDAY, DayOfWeek.SATURDAY),
        warnings::add);
  }
}
