package org.taxidispatch.core.bootstrap;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.taxidispatch.core.InputException;

/** Stored sets, by window and kind. */
public record SetCatalog(Map<Window, Map<SetKind, SetShape>> shapes) implements Serializable {
  public static SetCatalog of(List<SetEstimate> estimates) {
    return ofShapes(estimates.stream().map(SetShape::new).toList());
  }

  public static SetCatalog ofShapes(List<SetShape> all) {
    Map<Window, Map<SetKind, SetShape>> shapes = new HashMap<>();
    all.forEach(
        set ->
            shapes
                .computeIfAbsent(set.estimate().window(), window -> new EnumMap<>(SetKind.class))
                .put(set.estimate().kind(), set));
    return new SetCatalog(shapes);
  }

  public SetShape find(Window window, SetKind kind) {
    SetShape shape = shapes.getOrDefault(window, Map.of()).get(kind);
    if (shape == null && shapes.containsKey(window)) {
      throw new InputException(
          ("A policy needs the sets of kind %s, which were not built; add it to sets.kinds, and"
                  + " build again.")
              .formatted(kind.label()));
    }
    if (shape == null) {
      throw new InputException(
          ("There is no set for slot %d of day type '%s'; build with that time in sets.hours, and"
                  + " with enough training days of that type.")
              .formatted(window.slot(), window.dayType()));
    }
    return shape;
  }
}
