package natgrad.runtime;

/** Gives this JVM the Vector API. */
public final class VectorModule {
  private VectorModule() {}

  /**
   * Loads the module as the JVM does for agents, because {@code --add-modules} prints a warning
   * that no flag turns off. With {@code -Dnatgrad.vectors=false}, or if this fails, the engine uses
   * plain loops.
   */
  public static void load() {
    if (System.getProperty("natgrad.vectors", "true").equals("false")) {
      return;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
    } catch (ReflectiveOperationException e) {
      System.err.println(
          "This JDK did not load jdk.incubator.vector, so simulations run on plain loops, more slowly.");
    }
  }
}
