import { loadPyodide } from 'pyodide';

/**
 * Starts real CPython and runs `source`, which must define `run(case)`.
 * The result calls `run` with a case; both the case and the answer travel as JSON.
 */
export async function cpython(source: string) {
  const python = await loadPyodide();
  const run = python.runPython(`${source}\nimport json\nlambda text: json.dumps(run(json.loads(text)))`);
  return (testCase: unknown) => JSON.parse(run(JSON.stringify(testCase)));
}

/** The result of `action`, or the name of the error it throws. */
export function outcome(action: () => unknown) {
  try {
    return action();
  } catch (error) {
    return error.name;
  }
}
