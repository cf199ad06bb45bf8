package org.taxidispatch.jobs.runtime.parquet;

import java.io.Serializable;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** A column, and what it means. Any column may hold nulls. */
public record Column(String name, Kind kind, String unit, String meaning) implements Serializable {
  /** A column's type, named as DuckDB names it. */
  public enum Kind {
    BOOLEAN(PrimitiveTypeName.BOOLEAN),
    INTEGER(PrimitiveTypeName.INT32),
    BIGINT(PrimitiveTypeName.INT64),
    DOUBLE(PrimitiveTypeName.DOUBLE),
    VARCHAR(PrimitiveTypeName.BINARY),
    DATE(PrimitiveTypeName.INT32),
    TIMESTAMP(PrimitiveTypeName.INT64),
    INTEGER_LIST(PrimitiveTypeName.INT32),
    BIGINT_LIST(PrimitiveTypeName.INT64),
    DOUBLE_LIST(PrimitiveTypeName.DOUBLE);

    final PrimitiveTypeName physical;
    private final boolean list = name().endsWith("_LIST");

    Kind(PrimitiveTypeName physical) {
      this.physical = physical;
    }

    boolean isList() {
      return list;
    }

    public Column named(String name, String meaning) {
      return named(name, "", meaning);
    }

    public Column named(String name, String unit, String meaning) {
      return new Column(name, this, unit, meaning);
    }
  }

  Type parquetType() {
    if (kind.isList()) {
      return Types.optionalList().requiredElement(kind.physical).named(name);
    }
    var type = Types.optional(kind.physical);
    return switch (kind) {
      case VARCHAR -> type.as(LogicalTypeAnnotation.stringType()).named(name);
      case DATE -> type.as(LogicalTypeAnnotation.dateType()).named(name);
      case TIMESTAMP ->
          type.as(LogicalTypeAnnotation.timestampType(false, LogicalTypeAnnotation.TimeUnit.MICROS))
              .named(name);
      default -> type.named(name);
    };
  }
}
