package org.taxidispatch.jobs.inputs.rows;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * The known families of files, each told by a column that the later ones lack. Columns are found by
 * name, so a layout only labels a file.
 */
enum Layout {
  ZONE_COUNTS("trips"),
  MEDALLION("medallion"),
  FHVHV("hvfhslicensenum"),
  FHV("dispatchingbasenum", "dispatchingbasenumber"),
  GREEN("lpeppickupdatetime"),
  YELLOW("tpeppickupdatetime", "trippickupdatetime", "vendorname", "vendorid");

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> marks;

  Layout(String... marks) {
    this.marks = List.of(marks);
  }

  static String of(List<String> normalisedNames) {
    return Arrays.stream(values())
        .filter(layout -> layout.marks.stream().anyMatch(normalisedNames::contains))
        .findFirst()
        .map(layout -> layout.name().toLowerCase(Locale.ROOT).replace('_', '-'))
        .orElse("trips");
  }
}
