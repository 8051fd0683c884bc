/** Internal. The back end on OpenCL 1.2, through JOCL. Its kernels are the files in kernels/. */
@NullMarked
package io.chaoswarm.engine.opencl;

import org.jspecify.annotations.NullMarked;
