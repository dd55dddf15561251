/** What the checks in a compiled program call. */
package org.jmlspecs.runtime;
