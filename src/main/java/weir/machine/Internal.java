package weir.machine;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Public only so that Weir's own tools can reach it. It is no part of the API, and may change in any release. */
@Documented
@Target(ElementType.METHOD)
public @interface Internal {}
