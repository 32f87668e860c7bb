/** Compiles straight-line arithmetic over a tile of lanes to scalar and to vector bytecode, which agree bit for bit. */
@NullMarked
package throng.internal.codegen;

import org.jspecify.annotations.NullMarked;
