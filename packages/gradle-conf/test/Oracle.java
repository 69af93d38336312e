import com.typesafe.config.*;
import java.io.*;
import java.net.URL;
import java.nio.file.*;
import java.util.*;

/** Reads a JSON list of texts as HOCON or as properties, and prints a line of JSON for each: what it says, or null if it is invalid. */
public class Oracle {
  static class NoIncludes implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
    final ConfigObject nothing = ConfigFactory.empty().root();
    public ConfigIncluder withFallback(ConfigIncluder other) { return this; }
    public ConfigObject include(ConfigIncludeContext context, String name) { return nothing; }
    public ConfigObject includeFile(ConfigIncludeContext context, File file) { return nothing; }
    public ConfigObject includeURL(ConfigIncludeContext context, URL url) { return nothing; }
    public ConfigObject includeResources(ConfigIncludeContext context, String name) { return nothing; }
  }

  static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (char character : text.toCharArray()) quoted.append(String.format("\\u%04x", (int) character));
    return quoted + "\"";
  }

  static String json(Object value) {
    if (value instanceof Map<?, ?>) {
      StringJoiner members = new StringJoiner(",", "{", "}");
      ((Map<?, ?>) value).forEach((key, member) -> members.add(quote((String) key) + ":" + json(member)));
      return members.toString();
    }
    if (value instanceof List<?>) {
      StringJoiner items = new StringJoiner(",", "[", "]");
      for (Object item : (List<?>) value) items.add(json(item));
      return items.toString();
    }
    if (value instanceof String) return quote((String) value);
    Config holder = ((ConfigValue) value).atKey("value");
    return quote(holder.getIsNull("value") ? "null" : holder.getString("value"));
  }

  static String read(String syntax, String text) throws IOException {
    if (syntax.equals("properties")) {
      Properties properties = new Properties();
      properties.load(new StringReader(text));
      return json(properties);
    }
    Config config = ConfigFactory.parseString(text, ConfigParseOptions.defaults().setIncluder(new NoIncludes()));
    try {
      return json(config.resolve(ConfigResolveOptions.noSystem()).root());
    } catch (ConfigException error) {
      return "\"unresolved\"";
    }
  }

  public static void main(String[] args) throws IOException {
    for (String text : ConfigFactory.parseString("texts=" + Files.readString(Path.of(args[1]))).getStringList("texts")) {
      try {
        System.out.println(read(args[0], text));
      } catch (RuntimeException error) {
        // Not only ConfigException: the library trips over some bad keys while it words the error.
        System.out.println("null");
      }
    }
  }
}
