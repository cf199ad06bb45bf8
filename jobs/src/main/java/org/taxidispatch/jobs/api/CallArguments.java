package org.taxidispatch.jobs.api;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.catalyst.util.MapData;
import org.apache.spark.sql.types.DataTypes;
import org.taxidispatch.core.InputException;

/** The arguments of a {@code CALL}, by name. One that was left out is null. */
record CallArguments(List<String> names, InternalRow values) {
  boolean has(String name) {
    return !values.isNullAt(names.indexOf(name));
  }

  boolean isTrue(String name) {
    return has(name) && values.getBoolean(position(name));
  }

  String text(String name) {
    return values.getString(position(name));
  }

  List<String> texts(String name) {
    List<String> texts = textsOf(values.getArray(position(name)), name);
    if (texts.isEmpty()) {
      throw new InputException("The argument " + name + " is empty; give at least one value.");
    }
    return texts;
  }

  Map<String, String> pairs(String name) {
    MapData map = values.getMap(position(name));
    List<String> keys = textsOf(map.keyArray(), name);
    List<String> texts = textsOf(map.valueArray(), name);
    Map<String, String> pairs = new HashMap<>();
    for (int i = 0; i < keys.size(); i++) {
      pairs.put(keys.get(i), texts.get(i));
    }
    return pairs;
  }

  private int position(String name) {
    if (!has(name)) {
      throw nullIn(name);
    }
    return names.indexOf(name);
  }

  private static List<String> textsOf(ArrayData array, String name) {
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < array.numElements(); i++) {
      if (array.isNullAt(i)) {
        throw nullIn(name);
      }
      texts.add(array.get(i, DataTypes.StringType).toString());
    }
    return texts;
  }

  private static InputException nullIn(String name) {
    return new InputException("The argument " + name + " has a NULL; give text in its place.");
  }
}
