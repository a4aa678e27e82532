// The manual's runner of examples, for checks that Node runs without a compiler.
import { tsImport } from 'tsx/esm/api';

// Without the project's tsconfig, so that `pyfunctools` means the build.
export const manual = await tsImport('../manual/examples.ts', {
  parentURL: import.meta.url,
  tsconfig: false,
});
