/** The experiments behind the manual's figures. {@link org.tactus.bench.Bench} lists them. */
package org.tactus.bench;
