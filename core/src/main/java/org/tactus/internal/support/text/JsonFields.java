package org.tactus.internal.support.text;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A JSON object read field by field. A fault is an IllegalArgumentException that names it. */
public final class JsonFields {
  private final JsonObject object;

  private JsonFields(JsonObject object) {
    this.object = object;
  }

  public static JsonFields parse(String json) {
    try {
      if (JsonParser.parseString(json) instanceof JsonObject object) {
        return new JsonFields(object);
      }
      throw new IllegalArgumentException("it is not a JSON object");
    } catch (JsonParseException e) {
      Matcher place = Pattern.compile(" at line \\d+ column \\d+").matcher("" + e.getMessage());
      throw new IllegalArgumentException(
          "the JSON is broken" + (place.find() ? place.group() : ""), e);
    }
  }

  public Set<String> names() {
    return object.keySet();
  }

  public boolean has(String name) {
    return object.has(name);
  }

  /** Takes each missing field from {@code defaults}. */
  public void fillFrom(JsonFields defaults) {
    for (String name : defaults.names()) {
      if (!object.has(name)) {
        object.add(name, defaults.object.get(name));
      }
    }
  }

  public String text(String name) {
    return textOf(object.get(name), name);
  }

  public boolean flag(String name) {
    if (object.get(name) instanceof JsonPrimitive value && value.isBoolean()) {
      return value.getAsBoolean();
    }
    throw wrong(name, "true or false");
  }

  public double number(String name) {
    if (object.get(name) instanceof JsonPrimitive value && value.isNumber()) {
      double number = value.getAsDouble();
      if (Double.isFinite(number)) {
        return number;
      }
    }
    throw wrong(name, "a number");
  }

  /** A whole number from {@code least} to {@code most}. */
  public int integer(String name, int least, int most) {
    double value = number(name);
    if (value != Math.rint(value) || value < least || value > most) {
      throw wrong(name, "a whole number from " + least + " to " + most);
    }
    return (int) value;
  }

  public JsonFields object(String name) {
    if (object.get(name) instanceof JsonObject inner) {
      return new JsonFields(inner);
    }
    throw wrong(name, "an object");
  }

  public <T> List<T> objects(String name, Function<JsonFields, T> reader) {
    List<T> values = new ArrayList<>();
    for (JsonElement element : array(name)) {
      if (!(element instanceof JsonObject inner)) {
        throw wrong(name, "a list of objects");
      }
      values.add(reader.apply(new JsonFields(inner)));
    }
    return values;
  }

  public List<String> texts(String name) {
    return array(name).asList().stream().map(element -> textOf(element, name)).toList();
  }

  /** A list of numbers, with NaN for each null. */
  public List<Double> numbers(String name) {
    List<Double> values = new ArrayList<>();
    for (JsonElement element : array(name)) {
      if (element.isJsonNull()) {
        values.add(Double.NaN);
      } else if (element instanceof JsonPrimitive value && value.isNumber()) {
        values.add(value.getAsDouble());
      } else {
        throw wrong(name, "a list of numbers");
      }
    }
    return values;
  }

  private JsonArray array(String name) {
    if (object.get(name) instanceof JsonArray array) {
      return array;
    }
    throw wrong(name, "a list");
  }

  private static String textOf(JsonElement element, String name) {
    if (element instanceof JsonPrimitive value && value.isString()) {
      return value.getAsString();
    }
    throw wrong(name, "text in quotes");
  }

  private static IllegalArgumentException wrong(String name, String expected) {
    return new IllegalArgumentException("\"" + name + "\" must be " + expected);
  }
}
