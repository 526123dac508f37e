/**
 * A suite that needs something which this machine may lack. `missing` says what is absent, if
 * anything. The suite is then reported as skipped, by name; with CI=true it fails instead, unless
 * it is `optional`.
 */
export function describeRequiring(
  title: string,
  missing: string | undefined,
  suite: (this: Mocha.Suite) => void,
  { optional = false } = {},
) {
  if (!missing) return describe(title, suite);
  if (optional || process.env.CI !== 'true') {
    return describe.skip(`${title} (skipped: ${missing})`, suite);
  }
  return describe(title, () => {
    it('has what it needs', () => {
      throw new Error(`${missing}; with CI=true the suite "${title}" may not be skipped`);
    });
  });
}
